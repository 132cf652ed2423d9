// MIDI as one list of events, and the notes that it plays.
#pragma once

#include "base/array.h"
#include "base/buffer.h"

enum {
    MIDI_NOTE_OFF = 0x80,
    MIDI_NOTE_ON = 0x90,
    MIDI_CONTROL = 0xB0,
    MIDI_PROGRAM = 0xC0,
    MIDI_PRESSURE = 0xD0,
    MIDI_PITCH_BEND = 0xE0,
    MIDI_SYSTEM = 0xF0,
    MIDI_META = 0xFF,
    MIDI_META_TEMPO = 0x51,
    MIDI_CHANNELS = 16,
    MIDI_PITCHES = 128,
};

typedef struct {
    size_t tick;
    Slice bytes;    // a whole message, with its status
    size_t order;   // among those of one tick
    double seconds; // set by midi_settle
} MidiEvent;

typedef struct {
    ARRAY(MidiEvent) events;
    size_t ticks_a_beat;
} Midi;

// Events of one tick keep the order in which they are added.
void midi_add(Arena *arena, Midi *midi, size_t tick, Slice bytes);
void midi_add_meta(Arena *arena, Midi *midi, size_t tick, int type, Slice data);

// Sorts the events, and times them by the tempo changes among them.
void midi_settle(Midi *midi);

bool midi_is_tempo(const MidiEvent *event);

// 1 for an event that starts a note, -1 for one that ends a note, and otherwise 0.
int midi_note_change(const MidiEvent *event);

// Appends a number in seven bits to a byte, where the top bit says that more follow.
void midi_quantity_write(Buffer *out, size_t quantity);

typedef struct {
    double start, end; // seconds
    int pitch, velocity;
} TimedNote;

typedef ARRAY(TimedNote) TimedNotes;

// Of a settled list, by their starts, and without the drums. The sustain pedal lengthens them.
TimedNotes midi_notes(Arena *arena, const Midi *midi);
