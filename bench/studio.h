// Recordings whose truth is known: MIDI through fluidsynth, with noise.
#pragma once

#include "align/sound.h"

// White noise lies 20 dB below the music. Exits if it cannot be rendered.
Sound *studio_record(Arena *arena, Midi midi, uint64_t seed);

// Exits with the error unless the status is good.
void require(Status status, const Error *error);
