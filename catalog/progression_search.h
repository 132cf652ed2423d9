// Finds songs by their chords, in any key.
#pragma once

#include "catalog/engine.h"
#include "db/progressions.h"

typedef struct {
    SongSummary song;
    double similarity;
    size_t times;       // that its best tab has the progression exactly
    const char *chords; // the progression in that tab's key
    double weight;
} ProgressionHit;

typedef ARRAY(ProgressionHit) ProgressionHits;

// What the index keeps of a song's best tab.
IndexedProgression progression_index(Arena *arena, const Sheet *sheet);

// `query` is chord names or Roman numerals. The best hits come first; STATUS_NOT_FOUND if there are
// none.
MUST_CHECK Status progression_search(Engine *engine, Database *database, const char *query,
                                     ProgressionHits *hits, Error *error);
