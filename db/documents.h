// Documents, and the version that each holds.
#pragma once

#include "db/database.h"

typedef struct {
    const char *artist_key, *title_key, *artist, *title;
    const char *key;   // both keys as one, as `removals` holds them
    const char *words; // of both names, folded
} SongNames;

typedef struct {
    int64_t id; // when it is read back
    const char *source, *site, *fetched_at, *content_type, *given;
    int64_t digest;
    size_t size;
    Slice body; // compressed

    const char *kind; // NULL if it holds no version
    SongNames song;
    const char *url, *date, *facts, *text;
    double rating; // NaN if not known
    int64_t votes; // negative if not known
} DocumentRecord;

typedef ARRAY(DocumentRecord) DocumentRecords;

// How many of the versions offered met each fate.
typedef struct {
    size_t added, changed, unchanged, removed;
} StoreCounts;

// Inside a transaction. A document that is already there, unchanged, is left alone unless `force`;
// one that has been removed is passed over. The songs touched are marked to be ranked again.
MUST_CHECK Status documents_store(Database *database, Arena *arena, DocumentRecords records,
                                  bool force, StoreCounts *counts, Error *error);

// The documents alone, without their versions: a page of those after an id, or the one of a source.
MUST_CHECK Status documents_after(Database *database, Arena *arena, int64_t id,
                                  DocumentRecords *records, Error *error);
MUST_CHECK Status documents_of_source(Database *database, Arena *arena, const char *source,
                                      DocumentRecords *records, Error *error);

typedef enum { REMOVE_SOURCE, REMOVE_SITE, REMOVE_SONG } RemovalScope;

// Inside a transaction. Deletes the documents of a source, a site or a song's key, and keeps them
// from being stored or fetched again.
MUST_CHECK Status documents_remove(Database *database, Arena *arena, RemovalScope scope,
                                   const char *name, size_t *count, Error *error);

// Lets them return. `*found` says whether they had been removed.
MUST_CHECK Status removal_undo(Database *database, Arena *arena, const char *name, bool *found,
                               Error *error);
