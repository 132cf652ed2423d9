// Ranks all of one song's sheets, wherever they came from.
#pragma once

#include "base/json.h"
#include "catalog/engine.h"
#include "db/rankings.h"

typedef ARRAY(Sheet *) Sheets;

typedef struct {
    ARRAY(Ranking) rankings; // tabs, then lyrics, where it has any
    Placings placings;       // in the same order; each id is an index into the sheets
    size_t left_out;         // versions past MAX_COMPARED_VERSIONS
} SongRanking;

// `stored` has the pairs that were saved before, and may be NULL.
SongRanking song_rank(const Engine *engine, size_t jobs, Arena *arena, const char *artist,
                      const char *title, Sheets sheets, const SongRecord *stored);

// The merged sheet, with its lines and text written out.
Sheet *ranking_merge(const Engine *engine, Arena *arena, const char *artist, const char *title,
                     const Ranking *ranking);

// The caller owns the object.
json_t *placing_json(const Placing *placing);
