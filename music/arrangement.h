// A sheet in another key, or for another capo position.
#pragma once

#include "music/key.h"

// A copy that sounds `semitones` higher and is played with the capo at `capo`. Its chords are
// spelled for its key, and its staves are fretted anew. Only its sections are changed, not its
// lines.
Sheet *sheet_arrange(Arena *arena, const Sheet *from, int semitones, int capo);

// A copy whose chords have their plain English names, unless the sheet defines them under others.
Sheet *sheet_respell(Arena *arena, const Sheet *from);

// The semitones, from -5 to 6, that make the sheet sound in `key`, or in its relative if the modes
// differ. A guitar that is tuned down is taken as in tune.
int sheet_interval_to(const Sheet *sheet, Key key);

// The capo position with the easiest shapes for the same sound. It is the sheet's own unless
// another is clearly easier.
int capo_suggest(Arena *arena, const Sheet *sheet);
