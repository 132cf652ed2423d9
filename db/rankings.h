// The songs that wait to be ranked, and their rankings.
#pragma once

#include "db/progressions.h"

enum { MEASURES = 6 }; // cc, cc_key_free, cc_lcsseq, sc, lc, lc_ns

// A version in its place: a row of the view ranked_versions. NaN and NULL are unknown.
typedef struct {
    int64_t id;
    const char *artist, *title, *kind, *source, *url, *date;
    int64_t rank;
    double score, measures[MEASURES];
    double rating;
    int64_t votes;   // negative if not known
    int64_t copy_of; // a rank, or 0
    bool other_song;
    const char *confidence, *difficulty, *reason;
    const char *words; // only stored, and only for the best lyrics
} Placing;

typedef ARRAY(Placing) Placings;

typedef struct {
    int64_t id;
    const char *source, *kind, *facts, *text, *fetched_at;
} VersionRecord;

typedef struct {
    const char *kind;
    Slice pairs;
} SavedPairs;

typedef struct {
    int64_t id, changes;
    const char *artist, *title;
    ARRAY(VersionRecord) versions;
    ARRAY(SavedPairs) saved;
    Placings placings; // these two are for rankings_store
    IndexedProgression progression;
} SongRecord;

typedef ARRAY(SongRecord) SongRecords;

// NULL if the song has no such version.
const VersionRecord *song_version(const SongRecord *song, int64_t id);

// Empty if none were saved.
Slice song_saved_pairs(const SongRecord *song, const char *kind);

// Leases up to `limit` songs whose versions have changed and that no living worker holds.
MUST_CHECK Status songs_claim(Database *database, Arena *arena, size_t limit, SongRecords *songs,
                              Error *error);

// Fills in the versions and the saved pairs of songs whose ids are set.
MUST_CHECK Status songs_load(Database *database, Arena *arena, SongRecords songs, Error *error);

// Replaces the songs' names, placings and saved pairs in one transaction, and ends their leases. A
// song that has changed since it was read is left to be ranked again; one with no versions goes.
MUST_CHECK Status rankings_store(Database *database, Arena *arena, SongRecords songs, Error *error);

// By kind, tabs first, and then by rank.
MUST_CHECK Status rankings_read(Database *database, Arena *arena, int64_t song, Placings *placings,
                                Error *error);
