// Seeded random numbers (SplitMix64): the same seed gives the same numbers on every machine.
#pragma once

#include <stddef.h>
#include <stdint.h>

typedef struct {
    uint64_t state;
} Random;

static inline uint64_t random_next(Random *random) {
    uint64_t mixed = random->state += 0x9E3779B97F4A7C15;
    mixed = (mixed ^ (mixed >> 30)) * 0xBF58476D1CE4E5B9;
    mixed = (mixed ^ (mixed >> 27)) * 0x94D049BB133111EB;
    return mixed ^ (mixed >> 31);
}

static inline size_t random_below(Random *random, size_t limit) {
    return limit ? random_next(random) % limit : 0;
}

// From 0 up to 1.
static inline double random_share(Random *random) {
    return (double)(random_next(random) >> 11) * 0x1p-53;
}
