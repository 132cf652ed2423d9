// Sitemaps and their indexes (sitemaps.org).
#pragma once

#include "base/array.h"
#include "base/slice.h"

typedef struct {
    bool is_index; // its addresses are those of further sitemaps
    Strings addresses;
} Sitemap;

// False if the bytes are not a sitemap.
bool sitemap_read(Arena *arena, Slice bytes, Sitemap *sitemap);
