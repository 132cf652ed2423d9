// Polite fetching: robots.txt first, one request at a time to each host, and a pause between them.
#pragma once

#include "crawler/http.h"

typedef struct Crawler Crawler;

Crawler *crawler_new(Arena *arena, HttpSettings settings);

// Queues a request, whose strings must last until its response is handed back. `delay` is the least
// seconds between requests to its host; a longer Crawl-delay wins.
void crawler_add(Crawler *crawler, const Request *request, double delay);

// The next response, or NULL if none comes within the time.
Response *crawler_next(Crawler *crawler, double seconds);

// Keeps from asking the host anything for some seconds.
void crawler_rest(Crawler *crawler, const char *name, double seconds);

// Forgets the requests to a host that have not been started.
void crawler_drop(Crawler *crawler, const char *name);

typedef struct {
    bool idle;   // it has no request queued or under way
    double pace; // the seconds kept between requests
    double wait; // seconds until the next may be made
} HostState;

HostState crawler_host_state(Crawler *crawler, const char *name);

// Fetches one address that the user named, following its redirects. The response lives in `arena`.
MUST_CHECK Status url_fetch(Arena *arena, HttpSettings settings, const char *address,
                            const Response **response, Error *error);
