// Fast and exact edit distances between all the texts of a song.
#pragma once

#include "ranking/kernels.h"
#include "ranking/reference.h"

enum { DISTANCE_WANTED = -1 };

// `distances` is a symmetric matrix of count × count. Each entry that is DISTANCE_WANTED becomes
// edit_distance of its two texts, whose tokens are code points. Every other entry
// must already be that distance.
void distances_fill(const Kernels *kernels, size_t jobs, const Tokens *texts, size_t count,
                    int32_t *distances);
