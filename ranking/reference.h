// The dynamic programs, written plainly. The faster kernels are tested against these.
#pragma once

#include "base/array.h"
#include "music/chord.h"

// Letters, words, sections or pitch sets, as small integers.
typedef ARRAY(uint32_t) Tokens;

// Chord differences are fractions over 1 to 12, so in this unit they are whole and sums are exact.
enum { COST_UNIT = 27720 };

// LED: the Levenshtein distance.
size_t edit_distance(Tokens a, Tokens b);

// LCSSeq: the length of the longest common subsequence.
size_t common_length(Tokens a, Tokens b);

// CD, from 0 to COST_UNIT.
int32_t chord_difference(PitchSet a, PitchSet b);

// DTW with CD as its cost, over pitch sets, with `b` raised by `shift` semitones. Neither is empty.
int64_t warp_cost(Tokens a, Tokens b, int shift);

// The same, for all of `a` against the stretch of `b` that suits it best.
int64_t warp_cost_within(Tokens a, Tokens b, int shift);

// 100 × (1 − cost / the longer length).
double similarity(double cost, size_t a_length, size_t b_length);

// The same from a cost in COST_UNITs: CSS.
double warp_similarity(int64_t cost, size_t a_length, size_t b_length);

Tokens tokens_transpose(Arena *arena, Tokens chords, int shift);
Slice tokens_bytes(Tokens tokens);
