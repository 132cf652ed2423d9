// Ridge regression. A ranking only needs the differences within a song to be right, so those count
// fully, and the differences between songs, which make scores comparable, count less.
#include "ranking/fit.h"

#include <math.h>

static const double BETWEEN_SONGS = 0.1;
static const double RIDGE = 0.15; // as a share of each feature's own sum of squares

enum { ACCURACY = FEATURES, COLUMNS = FEATURES + 1, NO_FOLD = FOLDS };

typedef double Row[COLUMNS];

static void example_row(const Example *example, Row row) {
    memcpy(row, example->features.values, sizeof example->features.values);
    row[ACCURACY] = example->accuracy;
}

// Brings `mean`, which is of `*count` rows, up to date with the song's.
static void mean_update(Examples song, Row mean, double *count) {
    FOR_EACH(example, song) {
        Row row;
        example_row(example, row);
        ++*count;
        for (size_t i = 0; i < COLUMNS; i++)
            mean[i] += (row[i] - mean[i]) / *count;
    }
}

static void products_add(Row *sums, Examples song, const Row centre, double weight) {
    FOR_EACH(example, song) {
        Row row;
        example_row(example, row);
        for (size_t i = 0; i < FEATURES; i++)
            for (size_t j = 0; j < COLUMNS; j++)
                sums[i][j] += weight * (row[i] - centre[i]) * (row[j] - centre[j]);
    }
}

// Gauss–Jordan. The ridge makes the matrix positive definite, so it needs no pivoting.
static void equations_solve(Row *sums) {
    for (size_t pivot = 0; pivot < FEATURES; pivot++) {
        for (size_t i = 0; i < FEATURES; i++) {
            double factor = i == pivot ? 0 : sums[i][pivot] / sums[pivot][pivot];
            for (size_t j = 0; j < COLUMNS; j++)
                sums[i][j] -= factor * sums[pivot][j];
        }
    }
}

static Features weights_without(Kind kind, const Features *prior, const Examples *songs,
                                size_t count, size_t fold) {
    Row mean = {0};
    double examples = 0;
    for (size_t s = 0; s < count; s++)
        if (s % FOLDS != fold)
            mean_update(songs[s], mean, &examples);
    Row sums[FEATURES] = {{0}};
    for (size_t s = 0; s < count; s++) {
        Row song_mean = {0};
        double versions = 0;
        mean_update(songs[s], song_mean, &versions);
        products_add(sums, songs[s], song_mean, s % FOLDS != fold);
        products_add(sums, songs[s], mean, s % FOLDS != fold ? BETWEEN_SONGS : 0);
    }
    for (Feature feature = 0; feature < FEATURES; feature++) {
        sums[feature][feature] *= 1 + RIDGE;
        if (feature_applies(feature, kind) && sums[feature][feature] > 1e-9)
            continue;
        memset(sums[feature], 0, sizeof(Row));
        sums[feature][feature] = 1;
        sums[feature][ACCURACY] = feature == FEATURE_BASE ? 0 : prior->values[feature];
    }
    equations_solve(sums);
    Features weights = {{mean[ACCURACY]}};
    for (Feature feature = FEATURE_BASE + 1; feature < FEATURES; feature++) {
        weights.values[feature] = sums[feature][ACCURACY] / sums[feature][feature];
        weights.values[FEATURE_BASE] -= weights.values[feature] * mean[feature];
    }
    return weights;
}

Features weights_fit(Kind kind, const Features *prior, Examples *songs, size_t count) {
    for (size_t fold = 0; fold < FOLDS; fold++) {
        Features weights = weights_without(kind, prior, songs, count, fold);
        for (size_t s = fold; s < count; s += FOLDS)
            FOR_EACH(example, songs[s])
                example->predicted = features_weigh(&example->features, &weights);
    }
    return weights_without(kind, prior, songs, count, NO_FOLD);
}
