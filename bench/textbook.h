// The peer for the chord kernels: DTW as a textbook gives it, with its costs in a table.
#pragma once

#include <stddef.h>
#include <stdint.h>

// `costs` has a row of `width` for each symbol of `a`.
int32_t textbook_warp(const uint8_t *a, size_t a_length, const uint8_t *b, size_t b_length,
                      const int32_t *costs, size_t width);
