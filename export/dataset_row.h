// One row of a chord data set. Every format is written from its JSON; docs/datasets.md has the
// keys.
#pragma once

#include "base/json.h"
#include "music/sheet.h"

typedef struct {
    const Sheet *sheet;
    const char *id, *artist, *title, *split, *confidence, *fetched_at;
    int64_t rank; // 0 for a merge
    double score; // NaN for none
    size_t versions;
    bool with_lyrics;
} DatasetRow;

// The caller owns the object.
json_t *dataset_row_json(Arena *arena, const DatasetRow *row);

void csv_write_header(Buffer *out, bool with_lyrics);
void csv_write_row(Buffer *out, json_t *row);

void jams_write_row(Buffer *out, json_t *row);

void turtle_write_header(Buffer *out, bool with_lyrics);
void turtle_write_row(Buffer *out, json_t *row);
