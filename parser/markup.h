// The first stage: text to rows, without the marks of sites, HTML, Markdown, LRC and ChordPro.
#pragma once

#include "parser/draft.h"

// Fills draft->rows. Refuses a text with too many lines or too long a line.
MUST_CHECK Status rows_read(Draft *draft, Slice text, Error *error);

// A name from a page or a service, on one line. NULL if it is empty or over MAX_NAME_BYTES.
const char *name_tidy(Arena *arena, Slice text);

// Decodes HTML's character references, and leaves anything else as it is.
Slice entities_decode(Arena *arena, Slice text);

// The lines of LRC that start with a time; NULL if the text has none.
const char *timed_lines(Arena *arena, Slice text);
