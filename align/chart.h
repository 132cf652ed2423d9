// Alignment for a chord sheet, which has no rhythm and often leaves out repeats: a chord may last
// any time, and after a stanza the music may go on with any other.
#pragma once

#include "align/track.h"
#include "music/path.h"
#include "music/performance.h"

// Whether most of the performance is strummed chords, and not staves.
bool performance_is_chart(const Performance *performance);

typedef struct {
    size_t start;  // the audio's first frame
    bool anywhere; // it may begin in mid-song
    bool key_known;
    int shift; // if it is; then the one that was found
    void (*visit)(void *context, Point point, const Frame *score, const Frame *audio);
    void *context;
} ChartRun;

// The audio is chroma. With `causal` each point is passed on as the audio arrives; without, the
// best path through all of it is. Points are in the performance's seconds, and there are none for
// audio that the sheet does not have.
MUST_CHECK Status chart_run(Arena *arena, const Performance *performance, Track *audio, bool causal,
                            ChartRun *run, Error *error);
