// robots.txt, by RFC 9309, with the Crawl-delay extension.
#pragma once

#include "base/array.h"
#include "base/slice.h"

typedef struct {
    const char *pattern;
    bool allows;
} RobotsRule;

// A zeroed Robots allows everything.
typedef struct {
    ARRAY(RobotsRule) rules;
    double crawl_delay; // seconds
} Robots;

// The rules for `agent`, or for "*" if no group names it.
Robots robots_read(Arena *arena, Slice text, const char *agent);

// `path` has its query, and is as escapes_normalise leaves it.
bool robots_allow(const Robots *robots, const char *path);
