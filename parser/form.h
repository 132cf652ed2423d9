// The song as played: repeats, bare headings, riffs and layouts written out into sheet->sections.
#pragma once

#include "parser/draft.h"

// Refuses a song that the repeats make longer than MAX_PLAYED_ITEMS.
MUST_CHECK Status form_play(Draft *draft, Error *error);
