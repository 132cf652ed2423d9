// The sections of a song that has no headings, guessed from the words and chords that come again.
#pragma once

#include "music/sheet.h"

// A kind for each stanza, in playing order. Empty for a song with headings, or with fewer than two
// stanzas.
Structure outline_infer(Arena *arena, const Sheet *sheet);
