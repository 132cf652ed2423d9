// Which token of one sequence answers to which of another.
#pragma once

#include "ranking/comparer.h"

enum { MAX_ALIGNED_CELLS = 40 * 1000 * 1000 };

// a[a_start, a_end) stands where the other has b[b_start, b_end). Either may be empty.
typedef struct {
    size_t a_start, a_end, b_start, b_end;
    bool same; // one token on each side, and they are equal
} Link;

typedef ARRAY(Link) Alignment;

// The links cover both sequences in order. One token against one is always a link of its own. A
// long gap costs less than as many short ones, so a missing section comes out whole. With a
// `comparer` the tokens are pitch sets, and similar chords pair off readily. Past
// MAX_ALIGNED_CELLS, the whole is one link.
Alignment tokens_align(Arena *arena, const Comparer *comparer, Tokens a, Tokens b);

static inline size_t link_a_length(const Link *link) {
    return link->a_end - link->a_start;
}

static inline size_t link_b_length(const Link *link) {
    return link->b_end - link->b_start;
}
