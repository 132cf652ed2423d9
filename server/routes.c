#include "server/routes.h"

#include "server/api.h"
#include "server/lrclib.h"
#include "server/metrics.h"
#include "server/pages.h"

static const Route ROUTES[] = {
    {"GET", "/api/get", NEEDS_DATABASE, lrclib_get},
    {"GET", "/api/get/{id}", NEEDS_DATABASE, lrclib_get_by_id},
    {"GET", "/api/search", NEEDS_DATABASE, lrclib_search},

    {"GET", "/v1/search", NEEDS_DATABASE, api_search},
    {"GET", "/v1/songs/{id}", NEEDS_DATABASE, api_song},
    {"GET", "/v1/songs/{id}/versions", NEEDS_DATABASE, api_versions},
    {"GET", "/v1/songs/{id}/best", NEEDS_DATABASE, api_best},
    {"GET", "/v1/songs/{id}/merged", NEEDS_DATABASE, api_merged},
    {"GET", "/v1/versions/{id}", NEEDS_DATABASE, api_version},
    {"GET", "/v1/compare", NEEDS_DATABASE, api_compare},
    {"POST", "/v1/parse", NEEDS_TURN, api_parse},
    {"POST", "/v1/queue", NEEDS_DATABASE, api_queue},
    {"GET", "/v1/openapi.json", NEEDS_NOTHING, asset_answer},
    {"GET", "/health", NEEDS_DATABASE, api_health},
    {"GET", "/metrics", NEEDS_NOTHING, metrics_answer},

    {"GET", "/", NEEDS_DATABASE, page_search},
    {"GET", "/songs/{id}", NEEDS_DATABASE, page_song},
    {"GET", "/songs/{id}/merged", NEEDS_DATABASE, page_merged},
    {"GET", "/versions/{id}", NEEDS_DATABASE, page_version},
    {"GET", "/compare", NEEDS_DATABASE, page_compare},
    {"GET", "/paste", NEEDS_NOTHING, page_paste},
    {"POST", "/paste", NEEDS_TURN, page_pasted},
    {"GET", "/site.css", NEEDS_NOTHING, asset_answer},
    {"GET", "/site.js", NEEDS_NOTHING, asset_answer},
    {"GET", "/icon.svg", NEEDS_NOTHING, asset_answer},
    {"GET", "/robots.txt", NEEDS_NOTHING, asset_answer},
};

static const struct {
    unsigned status;
    const char *code, *lrclib_name;
} REFUSALS[] = {
    {400, "bad_request", "ValidationError"},
    {401, "unauthorized", NULL},
    {403, "read_only", NULL},
    {404, "not_found", "TrackNotFound"},
    {405, "method_not_allowed", NULL},
    {409, "no_sources", NULL},
    {413, "too_large", NULL},
    {422, "unreadable", NULL},
    {429, "too_many_requests", NULL},
    {503, "unavailable", NULL},
    {500, "internal", NULL},
};

static bool path_matches(Slice pattern, Slice path, int64_t *id) {
    enum { MAX_ID_DIGITS = 18 };
    size_t place = slice_find(pattern, "{id}");
    size_t digits = place < pattern.length ? slice_span(slice_from(path, place), "0123456789") : 0;
    if (!slice_equals(slice_range(pattern, 0, place), slice_range(path, 0, place)) ||
        !slice_equals(slice_from(pattern, place + strlen("{id}")),
                      slice_from(path, place + digits)) ||
        (place < pattern.length && (!digits || digits > MAX_ID_DIGITS)))
        return false;
    *id = digits ? cell_integer(slice_from(path, place)) : 0;
    return true;
}

const Route *route_find(Exchange *exchange) {
    const char *method = strcmp(exchange->method, "HEAD") == 0 ? "GET" : exchange->method;
    Buffer allowed = buffer_new(exchange->arena);
    for (const Route *route = ROUTES; route < ROUTES + COUNT_OF(ROUTES); route++) {
        if (!path_matches(slice_of(route->path), slice_of(exchange->path), &exchange->id))
            continue;
        if (strcmp(route->method, method) == 0)
            return route;
        buffer_separate(&allowed, ", ");
        buffer_add_string(&allowed,
                          strcmp(route->method, "GET") == 0 ? "GET, HEAD" : route->method);
    }
    if (allowed.length) {
        exchange->header = "Allow";
        exchange->header_value = allowed.data;
    }
    exchange_refuse(exchange, allowed.length ? 405 : 404,
                    allowed.length
                        ? arena_format(exchange->arena, "this address takes %s", allowed.data)
                        : "there is nothing at this address");
    return NULL;
}

void exchange_refuse(Exchange *exchange, unsigned status, const char *message) {
    size_t i = 0;
    while (i + 1 < COUNT_OF(REFUSALS) && REFUSALS[i].status != status)
        i++;
    Slice path = slice_of(exchange->path);
    exchange->status = status;
    exchange->out = buffer_new(exchange->arena);
    if (slice_starts(path, "/api/"))
        reply_json(exchange,
                   json_pack("{sissso}", "statusCode", status, "name",
                             REFUSALS[i].lrclib_name ? REFUSALS[i].lrclib_name : "UnknownError",
                             "message", json_string_or_null(message)));
    else if (slice_starts(path, "/v1") || slice_in_list(path, "/health /metrics"))
        reply_json(exchange, json_pack("{s{sissso}}", "error", "status", status, "code",
                                       REFUSALS[i].code, "message", json_string_or_null(message)));
    else
        page_error(exchange, message);
}

void exchange_fail(Exchange *exchange, Status status, const Error *error) {
    static const unsigned STATUSES[] = {
        [STATUS_USAGE] = 400,     [STATUS_INPUT] = 422,  [STATUS_LIMIT] = 413,
        [STATUS_NOT_FOUND] = 404, [STATUS_SYSTEM] = 500, [STATUS_NETWORK] = 500,
        [STATUS_DATABASE] = 503};
    if (status == STATUS_DATABASE) {
        exchange->header = "Retry-After";
        exchange->header_value = "2";
    }
    exchange_refuse(exchange, exchange->status >= 400 ? exchange->status : STATUSES[status],
                    error->message);
}
