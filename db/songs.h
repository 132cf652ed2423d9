// Finding songs, and counting what the catalogue holds.
#pragma once

#include "base/buffer.h"
#include "db/database.h"

typedef struct {
    int64_t id;
    const char *artist, *title;
    int64_t tabs, lyrics; // how many versions
    bool unranked;        // its versions have changed since it was ranked
} SongSummary;

typedef ARRAY(SongSummary) SongSummaries;

// For the queries of db/: a summary's columns from the table of songs, and the reader of them.
#define SONG_SUMMARY_COLUMNS                                                                       \
    "id, artist, title, (SELECT count(*) FROM versions v WHERE v.song_id = id AND kind = 'tab'), " \
    "(SELECT count(*) FROM versions v WHERE v.song_id = id AND kind = 'lyrics'), changes"
SongSummary song_summary_read(const Slice *cells);

// The next page of the songs that have a tab with chords, in the order of their keys. `after` is
// empty at the start, and is so again after the last page.
MUST_CHECK Status songs_with_chords(Database *database, Arena *arena, Buffer *after, size_t limit,
                                    SongSummaries *songs, Error *error);

// The song's id is 0 if there is none.
MUST_CHECK Status song_by_id(Database *database, Arena *arena, int64_t id, SongSummary *song,
                             Error *error);

MUST_CHECK Status songs_newest(Database *database, Arena *arena, size_t limit, SongSummaries *songs,
                               Error *error);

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
