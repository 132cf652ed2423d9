#include "server/lrclib.h"

#include "catalog/lookup.h"
#include "catalog/records.h"
#include "db/versions.h"
#include "music/song.h"
#include "parser/markup.h"

enum { MAX_RECORDS = 20, MAX_SONGS_SEARCHED = 200 };

// NULL unless lyrics were found.
static json_t *record_json(Exchange *exchange, const FoundVersion *found) {
    Sheet *sheet = NULL;
    Error error;
    if (!slice_is(slice_of(found->version.kind), "lyrics") ||
        (!found->words && version_sheet(&exchange->engine, exchange->arena, &found->version, &sheet,
                                        &error) != STATUS_OK))
        return NULL;
    const JsonMember members[] = {
        {"id", json_integer(found->version.id)},
        {"name", json_string_or_null(found->title)},
        {"trackName", json_string_or_null(found->title)},
        {"artistName", json_string_or_null(found->artist)},
        {"albumName", json_null()},
        {"duration", json_null()},
        {"instrumental", json_false()},
        {"plainLyrics", json_string_or_null(sheet ? sheet->lyrics : found->words)},
        {"syncedLyrics",
         json_string_or_null(sheet ? timed_lines(exchange->arena, slice_of(sheet->text)) : NULL)},
    };
    return json_object_of(members, COUNT_OF(members));
}

static Status record_reply(Exchange *exchange, const FoundVersion *found, Error *error) {
    json_t *record = record_json(exchange, found);
    if (!record)
        return FAIL(error, STATUS_NOT_FOUND, "the catalogue has no lyrics of this track");
    reply_json(exchange, record);
    return STATUS_OK;
}

static Status best_find(Exchange *exchange, const char *artist, const char *title,
                        FoundVersion *found, Error *error) {
    Arena *arena = exchange->arena;
    return lyrics_by_key(exchange->database, arena, song_name_key(arena, artist),
                         song_name_key(arena, title), found, error);
}

// A player's tags name a release, as in "Fane - 2009 Remaster" or "Fane (Live)". Its words are the
// song's.
static const char *title_bare(Arena *arena, Slice title) {
    size_t end =
        MIN(MIN(slice_find(title, " - "), slice_find(title, " (")), slice_find(title, " ["));
    return end < title.length ? slice_copy(arena, slice_range(title, 0, end)) : NULL;
}

Status lrclib_get(Exchange *exchange, Error *error) {
    const char *artist = parameter(exchange, "artist_name");
    const char *title = parameter(exchange, "track_name");
    if (!artist || !title)
        return FAIL(error, STATUS_USAGE, "artist_name and track_name are required");
    FoundVersion found;
    TRY(best_find(exchange, artist, title, &found, error));
    const char *bare = found.version.id ? NULL : title_bare(exchange->arena, slice_of(title));
    if (bare)
        TRY(best_find(exchange, artist, bare, &found, error));
    return record_reply(exchange, &found, error);
}

Status lrclib_get_by_id(Exchange *exchange, Error *error) {
    FoundVersion found;
    TRY(version_by_id(exchange->database, exchange->arena, exchange->id, &found, error));
    return record_reply(exchange, &found, error);
}

Status lrclib_search(Exchange *exchange, Error *error) {
    const char *query = parameter(exchange, "q");
    if (!query && parameter(exchange, "track_name"))
        query = arena_format(exchange->arena, "%s %s", parameter(exchange, "track_name"),
                             slice_of(parameter(exchange, "artist_name")).data);
    SongSummaries songs = {0};
    Status status = query ? songs_search(&exchange->engine, exchange->database, query,
                                         MAX_SONGS_SEARCHED, &songs, error)
                          : STATUS_OK;
    if (status != STATUS_NOT_FOUND)
        TRY(status);
    ARRAY(FoundVersion) versions = {0};
    FOR_EACH(song, songs) {
        if (!song->lyrics || versions.count == MAX_RECORDS)
            continue;
        PUSH(exchange->arena, versions, (FoundVersion){0});
        TRY(best_find(exchange, song->artist, song->title, &LAST(versions), error));
    }
    json_t *records = json_array();
    FOR_EACH(found, versions)
        json_array_append_new(records, record_json(exchange, found)); // which passes over NULL
    reply_json(exchange, records);
    return STATUS_OK;
}
