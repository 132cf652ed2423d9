// Finding songs, and counting what the catalogue holds.
#pragma once

#include "db/database.h"

typedef struct {
    int64_t id;
    const char *artist, *title;
    int64_t tabs, lyrics; // how many versions
    bool unranked;        // its versions have changed since it was ranked
} SongSummary;

typedef ARRAY(SongSummary) SongSummaries;

// The songs with this title's key, and with the artist's unless that is NULL.
MUST_CHECK Status songs_by_key(Database *database, Arena *arena, const char *artist_key,
                               const char *title_key, SongSummaries *songs, Error *error);

// Up to `limit` songs in whose names each of the folded `words` starts a word.
MUST_CHECK Status songs_by_words(Database *database, Arena *arena, Strings words, size_t limit,
                                 SongSummaries *songs, Error *error);

typedef struct {
    const char *name;
    int64_t count;
} Tally;

typedef ARRAY(Tally) Tallies;

// Format, songs, versions by kind, documents, and the work that waits; then the failures by cause.
MUST_CHECK Status catalogue_count(Database *database, Arena *arena, Tallies *totals,
                                  Tallies *failures, Error *error);

MUST_CHECK Status songs_count_unranked(Database *database, Arena *arena, size_t *count,
                                       Error *error);
