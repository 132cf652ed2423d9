// Sets the agreed chords over the words of one tab, so that the result can be played from.
#pragma once

#include "ranking/witnesses.h"

// `chords` is from chords_agree. `sections` are those of witness `base`, in whose written key the
// result is. Chords on which the witnesses differ get a Dispute. Sung lines that the agreed chords
// pass over keep their own with `keep_lines`, and are left out without.
Sections chords_lay_out(const Comparer *comparer, Arena *arena, const Witnesses *witnesses,
                        size_t base, Sections sections, Tokens chords, bool keep_lines);
