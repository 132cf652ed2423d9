// Passes over what comes before the music.
#pragma once

#include "align/track.h"

// The first frame after any silence, and after any hiss or hum that gives way to something much
// louder. SIZE_MAX if all is silent. It hears about two seconds more than that, or for as long as
// the sound stays the same.
size_t track_music_start(Track *track);
