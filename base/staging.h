// Output that is written piece by piece, and yet appears whole or not at all.
#pragma once

#include "base/slice.h"

// Until it is published it has another name, and it is deleted with its arena. An error gives the
// cause alone.
typedef struct Staging Staging;

// A device, a pipe or a link is written to directly, and not replaced.
MUST_CHECK Status staging_open_file(Arena *arena, const char *path, Staging **staging,
                                    Error *error);

// Refuses a folder that has anything in it.
MUST_CHECK Status staging_open_folder(Arena *arena, const char *path, Staging **staging,
                                      Error *error);

// Appends to the file, or writes the folder's file `name`.
MUST_CHECK Status staging_add(Staging *staging, const char *name, Slice bytes, Error *error);

MUST_CHECK Status staging_publish(Staging *staging, Error *error);
