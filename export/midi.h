// A performance as MIDI (thesis §5.6.1), and MIDI as a file.
#pragma once

#include "music/midi.h"
#include "music/performance.h"

// Settled, with the names, key, metre, tempo, sections and words.
Midi performance_midi(Arena *arena, const Performance *performance);

// A settled list as a Standard MIDI File of format 0.
void midi_write(Buffer *out, Midi midi);
