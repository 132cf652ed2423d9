// The sections of a song that has no headings, guessed from the words and chords that come again.
#pragma once

#include "music/sheet.h"

// Empty for a song with headings, or with fewer than two
// stanzas.
Sections outline_sections(Arena *arena, const Sheet *sheet);

// Their kinds.
Structure outline_infer(Arena *arena, const Sheet *sheet);
