// Finds the chords in a line, and weighs them against its other words.
#pragma once

#include "parser/draft.h"

typedef struct {
    PlacedChords chords; // every word that reads as a chord, and those that only look like one
    PlacedChords played; // the same, with the groups that the line repeats written out
    PlacedChords sure;   // those that could not be words
    ARRAY(Voicing) voicings;
    size_t understood; // chords other than the look-alikes
    size_t words;      // outside brackets, and other than directions such as "hold"
    size_t asides;     // words in brackets
    size_t directions;
    size_t shapes; // frets such as "x32010"
    int times;     // from a repeat mark, or 0
    Cues riffs;    // that the line calls for
} ChordLine;

// Reads the row from byte `start` on.
ChordLine chord_line_scan(const Draft *draft, const Row *row, size_t start);

// Moves chords that stand in brackets inside the words from the row's text to its chords.
void inline_chords_lift(Draft *draft, Row *row);

// Takes a repeat mark such as "(x2)" off the end of the words, and returns its count, or 0.
int repeat_mark_strip(const Draft *draft, Slice *words);
