#include "crawler/warc.h"

#include <errno.h>
#include <stdlib.h>
#include <zlib.h>

#include "base/array.h"
#include "base/compress.h"
#include "base/text.h"

enum { MAX_HEADERS_BYTES = 64 * KIB };

struct Warc {
    gzFile file;
    size_t records;
};

bool path_is_warc(const char *path) {
    return slice_ends_any_case(slice_of(path), ".warc") ||
           slice_ends_any_case(slice_of(path), ".warc.gz");
}

static Slice header_find(Slice headers, const char *name) {
    for (Slice line; slice_next(&headers, '\n', &line);)
        if (slice_starts_any_case(line, name) && slice_at(line, strlen(name)) == ':')
            return slice_trim(slice_from(line, strlen(name) + 1));
    return slice_of("");
}

// Takes the lines before the first empty one off the message.
static Slice headers_take(Slice *message) {
    Slice whole = *message;
    for (Slice line; slice_next(message, '\n', &line) && slice_trim(line).length;) {
    }
    return slice_range(whole, 0, whole.length - message->length);
}

static Slice chunks_join(Arena *arena, Slice body) {
    Buffer joined = buffer_new(arena);
    Slice rest = body;
    for (Slice line; slice_next(&rest, '\n', &line);) {
        size_t digits = slice_span(line, "0123456789abcdefABCDEF");
        if (!digits && !joined.length) // some archivers keep the header but join the chunks
            return body;
        size_t size = strtoul(slice_copy(arena, slice_range(line, 0, MIN(digits, 8U))), NULL, 16);
        buffer_add(&joined, slice_range(rest, 0, size));
        rest = slice_from(rest, size ? size + 2 : rest.length);
    }
    return buffer_slice(&joined);
}

static bool record_holds_page(Slice headers) {
    return slice_in_list(header_find(headers, "WARC-Type"), "response resource conversion");
}

static Status page_read(Arena *arena, Slice headers, Slice block, WarcPage *page, Error *error) {
    *page = (WarcPage){0};
    Slice type = header_find(headers, "Content-Type");
    bool served = record_holds_page(headers);
    if (served && slice_starts(block, "HTTP/")) {
        Slice http = headers_take(&block);
        served = slice_starts(slice_from(http, slice_find(http, " ")), " 200");
        type = header_find(http, "Content-Type");
        if (slice_is_any_case(header_find(http, "Transfer-Encoding"), "chunked"))
            block = chunks_join(arena, block);
    }
    Slice url = slice_strip(header_find(headers, "WARC-Target-URI"), "<>");
    bool is_text = !type.length || slice_starts(type, "text/plain") || slice_contains(type, "html");
    if (!served || !is_text || !slice_starts(url, "http"))
        return STATUS_OK;
    *page =
        (WarcPage){slice_copy(arena, url), text_printable(arena, header_find(headers, "WARC-Date")),
                   text_printable(arena, type), block};
    if (bytes_are_gzip(block) &&
        gzip_expand(arena, block, MAX_INPUT_BYTES, &page->body, error) != STATUS_OK)
        return FAIL(error, STATUS_LIMIT, "%s: %s", page->url, error->message);
    return STATUS_OK;
}

Status warc_record_read(Arena *arena, Slice bytes, WarcPage *page, Error *error) {
    TRY(gzip_expand(arena, bytes, MAX_INPUT_BYTES, &bytes, error));
    if (!slice_starts(bytes, "WARC/"))
        return FAIL(error, STATUS_INPUT, "not a WARC record");
    Slice headers = headers_take(&bytes);
    size_t length = strtoull(slice_copy(arena, header_find(headers, "Content-Length")), NULL, 10);
    return page_read(arena, headers, slice_range(bytes, 0, length), page, error);
}

static void file_release(void *file) {
    gzclose(file);
}

Status warc_open(Arena *arena, const char *path, Warc **warc, Error *error) {
    gzFile file = gzopen(path, "rbe");
    if (!file)
        return FAIL(error, STATUS_SYSTEM, "%s", strerror(errno));
    arena_defer(arena, file_release, file);
    *warc = NEW(arena, Warc);
    (*warc)->file = file;
    return STATUS_OK;
}

static Status headers_read(Warc *warc, Buffer *headers, Error *error) {
    char line[4 * KIB];
    while (!headers->overflowed && gzgets(warc->file, line, sizeof line)) {
        bool empty = !slice_trim(slice_of(line)).length;
        if (empty && headers->length)
            return STATUS_OK;
        buffer_add_string(headers, empty ? "" : line);
        if (headers->length && !slice_starts(buffer_slice(headers), "WARC/"))
            return FAIL(error, STATUS_INPUT, "record %zu does not start with \"WARC/\"",
                        warc->records);
    }
    int problem = Z_OK;
    gzerror(warc->file, &problem);
    if (headers->length || problem != Z_OK)
        return FAIL(error, STATUS_INPUT, "the archive is damaged or cut short at record %zu",
                    warc->records);
    return STATUS_NOT_FOUND;
}

Status warc_next(Warc *warc, Arena *arena, WarcPage *page, Error *error) {
    Buffer headers = buffer_with_limit(arena, MAX_HEADERS_BYTES);
    warc->records++;
    TRY(headers_read(warc, &headers, error));
    size_t left = strtoull(slice_copy(arena, header_find(buffer_slice(&headers), "Content-Length")),
                           NULL, 10);
    bool wanted = record_holds_page(buffer_slice(&headers));
    bool too_large = left > MAX_INPUT_BYTES;
    Buffer block = buffer_with_limit(arena, wanted && !too_large ? left : 0);
    buffer_reserve(&block, block.limit);
    while (left) {
        char chunk[16 * KIB];
        int count = gzread(warc->file, chunk, (unsigned)MIN(left, sizeof chunk));
        if (count <= 0)
            return FAIL(error, STATUS_INPUT, "the archive is damaged or cut short at record %zu",
                        warc->records);
        buffer_add(&block, (Slice){chunk, (size_t)count});
        left -= (size_t)count;
    }
    if (wanted && too_large)
        return FAIL(error, STATUS_LIMIT, "record %zu is over the limit of %d MiB", warc->records,
                    MAX_INPUT_BYTES / MIB);
    return page_read(arena, buffer_slice(&headers), buffer_slice(&block), page, error);
}
