// Lines that give the form: headings, calls to repeat a section, and layouts.
#pragma once

#include "parser/draft.h"

// If the row starts with such a line, sets its type and cues, and returns the length of that part.
// What follows ("Intro: G D") is for the caller to read. Returns 0 otherwise.
size_t heading_read(Draft *draft, Row *row);

// Whether the row announces chord definitions: "Chords used:".
bool legend_heading_is(const Draft *draft, const Row *row);

// The cue for a text that is known to name a section.
Cue cue_from_label(const Draft *draft, Slice label);
