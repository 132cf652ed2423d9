// The web pages. They work without script; server/assets/site.js adds playing and scrolling.
#pragma once

#include "server/shelf.h"

Handler page_search, page_song, page_version, page_merged, page_compare, page_paste, page_pasted,
    asset_answer;

void page_error(Exchange *exchange, const char *message);

// For the pages themselves: what stands around each, and the pieces that several use.
void page_open(Exchange *exchange, const char *title, bool wide);
void page_close(Exchange *exchange);

// The title, and the artist as a search. With `linked` the title leads to the song's page.
void song_heading_write(Buffer *out, const SongSummary *song, bool linked);

// A link only if the address is http or https; otherwise the source's name.
void source_write(Buffer *out, const char *address, const char *source);
