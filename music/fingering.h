// Where the fingers go for a chord.
#pragma once

#include "base/map.h"
#include "music/sheet.h"

typedef struct {
    Voicing voicing; // with no strings if the chord cannot be played
    int barre;       // the fret that one finger bars, or 0
    int effort;      // about 10 for an open chord, and 30 for a barre
} Fingering;

// Fingerings for one sheet, each worked out once.
typedef struct {
    Arena *arena;
    Tuning tuning; // as the chords name it: standard for a guitar that is only tuned down
    Map known;     // by the chord's name
} Fingerings;

// The sheet's own definitions come first. Chords over a bass are played on a guitar.
Fingerings fingerings_new(Arena *arena, const Sheet *sheet);

const Fingering *fingering_of(Fingerings *fingerings, const PlacedChord *chord);

// The easiest way to play the chord, with its bass lowest unless the instrument is a ukulele.
Fingering fingering_find(Chord chord, Tuning tuning);
