// Each string has a channel of its own, so that a bend or a slide moves one note.
#include "export/midi.h"

#include <math.h>

enum {
    MODULATION = 1,

    META_NAME = 0x03,
    META_LYRIC = 0x05,
    META_MARKER = 0x06,
    META_METRE = 0x58,
    META_KEY = 0x59,

    BEND_RANGE = OCTAVE, // semitones each way
    BEND_CENTRE = 0x2000,
    GLIDE_STEPS = 8,
    GLIDE_TICKS = TICKS_A_BEAT / 4,
    VIBRATO_DEPTH = 80,
};

// General MIDI's steel guitar, fingered bass and nylon guitar.
static const int PROGRAMS[] = {
    [INSTRUMENT_GUITAR] = 25, [INSTRUMENT_BASS] = 33, [INSTRUMENT_UKULELE] = 24};

typedef struct {
    Arena *arena;
    Midi midi;
    int programs[MAX_STRINGS]; // 0 until a channel is first used
} Track;

static void message_add(Track *track, size_t tick, int status, int first, int second) {
    char bytes[] = {(char)status, (char)first, (char)second};
    midi_add(track->arena, &track->midi, tick,
             (Slice){bytes, (status & 0xF0) == MIDI_PROGRAM ? 2 : 3});
}

static void meta_add(Track *track, size_t tick, int type, const char *bytes, size_t length) {
    midi_add_meta(track->arena, &track->midi, tick, type, (Slice){bytes, length});
}

static void bend_add(Track *track, size_t tick, int channel, double semitones) {
    long value = BEND_CENTRE + lround(BEND_CENTRE * semitones / BEND_RANGE);
    value = MAX(MIN(value, 2 * BEND_CENTRE - 1), 0);
    message_add(track, tick, MIDI_PITCH_BEND | channel, (int)(value & 0x7F), (int)(value >> 7));
}

static void glide_add(Track *track, int channel, size_t start, size_t ticks, double from,
                      double to) {
    for (size_t step = 1; step <= GLIDE_STEPS; step++)
        bend_add(track, start + ticks * (step - 1) / GLIDE_STEPS, channel,
                 from + (to - from) * (double)step / GLIDE_STEPS);
}

static void channel_prepare(Track *track, const Tone *tone) {
    // Registered parameter 0 is the range of the bend.
    static const int SETUP[][2] = {{101, 0}, {100, 0}, {6, BEND_RANGE}, {38, 0}};
    int *program = &track->programs[tone->string];
    size_t tick = *program ? tone->start : 0;
    for (size_t i = 0; i < COUNT_OF(SETUP) && !*program; i++)
        message_add(track, tick, MIDI_CONTROL | tone->string, SETUP[i][0], SETUP[i][1]);
    if (*program != PROGRAMS[tone->instrument])
        message_add(track, tick, MIDI_PROGRAM | tone->string, *program = PROGRAMS[tone->instrument],
                    0);
}

static void tone_add(Track *track, const Tone *tone) {
    int channel = tone->string;
    size_t glide = MIN((tone->end - tone->start) / 4, (size_t)GLIDE_TICKS);
    bool released = tone->techniques & TECHNIQUE_RELEASE;
    channel_prepare(track, tone);
    message_add(track, tone->start, MIDI_NOTE_ON | channel, tone->pitch, tone->velocity);
    if (tone->techniques & TECHNIQUE_VIBRATO)
        message_add(track, tone->start + glide, MIDI_CONTROL | channel, MODULATION, VIBRATO_DEPTH);
    if (tone->bend)
        glide_add(track, channel, tone->start + glide / 2, glide, 0, tone->bend);
    if (tone->bend && released)
        glide_add(track, channel, tone->start + 2 * glide, glide, tone->bend, 0);
    if (tone->slide)
        glide_add(track, channel, tone->end - glide, glide, released ? 0 : tone->bend, tone->slide);
    message_add(track, tone->end, MIDI_NOTE_OFF | channel, tone->pitch, 0);
    if (tone->bend || tone->slide)
        bend_add(track, tone->end, channel, 0);
    if (tone->techniques & TECHNIQUE_VIBRATO)
        message_add(track, tone->end, MIDI_CONTROL | channel, MODULATION, 0);
}

static void signatures_add(Track *track, const Performance *performance) {
    const Sheet *sheet = performance->sheet;
    Rhythm rhythm = performance->rhythm;
    int microseconds = 60000000 / rhythm.tempo;
    if (sheet->facts.title)
        meta_add(track, 0, META_NAME, sheet->facts.title, strlen(sheet->facts.title));
    meta_add(
        track, 0, MIDI_META_TEMPO,
        (const char[]){(char)(microseconds >> 16), (char)(microseconds >> 8), (char)microseconds},
        3);
    meta_add(track, 0, META_METRE,
             (const char[]){(char)rhythm.beats, (char)__builtin_ctz((unsigned)rhythm.unit), 24, 8},
             4);
    Key written = sheet_key(sheet);
    Key key = key_transpose(written, sheet_sounding_shift(sheet));
    if (written.known)
        meta_add(track, 0, META_KEY, (const char[]){(char)key_signature(key), (char)key.minor}, 2);
}

static void texts_add(Track *track, const Performance *performance) {
    FOR_EACH(moment, performance->systems) {
        const char *heading = AT(performance->sheet->sections, moment->section).heading;
        if (heading &&
            (moment == performance->systems.items || moment[-1].section != moment->section))
            meta_add(track, moment->tick, META_MARKER, heading, strlen(heading));
    }
    FOR_EACH(moment, performance->words) {
        bool ends_line = moment == &LAST(performance->words) || moment[1].system != moment->system;
        const char *lyric =
            arena_format(track->arena, "%s%c", moment->word, ends_line ? '\r' : ' ');
        meta_add(track, moment->tick, META_LYRIC, lyric, strlen(lyric));
    }
}

Midi performance_midi(Arena *arena, const Performance *performance) {
    Track track = {arena, .midi = {.ticks_a_beat = TICKS_A_BEAT}};
    signatures_add(&track, performance);
    texts_add(&track, performance);
    FOR_EACH(tone, performance->tones)
        if (tone->end > tone->start)
            tone_add(&track, tone);
    midi_settle(&track.midi);
    return track.midi;
}

static void number_write(Buffer *out, size_t number, int bytes) {
    while (bytes--)
        buffer_add_byte(out, (int)(number >> 8 * bytes & 0xFF));
}

void midi_write(Buffer *out, Midi midi) {
    Buffer track = buffer_new(out->arena);
    size_t now = 0;
    FOR_EACH(event, midi.events) {
        midi_quantity_write(&track, event->tick - now);
        buffer_add(&track, event->bytes);
        now = event->tick;
    }
    number_write(&track, 0x00FF2F00, 4); // the end of the track
    buffer_add(out, (Slice){"MThd\0\0\0\6\0\0\0\1", 12});
    number_write(out, midi.ticks_a_beat, 2);
    buffer_add_string(out, "MTrk");
    number_write(out, track.length, 4);
    buffer_add(out, buffer_slice(&track));
}
