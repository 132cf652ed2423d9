// Settles by their neighbours the rows that could be read in two ways, and decides the sheet's
// kind.
#pragma once

#include "parser/draft.h"

// `declared` is the kind that a manifest or a site gives, or KIND_NONE.
void rows_settle(Draft *draft, Kind declared);
