#include "bench/textbook.h"

#include "base/array.h"

int32_t textbook_warp(const uint8_t *a, size_t a_length, const uint8_t *b, size_t b_length,
                      const int32_t *costs, size_t width) {
    int32_t row[MAX_COMPARED_CHORDS + 1];
    for (size_t j = 0; j <= b_length; j++)
        row[j] = j ? INT32_MAX / 2 : 0;
    for (size_t i = 0; i < a_length; i++) {
        int32_t diagonal = row[0];
        int32_t left = row[0] = INT32_MAX / 2;
        for (size_t j = 0; j < b_length; j++) {
            int32_t above = row[j + 1];
            row[j + 1] = left = MIN(left, MIN(diagonal, above)) + costs[a[i] * width + b[j]];
            diagonal = above;
        }
    }
    return row[b_length];
}
