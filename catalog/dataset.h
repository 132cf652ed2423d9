// The catalogue's tabs as a chord data set. docs/datasets.md describes it.
#pragma once

#include "catalog/engine.h"

typedef enum { DATASET_JSONL, DATASET_CSV, DATASET_TURTLE, DATASET_JAMS } DatasetFormat;
typedef enum { ROWS_BEST, ROWS_MERGED, ROWS_VERSIONS } DatasetRows;

enum { SPLITS = 3 }; // train, validation, test

typedef struct {
    DatasetFormat format;
    DatasetRows rows;
    bool with_lyrics;
    double min_score; // 0 lets in versions with no score
    int min_versions;
    Strings artists, sites; // empty for all
    double shares[SPLITS];
    bool split_by_artist;
    int seed;
    const char *path;
    const char *command; // for the card
} DatasetRequest;

typedef struct {
    size_t songs, rows;
    const char *card; // its path; NULL if the data went to a device or a pipe
} DatasetOutcome;

// Writes nothing, and gives STATUS_NOT_FOUND, if no song passes the filters.
MUST_CHECK Status dataset_write(Engine *engine, Database *database, const DatasetRequest *request,
                                DatasetOutcome *outcome, Error *error);
