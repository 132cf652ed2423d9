#include "align/frame.h"

#include <math.h>

#include "base/array.h"

// How much an even spread over the pitch classes counts towards noise, against the unevenness.
static const float EVENNESS = 0.15F;

// The circles of fifths, minor thirds and major thirds: twelfths of a turn for a semitone, and
// radius.
static const struct {
    int step;
    float radius;
} CIRCLES[] = {{7, 0.5F}, {9, 0.5F}, {4, 0.25F}};

Frame frame_of_chroma(const float chroma[OCTAVE], float floor) {
    float mean = 0;
    for (int pitch = 0; pitch < OCTAVE; pitch++)
        mean += chroma[pitch] / OCTAVE;
    Frame frame = {.values[FRAME_HUSH] = EVENNESS * mean * sqrtf(OCTAVE) + floor};
    float squares = frame.values[FRAME_HUSH] * frame.values[FRAME_HUSH];
    for (int pitch = 0; pitch < OCTAVE; pitch++) {
        frame.values[pitch] = chroma[pitch] - mean;
        squares += frame.values[pitch] * frame.values[pitch];
    }
    for (int i = 0; i < FRAME_QUADS; i++)
        frame.quads[i] /= sqrtf(squares);
    return frame;
}

// Adds (x, y), turned by some twelfths of a turn, to a point.
static void point_add(float *point, float x, float y, int twelfths) {
    float angle = (float)(2 * M_PI * pitch_class(twelfths) / OCTAVE);
    point[0] += x * cosf(angle) - y * sinf(angle);
    point[1] += x * sinf(angle) + y * cosf(angle);
}

Frame frame_centroid(const Frame *chroma) {
    Frame frame = {.values[FRAME_HUSH] = chroma->values[FRAME_HUSH]};
    for (size_t c = 0; c < COUNT_OF(CIRCLES); c++)
        for (int pitch = 0; pitch < OCTAVE; pitch++)
            point_add(frame.values + 2 * c, CIRCLES[c].radius * chroma->values[pitch], 0,
                      pitch * CIRCLES[c].step);
    return frame;
}

Frame frame_transpose(const Frame *frame, AudioFeature feature, int semitones) {
    Frame moved = *frame;
    for (int pitch = 0; pitch < OCTAVE && feature == AUDIO_CHROMA; pitch++) {
        moved.values[FRAME_TONES + pitch_class(pitch + semitones)] =
            frame->values[FRAME_TONES + pitch];
        moved.values[FRAME_ATTACKS + pitch_class(pitch + semitones)] =
            frame->values[FRAME_ATTACKS + pitch];
    }
    for (size_t c = 0; c < COUNT_OF(CIRCLES) && feature == AUDIO_CENTROID; c++) {
        moved.values[2 * c] = moved.values[2 * c + 1] = 0;
        point_add(moved.values + 2 * c, frame->values[2 * c], frame->values[2 * c + 1],
                  semitones * CIRCLES[c].step);
    }
    return moved;
}
