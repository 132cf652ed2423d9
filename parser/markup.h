// The first stage: text to rows, without the marks of sites, HTML, Markdown, LRC and ChordPro.
#pragma once

#include "parser/draft.h"

// Fills draft->rows. Refuses a text with too many lines or too long a line.
MUST_CHECK Status rows_read(Draft *draft, Slice text, Error *error);

// Decodes HTML's character references, and leaves anything else as it is.
Slice entities_decode(Arena *arena, Slice text);
