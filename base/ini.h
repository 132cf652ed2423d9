// INI text as a list of entries: the form of the settings, the weights and the site rules.
#pragma once

#include "base/array.h"
#include "base/slice.h"

typedef struct {
    const char *section, *name, *value;
    const char *place; // "FILE:LINE", for messages
} IniEntry;

typedef ARRAY(IniEntry) IniEntries;

// Appends the entries of `text`, which messages call `name`. An indented line gives one more entry
// with the name of the line before it.
MUST_CHECK Status ini_read_text(Arena *arena, const char *name, Slice text, IniEntries *entries,
                                Error *error);

MUST_CHECK Status ini_read_file(Arena *arena, const char *path, IniEntries *entries, Error *error);
