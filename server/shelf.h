// What the API and the pages both take from the catalogue, and from a request's parameters.
#pragma once

#include "catalog/progression_search.h"
#include "catalog/rendition.h"
#include "db/rankings.h"
#include "server/exchange.h"

// A sheet, and where it stands. A file's source is cut to its name, which hides the server's
// folders.
typedef struct {
    SongSummary song;
    Placings placings;      // of the kind asked for, or of both
    const Placing *placing; // the sheet's; for a merge the best's; NULL if it is not ranked yet
    Sheet *sheet;
} Holding;

// Fills in the song and its placings. For `kind`, NULL means both.
MUST_CHECK Status holding_of_song(Exchange *exchange, int64_t id, const char *kind,
                                  Holding *holding, Error *error);

// The best or the merged sheet of the song in the path, of the parameter "kind".
MUST_CHECK Status holding_of_best(Exchange *exchange, bool merged, Holding *holding, Error *error);

MUST_CHECK Status holding_of_version(Exchange *exchange, int64_t id, Holding *holding,
                                     Error *error);

// The versions in the parameters "a" and "b".
MUST_CHECK Status holdings_of_pair(Exchange *exchange, Holding holdings[2], Error *error);

// `content_type` may be NULL.
MUST_CHECK Status posted_read(Exchange *exchange, Slice text, const char *content_type,
                              Sheet **sheet, Error *error);

// Finding nothing is no failure, but gives a `hint`.
MUST_CHECK Status hits_find(Exchange *exchange, bool by_progression, const char *query,
                            ProgressionHits *hits, const char **hint, Error *error);

// From the parameters "to", "transpose" and the rest. The format is FORMATS if none is named.
MUST_CHECK Status rendition_take(const Exchange *exchange, Rendition *rendition, Error *error);

// Replies with the sheet as a file to save.
MUST_CHECK Status reply_download(Exchange *exchange, const Rendition *rendition, const Sheet *sheet,
                                 Error *error);

const char *source_shown(const char *source);
