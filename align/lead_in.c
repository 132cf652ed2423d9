#include "align/lead_in.h"

#include <stdint.h>

enum { BLOCK_FRAMES = 25 };

static const float MUCH_LOUDER = 3;   // than the background's mean level: 10 dB
static const float SAME_SOUND = 0.2F; // between the means of two blocks

// False past the end.
static bool block_mean(Track *track, size_t first, Frame *mean) {
    *mean = (Frame){0};
    for (size_t index = first; index < first + BLOCK_FRAMES; index++) {
        const Frame *frame = track_at(track, index);
        if (!frame)
            return false;
        for (int i = 0; i < FRAME_QUADS; i++)
            mean->quads[i] += frame->quads[i] / BLOCK_FRAMES;
        mean->level += frame->level / BLOCK_FRAMES;
    }
    return true;
}

static size_t background_end(Track *track, size_t start) {
    Frame background;
    Frame block;
    size_t at = start + BLOCK_FRAMES; // the first may hold the click of switching on
    if (!block_mean(track, at, &background))
        return start;
    size_t steady = 0;
    for (; block_mean(track, at += BLOCK_FRAMES, &block); steady++)
        if (block.level > MUCH_LOUDER * background.level ||
            frame_cost(&block, &background) > SAME_SOUND)
            break;
    // A single strike is that much louder than the mean of any strumming, so a whole block must be.
    bool was_background = steady && block_mean(track, at + BLOCK_FRAMES, &block) &&
                          block.level > MUCH_LOUDER * background.level;
    for (size_t index = at - BLOCK_FRAMES; was_background && index < at + 2 * (size_t)BLOCK_FRAMES;
         index++)
        if (track_at(track, index)->level > MUCH_LOUDER * background.level)
            return index;
    return at - start < TRACK_WINDOW / 2 ? start : at - BLOCK_FRAMES;
}

size_t track_music_start(Track *track) {
    for (size_t index = 0; track_at(track, index); index++)
        if (!track_at(track, index)->silent)
            return background_end(track, index);
    return SIZE_MAX;
}
