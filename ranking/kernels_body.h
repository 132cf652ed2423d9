// The kernels, in the compiler's vector types. The including file defines VECTOR_BYTES, TARGET (the
// functions' attributes) and LEAST(a, b), the lane-wise minimum of two Costs.
#pragma once

#include <string.h>

#include "ranking/kernels.h"

typedef int32_t Costs __attribute__((vector_size(VECTOR_BYTES), may_alias));
typedef uint64_t Bits __attribute__((vector_size(VECTOR_BYTES), may_alias));

// Where the including file has LOGIC, any function of three bits, each of these is one instruction.
#ifdef LOGIC
#define OR_NEITHER(a, b, c) LOGIC(a, b, c, 0xF1)
#define AND_EITHER_NOT(a, b, c) LOGIC(a, b, c, 0xD0)
#else
#define OR_NEITHER(a, b, c) ((a) | ~((b) | (c)))
#define AND_EITHER_NOT(a, b, c) ((a) & ((b) | ~(c)))
#endif

#define INLINE static inline __attribute__((always_inline)) TARGET

enum {
    COST_LANES = VECTOR_BYTES / sizeof(int32_t),
    COST_STRIDE = WARP_LANES / COST_LANES,
    WARP_ROWS = 4, // kept in registers, so that the row in memory is touched a quarter as often
    SHIFTS = 12,
    UNREACHED = INT32_MAX / 2,
};

// Advances `row` by `count` rows, from row `first` of `a`. `corner` is the cell above and left of
// them.
INLINE void rows_warp(const WarpTask *task, const Costs *costs, size_t first, size_t count,
                      Costs corner) {
    Costs *row = (Costs *)task->row;
    const Costs *tables[WARP_ROWS];
    Costs left[WARP_ROWS];
#pragma GCC unroll 4
    for (size_t r = 0; r < count; r++) {
        tables[r] = costs + task->a[first + r] * task->b_symbols * COST_STRIDE;
        left[r] = (Costs){0} + UNREACHED;
    }
    const uint8_t *b = task->b;
    for (size_t j = 0, length = task->b_length; j < length; j++) {
        size_t symbol = (size_t)b[j] * COST_STRIDE;
        Costs diagonal = corner;
        Costs above = corner = row[j];
#pragma GCC unroll 4
        for (size_t r = 0; r < count; r++) {
            above = LEAST(LEAST(diagonal, left[r]), above) + tables[r][symbol];
            diagonal = left[r];
            left[r] = above;
        }
        row[j] = above;
    }
}

static TARGET void warp(WarpTask *task) {
    Costs *row = (Costs *)task->row;
    const Costs zero = {0};
    for (size_t lane = 0; lane < SHIFTS; lane += COST_LANES) {
        const Costs *costs = (const Costs *)(task->costs + lane);
        for (size_t j = 0; j < task->b_length; j++)
            row[j] = zero + (task->within ? 0 : UNREACHED);
        size_t i = 0;
        for (; i + WARP_ROWS <= task->a_length; i += WARP_ROWS)
            rows_warp(task, costs, i, WARP_ROWS, zero + (i ? UNREACHED : 0));
        for (; i < task->a_length; i++)
            rows_warp(task, costs, i, 1, zero + (i ? UNREACHED : 0));
        Costs result = row[task->b_length - 1];
        for (size_t j = 0; task->within && j < task->b_length; j++)
            result = LEAST(result, row[j]);
        memcpy(task->results + lane, &result, sizeof result);
    }
}

// 64 rows of one column, as Myers codes them (1999), with Hyyrö's carries between blocks (2003).
typedef struct {
    Bits ups, downs;     // the steps from the cell above
    Bits rise, fall;     // the step from the left in the last row, in bit 0
    const Bits *matches; // for the symbol of the block's next column
} Block;

INLINE void block_advance(Block *block, size_t index, Bits rise_in, Bits fall_in) {
    Bits equal = block->matches[index];
    Bits vertical = equal | block->downs;
    equal |= fall_in;
    Bits sum = (equal & block->ups) + block->ups;
    Bits rises = OR_NEITHER(block->downs, sum, equal | block->ups);
    Bits falls = AND_EITHER_NOT(block->ups, equal, sum);
    block->rise = rises >> 63;
    block->fall = falls >> 63;
    rises = (rises + rises) | rise_in;
    block->ups = OR_NEITHER((falls + falls) | fall_in, vertical, rises);
    block->downs = rises & vertical;
}

// Each block runs one column behind the one above it, so that none waits for another. Until a block
// reaches the first column it sees no matches and no carries, which leaves it unchanged.
INLINE void blocks_advance(Block *blocks, const Bits *matches, Bits *step) {
#pragma GCC unroll 4
    for (size_t b = STRIP_BLOCKS - 1; b > 0; b--) {
        blocks[b].matches = blocks[b - 1].matches;
        block_advance(&blocks[b], b, blocks[b - 1].rise, blocks[b - 1].fall);
    }
    blocks[0].matches = matches;
    block_advance(&blocks[0], 0, *step & 1, *step >> 1);
    const Block *last = &blocks[STRIP_BLOCKS - 1];
    step[1 - STRIP_BLOCKS] = last->rise | (last->fall + last->fall);
}

static TARGET void strip(StripTask *task) {
    const Bits *matches = (const Bits *)task->matches;
    const uint32_t *text = task->text;
    const uint32_t *numbers = task->numbers;
    Bits *steps = (Bits *)task->steps;
    Block blocks[STRIP_BLOCKS];
#pragma GCC unroll 4
    for (size_t b = 0; b < STRIP_BLOCKS; b++)
        blocks[b] = (Block){.ups = ~(Bits){0}, .matches = matches};
    for (size_t column = task->start, end = task->end; column < end; column++)
        blocks_advance(blocks, matches + (size_t)numbers[text[column]] * STRIP_BLOCKS,
                       steps + column);
#pragma GCC unroll 4
    for (size_t b = 0; b < STRIP_BLOCKS; b++) {
        Bits ups = blocks[b].ups;
        Bits downs = blocks[b].downs;
        memcpy(task->ups[b], &ups, sizeof ups);
        memcpy(task->downs[b], &downs, sizeof downs);
        if (b + 1 < STRIP_BLOCKS)
            blocks_advance(blocks, matches, steps + task->end + b);
    }
}
