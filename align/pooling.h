// Chroma at the pace of chords: a tenth of a second at a time, and without attacks.
#pragma once

#include "align/track.h"

enum { POOLED_FRAMES = 5 };

// False past the end.
bool track_pool(Track *track, size_t first, Frame *pooled);

// What is heard when each pitch class is played this strongly, with its overtones.
Frame pitches_expect(const float strengths[OCTAVE]);
