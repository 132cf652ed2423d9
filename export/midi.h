// A performance as MIDI (thesis §5.6.1).
#pragma once

#include "export/midi_file.h"
#include "music/performance.h"

// In ticks of TICKS_A_BEAT, with the names, key, metre, tempo, sections and words.
MidiEvents performance_midi(Arena *arena, const Performance *performance);
