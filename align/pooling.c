#include "align/pooling.h"

#include <math.h>

static const float THIRD_HARMONIC = 0.25F; // a fifth above

bool track_pool(Track *track, size_t first, Frame *pooled) {
    *pooled = (Frame){.silent = true};
    for (size_t i = 0; i < POOLED_FRAMES; i++) {
        const Frame *frame = track_at(track, first + i);
        if (!frame)
            return false;
        for (int pitch = 0; pitch < OCTAVE; pitch++)
            pooled->values[pitch] += frame->values[pitch];
        pooled->values[FRAME_HUSH] += frame->values[FRAME_HUSH];
        pooled->silent &= frame->silent;
    }
    float length = sqrtf(2 * frame_cost(pooled, &(Frame){0}));
    for (int i = 0; i < FRAME_QUADS; i++)
        pooled->quads[i] /= length;
    return true;
}

Frame pitches_expect(const float strengths[OCTAVE]) {
    float chroma[OCTAVE];
    for (int pitch = 0; pitch < OCTAVE; pitch++)
        chroma[pitch] = strengths[pitch] + THIRD_HARMONIC * strengths[pitch_class(pitch - 7)];
    return frame_of_chroma(chroma, 1e-6F);
}
