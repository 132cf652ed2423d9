// The container of a Standard MIDI File.
#pragma once

#include "base/array.h"
#include "base/buffer.h"

typedef struct {
    size_t tick;
    Slice bytes;  // a whole message, with its status
    size_t order; // among those of one tick
} MidiEvent;

typedef ARRAY(MidiEvent) MidiEvents;

// Events of one tick keep the order in which they are added.
void midi_add(Arena *arena, MidiEvents *events, size_t tick, Slice bytes);
void midi_add_meta(Arena *arena, MidiEvents *events, size_t tick, int type, Slice data);

// Sorts the events, and writes them as format 0.
void midi_file_write(Buffer *out, MidiEvents events, size_t ticks_a_beat);
