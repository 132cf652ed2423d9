// Chords that a tab leaves for the player to work out. All are marked as inferred.
#pragma once

#include "parser/parts.h"

// A stanza of bare words takes the chords of the earlier stanza that it most resembles. If no chord
// is written anywhere, each stave takes the chords that its frets make.
void chords_infer(Arena *arena, Parts parts);
