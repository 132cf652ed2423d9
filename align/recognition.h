// The chords of a recording, with no tab to go by.
#pragma once

#include "align/track.h"
#include "music/sheet.h"

// The audio is chroma. Each chord differs from the one before. Refuses more than MAX_WARP_FRAMES.
MUST_CHECK Status chords_recognise(Arena *arena, Track *audio, PlacedChords *chords, Error *error);
