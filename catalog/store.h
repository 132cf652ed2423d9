// Changes to the catalogue from files and from what it already holds. Each leaves it ranked.
#pragma once

#include "catalog/engine.h"
#include "db/documents.h"

typedef struct {
    StoreCounts versions;
    size_t pages;    // fetched
    size_t songless; // documents that hold no tab or lyrics, or do not name their song
    size_t ranked;   // songs
    size_t waiting;  // addresses left in the queue
} Outcome;

// Files, folders, manifests and web archives.
MUST_CHECK Status catalogue_import(Engine *engine, Database *database, Strings paths,
                                   Outcome *outcome, Error *error);

// Reads the stored bytes again, with today's parser, rules and weights.
MUST_CHECK Status catalogue_reparse(Engine *engine, Database *database, Outcome *outcome,
                                    Error *error);

// `target` is a URL, a file that was imported, a site's name or "ARTIST - TITLE". With `undo` it
// may be stored again; otherwise `*count` is how many documents were deleted.
MUST_CHECK Status catalogue_remove(Engine *engine, Database *database, const char *target,
                                   bool undo, size_t *count, Error *error);
