#include "music/midi.h"

enum { DRUM_CHANNEL = 9, SUSTAIN_PEDAL = 64, PEDAL_DOWN = 64, USUAL_MICROSECONDS_A_BEAT = 500000 };

void midi_quantity_write(Buffer *out, size_t quantity) {
    for (int shift = 21; shift > 0; shift -= 7)
        if (quantity >> shift)
            buffer_add_byte(out, 0x80 | (int)(quantity >> shift & 0x7F));
    buffer_add_byte(out, (int)(quantity & 0x7F));
}

void midi_add(Arena *arena, Midi *midi, size_t tick, Slice bytes) {
    MidiEvent event = {tick, {slice_copy(arena, bytes), bytes.length}, .order = midi->events.count};
    PUSH(arena, midi->events, event);
}

void midi_add_meta(Arena *arena, Midi *midi, size_t tick, int type, Slice data) {
    Buffer message = buffer_new(arena);
    buffer_add_byte(&message, MIDI_META);
    buffer_add_byte(&message, type);
    midi_quantity_write(&message, data.length);
    buffer_add(&message, data);
    midi_add(arena, midi, tick, buffer_slice(&message));
}

bool midi_is_tempo(const MidiEvent *event) {
    return event->bytes.length == 6 && slice_at(event->bytes, 0) == MIDI_META &&
           slice_at(event->bytes, 1) == MIDI_META_TEMPO;
}

int midi_note_change(const MidiEvent *event) {
    int type = slice_at(event->bytes, 0) & 0xF0;
    if (type == MIDI_NOTE_ON && slice_at(event->bytes, 2))
        return 1;
    return -(type == MIDI_NOTE_ON || type == MIDI_NOTE_OFF);
}

static int event_compare(const void *a, const void *b) {
    const MidiEvent *first = a;
    const MidiEvent *second = b;
    return first->tick != second->tick ? ORDER(first->tick, second->tick)
                                       : ORDER(first->order, second->order);
}

void midi_settle(Midi *midi) {
    SORT(midi->events, event_compare);
    int microseconds = USUAL_MICROSECONDS_A_BEAT;
    MidiEvent last = {0};
    FOR_EACH(event, midi->events) {
        event->seconds = last.seconds + (double)(event->tick - last.tick) * microseconds / 1e6 /
                                            (double)midi->ticks_a_beat;
        if (midi_is_tempo(event))
            microseconds = slice_at(event->bytes, 3) << 16 | slice_at(event->bytes, 4) << 8 |
                           slice_at(event->bytes, 5);
        last = *event;
    }
}

typedef struct {
    size_t sounding[MIDI_PITCHES]; // 1 + the index of each pitch's note
    bool released[MIDI_PITCHES];   // only the pedal holds it
    bool pedal;
} Channel;

static void note_end(TimedNotes *notes, Channel *channel, int pitch, double seconds) {
    if (channel->sounding[pitch])
        AT(*notes, channel->sounding[pitch] - 1).end = seconds;
    channel->sounding[pitch] = 0;
    channel->released[pitch] = false;
}

TimedNotes midi_notes(Arena *arena, const Midi *midi) {
    TimedNotes notes = {0};
    Channel *channels = NEW_ARRAY(arena, Channel, MIDI_CHANNELS);
    FOR_EACH(event, midi->events) {
        int status = slice_at(event->bytes, 0);
        int key = slice_at(event->bytes, 1) % MIDI_PITCHES;
        int change = status % MIDI_CHANNELS == DRUM_CHANNEL ? 0 : midi_note_change(event);
        Channel *channel = &channels[status % MIDI_CHANNELS];
        if (change > 0 || (change && !channel->pedal))
            note_end(&notes, channel, key, event->seconds);
        channel->released[key] |= change < 0 && channel->pedal;
        if (change > 0) {
            PUSH(arena, notes,
                 (TimedNote){event->seconds, LAST(midi->events).seconds, key,
                             slice_at(event->bytes, 2)});
            channel->sounding[key] = notes.count;
        }
        if ((status & 0xF0) != MIDI_CONTROL || key != SUSTAIN_PEDAL)
            continue;
        channel->pedal = slice_at(event->bytes, 2) >= PEDAL_DOWN;
        for (int pitch = 0; pitch < MIDI_PITCHES && !channel->pedal; pitch++)
            if (channel->released[pitch])
                note_end(&notes, channel, pitch, event->seconds);
    }
    return notes;
}
