// Gotoh's algorithm: for each cell, the least cost of ending in a pair, and of ending in each gap.
#include "ranking/alignment.h"

#include <stdlib.h>

enum { GAP_OPEN = COST_UNIT / 2, GAP_EXTEND = COST_UNIT / 4, UNREACHED = INT32_MAX / 2 };

// What a cell remembers of the way to it.
enum { BY_PAIR, BY_A_GAP, BY_B_GAP, WAY = 3, A_GAP_GOES_ON = 4, B_GAP_GOES_ON = 8 };

static uint8_t *ways_find(const Comparer *comparer, Tokens a, Tokens b) {
    size_t width = b.count + 1;
    uint8_t *ways = memory_require(malloc((a.count + 1) * width));
    int32_t *best = memory_require(calloc(2 * width, sizeof *best));
    int32_t *a_gap = best + width;
    for (size_t i = 0; i <= a.count; i++) {
        int32_t diagonal = 0;
        int32_t b_gap = UNREACHED;
        for (size_t j = 0; j <= b.count; j++) {
            int32_t paired = i || j ? UNREACHED : 0;
            if (i && j)
                paired = diagonal +
                         (comparer ? comparer_difference(comparer, a.items[i - 1], b.items[j - 1])
                                   : COST_UNIT * (a.items[i - 1] != b.items[j - 1]));
            int way = (i && a_gap[j] <= best[j] + GAP_OPEN ? A_GAP_GOES_ON : 0) |
                      (j && b_gap <= best[j - 1] + GAP_OPEN ? B_GAP_GOES_ON : 0);
            a_gap[j] = i ? MIN(a_gap[j], best[j] + GAP_OPEN) + GAP_EXTEND : UNREACHED;
            b_gap = j ? MIN(b_gap, best[j - 1] + GAP_OPEN) + GAP_EXTEND : UNREACHED;
            diagonal = best[j];
            best[j] = MIN(paired, MIN(a_gap[j], b_gap));
            ways[i * width + j] = (uint8_t)(way | (best[j] == paired     ? BY_PAIR
                                                   : best[j] == a_gap[j] ? BY_A_GAP
                                                                         : BY_B_GAP));
        }
    }
    free(best);
    return ways;
}

Alignment tokens_align(Arena *arena, const Comparer *comparer, Tokens a, Tokens b) {
    Alignment links = {0};
    if ((a.count + 1) * (b.count + 1) > MAX_ALIGNED_CELLS ||
        a.count + b.count > 2 * (size_t)MAX_COMPARED_LETTERS) {
        PUSH(arena, links, (Link){0, a.count, 0, b.count, false});
        return links;
    }
    uint8_t *ways = ways_find(comparer, a, b);
    bool in_gap = false;
    int gap = BY_PAIR;
    for (size_t i = a.count, j = b.count; i || j;) {
        int cell = ways[i * (b.count + 1) + j];
        int way = gap ? gap : cell & WAY;
        if (way == BY_PAIR || !in_gap)
            PUSH(arena, links,
                 (Link){i, i, j, j, way == BY_PAIR && a.items[i - 1] == b.items[j - 1]});
        in_gap = way != BY_PAIR;
        LAST(links).a_start = i -= way != BY_B_GAP;
        LAST(links).b_start = j -= way != BY_A_GAP;
        gap = in_gap && cell & (way == BY_A_GAP ? A_GAP_GOES_ON : B_GAP_GOES_ON) ? way : BY_PAIR;
    }
    free(ways);
    for (size_t i = 0; i < links.count / 2; i++) {
        Link swapped = links.items[i];
        links.items[i] = links.items[links.count - 1 - i];
        links.items[links.count - 1 - i] = swapped;
    }
    return links;
}
