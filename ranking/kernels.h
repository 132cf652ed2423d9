// The inner loops of the fast comparisons. They take small integers, a table and scratch memory.
// Each is written once, in kernels_body.h, and compiled for several vector widths.
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum {
    WIDEST_VECTOR_BYTES = 64,
    MAX_PATTERNS = WIDEST_VECTOR_BYTES / sizeof(uint64_t),
    WARP_LANES = WIDEST_VECTOR_BYTES / sizeof(int32_t), // 12 transpositions, and 4 lanes idle
    STRIP_BLOCKS = 4,
    STRIP_ROWS = 64 * STRIP_BLOCKS,
};

// DTW of two sequences under WARP_LANES cost tables at once.
typedef struct {
    const uint8_t *a, *b;
    size_t a_length, b_length, b_symbols;
    const int32_t *costs; // [symbol of a][symbol of b][lane]
    bool within;          // match all of `a` to any stretch of `b`
    int32_t *row;         // scratch for b_length × WARP_LANES
    int32_t results[WARP_LANES];
} WarpTask;

// STRIP_ROWS rows of the edit matrices of one text against several patterns, a pattern in each
// lane.
typedef struct {
    const uint32_t *text;
    const uint32_t *numbers; // for each symbol of the text, its row in `matches`; row 0 is all zero
    const uint64_t *matches; // [row][block][lane]: where the pattern has the symbol
    size_t start, end;       // the columns to compute
    // [column][lane]: the step from the cell on the left, 1 for up and 2 for down. It holds the row
    // above the strip at first, and the strip's last row after. STRIP_BLOCKS columns pad each end.
    uint64_t *steps;
    uint64_t ups[STRIP_BLOCKS][MAX_PATTERNS],
        downs[STRIP_BLOCKS][MAX_PATTERNS]; // in the last column
} StripTask;

// Arrays of lanes must be aligned to WIDEST_VECTOR_BYTES.
typedef struct Kernels {
    const char *name;
    size_t patterns; // lanes of 64 bits
    void (*warp)(WarpTask *task);
    void (*strip)(StripTask *task);
    const struct Kernels *narrower; // for when half the lanes would be idle, or NULL
} Kernels;

// Those that this processor can run, from the portable ones to the fastest; NULL after the last.
const Kernels *kernels_at(size_t index);

extern const Kernels KERNELS_PORTABLE, KERNELS_AVX2, KERNELS_AVX512, KERNELS_AVX512_HALF;
