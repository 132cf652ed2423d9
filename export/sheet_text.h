// A Sheet as plain text, chords above words.
#pragma once

#include "music/sheet.h"

// What a reader wants to see: the lyrics, or the tab as it was written, without its markup.
const char *sheet_show(Arena *arena, const Sheet *sheet);

typedef struct {
    bool with_facts; // names, key, tempo, chord definitions and the LITERAL_MARK
    bool fold;       // as for sheet_plan
} Layout;

// Writes the lines and the text of a sheet anew from its sections. A disputed chord is followed by
// "?", and a remark that starts with "#" gives the alternatives.
void sheet_lay_out(Arena *arena, Sheet *sheet, Layout layout);
