// Crawling into the catalogue. The queue is in the catalogue too, so that a crawl which is cut
// short carries on, and any number of workers can share it.
#pragma once

#include "catalog/store.h"

// Queues the seeds, and a search for each song ("ARTIST - TITLE"). One that is neither is reported.
MUST_CHECK Status crawl_queue(Engine *engine, Database *database, Strings seeds, Strings songs,
                              Error *error);

// Queues one song, and says how many requests that makes.
MUST_CHECK Status crawl_queue_song(Engine *engine, Database *database, const char *artist,
                                   const char *title, size_t *requests, Error *error);

// Fetches until nothing in the queue is due within the patience of the settings, then ranks.
MUST_CHECK Status crawl_run(Engine *engine, Database *database, Outcome *outcome, Error *error);
