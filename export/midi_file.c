#include "export/midi_file.h"

static void number_write(Buffer *out, size_t number, int bytes) {
    while (bytes--)
        buffer_add_byte(out, (int)(number >> 8 * bytes & 0xFF));
}

// Seven bits to a byte; the top bit says that more follow.
static void quantity_write(Buffer *out, size_t quantity) {
    for (int shift = 21; shift > 0; shift -= 7)
        if (quantity >> shift)
            buffer_add_byte(out, 0x80 | (int)(quantity >> shift & 0x7F));
    buffer_add_byte(out, (int)(quantity & 0x7F));
}

void midi_add(Arena *arena, MidiEvents *events, size_t tick, Slice bytes) {
    MidiEvent event = {tick, {slice_copy(arena, bytes), bytes.length}, events->count};
    PUSH(arena, *events, event);
}

void midi_add_meta(Arena *arena, MidiEvents *events, size_t tick, int type, Slice data) {
    Buffer message = buffer_new(arena);
    number_write(&message, 0xFF00 | (size_t)type, 2);
    quantity_write(&message, data.length);
    buffer_add(&message, data);
    midi_add(arena, events, tick, buffer_slice(&message));
}

static int event_compare(const void *a, const void *b) {
    const MidiEvent *first = a;
    const MidiEvent *second = b;
    return first->tick != second->tick ? ORDER(first->tick, second->tick)
                                       : ORDER(first->order, second->order);
}

void midi_file_write(Buffer *out, MidiEvents events, size_t ticks_a_beat) {
    SORT(events, event_compare);
    Buffer track = buffer_new(out->arena);
    size_t now = 0;
    FOR_EACH(event, events) {
        quantity_write(&track, event->tick - now);
        buffer_add(&track, event->bytes);
        now = event->tick;
    }
    number_write(&track, 0x00FF2F00, 4); // the end of the track
    buffer_add(out, (Slice){"MThd\0\0\0\6\0\0\0\1", 12});
    number_write(out, ticks_a_beat, 2);
    buffer_add_string(out, "MTrk");
    number_write(out, track.length, 4);
    buffer_add(out, buffer_slice(&track));
}
