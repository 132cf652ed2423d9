// MIDI to sound, through the fluidsynth program.
#pragma once

#include "base/buffer.h"

// Appends a WAV file. An empty `soundfont` means the system's General MIDI one.
MUST_CHECK Status midi_synthesise(Buffer *out, Slice midi, const char *soundfont, Error *error);
