// Questions to the catalogue.
#pragma once

#include "catalog/song_ranking.h"
#include "db/songs.h"

// `name` is "ARTIST - TITLE", or a title that only one song has. If there is no such song the
// status is STATUS_NOT_FOUND, and the message suggests the nearest.
MUST_CHECK Status song_find(Engine *engine, Database *database, const char *name, SongSummary *song,
                            Error *error);

MUST_CHECK Status songs_search(Engine *engine, Database *database, const char *query, size_t limit,
                               SongSummaries *songs, Error *error);

// The placings of one kind, or of both for KIND_NONE. STATUS_NOT_FOUND if there are none.
MUST_CHECK Status song_placings(Engine *engine, Database *database, const SongSummary *song,
                                Kind kind, Placings *placings, Error *error);

// The sheet of the version that `placing` ranks, or with `merged` that of all the versions of its
// kind.
MUST_CHECK Status song_sheet(Engine *engine, Database *database, const SongSummary *song,
                             const Placing *placing, bool merged, Sheet **sheet, Error *error);

// "ARTIST - TITLE", or the title alone.
const char *song_label(Arena *arena, const char *artist, const char *title);
