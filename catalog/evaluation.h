// The experiments of the thesis (§5.4–5.5, §6.2–6.3), on any collection that has truth.
#pragma once

#include "catalog/collection.h"
#include "export/report.h"
#include "ranking/fit.h"
#include "ranking/truth.h"

enum { MIN_FITTED_SONGS = 2 * FOLDS };

// One version, measured against its song's truth.
typedef struct {
    const char *artist, *title, *source;
    const char *site; // NULL if it has no URL
    Kind kind;
    size_t song; // numbers the songs of one kind
    bool is_copy;
    Accuracies accuracies;
    double scores[METHODS];
    size_t ranks[METHODS];
    Features features;
} Observation;

typedef ARRAY(Observation) Observations;

// `mxm` and `mxm_matches` are paths, or both NULL. A song's versions of one kind stay together.
MUST_CHECK Status collection_observe(Engine *engine, Strings paths, const char *mxm,
                                     const char *mxm_matches, Observations *observations,
                                     Error *error);

// The accuracy by which the default score of a kind is fitted and judged.
Accuracy accuracy_target(Kind kind);

// The tables and plots of all the experiments.
Report observations_report(Arena *arena, Observations observations);

// Fits the weights of one kind, and adds a row of cross-validated figures to `table`. False if too
// few songs have truth.
bool observations_fit(Arena *arena, Observations observations, Kind kind, Features *weights,
                      Table *table);
