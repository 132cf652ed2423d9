// Chord progressions in any key, as a search needs them: plain triads, and short runs to index.
#pragma once

#include "music/sheet.h"
#include "ranking/comparer.h"

enum { SHORTEST_RUN = 3, LONGEST_RUN = 5, WHOLE_SHARE = 1000 };

// A character for each chord: its root, and whether it is major, minor or diminished. Chords that
// do not sound, and those equal to the one before, are left out. The catalogue stores these.
const char *triads_of(Arena *arena, PlacedChords chords);

// The triads as a guitarist writes them, parted by spaces.
const char *triads_show(Arena *arena, Slice triads);

typedef struct {
    int64_t run; // the qualities of some neighbouring triads, and the intervals between their roots
    int64_t share; // of the runs of its length, out of WHOLE_SHARE
} Run;

typedef ARRAY(Run) Runs;

// Each different run once, in order of number.
Runs triads_runs(Arena *arena, Slice triads);

typedef struct {
    double similarity; // key-free CSS against the stretch of the song that suits best
    int shift;         // the semitones by which the song lies above what was asked for
    size_t times;      // that the song has it exactly, in that key
} Occurrence;

Occurrence triads_find(const Comparer *comparer, Arena *arena, Slice wanted, Slice song);

Slice triads_transpose(Arena *arena, Slice triads, int semitones);
