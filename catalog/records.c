#include "catalog/records.h"

#include <math.h>

#include "base/compress.h"
#include "base/json.h"
#include "base/map.h"
#include "base/text.h"
#include "crawler/url.h"
#include "music/song.h"

// What is not known is left out. These keys are part of the catalogue's format.
static const char *facts_write(Arena *arena, const Facts *facts, Kind kind) {
    json_t *tuning = facts->tuning.count ? json_array() : NULL;
    for (size_t i = 0; i < facts->tuning.count; i++)
        json_array_append_new(tuning, json_integer(facts->tuning.pitches[i]));
    Buffer text = buffer_new(arena);
    json_write(&text,
               json_pack("{ss* ss* ss* ss* ss* ss* so* so* so* so* so*}", "kind",
                         kind ? kind_name(kind) : NULL, "artist", facts->artist, "title",
                         facts->title, "key", facts->key, "url", facts->url, "date", facts->date,
                         "rating", facts->rating > 0 ? json_real(facts->rating) : NULL, "votes",
                         facts->votes_known ? json_integer(facts->votes) : NULL, "serp_rank",
                         facts->serp_rank ? json_integer(facts->serp_rank) : NULL, "capo",
                         facts->capo ? json_integer(facts->capo) : NULL, "tuning", tuning));
    return text.data;
}

static Facts facts_read(Arena *arena, const char *text, Kind *kind) {
    const json_t *json = json_read(arena, slice_of(text));
    Facts facts = {
        .artist = json_string_at(json, "artist"),
        .title = json_string_at(json, "title"),
        .key = json_string_at(json, "key"),
        .url = json_string_at(json, "url"),
        .date = json_string_at(json, "date"),
        .rating = json_number_value(json_object_get(json, "rating")),
        .votes = json_int_at(json, "votes"),
        .votes_known = json_object_get(json, "votes") != NULL,
        .serp_rank = json_int_at(json, "serp_rank"),
        .capo = json_int_at(json, "capo"),
    };
    const json_t *tuning = json_object_get(json, "tuning");
    for (; facts.tuning.count < MIN(json_array_size(tuning), (size_t)MAX_STRINGS);
         facts.tuning.count++)
        facts.tuning.pitches[facts.tuning.count] =
            (int)json_integer_value(json_array_get(tuning, facts.tuning.count));
    *kind = kind_from_name(slice_of(json_string_at(json, "kind")));
    return facts;
}

static SongNames names_make(Arena *arena, const Facts *facts) {
    SongNames song = {
        .artist_key = song_name_key(arena, facts->artist),
        .title_key = song_name_key(arena, facts->title),
        .artist = song_name_tidy(arena, facts->artist),
        .title = song_name_tidy(arena, facts->title),
    };
    song.key = arena_format(arena, "%s\t%s", song.artist_key, song.title_key);
    song.words =
        text_fold(arena, slice_of(arena_format(arena, "%s %s", song.artist, song.title))).data;
    return song;
}

DocumentRecord record_make(Arena *arena, const Document *document, const Sheet *sheet,
                           const char *fetched_at) {
    const char *address = text_is_url(document->source) ? document->source : document->facts.url;
    Url url;
    Error error;
    DocumentRecord record = {
        .source = text_printable(arena, slice_of(document->source)),
        .site =
            address && url_read(arena, NULL, address, &url, &error) == STATUS_OK ? url.site : "",
        .fetched_at = fetched_at,
        .content_type = document->content_type,
        .given = facts_write(arena, &document->facts, document->kind),
        .size = document->bytes.length,
        .body = bytes_compress(arena, document->bytes),
    };
    record.digest =
        (int64_t)((hash_bytes(document->bytes) * 31 + hash_bytes(slice_of(record.given))) >> 1);
    if (!sheet || !sheet->facts.title || (sheet->kind != KIND_TAB && sheet->kind != KIND_LYRICS))
        return record;
    Facts facts = sheet->facts;
    record.url = facts.url = facts.url ? facts.url : address;
    record.kind = kind_name(sheet->kind);
    record.song = names_make(arena, &facts);
    record.date = facts.date;
    record.rating = facts.rating > 0 ? facts.rating : NAN;
    record.votes = facts.votes_known ? facts.votes : -1;
    record.facts = facts_write(arena, &facts, sheet->kind);
    record.text = sheet->text;
    return record;
}

DocumentRecord record_copy(Arena *arena, DocumentRecord record) {
    const char **strings[] = {&record.source,         &record.site,
                              &record.fetched_at,     &record.content_type,
                              &record.given,          &record.url,
                              &record.date,           &record.facts,
                              &record.text,           &record.song.artist_key,
                              &record.song.title_key, &record.song.artist,
                              &record.song.title,     &record.song.key,
                              &record.song.words};
    for (size_t i = 0; i < COUNT_OF(strings); i++)
        *strings[i] = arena_string(arena, *strings[i]);
    record.body.data = slice_copy(arena, record.body);
    return record;
}

Status record_document(Arena *arena, const DocumentRecord *record, Document *document,
                       Error *error) {
    *document = (Document){.source = record->source, .content_type = record->content_type};
    document->facts = facts_read(arena, record->given, &document->kind);
    return bytes_expand(arena, record->body, record->size, &document->bytes, error);
}

Status version_sheet(const Engine *engine, Arena *arena, const VersionRecord *version,
                     Sheet **sheet, Error *error) {
    Document document = {
        .source = version->source, .bytes = slice_of(version->text), .is_song_text = true};
    document.facts = facts_read(arena, version->facts, &document.kind);
    return parser_read(engine->parser, arena, &document, sheet, NULL, error);
}
