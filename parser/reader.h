// Plain text to a Sheet.
#pragma once

#include "parser/draft.h"

// `text` is as encoding_tidy leaves it. `declared` is the kind that a manifest or a site gives, or
// KIND_NONE. What sheet->facts already holds wins over what the text says.
MUST_CHECK Status text_read(const Language *language, Arena *arena, Slice text, Kind declared,
                            Sheet *sheet, Error *error);
