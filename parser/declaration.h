// Lines that state a fact: the capo, the tuning, the key, the artist and the title.
#pragma once

#include "parser/draft.h"

// Notes in the sheet what the row declares, unless an earlier row did. Returns the row's type, or
// LINE_EMPTY if it declares nothing.
LineType declaration_read(Draft *draft, const Row *row);

void label_apply(Draft *draft, Label label, Slice value);

// Reads string names ("D A D G B E"), a name ("drop D") or a change ("half a step down").
bool tuning_read(const Language *language, Slice text, Tuning *tuning);

// Reads "2", "2nd fret", "II" or "second"; "no capo" gives 0.
bool capo_read(WordReader reader, int *fret);
