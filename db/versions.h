// Single versions, each in one query.
#pragma once

#include "db/rankings.h"

typedef struct {
    VersionRecord version; // its id is 0 if there is none
    int64_t song;
    const char *artist, *title; // the song's
    const char *words; // the sung words if they are stored; the version then comes without its text
} FoundVersion;

MUST_CHECK Status version_by_id(Database *database, Arena *arena, int64_t id, FoundVersion *found,
                                Error *error);

// The best-ranked lyrics of the song with these keys.
MUST_CHECK Status lyrics_by_key(Database *database, Arena *arena, const char *artist_key,
                                const char *title_key, FoundVersion *found, Error *error);
