// The chord sequence that a song's tabs agree on.
#pragma once

#include "ranking/witnesses.h"

// In the sounding key of the first witness.
Tokens chords_agree(const Comparer *comparer, Arena *arena, const Witnesses *witnesses);
