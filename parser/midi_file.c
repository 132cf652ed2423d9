#include "parser/midi_file.h"

enum {
    CHUNK_HEAD_BYTES = 8,
    HEADER_BYTES = 6,
    RIFF_HEAD_BYTES = 20,
    MAX_QUANTITY_BYTES = 4,
    END_OF_TRACK = 0x2F,
    SMPTE = 0x8000
};

// Windows wraps some in RIFF.
static Slice wrapper_skip(Slice bytes) {
    return slice_starts(bytes, "RIFF") && slice_starts(slice_from(bytes, 8), "RMID")
               ? slice_from(bytes, RIFF_HEAD_BYTES)
               : bytes;
}

bool bytes_are_midi(Slice bytes) {
    return slice_starts(wrapper_skip(bytes), "MThd");
}

static size_t number_at(Slice bytes, size_t start, size_t length) {
    size_t number = 0;
    for (size_t i = start; i < start + length; i++)
        number = number << 8 | (size_t)slice_at(bytes, i);
    return number;
}

static bool bytes_take(Slice *rest, size_t count, Slice *taken) {
    *taken = slice_range(*rest, 0, count);
    *rest = slice_from(*rest, count);
    return taken->length == count;
}

static bool quantity_take(Slice *rest, size_t *quantity) {
    *quantity = 0;
    Slice byte;
    for (int i = 0; i < MAX_QUANTITY_BYTES && bytes_take(rest, 1, &byte); i++) {
        *quantity = *quantity << 7 | (size_t)(slice_at(byte, 0) & 0x7F);
        if (slice_at(byte, 0) < 0x80)
            return true;
    }
    return false;
}

typedef struct {
    Arena *arena;
    Midi *midi;
    bool in_frames; // a tick is a part of a second, whatever the tempo
    Slice rest;
    size_t tick;
    int running; // the status that a message may leave out
} TrackReader;

static bool system_event_take(TrackReader *reader, int status) {
    Slice type = {0};
    Slice data;
    size_t length = 0;
    if ((status == MIDI_META && !bytes_take(&reader->rest, 1, &type)) ||
        !quantity_take(&reader->rest, &length) || !bytes_take(&reader->rest, length, &data))
        return false;
    if (slice_at(type, 0) == END_OF_TRACK)
        reader->rest.length = 0;
    else if (type.length && !(reader->in_frames && slice_at(type, 0) == MIDI_META_TEMPO))
        midi_add_meta(reader->arena, reader->midi, reader->tick, slice_at(type, 0), data);
    return true;
}

static bool event_take(TrackReader *reader) {
    size_t delta = 0;
    if (!quantity_take(&reader->rest, &delta))
        return false;
    reader->tick += delta;
    int status = slice_at(reader->rest, 0);
    reader->rest = slice_from(reader->rest, status >= MIDI_NOTE_OFF);
    if (status >= MIDI_SYSTEM)
        return system_event_take(reader, status);
    status = reader->running = status >= MIDI_NOTE_OFF ? status : reader->running;
    Slice data;
    if (!status ||
        !bytes_take(&reader->rest,
                    (status & 0xF0) == MIDI_PROGRAM || (status & 0xF0) == MIDI_PRESSURE ? 1 : 2,
                    &data))
        return false;
    char message[] = {(char)status, (char)(slice_at(data, 0) & 0x7F),
                      (char)(slice_at(data, 1) & 0x7F)};
    midi_add(reader->arena, reader->midi, reader->tick, (Slice){message, 1 + data.length});
    return true;
}

static Status track_read(TrackReader reader, size_t number, Error *error) {
    while (reader.rest.length) {
        if (!event_take(&reader))
            return FAIL(error, STATUS_INPUT, "track %zu of the MIDI file is damaged", number);
        if (reader.midi->events.count > MAX_MIDI_EVENTS)
            return FAIL(error, STATUS_LIMIT, "over the limit of %d MIDI events", MAX_MIDI_EVENTS);
    }
    return STATUS_OK;
}

Status midi_read(Arena *arena, Slice bytes, Midi *midi, Error *error) {
    Slice rest = wrapper_skip(bytes);
    Slice head;
    Slice body;
    if (!bytes_are_midi(bytes) || !bytes_take(&rest, CHUNK_HEAD_BYTES, &head) ||
        !bytes_take(&rest, number_at(head, 4, 4), &body) || body.length < HEADER_BYTES)
        return FAIL(error, STATUS_INPUT, "the MIDI file's header is missing or cut short");
    if (number_at(body, 0, 2) > 1)
        return FAIL(error, STATUS_INPUT, "this is MIDI of format %zu; formats 0 and 1 can be read",
                    number_at(body, 0, 2));
    size_t tracks = number_at(body, 2, 2);
    size_t division = number_at(body, 4, 2);
    bool in_frames = division >= SMPTE;
    // With no tempo a beat is half a second.
    *midi = (Midi){.ticks_a_beat =
                       in_frames ? (0x100 - (division >> 8)) * (division & 0xFF) / 2 : division};
    if (!midi->ticks_a_beat)
        return FAIL(error, STATUS_INPUT, "the MIDI file's header gives no length for a tick");
    for (size_t track = 1; track <= tracks; track += slice_starts(head, "MTrk")) {
        if (!bytes_take(&rest, CHUNK_HEAD_BYTES, &head) ||
            !bytes_take(&rest, number_at(head, 4, 4), &body))
            return FAIL(error, STATUS_INPUT, "the MIDI file is cut short, in track %zu of %zu",
                        track, tracks);
        if (slice_starts(head, "MTrk"))
            TRY(track_read((TrackReader){arena, midi, in_frames, .rest = body}, track, error));
    }
    midi_settle(midi);
    return STATUS_OK;
}
