#include "crawler/http.h"

#include <curl/curl.h>

#include "base/array.h"
#include "base/text.h"
#include "base/version.h"
#include "crawler/address_rule.h"

enum {
    CONNECT_SECONDS = 15,
    IDLE_CONNECTIONS = 256,
    MAX_HEADER_BYTES = 2 * KIB,
    WALL_BYTES = 32 * KIB
};

typedef struct {
    Response *response;
    CURL *handle;
    struct curl_slist *headers;
    bool refused_address;
} Transfer;

struct Http {
    Arena *arena;
    HttpSettings settings;
    const char *agent;
    CURLM *multi;
    ARRAY(Transfer *) running;
};

static void transfer_end(Http *http, size_t index) {
    Transfer *transfer = http->running.items[index];
    curl_multi_remove_handle(http->multi, transfer->handle);
    curl_easy_cleanup(transfer->handle);
    curl_slist_free_all(transfer->headers);
    http->running.items[index] = http->running.items[--http->running.count];
}

static void http_release(void *object) {
    Http *http = object;
    while (http->running.count) {
        Arena *arena = http->running.items[0]->response->arena;
        transfer_end(http, 0);
        arena_free(arena);
    }
    curl_multi_cleanup(http->multi);
    curl_global_cleanup();
}

Http *http_new(Arena *arena, HttpSettings settings) {
    curl_global_init(CURL_GLOBAL_DEFAULT);
    Http *http = NEW(arena, Http);
    *http =
        (Http){.arena = arena, .settings = settings, .multi = memory_require(curl_multi_init())};
    http->agent = arena_format(arena, *settings.contact ? "%s (%s)" : "%s%s",
                               PRODUCT_TOKEN "/" TABRANK_VERSION,
                               text_squeeze(arena, slice_of(settings.contact)));
    curl_multi_setopt(http->multi, CURLMOPT_MAXCONNECTS, (long)IDLE_CONNECTIONS);
    arena_defer(arena, http_release, http);
    return http;
}

Response *response_new(const Request *request) {
    Arena *arena = arena_new();
    Response *response = NEW(arena, Response);
    *response =
        (Response){.arena = arena, .request = *request, .body = buffer_new(arena), .detail = ""};
    return response;
}

const char *response_cause(const Response *response) {
    static const char *const FAULTS[] = {
        [FAULT_NETWORK] = "network error",
        [FAULT_TLS] = "TLS error",
        [FAULT_TOO_LARGE] = "too large",
        [FAULT_PRIVATE_ADDRESS] = "private address",
        [FAULT_DISALLOWED] = "disallowed by robots.txt",
        [FAULT_ROBOTS_UNREACHABLE] = "robots.txt unreachable",
    };
    if (response->fault || response->bot_wall)
        return response->fault ? FAULTS[response->fault] : "bot wall";
    bool good = response->status / 100 == 2 || response->status == 304 || response->location;
    return good ? NULL : arena_format(response->arena, "HTTP %ld", response->status);
}

static size_t body_add(void *bytes, size_t size, size_t count, void *context) {
    Buffer *body = context;
    Slice chunk = {bytes, size * count};
    size_t room = body->limit - body->length;
    buffer_add(body, slice_range(chunk, 0, room));
    buffer_add(body, slice_from(chunk, room));
    return body->overflowed ? 0 : chunk.length;
}

// The check is on the address that is really connected to, so no name or redirect can get round it.
static curl_socket_t socket_open(void *context, curlsocktype purpose,
                                 struct curl_sockaddr *address) {
    (void)purpose;
    Transfer *transfer = context;
    if (!transfer->response->request.trusted && !address_is_public(&address->addr)) {
        transfer->refused_address = true;
        return CURL_SOCKET_BAD;
    }
    return socket(address->family, address->socktype | SOCK_CLOEXEC, address->protocol);
}

static void header_add(Transfer *transfer, const char *name, const char *value) {
    if (value)
        transfer->headers = curl_slist_append(
            transfer->headers, arena_format(transfer->response->arena, "%s: %s", name, value));
}

void http_start(Http *http, const Request *request, size_t limit) {
    Response *response = response_new(request);
    response->body.limit = limit;
    Transfer *transfer = NEW(response->arena, Transfer);
    CURL *handle = memory_require(curl_easy_init());
    *transfer = (Transfer){.response = response, .handle = handle};
    header_add(transfer, "If-None-Match", request->etag);
    header_add(transfer, "If-Modified-Since", request->modified);
    curl_easy_setopt(handle, CURLOPT_URL, request->url.whole);
    curl_easy_setopt(handle, CURLOPT_PROTOCOLS_STR, "http,https");
    curl_easy_setopt(handle, CURLOPT_USERAGENT, http->agent);
    curl_easy_setopt(handle, CURLOPT_HTTPHEADER, transfer->headers);
    curl_easy_setopt(handle, CURLOPT_RANGE, request->range);
    curl_easy_setopt(handle, CURLOPT_ACCEPT_ENCODING, request->range ? NULL : "");
    curl_easy_setopt(handle, CURLOPT_TIMEOUT_MS, (long)(1000 * http->settings.timeout));
    curl_easy_setopt(handle, CURLOPT_CONNECTTIMEOUT, (long)CONNECT_SECONDS);
    curl_easy_setopt(handle, CURLOPT_NOSIGNAL, 1L);
    curl_easy_setopt(handle, CURLOPT_WRITEFUNCTION, body_add);
    curl_easy_setopt(handle, CURLOPT_WRITEDATA, &response->body);
    // A proxy hides the address from the check, so one in the environment is not used unasked.
    curl_easy_setopt(handle, CURLOPT_PROXY, http->settings.proxy);
    curl_easy_setopt(handle, CURLOPT_OPENSOCKETFUNCTION,
                     *http->settings.proxy ? NULL : socket_open);
    curl_easy_setopt(handle, CURLOPT_OPENSOCKETDATA, transfer);
    curl_multi_add_handle(http->multi, handle);
    PUSH(http->arena, http->running, transfer);
}

static const char *header_get(const Transfer *transfer, const char *name) {
    struct curl_header *header = NULL;
    if (curl_easy_header(transfer->handle, name, 0, CURLH_HEADER, -1, &header) != CURLHE_OK ||
        strlen(header->value) > MAX_HEADER_BYTES)
        return NULL;
    return text_printable(transfer->response->arena, slice_trim(slice_of(header->value)));
}

static bool is_bot_wall(const Transfer *transfer) {
    static const char *const SIGNS[] = {"<title>just a moment",
                                        "<title>attention required",
                                        "checking your browser",
                                        "verify that you are human",
                                        "verify you are human",
                                        "are you a robot",
                                        "captcha"};
    const Response *response = transfer->response;
    Slice start = slice_range(buffer_slice(&response->body), 0, WALL_BYTES);
    bool refused = response->status == 403 || response->status == 429 || response->status == 503;
    // A page that was served is a wall only if its title says so: songs and comment forms say the
    // rest.
    for (size_t i = 0; i < (refused ? COUNT_OF(SIGNS) : 2); i++) {
        size_t at =
            slice_find_any_case(slice_range(start, 0, refused ? WALL_BYTES : KIB), SIGNS[i]);
        if (at < MIN(start.length, refused ? WALL_BYTES + 0U : KIB + 0U) &&
            (refused || ascii_is_one_of(slice_at(start, at + strlen(SIGNS[i])), ".!")))
            return true;
    }
    return header_get(transfer, "cf-mitigated") != NULL;
}

static void response_complete(const Transfer *transfer, CURLcode result) {
    Response *response = transfer->response;
    curl_off_t retry_after = 0;
    curl_easy_getinfo(transfer->handle, CURLINFO_RESPONSE_CODE, &response->status);
    curl_easy_getinfo(transfer->handle, CURLINFO_RETRY_AFTER, &retry_after);
    response->retry_after = (double)MAX(retry_after, 0);
    response->content_type = header_get(transfer, "Content-Type");
    response->location = response->status / 100 == 3 && response->status != 304
                             ? header_get(transfer, "Location")
                             : NULL;
    response->etag = header_get(transfer, "ETag");
    response->modified = header_get(transfer, "Last-Modified");
    Slice robots = slice_of(header_get(transfer, "X-Robots-Tag"));
    bool none = slice_is_any_case(robots, "none");
    response->no_index = none || slice_find_any_case(robots, "noindex") < robots.length;
    response->no_follow = none || slice_find_any_case(robots, "nofollow") < robots.length;
    response->bot_wall = is_bot_wall(transfer);
    if (result == CURLE_OK)
        return;
    response->fault =
        response->body.overflowed   ? FAULT_TOO_LARGE
        : transfer->refused_address ? FAULT_PRIVATE_ADDRESS
        : result == CURLE_PEER_FAILED_VERIFICATION || result == CURLE_SSL_CONNECT_ERROR
            ? FAULT_TLS
            : FAULT_NETWORK;
    response->detail =
        response->fault == FAULT_TOO_LARGE
            ? arena_format(response->arena, "over the limit of %zu KiB", response->body.limit / KIB)
        : transfer->refused_address ? "only a host that you name may have one"
                                    : curl_easy_strerror(result);
}

static Response *finished_take(Http *http) {
    int left = 0;
    const CURLMsg *message = curl_multi_info_read(http->multi, &left);
    for (size_t i = 0; message && i < http->running.count; i++) {
        Transfer *transfer = http->running.items[i];
        if (transfer->handle == message->easy_handle) {
            response_complete(transfer, message->data.result);
            transfer_end(http, i);
            return transfer->response;
        }
    }
    return NULL;
}

Response *http_wait(Http *http, double seconds) {
    int running = 0;
    Response *response = finished_take(http);
    if (response)
        return response;
    curl_multi_perform(http->multi, &running);
    response = finished_take(http);
    if (!response)
        curl_multi_poll(http->multi, NULL, 0, (int)(1000 * seconds) + 1, NULL);
    return response;
}
