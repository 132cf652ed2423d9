// A Sheet as ChordPro (chordpro.org).
#pragma once

#include "music/sheet.h"

// `fold` is as for sheet_plan.
void sheet_write_chordpro(Buffer *out, const Sheet *sheet, bool fold);
