// The default score: a version's expected accuracy, as a weighted sum of a few named features.
#pragma once

#include "base/ini.h"
#include "ranking/pairs.h"

// config/weights.ini says what each is.
typedef enum {
    FEATURE_BASE,
    FEATURE_AGREEMENT,
    FEATURE_WORDS,
    FEATURE_LENGTH,
    FEATURE_SHORTFALL,
    FEATURE_RATING,
    FEATURE_DETAIL,
    FEATURE_SECTIONS,
    FEATURE_UNBROKEN,
    FEATURE_STRIPPED,
    FEATURES,
} Feature;

typedef struct {
    double values[FEATURES];
} Features;

typedef struct {
    Features tab, lyrics; // the weights
} Model;

const char *feature_name(Feature feature);
bool feature_applies(Feature feature, Kind kind);

// Sets the weights that the entries name. An error names the file and line.
MUST_CHECK Status model_read(IniEntries entries, Model *model, Error *error);

// The INI section for one kind.
void model_write(Buffer *out, Kind kind, const Features *weights);

// Near-identical, so that one was probably copied from the other.
bool pair_is_copy(const Pair *pair);

// Key-free CSS for tabs and LS_ns for lyrics.
double pair_agreement(const Pair *pair);

// Each version's share of a voice: 1 over the number of its copies, itself among them. It is 0 for
// a version that cannot be compared.
double *voices_share(Arena *arena, const Profile *profiles, const Pairs *pairs);

// Agreement is NaN for a version with nothing to compare.
Features *features_measure(Arena *arena, const Profile *profiles, const Pairs *pairs,
                           const double *voices);

double features_weigh(const Features *features, const Features *weights);

// The rating less the usual one, shrunk towards nothing when there are few votes.
double rating_merit(const Facts *facts);
