// A Sheet as plain text, chords above words.
#pragma once

#include "music/sheet.h"

// What a reader wants to see: the lyrics, or the tab as it was written, without its markup.
const char *sheet_show(Arena *arena, const Sheet *sheet);

// Writes the lines and the text of a sheet that has only sections. A disputed chord is followed by
// "?", and a remark that starts with "#" gives the alternatives.
void sheet_lay_out(Arena *arena, Sheet *sheet);
