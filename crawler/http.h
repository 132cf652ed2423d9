// Many HTTP requests at once (libcurl), each within the limits of size, time and address. Redirects
// are not followed here, since each hop has its own robots.txt and its own delay.
#pragma once

#include "base/buffer.h"
#include "crawler/url.h"

#define PRODUCT_TOKEN "tabrank"

typedef struct {
    double timeout;      // seconds for a whole request
    const char *contact; // added to the User-Agent; may be empty
    const char *proxy;   // empty for none
} HttpSettings;

typedef struct {
    Url url;
    bool trusted;    // the user named its host, so that it may have a private address
    bool is_service; // an API that the user set up, to which robots.txt does not apply
    bool is_robots;  // the crawler's own request for a robots.txt
    const char *etag, *modified, *range; // each may be NULL
    void *context;
} Request;

typedef enum {
    FAULT_NONE,
    FAULT_NETWORK, // the only kind that may pass by itself
    FAULT_TLS,
    FAULT_TOO_LARGE,
    FAULT_PRIVATE_ADDRESS,
    FAULT_DISALLOWED,
    FAULT_ROBOTS_UNREACHABLE,
} Fault;

// Whoever is handed a Response frees its arena.
typedef struct {
    Arena *arena;
    Request request;
    Fault fault;
    const char *detail; // of the fault, for a person
    long status;
    Buffer body;                                           // decompressed
    const char *content_type, *location, *etag, *modified; // each may be NULL
    double retry_after;                                    // seconds, or 0
    bool no_index, no_follow;                              // from X-Robots-Tag
    bool bot_wall;
} Response;

typedef struct Http Http;

// Its transfers are dropped when the arena is freed.
Http *http_new(Arena *arena, HttpSettings settings);

Response *response_new(const Request *request);

// A few words that name the kind of failure, or NULL for a success or a redirect.
const char *response_cause(const Response *response);

// A body over `limit` is FAULT_TOO_LARGE, with its first part kept.
void http_start(Http *http, const Request *request, size_t limit);

// A request that has finished. If there is none, waits for the network, for at most `seconds`, and
// returns NULL.
Response *http_wait(Http *http, double seconds);
