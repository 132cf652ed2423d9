// What a moment of sound is like, and how far two moments differ.
#pragma once

#include <stdbool.h>

#include "music/chord.h"

#define FRAME_SECONDS 0.02

typedef enum { AUDIO_CHROMA, AUDIO_MFCC, AUDIO_CENTROID } AudioFeature;

// For chroma: 12 values for the pitch classes that sound, 12 for those just struck, and one for
// silence or noise. The first and the last make a unit vector.
enum { FRAME_TONES = 0, FRAME_ATTACKS = OCTAVE, FRAME_HUSH = 2 * OCTAVE, FRAME_QUADS = 7 };

typedef float Quad __attribute__((vector_size(4 * sizeof(float))));

typedef struct {
    union {
        float values[4 * FRAME_QUADS];
        Quad quads[FRAME_QUADS];
    };
    float level; // the amplitude of its strongest partial
    bool silent;
} Frame;

// Half the squared distance: 0 for the same sound, and about 1 for unrelated ones.
static inline float frame_cost(const Frame *a, const Frame *b) {
    Quad sums = {0};
#pragma GCC unroll 8
    for (int i = 0; i < FRAME_QUADS; i++)
        sums += (a->quads[i] - b->quads[i]) * (a->quads[i] - b->quads[i]);
    return 0.5F * ((sums[0] + sums[1]) + (sums[2] + sums[3]));
}

// From how strongly each pitch class sounds. What is no stronger than `floor` counts as silence.
Frame frame_of_chroma(const float chroma[OCTAVE], float floor);

// Chroma to the tonal centroid (Harte, Sandler and Gasser, 2006).
Frame frame_centroid(const Frame *chroma);

// MFCCs have no pitch, and stay as they are.
Frame frame_transpose(const Frame *frame, AudioFeature feature, int semitones);
