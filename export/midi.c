// Each string has a channel of its own, and a note rings until its string is used again.
#include "export/midi.h"

enum {
    TICKS_A_BEAT = 480,
    TICKS_A_BAR = 4 * TICKS_A_BEAT,
    LEAST_STEP = 40,    // ticks between two columns of notes, however crowded the bar
    COLUMNS_A_BAR = 32, // a wider stretch without a bar line is several bars
    MICROSECONDS_A_BEAT = 600000,
    LOWEST_ROOT = 40,
    NOTE_OFF = 0x80,
    NOTE_ON = 0x90,
    PROGRAM_CHANGE = 0xC0,
    STEEL_GUITAR = 25,
    FINGERED_BASS = 33,
    PICKED = 88, // velocities
    SLURRED = 64,
};

typedef struct {
    Buffer events;
    size_t now, written;      // ticks
    int ringing[MAX_STRINGS]; // 0 for a silent string
    size_t notes;
} Track;

static void number_write(Buffer *out, size_t number, int bytes) {
    while (bytes--)
        buffer_add_byte(out, (int)(number >> 8 * bytes & 0xFF));
}

static void event_add(Track *track, size_t message, int bytes) {
    size_t delta = track->now - track->written;
    for (int shift = 21; shift > 0; shift -= 7)
        if (delta >> shift)
            buffer_add_byte(&track->events, 0x80 | (int)(delta >> shift & 0x7F));
    buffer_add_byte(&track->events, (int)(delta & 0x7F));
    number_write(&track->events, message, bytes);
    track->written = track->now;
}

// A pitch of 0 only silences the string.
static void string_sound(Track *track, size_t string, int pitch, size_t velocity) {
    if (track->ringing[string])
        event_add(track, (NOTE_OFF | string) << 16 | (size_t)track->ringing[string] << 8, 3);
    track->ringing[string] = pitch < 128 ? pitch : 0;
    if (track->ringing[string] > 0) {
        event_add(track, (NOTE_ON | string) << 16 | (size_t)pitch << 8 | velocity, 3);
        track->notes++;
    }
}

static void bar_play(Track *track, const Stave *stave, const Bar *bar, int capo) {
    size_t start = track->now;
    size_t width = bar->end - bar->start;
    size_t length = TICKS_A_BAR * MAX((width + COLUMNS_A_BAR / 2) / COLUMNS_A_BAR, 1U);
    for (size_t i = 0; i < bar->note_count; i++) {
        const Note *first = &stave->notes.items[bar->first_note];
        Note note = first[i];
        // The first dashes of a bar are only its margin.
        size_t origin = MIN(first->column, bar->start + 2);
        if (!i || note.column != first[i - 1].column)
            track->now = MAX(start + length * (note.column - origin) / MAX(bar->end - origin, 1U),
                             i ? track->now + LEAST_STEP : start);
        bool slurred =
            note.techniques & (TECHNIQUE_HAMMER_ON | TECHNIQUE_PULL_OFF | TECHNIQUE_SLIDE);
        string_sound(track, note.string,
                     note.techniques & TECHNIQUE_MUTE ? 0 : note_pitch(stave, note) + capo,
                     slurred ? SLURRED : PICKED);
    }
    track->now = MAX(start + length, track->now + LEAST_STEP);
}

// The bass, and the chord's notes in close position above it.
static void chord_play(Track *track, Chord chord, int shift) {
    int pitch = LOWEST_ROOT + pitch_class(note_pitch_class(chord.bass) - LOWEST_ROOT);
    PitchSet pitches = chord_pitches(chord);
    for (size_t string = 0; string < GUITAR_STRINGS; string++) {
        string_sound(track, string, pitches ? pitch + shift : 0, PICKED);
        for (pitch += string ? 1 : 7; pitches && !(pitches >> pitch_class(pitch) & 1);)
            pitch++;
    }
    track->now += TICKS_A_BAR;
}

Status sheet_write_midi(Buffer *out, const Sheet *sheet, Error *error) {
    Track track = {.events = buffer_new(out->arena)};
    event_add(&track, 0xFF5103, 3); // the tempo
    number_write(&track.events, MICROSECONDS_A_BEAT, 3);
    bool is_bass = sheet->facts.tuning.count && sheet->facts.tuning.count < GUITAR_STRINGS &&
                   sheet->facts.tuning.pitches[0] < LOWEST_ROOT;
    for (size_t string = 0; string < MAX_STRINGS; string++)
        event_add(&track, (PROGRAM_CHANGE | string) << 8 | (is_bass ? FINGERED_BASS : STEEL_GUITAR),
                  2);
    FOR_EACH(section, sheet->sections) {
        FOR_EACH(system, section->systems) {
            Indexes bars =
                system->stave ? stave_played_bars(out->arena, system->stave) : (Indexes){0};
            FOR_EACH(bar, bars)
                bar_play(&track, system->stave, &system->stave->bars.items[*bar],
                         sheet->facts.capo);
            for (size_t i = 0; !system->stave && i < system->chords.count; i++)
                chord_play(&track, system->chords.items[i].chord, sheet_sounding_shift(sheet));
        }
    }
    for (size_t string = 0; string < MAX_STRINGS; string++)
        string_sound(&track, string, 0, 0);
    event_add(&track, 0xFF2F00, 3); // the end of the track
    if (!track.notes)
        return FAIL(error, STATUS_INPUT, "it has no chords or notes to play");
    buffer_add(out, (Slice){"MThd\0\0\0\6\0\0\0\1", 12}); // format 0, one track
    number_write(out, TICKS_A_BEAT, 2);
    buffer_add_string(out, "MTrk");
    number_write(out, track.events.length, 4);
    buffer_add(out, buffer_slice(&track.events));
    return STATUS_OK;
}
