// Names the chord that a handful of notes makes.
#pragma once

#include "music/chord.h"

// `counts` says how often each pitch class sounds, and `bass` is the pitch class of the lowest
// note. One pitch class alone, as in a bass line, gives its power chord; none gives CHORD_UNKNOWN.
Chord chord_from_notes(const int counts[OCTAVE], int bass);
