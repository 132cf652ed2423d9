#include "crawler/crawler.h"

#include <math.h>

#include "base/clock.h"
#include "base/map.h"
#include "crawler/robots.h"

enum { MAX_ROBOTS_REDIRECTS = 5, SCHEMES = 2 };

static const double ROBOTS_SECONDS = 86400;  // RFC 9309 §2.4
static const double UNREACHABLE_SECONDS = 5; // long enough to answer for the requests in hand
static const double MAX_FETCH_WAIT = 60;

// What one origin's robots.txt says.
typedef struct {
    Arena *arena;
    Robots robots;
    Fault fault;
    const char *detail;
    double expires;
} Permission;

typedef struct {
    ARRAY(Request) queue;
    size_t next; // in the queue
    bool busy, listed;
    double delay, ready_at;
    Permission permissions[SCHEMES];
    Permission *awaited; // while its robots.txt is being fetched
    const char *trusted; // its name, if it may have a private address
    int hops;
} Host;

struct Crawler {
    Arena *arena;
    Http *http;
    Map hosts;
    ARRAY(Host *) active; // those with requests queued
};

static void host_release(void *object) {
    Host *host = object;
    for (size_t i = 0; i < SCHEMES; i++)
        arena_free(host->permissions[i].arena);
}

static Host *host_get(Crawler *crawler, const char *name) {
    size_t known = crawler->hosts.count;
    Host *host = MAP_ENSURE(crawler->arena, &crawler->hosts, slice_of(name), Host);
    if (crawler->hosts.count > known)
        arena_defer(crawler->arena, host_release, host);
    return host;
}

Crawler *crawler_new(Arena *arena, HttpSettings settings) {
    Crawler *crawler = NEW(arena, Crawler);
    *crawler = (Crawler){.arena = arena, .http = http_new(arena, settings)};
    return crawler;
}

static double host_pace(const Host *host) {
    return fmax(host->delay, fmax(host->permissions[0].robots.crawl_delay,
                                  host->permissions[1].robots.crawl_delay));
}

void crawler_add(Crawler *crawler, const Request *request, double delay) {
    Host *host = host_get(crawler, request->url.host);
    if (host->next == host->queue.count)
        host->next = host->queue.count = 0;
    PUSH(crawler->arena, host->queue, *request);
    host->delay = delay;
    if (!host->listed)
        PUSH(crawler->arena, crawler->active, host);
    host->listed = true;
}

void crawler_rest(Crawler *crawler, const char *name, double seconds) {
    Host *host = host_get(crawler, name);
    host->ready_at = fmax(host->ready_at, clock_seconds() + seconds);
}

void crawler_drop(Crawler *crawler, const char *name) {
    Host *host = host_get(crawler, name);
    host->next = host->queue.count;
}

HostState crawler_host_state(Crawler *crawler, const char *name) {
    const Host *host = host_get(crawler, name);
    return (HostState){!host->busy && host->next == host->queue.count, host_pace(host),
                       fmax(host->ready_at - clock_seconds(), 0)};
}

static Status robots_request(Crawler *crawler, Host *host, const char *base, const char *reference,
                             Error *error) {
    Request request = {.context = host};
    TRY(url_read(host->awaited->arena, base, reference, &request.url, error));
    request.trusted = host->trusted && strcmp(request.url.host, host->trusted) == 0;
    request.is_robots = true;
    http_start(crawler->http, &request, MAX_ROBOTS_BYTES);
    return STATUS_OK;
}

// A missing robots.txt allows everything. One that cannot be reached allows nothing, for now.
static void robots_receive(Crawler *crawler, const Response *response) {
    Host *host = response->request.context;
    Permission *permission = host->awaited;
    Error error;
    if (response->location && host->hops++ < MAX_ROBOTS_REDIRECTS &&
        robots_request(crawler, host, response->request.url.whole, response->location, &error) ==
            STATUS_OK)
        return;
    bool failed = response->fault && response->fault != FAULT_TOO_LARGE;
    if (failed || response->status >= 500 || response->status == 429) {
        bool passing = !failed || response->fault == FAULT_NETWORK;
        permission->fault = passing ? FAULT_ROBOTS_UNREACHABLE : response->fault;
        permission->detail =
            arena_string(permission->arena, failed ? response->detail : response_cause(response));
    } else if (response->status / 100 == 2) {
        permission->robots =
            robots_read(permission->arena, buffer_slice(&response->body), PRODUCT_TOKEN);
    }
    permission->expires =
        clock_seconds() + (permission->fault ? UNREACHABLE_SECONDS : ROBOTS_SECONDS);
    host->busy = false;
    host->ready_at = clock_seconds() + fmax(host_pace(host), response->retry_after);
}

// Starts the host's next request if its time has come. Returns a response if it needs no network.
static Response *host_advance(Crawler *crawler, Host *host, double now) {
    const Request *request = &host->queue.items[host->next];
    Permission *permission =
        &host->permissions[slice_starts(slice_of(request->url.whole), "https")];
    bool known = request->is_service || permission->expires > now;
    if (known && !request->is_service &&
        (permission->fault || !robots_allow(&permission->robots, request->url.path))) {
        Response *refusal = response_new(request);
        refusal->fault = permission->fault ? permission->fault : FAULT_DISALLOWED;
        refusal->detail = permission->fault ? arena_string(refusal->arena, permission->detail) : "";
        host->next++;
        return refusal;
    }
    if (host->ready_at > now)
        return NULL;
    host->busy = true;
    if (known) {
        http_start(crawler->http, request, MAX_INPUT_BYTES);
        host->next++;
        return NULL;
    }
    arena_free(permission->arena);
    *permission = (Permission){.arena = arena_new()};
    host->awaited = permission;
    host->trusted = request->trusted ? arena_string(permission->arena, request->url.host) : NULL;
    host->hops = 0;
    Error error;
    host->busy =
        robots_request(crawler, host, request->url.origin, "/robots.txt", &error) == STATUS_OK;
    permission->expires = host->busy ? 0 : INFINITY;
    return NULL;
}

Response *crawler_next(Crawler *crawler, double seconds) {
    double deadline = clock_seconds() + seconds;
    while (clock_seconds() <= deadline) {
        double now = clock_seconds();
        double wake = deadline;
        for (size_t i = crawler->active.count; i--;) {
            Host *host = crawler->active.items[i];
            host->listed = host->next < host->queue.count;
            if (!host->listed)
                crawler->active.items[i] = crawler->active.items[--crawler->active.count];
            Response *refusal =
                host->listed && !host->busy ? host_advance(crawler, host, now) : NULL;
            if (refusal)
                return refusal;
            wake = host->listed && !host->busy ? fmin(wake, host->ready_at) : wake;
        }
        Response *response = http_wait(crawler->http, fmax(wake - now, 0));
        if (response && response->request.is_robots) {
            robots_receive(crawler, response);
            arena_free(response->arena);
        } else if (response) {
            Host *host = host_get(crawler, response->request.url.host);
            host->busy = false;
            host->ready_at = clock_seconds() + fmax(host_pace(host), response->retry_after);
            return response;
        }
    }
    return NULL;
}

Status url_fetch(Arena *arena, HttpSettings settings, const char *address, const Response **fetched,
                 Error *error) {
    Crawler *crawler = crawler_new(arena, settings);
    Request request = {.trusted = true};
    TRY(url_read(arena, NULL, address, &request.url, error));
    const char *named_host = request.url.host;
    for (int hops = 0; hops <= MAX_REDIRECTS; hops++) {
        crawler_add(crawler, &request, 0);
        Response *response = crawler_next(crawler, 2 * settings.timeout + MAX_FETCH_WAIT);
        if (!response)
            return FAIL(error, STATUS_NETWORK, "the site asks for a longer wait than %.0f seconds",
                        MAX_FETCH_WAIT);
        arena_adopt(arena, response->arena);
        const char *cause = response_cause(response);
        if (cause)
            return FAIL(error, STATUS_NETWORK, "%s%s%s", cause, *response->detail ? ": " : "",
                        response->detail);
        *fetched = response;
        if (!response->location)
            return STATUS_OK;
        TRY(url_read(arena, request.url.whole, response->location, &request.url, error));
        request.trusted = strcmp(request.url.host, named_host) == 0;
    }
    return FAIL(error, STATUS_LIMIT, "over the limit of %d redirects", MAX_REDIRECTS);
}
