#include "ranking/statistics.h"

#include <math.h>

#include "base/random.h"

enum { RESAMPLES = 2000, SEED = 2012 };

typedef struct {
    double value;
    size_t index;
} Entry;

// By the double that an element is, or starts with.
static int number_compare(const void *a, const void *b) {
    return ORDER(*(const double *)a, *(const double *)b);
}

double numbers_mean(Numbers numbers) {
    double sum = 0;
    FOR_EACH(number, numbers)
        sum += *number;
    return numbers.count ? sum / (double)numbers.count : NAN;
}

double correlation_pearson(Numbers x, Numbers y) {
    double x_mean = numbers_mean(x);
    double y_mean = numbers_mean(y);
    double xy = 0;
    double xx = 0;
    double yy = 0;
    for (size_t i = 0; i < x.count; i++) {
        xy += (x.items[i] - x_mean) * (y.items[i] - y_mean);
        xx += (x.items[i] - x_mean) * (x.items[i] - x_mean);
        yy += (y.items[i] - y_mean) * (y.items[i] - y_mean);
    }
    return x.count > 2 && xx * yy > 1e-12 ? xy / sqrt(xx * yy) : NAN;
}

static Numbers ranks_of(Arena *arena, Numbers numbers) {
    Entry *entries = NEW_ARRAY(arena, Entry, numbers.count);
    for (size_t i = 0; i < numbers.count; i++)
        entries[i] = (Entry){numbers.items[i], i};
    array_sort(entries, numbers.count, sizeof *entries, number_compare);
    Numbers ranks = {NEW_ARRAY(arena, double, numbers.count), numbers.count, numbers.count};
    for (size_t start = 0, end = 0; start < numbers.count; start = end) {
        while (end < numbers.count && !number_compare(&entries[start], &entries[end]))
            end++;
        for (size_t i = start; i < end; i++)
            ranks.items[entries[i].index] = (double)(start + end + 1) / 2;
    }
    return ranks;
}

double correlation_spearman(Arena *arena, Numbers x, Numbers y) {
    return correlation_pearson(ranks_of(arena, x), ranks_of(arena, y));
}

Interval mean_bootstrap(Arena *arena, Numbers numbers) {
    if (numbers.count < 2)
        return (Interval){NAN, NAN};
    Random random = {SEED};
    double *means = NEW_ARRAY(arena, double, RESAMPLES);
    for (size_t resample = 0; resample < RESAMPLES; resample++)
        for (size_t i = 0; i < numbers.count; i++)
            means[resample] +=
                numbers.items[random_below(&random, numbers.count)] / (double)numbers.count;
    array_sort(means, RESAMPLES, sizeof *means, number_compare);
    return (Interval){means[RESAMPLES / 40], means[RESAMPLES - 1 - RESAMPLES / 40]};
}
