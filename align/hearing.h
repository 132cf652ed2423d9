// Sound to frames. A frame needs no more than 50 ms of the sound after its own time.
#pragma once

#include "align/sound.h"
#include "align/track.h"

Track *sound_hear(Arena *arena, Sound *sound, AudioFeature feature);
