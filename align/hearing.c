// Chroma comes from the peaks of the spectrum, each placed between its bins and then on the nearest
// semitone of the recording's own tuning, which is learnt as it goes. The rise of each semitone
// gives the attacks, which tell one strike of a chord from the next.
#include "align/hearing.h"

#include <kiss_fftr.h>
#include <math.h>
#include <stdlib.h>

enum { LOWEST_PITCH = 36, HIGHEST_PITCH = 102, RISE_FRAMES = 3, MEL_BANDS = 40, COEFFICIENTS = 24 };

static const double WINDOW_SECONDS = 0.093;
static const double HIGHEST_HERTZ = 3800;
static const float SILENT_AMPLITUDE = 1e-4F; // -80 dB
static const float LEAST_PEAK = 0.004F;      // of the frame's highest
static const float QUIET_SHARE =
    0.03F; // of the loudest chroma lately, which is a square root: -60 dB
static const float MIDDLE_PITCH = 62, PITCH_SPREAD = 22;
static const float ATTACK_WEIGHT = 0.7F;

// What is left after one frame.
static const float TUNING_MEMORY = 0.9995F, LOUDNESS_MEMORY = 0.999F, RISE_MEMORY = 0.99F,
                   ATTACK_MEMORY = 0.8F;

// All that a rewind forgets.
typedef struct {
    size_t frames, samples_read, samples_wanted;
    float sharpness[2]; // a vector whose angle is how far the peaks lie from the semitones
    float loudest, steepest;
    float levels[RISE_FRAMES][HIGHEST_PITCH + 1];
    float attacks[OCTAVE];
    float mean_cepstrum[COEFFICIENTS];
} Memory;

typedef struct {
    Sound *sound;
    AudioFeature feature;
    size_t size, bins; // of the window; that are used
    kiss_fftr_cfg transform;
    float *samples, *window, *windowed, *powers;
    kiss_fft_cpx *spectrum;
    float pitch_weights[HIGHEST_PITCH + 1];
    float cosines[COEFFICIENTS][MEL_BANDS];
    Memory memory;
} Ear;

// Moves the window so that it is centred on the next frame. False if that is past the end.
static bool window_advance(Ear *ear) {
    Memory *memory = &ear->memory;
    size_t centre = (size_t)llround((double)memory->frames * FRAME_SECONDS * ear->sound->rate);
    size_t step = centre + ear->size / 2 - memory->samples_wanted;
    float *fresh = ear->samples + ear->size - step;
    memmove(ear->samples, ear->samples + step, (ear->size - step) * sizeof(float));
    size_t got = memory->samples_read < memory->samples_wanted
                     ? 0
                     : ear->sound->read(ear->sound, fresh, step);
    memset(fresh + got, 0, (step - got) * sizeof(float));
    memory->samples_read += got;
    memory->samples_wanted += step;
    return centre < memory->samples_read;
}

// Returns the highest.
static float powers_find(Ear *ear) {
    for (size_t i = 0; i < ear->size; i++)
        ear->windowed[i] = ear->samples[i] * ear->window[i];
    kiss_fftr(ear->transform, ear->windowed, ear->spectrum);
    float highest = 0;
    for (size_t bin = 0; bin < ear->bins; bin++) {
        ear->powers[bin] = ear->spectrum[bin].r * ear->spectrum[bin].r +
                           ear->spectrum[bin].i * ear->spectrum[bin].i + 1e-20F;
        highest = bin > 2 ? MAX(highest, ear->powers[bin]) : 0; // an offset is no sound
    }
    return highest;
}

// For each semitone, the square root of its strongest peak's amplitude.
static void levels_find(Ear *ear, float highest, float *levels) {
    float *sharpness = ear->memory.sharpness;
    float tuning = atan2f(sharpness[1], sharpness[0]) / (float)(2 * M_PI);
    sharpness[0] *= TUNING_MEMORY;
    sharpness[1] *= TUNING_MEMORY;
    for (size_t bin = 1; bin + 1 < ear->bins; bin++) {
        const float *power = ear->powers + bin;
        if (power[0] <= power[-1] || power[0] < power[1] ||
            power[0] < highest * LEAST_PEAK * LEAST_PEAK)
            continue;
        float below = logf(power[0] / power[-1]);
        float above = logf(power[0] / power[1]);
        float hertz = ((float)bin + 0.5F * (below - above) / (below + above + 1e-9F)) *
                      (float)ear->sound->rate / (float)ear->size;
        float pitch = 69 + OCTAVE * log2f(hertz / 440);
        long nearest = lroundf(pitch - tuning);
        if (nearest < LOWEST_PITCH || nearest > HIGHEST_PITCH)
            continue;
        float amplitude = sqrtf(power[0]);
        levels[nearest] = MAX(levels[nearest], sqrtf(amplitude) * ear->pitch_weights[nearest]);
        sharpness[0] += amplitude * cosf((float)(2 * M_PI) * pitch);
        sharpness[1] += amplitude * sinf((float)(2 * M_PI) * pitch);
    }
}

static float length_of(const float *values, size_t count) {
    float squares = 0;
    for (size_t i = 0; i < count; i++)
        squares += values[i] * values[i];
    return sqrtf(squares);
}

static Frame chroma_hear(Ear *ear, float highest) {
    Memory *memory = &ear->memory;
    float levels[HIGHEST_PITCH + 1] = {0};
    float chroma[OCTAVE] = {0};
    float rises[OCTAVE] = {0};
    levels_find(ear, highest, levels);
    float *oldest = memory->levels[memory->frames % RISE_FRAMES];
    const float *older = memory->levels[(memory->frames + 1) % RISE_FRAMES];
    for (int pitch = LOWEST_PITCH; pitch <= HIGHEST_PITCH; pitch++) {
        chroma[pitch % OCTAVE] += levels[pitch];
        rises[pitch % OCTAVE] += MAX(levels[pitch] - MAX(oldest[pitch], older[pitch]), 0);
        oldest[pitch] = levels[pitch];
    }
    float loudness = length_of(chroma, OCTAVE);
    memory->loudest = MAX(LOUDNESS_MEMORY * memory->loudest, loudness);
    float floor = QUIET_SHARE * memory->loudest + sqrtf(SILENT_AMPLITUDE) / 4;
    Frame frame = frame_of_chroma(chroma, floor);
    Frame struck = frame_of_chroma(rises, floor);
    float steepness = length_of(rises, OCTAVE);
    memory->steepest = MAX(RISE_MEMORY * memory->steepest, steepness);
    for (int pitch = 0; pitch < OCTAVE; pitch++) {
        float attack = struck.values[pitch] * steepness / (memory->steepest + floor);
        memory->attacks[pitch] = MAX(ATTACK_MEMORY * memory->attacks[pitch], attack);
        frame.values[FRAME_ATTACKS + pitch] = ATTACK_WEIGHT * memory->attacks[pitch];
    }
    return frame;
}

static float mel_of(double hertz) {
    return log1pf((float)hertz / 700);
}

// The first coefficient is only loudness, and the mean so far is only the instrument and the room.
static Frame cepstrum_hear(Ear *ear, float highest) {
    bool silent = highest < SILENT_AMPLITUDE * SILENT_AMPLITUDE;
    float bands[MEL_BANDS + 2] = {0};
    for (size_t bin = 1; bin < ear->bins; bin++) {
        float place = (MEL_BANDS + 1) * mel_of((double)bin * ear->sound->rate / (double)ear->size) /
                      mel_of(HIGHEST_HERTZ);
        size_t band = MIN((size_t)place, (size_t)MEL_BANDS);
        bands[band] += ear->powers[bin] * MAX((float)band + 1 - place, 0);
        bands[band + 1] += ear->powers[bin] * (place - (float)band);
    }
    Frame frame = {.values[FRAME_HUSH] = silent ? 1.0F : 0};
    for (size_t band = 0; band < MEL_BANDS && !silent; band++) {
        float level = logf(bands[band + 1] / highest + LEAST_PEAK * LEAST_PEAK * 10);
        for (size_t c = 0; c < COEFFICIENTS; c++)
            frame.values[c] += level * ear->cosines[c][band];
    }
    float *mean = ear->memory.mean_cepstrum;
    for (size_t c = 0; c < COEFFICIENTS && !silent; c++) {
        mean[c] += (1 - RISE_MEMORY) * (frame.values[c] - mean[c]);
        frame.values[c] -= mean[c];
    }
    float length = length_of(frame.values, FRAME_HUSH + 1) + 1e-9F;
    for (int i = 0; i < FRAME_QUADS; i++)
        frame.quads[i] /= length;
    return frame;
}

static bool ear_next(void *source, Frame *frame) {
    Ear *ear = source;
    if (!window_advance(ear))
        return false;
    float highest = powers_find(ear);
    *frame = ear->feature == AUDIO_MFCC ? cepstrum_hear(ear, highest) : chroma_hear(ear, highest);
    if (ear->feature == AUDIO_CENTROID)
        *frame = frame_centroid(frame);
    frame->level = sqrtf(highest);
    frame->silent = frame->level < SILENT_AMPLITUDE;
    ear->memory.frames++;
    return true;
}

static void ear_rewind(void *source) {
    Ear *ear = source;
    ear->sound->rewind(ear->sound);
    ear->memory = (Memory){0};
    memset(ear->samples, 0, ear->size * sizeof(float));
}

Track *sound_hear(Arena *arena, Sound *sound, AudioFeature feature) {
    size_t size = (size_t)kiss_fftr_next_fast_size_real((int)(WINDOW_SECONDS * sound->rate) - 6);
    Ear *ear = NEW(arena, Ear);
    *ear = (Ear){sound,
                 feature,
                 size,
                 MIN((size_t)(HIGHEST_HERTZ * (double)size / sound->rate), size / 2),
                 memory_require(kiss_fftr_alloc((int)size, false, NULL, NULL)),
                 NEW_ARRAY(arena, float, size),
                 NEW_ARRAY(arena, float, size),
                 NEW_ARRAY(arena, float, size),
                 NEW_ARRAY(arena, float, size),
                 .spectrum = NEW_ARRAY(arena, kiss_fft_cpx, size)};
    arena_defer(arena, free, ear->transform);
    for (size_t i = 0; i < size; i++) // Hann's, scaled so that a full sine has an amplitude of 1
        ear->window[i] = (float)(2 * (1 - cos(2 * M_PI * (double)i / (double)size)) / (double)size);
    for (int pitch = 0; pitch <= HIGHEST_PITCH; pitch++)
        ear->pitch_weights[pitch] =
            expf(-0.5F * powf(((float)pitch - MIDDLE_PITCH) / PITCH_SPREAD, 2));
    for (int c = 0; c < COEFFICIENTS; c++)
        for (int band = 0; band < MEL_BANDS; band++)
            ear->cosines[c][band] = (float)cos(M_PI * (c + 1) * (band + 0.5) / MEL_BANDS);
    return track_new(arena,
                     (Track){ear_next, sound->rewind ? ear_rewind : NULL, ear, .feature = feature});
}
