// Fast and exact comparison of chord sequences.
#pragma once

#include "ranking/kernels.h"
#include "ranking/reference.h"

// Threads may share one.
typedef struct {
    const Kernels *kernels;
    _Atomic uint16_t *differences; // 1 + CD for each two pitch sets, once it has been needed
} Comparer;

// Pitch sets, numbered for the kernels.
typedef struct {
    Tokens chords;
    Tokens alphabet;
    uint8_t *symbols; // for each chord, its place in the alphabet
} Progression;

// `kernels` names a set; NULL takes the fastest. Returns NULL if this processor lacks that set.
const Comparer *comparer_new(Arena *arena, const char *kernels);

// chord_difference, remembered.
int32_t comparer_difference(const Comparer *comparer, uint32_t a, uint32_t b);

// Empty if there are more chords, or more different ones, than can be compared.
Progression progression_make(Arena *arena, Tokens chords);

// warp_cost, or warp_cost_within, for each of the twelve shifts of `b`. Neither is empty.
void progressions_warp(const Comparer *comparer, const Progression *a, const Progression *b,
                       bool within, int32_t costs[OCTAVE]);

// The first shift with the least cost.
int shift_best(const int32_t costs[OCTAVE]);

// common_length, with `b` raised by `shift`.
size_t progressions_common(const Progression *a, const Progression *b, int shift);

// Memory aligned for the kernels, not cleared. The caller frees it.
void *vectors_allocate(size_t bytes);
