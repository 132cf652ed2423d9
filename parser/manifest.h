// A manifest: a table of files and what is known about each, as CSV or TSV.
#pragma once

#include "music/sheet.h"

typedef enum { ROLE_VERSION, ROLE_CHORDS_TRUTH, ROLE_STRUCTURE_TRUTH, ROLE_LYRICS_TRUTH } Role;

typedef struct {
    const char *path; // as seen from the working directory
    Role role;
    Kind kind; // KIND_NONE where the manifest does not say
    Facts facts;
    const char *warning; // about a row that is usable all the same, or NULL
} ManifestEntry;

typedef struct Manifest Manifest;

// `path` is where the manifest lies. Refuses one whose header has no `path` column.
MUST_CHECK Status manifest_open(Arena *arena, const char *path, Slice bytes, Manifest **manifest,
                                Error *error);

bool manifest_has_more(Manifest *manifest);

// Takes the next row. After a bad one, whose line the error names, the rest can still be read.
MUST_CHECK Status manifest_next(Manifest *manifest, Arena *arena, ManifestEntry *entry,
                                Error *error);
