// The index of chord progressions.
#pragma once

#include "db/songs.h"

typedef struct {
    int64_t run, share;
} IndexedRun;

typedef struct {
    const char *triads; // NULL for a song with no chords
    ARRAY(IndexedRun) runs;
} IndexedProgression;

// Adds the statements that replace what the index has of a song.
void progression_write(Batch *batch, int64_t song, const IndexedProgression *progression);

typedef struct {
    int64_t song;
    double weight; // tf-idf
} Contender;

typedef ARRAY(Contender) Contenders;

// Up to `limit` of the songs that have any of the runs, weightiest first.
MUST_CHECK Status progressions_match(Database *database, Arena *arena,
                                     const IndexedProgression *wanted, size_t limit,
                                     Contenders *contenders, Error *error);

// Fills in a summary and the triads for each contender. Both are zeroed for a song that has gone.
MUST_CHECK Status progressions_read(Database *database, Arena *arena, Contenders contenders,
                                    SongSummary *songs, Slice *triads, Error *error);
