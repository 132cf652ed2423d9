// What a tab says about time and the right hand: tempo, metre, stroke patterns and palm mutes.
#pragma once

#include "parser/draft.h"

// Call it once the sections are written out.
void rhythm_read(Draft *draft);
