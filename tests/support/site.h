// A small site, declared as a table and served on loopback.
#pragma once

#include "base/array.h"
#include "base/slice.h"

typedef struct {
    const char *path; // with its query; a final "*" matches any rest
    const char *body;
    unsigned status;            // 0 for 200
    const char *header, *value; // may be NULL. An ETag is honoured.
    long times;                 // after this many requests a later row answers; 0 for always
    size_t length;              // of a body that is not text
} Route;

typedef struct Site Site;

// `routes` ends with a zeroed row, and may be changed between runs. The site is on 127.0.0.`host`,
// and stops when the arena is freed.
Site *site_serve(Arena *arena, int host, Route *routes);

const char *site_url(const Site *site);

// A line for each request since the last call: its status, its path, and any range.
const char *site_log(Site *site, Arena *arena);

// The least seconds between two requests, and the last User-Agent.
double site_least_gap(Site *site);
const char *site_agent(const Site *site);
