// A Sheet as HTML, with chords above words that wrap to any width. export/sheet.css styles it.
#pragma once

#include "music/sheet.h"

// The key, capo, tuning and rhythm, the chord diagrams, and the song. Each line has its system's
// number in data-system. `fold` is as for sheet_plan.
void sheet_write_html(Buffer *out, const Sheet *sheet, bool fold);

// The same as a page of its own, fit to print.
void sheet_write_page(Buffer *out, const Sheet *sheet, bool fold);
