// Web addresses in one normal form.
#pragma once

#include "base/slice.h"

typedef struct {
    const char *whole;  // without fragment, user name, default port or tracking parameters
    const char *origin; // scheme and host
    const char *host;   // lower case, with its port if that is not the scheme's own
    const char *site;   // the host's name without "www."
    const char *path;   // with the query
} Url;

// Whether the text starts with a scheme, and so is not a file's path.
bool text_is_url(const char *text);

// Resolves `reference` against `base`, which may be NULL. Only http and https are accepted.
MUST_CHECK Status url_read(Arena *arena, const char *base, const char *reference, Url *url,
                           Error *error);

// For a value in a query, or one segment of a path.
const char *url_encode(Arena *arena, const char *text);
const char *url_decode(Arena *arena, const char *text);

// Upper-case escapes for all that must be escaped, and none for letters and digits (RFC 3986
// §6.2.2).
const char *escapes_normalise(Arena *arena, Slice text);

// Whether a link leads to a picture, a recording or the like, or round and round a broken site.
bool url_is_futile(const Url *url);

// Whether two sites are one, or one lies under the other: "example.org" and "tabs.example.org".
bool sites_are_kin(const char *a, const char *b);
