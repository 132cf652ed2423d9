// The settings. config/tabrank.ini has their defaults and says what each means.
#pragma once

#include "base/ini.h"

typedef struct {
    const char *db, *rules, *weights, *kernels, *soundfont;
    double jobs, depth, delay, timeout, hosts, pages_per_host, patience;
    const char *contact, *proxy;
    const char *lrclib, *lyrics_ovh, *searxng, *search, *sitemap;
    const char *common_crawl, *common_crawl_index, *common_crawl_data;
    double searxng_pages;
    const char *listen, *token;
    double pool, connections, body_bytes, request_seconds, rate, behind_proxy;
    const char *path; // of the user's file, whether or not it exists
} Settings;

// The defaults, then the user's file, then TABRANK_DB. `path` may be NULL.
MUST_CHECK Status settings_load(Arena *arena, const char *path, Settings *settings, Error *error);

// Sets one, as a flag does. The names are unique across the sections.
MUST_CHECK Status setting_set(Settings *settings, const char *name, const char *value,
                              Error *error);
