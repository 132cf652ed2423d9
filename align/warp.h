// Time warping: a path through two tracks (thesis, chapter 3). docs/aligning.md compares the
// methods.
#pragma once

#include "align/track.h"

typedef struct {
    size_t score, audio; // frames
} Spot;

// One alignment. Every method pulls the frames that it needs, and passes on each spot as soon as it
// is sure of it.
typedef struct {
    Arena *arena;
    Track *score, *audio;
    Spot start;
    void (*visit)(void *context, Spot spot, const Frame *score, const Frame *audio);
    void *context;
} Warp;

typedef enum {
    WARP_DTW,
    WARP_GREEDY,
    WARP_TWO_STEP,
    WARP_WTW,
    WARP_OTW_JUMPING,
    WARP_OTW_CONSTRAINED,
    WARP_METHODS
} WarpMethod;

const char *warp_method_name(WarpMethod method);

// Only DTW can fail: it refuses tracks whose matrix is over MAX_WARP_CELLS.
MUST_CHECK Status warp_run(const Warp *warp, WarpMethod method, Error *error);

// The same refusal, for lengths that are known beforehand.
MUST_CHECK Status dtw_admit(double score_frames, double audio_frames, Error *error);

// The rest is for the methods.

// What a step costs beyond its frames, unless it moves both tracks on alike.
#define WARP_UNEVEN_STEP 0.1F

Status dtw_run(const Warp *warp, Error *error);
void greedy_run(const Warp *warp);
void two_step_run(const Warp *warp);
void wtw_run(const Warp *warp);
void otw_run(const Warp *warp, bool constrained);

// Infinite past the end of either track.
float warp_cost_at(const Warp *warp, Spot spot);
void warp_visit(const Warp *warp, Spot spot);

// Where on-line time warping from `from` stands after the audio's frame `until`.
Spot otw_reach(const Warp *warp, Spot from, size_t until);
