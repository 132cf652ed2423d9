// The versions that have a say in a merge.
#pragma once

#include "ranking/rank.h"

enum { MAX_WITNESSES = 16 };

typedef struct {
    const Profile *profile;
    double weight; // all sum to 1
    int shift;     // the semitones that raise its sounding chords to those of the first
} Witness;

typedef struct {
    Witness items[MAX_WITNESSES];
    size_t count;
} Witnesses;

// Best first. A version's weight is its share of a voice, falling by a factor of e for each
// `trust_scale` points that it scores below the best. Other songs are left out.
Witnesses witnesses_choose(const Ranking *ranking, double trust_scale);
