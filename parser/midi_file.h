// Reads a Standard MIDI File of format 0 or 1.
#pragma once

#include "music/midi.h"

bool bytes_are_midi(Slice bytes);

// The tracks become one settled list, without system messages.
MUST_CHECK Status midi_read(Arena *arena, Slice bytes, Midi *midi, Error *error);
