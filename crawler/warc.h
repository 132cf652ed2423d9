// Web archives (WARC), plain or gzipped, read one record at a time.
#pragma once

#include "base/slice.h"

// `url` is NULL for a record that is not a page of text which was served with success.
typedef struct {
    const char *url, *date, *content_type;
    Slice body;
} WarcPage;

typedef struct Warc Warc;

bool path_is_warc(const char *path);

// The file is closed with the arena.
MUST_CHECK Status warc_open(Arena *arena, const char *path, Warc **warc, Error *error);

// STATUS_NOT_FOUND at the end. After STATUS_LIMIT, for a page too large, the rest can still be
// read.
MUST_CHECK Status warc_next(Warc *warc, Arena *arena, WarcPage *page, Error *error);

// One gzipped record, as Common Crawl serves it.
MUST_CHECK Status warc_record_read(Arena *arena, Slice bytes, WarcPage *page, Error *error);
