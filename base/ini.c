#include "base/ini.h"

#include <ini.h>

#include "base/encoding.h"
#include "base/file.h"

typedef struct {
    Arena *arena;
    const char *name;
    Slice rest;
    int line;
    int exceeded_length; // not 0 if `line` was too long for inih
    IniEntries *entries;
} Reading;

// Feeds inih by hand, to count lines and to refuse a long one that it would silently cut.
static char *line_feed(char *destination, int size, void *context) {
    Reading *reading = context;
    Slice line;
    if (!slice_next(&reading->rest, '\n', &line))
        return NULL;
    reading->line++;
    if (line.length >= (size_t)size) {
        reading->exceeded_length = size - 1;
        return NULL;
    }
    memcpy(destination, line.data, line.length);
    destination[line.length] = '\0';
    return destination;
}

static int entry_keep(void *context, const char *section, const char *name, const char *value) {
    Reading *reading = context;
    Arena *arena = reading->arena;
    PUSH(arena, *reading->entries,
         (IniEntry){arena_string(arena, section), arena_string(arena, name),
                    arena_string(arena, value),
                    arena_format(arena, "%s:%d", reading->name, reading->line)});
    return 1;
}

Status ini_read_text(Arena *arena, const char *name, Slice text, IniEntries *entries,
                     Error *error) {
    Reading reading = {.arena = arena, .name = name, .rest = text, .entries = entries};
    int bad_line = ini_parse_stream(line_feed, &reading, entry_keep, &reading);
    if (bad_line)
        return FAIL(error, STATUS_INPUT, "%s:%d: expected [section] or name = value", name,
                    bad_line);
    if (reading.exceeded_length)
        return FAIL(error, STATUS_LIMIT, "%s:%d: a line is longer than the limit of %d bytes", name,
                    reading.line, reading.exceeded_length);
    return STATUS_OK;
}

Status ini_read_file(Arena *arena, const char *path, IniEntries *entries, Error *error) {
    Slice bytes;
    Decoded decoded;
    Status status = file_read(arena, path, MAX_INPUT_BYTES, &bytes, error);
    if (status == STATUS_OK)
        status = encoding_decode(arena, bytes, NULL, &decoded, error);
    if (status != STATUS_OK)
        return FAIL(error, status, "%s: %s", path, error->message);
    return ini_read_text(arena, path, decoded.text, entries, error);
}
