#include "server/api.h"

#include "catalog/comparison.h"
#include "catalog/crawl.h"
#include "catalog/song_ranking.h"
#include "export/sheet_json.h"
#include "export/sheet_text.h"
#include "server/shelf.h"

enum { USUAL_PAGE = 20, LARGEST_PAGE = 100, LARGEST_OFFSET = 1000000 };

typedef struct {
    size_t start, end, total;
} Window;

static Status window_take(const Exchange *exchange, size_t total, Window *window, Error *error) {
    int limit = USUAL_PAGE;
    int offset = 0;
    TRY(parameter_integer(exchange, "limit", 1, LARGEST_PAGE, &limit, error));
    TRY(parameter_integer(exchange, "offset", 0, LARGEST_OFFSET, &offset, error));
    *window = (Window){(size_t)offset, MIN((size_t)(offset + limit), total), total};
    return STATUS_OK;
}

static void reply_window(Exchange *exchange, Window window, json_t *items) {
    reply_json(
        exchange,
        json_pack("{sosIso}", "items", items, "total", (json_int_t)window.total, "next_offset",
                  window.end < window.total ? json_integer((json_int_t)window.end) : json_null()));
}

static json_t *song_json(const SongSummary *song) {
    return json_pack("{sIsososIsI}", "id", (json_int_t)song->id, "artist",
                     json_string_or_null(*song->artist ? song->artist : NULL), "title",
                     json_string_or_null(song->title), "tabs", (json_int_t)song->tabs, "lyrics",
                     (json_int_t)song->lyrics);
}

static json_t *version_json(const Holding *holding, const Placing *placing) {
    json_t *json = placing_json(placing);
    json_object_set_new(json, "id", json_integer(placing->id));
    json_object_set_new(json, "song_id", json_integer(holding->song.id));
    return json;
}

Status api_search(Exchange *exchange, Error *error) {
    const char *words = parameter(exchange, "q");
    const char *progression = parameter(exchange, "progression");
    if (!words == !progression)
        return FAIL(error, STATUS_USAGE, "give either q or progression");
    ProgressionHits hits;
    const char *hint = NULL;
    Window window;
    TRY(hits_find(exchange, progression, words ? words : progression, &hits, &hint, error));
    TRY(window_take(exchange, hits.count, &window, error));
    json_t *items = json_array();
    for (size_t i = window.start; i < window.end; i++) {
        const ProgressionHit *hit = &hits.items[i];
        json_t *item = song_json(&hit->song);
        if (hit->chords)
            json_object_set_new(item, "match",
                                json_pack("{sfsIss}", "similarity", hit->similarity, "times",
                                          (json_int_t)hit->times, "chords", hit->chords));
        json_array_append_new(items, item);
    }
    reply_window(exchange, window, items);
    return STATUS_OK;
}

Status api_song(Exchange *exchange, Error *error) {
    Holding holding;
    TRY(holding_of_song(exchange, exchange->id, NULL, &holding, error));
    reply_json(exchange, song_json(&holding.song));
    return STATUS_OK;
}

Status api_versions(Exchange *exchange, Error *error) {
    Holding holding;
    Window window;
    TRY(holding_of_song(exchange, exchange->id, parameter(exchange, "kind"), &holding, error));
    TRY(window_take(exchange, holding.placings.count, &window, error));
    json_t *items = json_array();
    for (size_t i = window.start; i < window.end; i++)
        json_array_append_new(items, version_json(&holding, &holding.placings.items[i]));
    reply_window(exchange, window, items);
    return STATUS_OK;
}

// A file if "to" names a format; otherwise the version's standing, its text and its sheet.
static Status holding_reply(Exchange *exchange, const Holding *holding, bool merged, Error *error) {
    Rendition rendition;
    TRY(rendition_take(exchange, &rendition, error));
    if (rendition.format != FORMATS)
        return reply_download(exchange, &rendition, holding->sheet, error);
    const Sheet *sheet = rendition_arrange(exchange->arena, &rendition, holding->sheet);
    reply_json(
        exchange,
        json_pack(
            "{sososo}", "version",
            holding->placing && !merged ? version_json(holding, holding->placing) : json_null(),
            "text", json_string_or_null(merged ? sheet->text : sheet_show(exchange->arena, sheet)),
            "sheet", sheet_json(exchange->arena, sheet)));
    return STATUS_OK;
}

Status api_best(Exchange *exchange, Error *error) {
    Holding holding;
    TRY(holding_of_best(exchange, false, &holding, error));
    return holding_reply(exchange, &holding, false, error);
}

Status api_merged(Exchange *exchange, Error *error) {
    Holding holding;
    TRY(holding_of_best(exchange, true, &holding, error));
    return holding_reply(exchange, &holding, true, error);
}

Status api_version(Exchange *exchange, Error *error) {
    Holding holding;
    TRY(holding_of_version(exchange, exchange->id, &holding, error));
    return holding_reply(exchange, &holding, false, error);
}

Status api_parse(Exchange *exchange, Error *error) {
    Holding holding = {0};
    TRY(posted_read(exchange, buffer_slice(&exchange->body), exchange->content_type, &holding.sheet,
                    error));
    return holding_reply(exchange, &holding, false, error);
}

Status api_compare(Exchange *exchange, Error *error) {
    Holding holdings[2];
    Comparison comparison;
    TRY(holdings_of_pair(exchange, holdings, error));
    TRY(sheets_compare(exchange->engine.ranker.comparer, exchange->arena, holdings[0].sheet,
                       holdings[1].sheet, &comparison, error));
    reply_json(exchange, comparison_json(&comparison));
    return STATUS_OK;
}

// In a time that does not hang on where they differ.
static bool secrets_equal(Slice given, Slice secret) {
    size_t differences = given.length ^ secret.length;
    for (size_t i = 0; i < given.length; i++)
        differences |= (size_t)(slice_at(given, i) ^ slice_at(secret, i % secret.length));
    return !differences;
}

static Status writer_admit(Exchange *exchange, Error *error) {
    Slice token = slice_of(exchange->engine.settings.token);
    Slice given = slice_of(exchange->authorization);
    if (!token.length) {
        exchange->status = 403;
        return FAIL(error, STATUS_USAGE,
                    "the service is read-only; the setting token lets clients queue songs");
    }
    if (slice_starts_any_case(given, "Bearer ") &&
        secrets_equal(slice_trim(slice_from(given, strlen("Bearer "))), token))
        return STATUS_OK;
    exchange->status = 401;
    exchange->header = "WWW-Authenticate";
    exchange->header_value = "Bearer";
    return FAIL(error, STATUS_USAGE, "the token is missing or wrong");
}

Status api_queue(Exchange *exchange, Error *error) {
    TRY(writer_admit(exchange, error));
    const json_t *body = json_read(exchange->arena, buffer_slice(&exchange->body));
    const char *names[] = {json_string_at(body, "artist"), json_string_at(body, "title")};
    for (size_t i = 0; i < 2; i++)
        if (!slice_trim(slice_of(names[i])).length || strlen(names[i]) > MAX_NAME_BYTES)
            return FAIL(error, STATUS_USAGE,
                        "the body is JSON with an artist and a title, each of up to %d bytes",
                        MAX_NAME_BYTES);
    size_t requests = 0;
    TRY(crawl_queue_song(&exchange->engine, exchange->database, names[0], names[1], &requests,
                         error));
    exchange->status = requests ? 202 : 409;
    if (!requests)
        return FAIL(error, STATUS_USAGE, "no source of songs is set");
    reply_json(exchange, json_pack("{sssssI}", "artist", names[0], "title", names[1], "requests",
                                   (json_int_t)requests));
    return STATUS_OK;
}

Status api_health(Exchange *exchange, Error *error) {
    SongSummary none;
    TRY(song_by_id(exchange->database, exchange->arena, 0, &none, error));
    reply_json(exchange, json_pack("{ss}", "status", "ok"));
    return STATUS_OK;
}
