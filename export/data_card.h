// The page that goes with a data set: what is in it, and how it was made.
#pragma once

#include "base/array.h"
#include "base/json.h"
#include "base/map.h"

typedef struct {
    const char *name;
    size_t count;
} CardCount;

typedef struct {
    Map numbers;
    ARRAY(CardCount) counts;
} CardTable;

// Zeroed but for its arena, it is an empty card.
typedef struct {
    Arena *arena;
    size_t songs, rows, chords, inferred_chords, inferred_keys, inferred_sections, copies;
    CardTable splits, confidences, vocabulary;
} DataCard;

// Counts a row of dataset_row_json.
void card_count(DataCard *card, const json_t *row);

// As Markdown.
void card_write(Buffer *out, DataCard *card, const char *command);
