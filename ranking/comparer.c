#include "ranking/comparer.h"

#include <stdatomic.h>
#include <stdlib.h>

enum { PITCH_SETS = 1 << OCTAVE, MAX_WORDS = (MAX_COMPARED_CHORDS + 63) / 64 };

const Comparer *comparer_new(Arena *arena, const char *kernels) {
    Comparer *comparer = NEW(arena, Comparer);
    for (size_t i = 0; kernels_at(i); i++)
        if (!kernels || strcmp(kernels, kernels_at(i)->name) == 0)
            comparer->kernels = kernels_at(i);
    // Only the pages that are used are ever given memory.
    comparer->differences =
        memory_require(calloc((size_t)PITCH_SETS * PITCH_SETS, sizeof(uint16_t)));
    arena_defer(arena, free, (void *)comparer->differences);
    return comparer->kernels ? comparer : NULL;
}

int32_t comparer_difference(const Comparer *comparer, uint32_t a, uint32_t b) {
    _Atomic uint16_t *cell = &comparer->differences[a * PITCH_SETS + b];
    int32_t known = atomic_load_explicit(cell, memory_order_relaxed);
    if (!known) {
        known = 1 + chord_difference((PitchSet)a, (PitchSet)b);
        atomic_store_explicit(cell, (uint16_t)known, memory_order_relaxed);
    }
    return known - 1;
}

Progression progression_make(Arena *arena, Tokens chords) {
    if (chords.count > MAX_COMPARED_CHORDS)
        return (Progression){0};
    Progression made = {.chords = chords, .symbols = NEW_ARRAY(arena, uint8_t, chords.count)};
    for (size_t i = 0; i < chords.count; i++) {
        size_t symbol = 0;
        while (symbol < made.alphabet.count && made.alphabet.items[symbol] != chords.items[i])
            symbol++;
        if (symbol == MAX_DIFFERENT_CHORDS)
            return (Progression){0};
        if (symbol == made.alphabet.count)
            PUSH(arena, made.alphabet, chords.items[i]);
        made.symbols[i] = (uint8_t)symbol;
    }
    return made;
}

void *vectors_allocate(size_t bytes) {
    size_t vectors = bytes / WIDEST_VECTOR_BYTES + 1;
    return memory_require(aligned_alloc(WIDEST_VECTOR_BYTES, vectors * WIDEST_VECTOR_BYTES));
}

static uint32_t semitone_up(uint32_t pitches) {
    return (pitches << 1 | pitches >> (OCTAVE - 1)) % PITCH_SETS;
}

void progressions_warp(const Comparer *comparer, const Progression *a, const Progression *b,
                       bool within, int32_t costs[OCTAVE]) {
    size_t cells = a->alphabet.count * b->alphabet.count;
    int32_t *table = vectors_allocate((cells + b->chords.count) * WARP_LANES * sizeof *table);
    memset(table, 0, cells * WARP_LANES * sizeof *table);
    for (size_t column = 0; column < b->alphabet.count; column++) {
        uint32_t raised = b->alphabet.items[column];
        for (size_t shift = 0; shift < OCTAVE; shift++, raised = semitone_up(raised))
            for (size_t row = 0; row < a->alphabet.count; row++)
                table[(row * b->alphabet.count + column) * WARP_LANES + shift] =
                    comparer_difference(comparer, a->alphabet.items[row], raised);
    }
    WarpTask task = {a->symbols,
                     b->symbols,
                     a->chords.count,
                     b->chords.count,
                     b->alphabet.count,
                     table,
                     within,
                     table + cells * WARP_LANES,
                     {0}};
    comparer->kernels->warp(&task);
    memcpy(costs, task.results, OCTAVE * sizeof *costs);
    free(table);
}

int shift_best(const int32_t costs[OCTAVE]) {
    int best = 0;
    for (int shift = 1; shift < OCTAVE; shift++)
        best = costs[shift] < costs[best] ? shift : best;
    return best;
}

// Bit-parallel, after Allison and Dix and Hyyrö: a zero bit marks a row where the length grows.
size_t progressions_common(const Progression *a, const Progression *b, int shift) {
    size_t words = (a->chords.count + 63) / 64;
    uint64_t *matches =
        memory_require(calloc((a->alphabet.count + 1) * words + 1, sizeof *matches));
    for (size_t i = 0; i < a->chords.count; i++)
        matches[a->symbols[i] * words + i / 64] |= 1ULL << i % 64;
    size_t in_a[MAX_DIFFERENT_CHORDS] = {0};
    for (size_t symbol = 0; symbol < b->alphabet.count; symbol++) {
        PitchSet raised = pitches_transpose((PitchSet)b->alphabet.items[symbol], shift);
        while (in_a[symbol] < a->alphabet.count && a->alphabet.items[in_a[symbol]] != raised)
            in_a[symbol]++;
    }
    uint64_t column[MAX_WORDS];
    memset(column, 0xFF, sizeof column);
    for (size_t j = 0; j < b->chords.count; j++) {
        const uint64_t *match = matches + in_a[b->symbols[j]] * words;
        bool carry = false;
        for (size_t w = 0; w < words; w++) {
            uint64_t sum = 0;
            bool over = __builtin_add_overflow(column[w], column[w] & match[w], &sum);
            carry = __builtin_add_overflow(sum, carry, &sum) || over;
            column[w] = sum | (column[w] & ~match[w]);
        }
    }
    free(matches);
    size_t length = 0;
    for (size_t w = 0; w < words; w++)
        length += (size_t)__builtin_popcountll(~column[w]);
    return length;
}
