// The similarities of every two versions of a song.
#pragma once

#include "ranking/profile.h"

// Each from 0 to 100, or NaN where a sequence is missing. docs/accuracy.md defines them.
typedef enum {
    SIMILARITY_CSS,
    SIMILARITY_CSS_KEY_FREE,
    SIMILARITY_CSS_LCSSEQ,
    SIMILARITY_LCSSEQ_KEY_FREE, // at the shift that key-free CSS chose
    SIMILARITY_SS,
    SIMILARITY_LS,
    SIMILARITY_LS_NS,
    SIMILARITY_WORDS, // how much of the second version's bag of words the first has
    SIMILARITIES,
} Similarity;

typedef struct {
    float values[SIMILARITIES];
    uint8_t shift; // the semitones by which the second is raised to match the first
    bool known;
} Pair;

typedef struct {
    size_t count;
    Pair *items;     // count × count
    size_t compared; // how many pairs were computed and not recalled
} Pairs;

static inline Pair *pair_at(const Pairs *pairs, size_t first, size_t second) {
    return &pairs->items[first * pairs->count + second];
}

// `saved` is empty, or what pairs_save gave for an earlier set of the song's versions.
Pairs pairs_compare(const Comparer *comparer, size_t jobs, Arena *arena, const Profile *profiles,
                    size_t count, Slice saved);

Slice pairs_save(Arena *arena, const Pairs *pairs, const Profile *profiles);
