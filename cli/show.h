// What several commands read and print.
#pragma once

#include "base/json.h"
#include "cli/command.h"
#include "db/rankings.h"

#define BOLD "1"
#define FAINT "2"
#define ACCENT "1;36"
#define ALERT "1;33"

// Releases the value.
void json_print(Invocation *call, json_t *json);

// One song's placings: JSON if it was asked for, else a table for each kind. `unnamed` stands for a
// song with no title.
void placings_print(Invocation *call, Arena *arena, Placings placings, const char *unnamed);

// A version or a merged sheet, as a person reads it.
void sheet_print(Invocation *call, Arena *arena, const Sheet *sheet, bool merged);

// KIND_NONE if --kind is not given.
MUST_CHECK Status kind_option(const Invocation *call, Kind *kind, Error *error);

// The sheet in a file or at a URL, which the error names.
MUST_CHECK Status sheet_at(Invocation *call, const char *path, Sheet **sheet, Error *error);

// To a file, whole or not at all; to standard output for NULL or "-".
MUST_CHECK Status output_write(Invocation *call, const char *path, Slice bytes, Error *error);
