#include "server/shelf.h"

#include "base/file.h"
#include "base/text.h"
#include "catalog/lookup.h"
#include "catalog/records.h"
#include "crawler/url.h"
#include "db/versions.h"

enum { MAX_SERVED_HITS = 500 };

const char *source_shown(const char *source) {
    return text_is_url(source) ? source : path_name(source).data;
}

// A small text can call for a very long song, whose export would take a thread's time and memory.
static Status sheet_admit(Sheet *sheet, Error *error) {
    size_t size = 0;
    FOR_EACH(section, sheet->sections)
        FOR_EACH(system, section->systems)
            size += system_size(system);
    sheet->source = source_shown(sheet->source);
    if (size > MAX_SERVED_ITEMS)
        return FAIL(error, STATUS_LIMIT,
                    "over the service's limit of %d lines, chords and notes after repeats",
                    MAX_SERVED_ITEMS);
    return STATUS_OK;
}

Status holding_of_song(Exchange *exchange, int64_t id, const char *kind, Holding *holding,
                       Error *error) {
    *holding = (Holding){0};
    if (kind && !slice_in_list(slice_of(kind), "tab lyrics"))
        return FAIL(error, STATUS_USAGE, "kind is tab or lyrics, not \"%.40s\"", kind);
    TRY(song_by_id(exchange->database, exchange->arena, id, &holding->song, error));
    if (!holding->song.id)
        return FAIL(error, STATUS_NOT_FOUND, "there is no song %lld", (long long)id);
    Placings all;
    TRY(rankings_read(exchange->database, exchange->arena, id, &all, error));
    FOR_EACH(placing, all) {
        placing->source = source_shown(placing->source);
        if (!kind || strcmp(placing->kind, kind) == 0)
            PUSH(exchange->arena, holding->placings, *placing);
    }
    return STATUS_OK;
}

Status holding_of_best(Exchange *exchange, bool merged, Holding *holding, Error *error) {
    const char *kind = parameter(exchange, "kind");
    TRY(holding_of_song(exchange, exchange->id, kind, holding, error));
    holding->placing = holding->placings.items;
    if (!holding->placing)
        return FAIL(error, STATUS_NOT_FOUND, "the song has no %s", kind ? kind : "ranked version");
    if (!merged)
        return holding_of_version(exchange, holding->placing->id, holding, error);
    TRY(song_sheet(&exchange->engine, exchange->database, &holding->song, holding->placing, true,
                   &holding->sheet, error));
    return sheet_admit(holding->sheet, error);
}

Status holding_of_version(Exchange *exchange, int64_t id, Holding *holding, Error *error) {
    FoundVersion found;
    TRY(version_by_id(exchange->database, exchange->arena, id, &found, error));
    if (!found.version.id)
        return FAIL(error, STATUS_NOT_FOUND, "there is no version %lld", (long long)id);
    TRY(holding_of_song(exchange, found.song, found.version.kind, holding, error));
    FOR_EACH(placing, holding->placings)
        holding->placing = placing->id == id ? placing : holding->placing;
    TRY(version_sheet(&exchange->engine, exchange->arena, &found.version, &holding->sheet, error));
    return sheet_admit(holding->sheet, error);
}

Status holdings_of_pair(Exchange *exchange, Holding holdings[2], Error *error) {
    static const char *const NAMES[] = {"a", "b"};
    for (size_t i = 0; i < 2; i++) {
        Slice id = slice_of(parameter(exchange, NAMES[i]));
        if (!id.length || slice_span(id, "0123456789") < id.length)
            return FAIL(error, STATUS_USAGE, "a and b are the ids of two versions");
        TRY(holding_of_version(exchange, cell_integer(id), &holdings[i], error));
    }
    return STATUS_OK;
}

Status posted_read(Exchange *exchange, Slice text, const char *content_type, Sheet **sheet,
                   Error *error) {
    if (!slice_trim(text).length)
        return FAIL(error, STATUS_USAGE, "there is no text to read");
    Document document = {.source = "-", .bytes = text, .content_type = content_type};
    TRY(parser_read(exchange->engine.parser, exchange->arena, &document, sheet, NULL, error));
    return sheet_admit(*sheet, error);
}

Status hits_find(Exchange *exchange, bool by_progression, const char *query, ProgressionHits *hits,
                 const char **hint, Error *error) {
    SongSummaries songs = {0};
    *hits = (ProgressionHits){0};
    Status status = by_progression ? progression_search(&exchange->engine, exchange->database,
                                                        query, hits, error)
                                   : songs_search(&exchange->engine, exchange->database, query,
                                                  MAX_SERVED_HITS, &songs, error);
    FOR_EACH(song, songs)
        PUSH(exchange->arena, *hits, (ProgressionHit){.song = *song});
    *hint = status == STATUS_NOT_FOUND ? arena_string(exchange->arena, error->message) : NULL;
    return *hint ? STATUS_OK : status;
}

Status rendition_take(const Exchange *exchange, Rendition *rendition, Error *error) {
    *rendition = rendition_new();
    rendition->format = FORMATS;
    for (Slice rest = slice_of(RENDITION_OPTIONS), word; slice_next_word(&rest, &word);) {
        const char *name = slice_copy(exchange->arena, word);
        if (parameter(exchange, name))
            TRY(rendition_set(rendition, name, parameter(exchange, name), error));
    }
    if (rendition->format == FORMAT_WAV)
        return FAIL(error, STATUS_USAGE, "the service renders no sound; ask for midi");
    return STATUS_OK;
}

Status reply_download(Exchange *exchange, const Rendition *rendition, const Sheet *sheet,
                      Error *error) {
    Arena *arena = exchange->arena;
    TRY(rendition_write(&exchange->out, rendition, sheet, error));
    exchange->media_type = format_media_type(rendition->format);
    exchange->header = "Content-Disposition";
    exchange->header_value = arena_format(
        arena, "attachment; filename=\"%s.%s\"",
        text_slug(arena, song_label(arena, sheet->facts.artist, slice_of(sheet->facts.title).data)),
        format_extension(rendition->format));
    return STATUS_OK;
}
