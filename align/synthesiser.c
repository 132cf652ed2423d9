// Each note is a few harmonics that die away. A harmonic is a complex number, turned a little for
// every sample.
#include <math.h>

#include "align/sound.h"

enum { RATE = 11025, HARMONICS = 4, MAX_VOICES = 48 };

static const double LEAD_SECONDS = 0.3;
static const double TAIL_SECONDS = 1.5;
static const double HELD_SECONDS = 1.5;     // in which a note falls by a factor of e
static const double RELEASED_SECONDS = 0.1; // the same after its end, as in a room
static const float FAINTEST = 1e-5F;

typedef float Harmonics __attribute__((vector_size(HARMONICS * sizeof(float))));

typedef struct {
    Harmonics real, imaginary, turn_real, turn_imaginary;
    size_t end; // the sample at which it is let go
} Voice;

typedef struct {
    Sound sound;
    TimedNotes notes;
    size_t next, now, length;
    Voice voices[MAX_VOICES];
    size_t voice_count;
} Synthesiser;

static size_t sample_at(double seconds) {
    return (size_t)((seconds + LEAD_SECONDS) * RATE);
}

static void voice_start(Synthesiser *synthesiser, const TimedNote *note) {
    Voice voice = {.end = sample_at(note->end)};
    for (int h = 0; h < HARMONICS; h++) {
        double angle = 2 * M_PI * (h + 1) * 440 * exp2((note->pitch - 69) / 12.0) / RATE;
        voice.real[h] = angle < M_PI ? (float)(note->velocity / 1000.0 / pow(h + 1, 1.5)) : 0;
        voice.turn_real[h] = (float)cos(angle);
        voice.turn_imaginary[h] = (float)sin(angle);
    }
    if (synthesiser->voice_count == MAX_VOICES) // the oldest gives way
        memmove(synthesiser->voices, synthesiser->voices + 1,
                --synthesiser->voice_count * sizeof(Voice));
    synthesiser->voices[synthesiser->voice_count++] = voice;
}

// Returns whether it can still be heard.
static bool voice_play(Voice *voice, size_t now, float *samples, size_t count) {
    float fade = (float)exp(-1.0 / RATE / (now < voice->end ? HELD_SECONDS : RELEASED_SECONDS));
    Harmonics turn_real = voice->turn_real * fade;
    Harmonics turn_imaginary = voice->turn_imaginary * fade;
    Harmonics real = voice->real;
    Harmonics imaginary = voice->imaginary;
    for (size_t i = 0; i < count; i++) {
        Harmonics turned = real * turn_real - imaginary * turn_imaginary;
        imaginary = real * turn_imaginary + imaginary * turn_real;
        real = turned;
        samples[i] += (imaginary[0] + imaginary[1]) + (imaginary[2] + imaginary[3]);
    }
    voice->real = real;
    voice->imaginary = imaginary;
    return hypotf(real[0], imaginary[0]) > FAINTEST;
}

static size_t synthesiser_read(Sound *sound, float *samples, size_t count) {
    Synthesiser *synthesiser = (Synthesiser *)sound;
    const TimedNotes *notes = &synthesiser->notes;
    count = MIN(count, synthesiser->length - synthesiser->now);
    memset(samples, 0, count * sizeof *samples);
    for (size_t done = 0, step = 0; done < count; done += step, synthesiser->now += step) {
        while (synthesiser->next < notes->count &&
               sample_at(notes->items[synthesiser->next].start) <= synthesiser->now)
            voice_start(synthesiser, &notes->items[synthesiser->next++]);
        step = count - done;
        if (synthesiser->next < notes->count)
            step = MIN(step, sample_at(notes->items[synthesiser->next].start) - synthesiser->now);
        size_t kept = 0;
        for (size_t v = 0; v < synthesiser->voice_count; v++)
            if (voice_play(&synthesiser->voices[v], synthesiser->now, samples + done, step))
                synthesiser->voices[kept++] = synthesiser->voices[v];
        synthesiser->voice_count = kept;
    }
    return count;
}

static void synthesiser_rewind(Sound *sound) {
    Synthesiser *synthesiser = (Synthesiser *)sound;
    synthesiser->next = synthesiser->now = synthesiser->voice_count = 0;
}

Sound *notes_play(Arena *arena, TimedNotes notes) {
    double end = 0;
    FOR_EACH(note, notes)
        end = fmax(end, note->end);
    Synthesiser *synthesiser = NEW(arena, Synthesiser);
    synthesiser->sound = (Sound){synthesiser_read, synthesiser_rewind, RATE,
                                 LEAD_SECONDS + end + TAIL_SECONDS, .lead = LEAD_SECONDS};
    synthesiser->notes = notes;
    synthesiser->length = sample_at(end + TAIL_SECONDS);
    return &synthesiser->sound;
}
