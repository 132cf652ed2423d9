// The statistics of an evaluation. Each gives NaN where the numbers are too few.
#pragma once

#include "base/array.h"

typedef struct {
    double low, high;
} Interval;

double numbers_mean(Numbers numbers);
double correlation_pearson(Numbers x, Numbers y);

// Ties share the mean of their ranks.
double correlation_spearman(Arena *arena, Numbers x, Numbers y);

// The middle 95% of the means of resamples. It is seeded, so the same numbers give the same
// interval.
Interval mean_bootstrap(Arena *arena, Numbers numbers);
