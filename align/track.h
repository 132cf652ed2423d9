// A sequence of frames, made as they are asked for. Only the latest are kept, so a method that
// reads two tracks from start to end needs the same memory for any length, and waits for a live
// source.
#pragma once

#include "align/frame.h"

enum { TRACK_WINDOW = 4096 }; // frames kept

typedef struct {
    bool (*next)(void *source, Frame *frame); // false at the end
    void (*rewind)(void *source);             // NULL if it cannot
    void *source;
    AudioFeature feature;
    int shift; // the semitones by which each frame is raised
    Frame *ring;
    size_t count; // made so far
    bool ended;
} Track;

// `track` has its first four members set.
Track *track_new(Arena *arena, Track track);

// NULL past the end. The index must be within TRACK_WINDOW of the highest that has been asked for.
const Frame *track_at(Track *track, size_t index);

void track_restart(Track *track, int shift);
