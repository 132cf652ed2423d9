// Keeps the catalogue's rankings up to date.
#pragma once

#include "catalog/song_ranking.h"

// Ranks the songs whose versions have changed, and that no other worker is ranking. Adds their
// number to `*ranked`.
MUST_CHECK Status catalogue_rerank(Engine *engine, Database *database, size_t *ranked,
                                   Error *error);

// The sheets of a song that songs_load has filled, and for each its version's index.
Sheets song_sheets(const Engine *engine, Arena *arena, const SongRecord *song, Indexes *versions);
