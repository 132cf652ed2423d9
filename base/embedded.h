// Settings, migrations and the assets of pages, compiled into the program by tools/embed.
#pragma once

#include "base/slice.h"

typedef struct {
    const char *path; // as in the source tree
    Slice text;       // ends in a NUL
} EmbeddedFile;

// In path order; the last entry has a NULL path.
extern const EmbeddedFile EMBEDDED_FILES[];

// The text of a file that is known to be there.
Slice embedded_text(const char *path);
