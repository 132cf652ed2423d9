// Why an address is in the queue, and so what is to be done with its reply.
#pragma once

#include "base/array.h"
#include "base/slice.h"

// The numbers are part of the catalogue's format.
typedef enum {
    ERRAND_PAGE,        // store it, and follow its links
    ERRAND_SITE_SEARCH, // follow the links that name the song
    ERRAND_LRCLIB,      // a record, or an array of them
    ERRAND_LYRICS_OVH,
    ERRAND_SEARXNG,
    ERRAND_CRAWL_INDEXES, // Common Crawl's list of indexes
    ERRAND_CRAWL_INDEX,   // a page of one index
    ERRAND_CRAWL_RECORD,  // one archived page
    ERRAND_KINDS,
} ErrandKind;

typedef struct {
    ErrandKind kind;
    bool named; // the user asked for this address, or for one that led here by redirects
    int hops;   // redirects so far
    const char *artist, *title; // the song that is wanted, or NULL
    int serp_rank;              // for a page of results, how many came before it
    int page;
    const char *range; // of bytes
} Errand;

// An address to queue.
typedef struct {
    const char *reference;
    int depth;
    bool trusted; // its host is from the user or the settings
    Errand errand;
} Lead;

typedef ARRAY(Lead) Leads;

const char *errand_write(Arena *arena, const Errand *errand);
Errand errand_read(Arena *arena, const char *text);

// An API that the user has set up; robots.txt is about pages, and does not apply to it.
bool errand_is_service(const Errand *errand);

// Whether a text, such as an address, has the wanted title in it, and with `artist_too` the artist.
bool errand_is_mentioned(Arena *arena, const Errand *errand, const char *text, bool artist_too);
