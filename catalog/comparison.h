// Two versions, measured and aligned.
#pragma once

#include "base/json.h"
#include "ranking/pairs.h"

// A chord or a word of A, and what B has there. NULL stands for nothing.
typedef struct {
    const char *texts[2];
    bool same;
} Counterparts;

typedef struct {
    const char *key, *name;
    double value; // NaN for none
} Measurement;

typedef struct {
    // Copies in which each difference is a dispute. B is moved to A's key.
    Sheet *sheets[2];
    bool by_chords; // otherwise by words
    int shift;      // the semitones by which B's chords were raised
    ARRAY(Measurement) measurements;
    ARRAY(Counterparts) alignment;
} Comparison;

// Tabs are compared by their chords and, if both have them, measured by their words too.
MUST_CHECK Status sheets_compare(const Comparer *comparer, Arena *arena, const Sheet *a,
                                 const Sheet *b, Comparison *comparison, Error *error);

// The caller owns the object.
json_t *comparison_json(const Comparison *comparison);
