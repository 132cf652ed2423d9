// Lyrics as services send them: a JSON record of LRCLIB or lyrics.ovh.
#pragma once

#include "music/sheet.h"

// If the text is such a record, replaces it with the words, and adds its names to `facts`. Other
// JSON is refused; other text is left alone.
MUST_CHECK Status record_unwrap(Arena *arena, Slice *text, Facts *facts, Kind *kind, Error *error);
