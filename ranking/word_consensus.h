// The words that a song's versions agree on.
#pragma once

#include "ranking/witnesses.h"

// Votes on the words of `base`, one of the witnesses, and returns its sections with the result.
// With `fixed_lines` a word may only be replaced, and the chords above it move with it; otherwise
// words and lines that others have are added too.
Sections words_agree(Arena *arena, const Witnesses *witnesses, size_t base, bool fixed_lines);
