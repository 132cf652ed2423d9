// Fits the weights of the default score to versions whose accuracy is known.
#pragma once

#include "ranking/model.h"

enum { FOLDS = 10 };

typedef struct {
    Features features;
    double accuracy;
    double predicted; // by weights that were fitted without its song
} Example;

// The versions of one song.
typedef ARRAY(Example) Examples;

// Returns the weights fitted on all the songs, and sets each `predicted` by cross-validation. A
// feature that never varies keeps its weight in `prior`.
Features weights_fit(Kind kind, const Features *prior, Examples *songs, size_t count);
