#include "align/track.h"

#include <assert.h>

Track *track_new(Arena *arena, Track track) {
    Track *made = NEW(arena, Track);
    *made = track;
    made->ring = NEW_ARRAY(arena, Frame, TRACK_WINDOW);
    return made;
}

const Frame *track_at(Track *track, size_t index) {
    while (index >= track->count && !track->ended) {
        Frame frame;
        track->ended = !track->next(track->source, &frame);
        if (!track->ended)
            track->ring[track->count++ % TRACK_WINDOW] =
                track->shift ? frame_transpose(&frame, track->feature, track->shift) : frame;
    }
    if (index >= track->count)
        return NULL;
    assert(index + TRACK_WINDOW >= track->count);
    return &track->ring[index % TRACK_WINDOW];
}

void track_restart(Track *track, int shift) {
    track->rewind(track->source);
    track->shift = shift;
    track->count = 0;
    track->ended = false;
}
