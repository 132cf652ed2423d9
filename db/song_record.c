// A song that has been loaded. No query is made here.
#include "db/rankings.h"

const VersionRecord *song_version(const SongRecord *song, int64_t id) {
    FOR_EACH(version, song->versions)
        if (version->id == id)
            return version;
    return NULL;
}

Slice song_saved_pairs(const SongRecord *song, const char *kind) {
    FOR_EACH(saved, song->saved)
        if (strcmp(saved->kind, kind) == 0)
            return saved->pairs;
    return (Slice){0};
}
