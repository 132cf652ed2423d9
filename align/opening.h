// Where a recording starts in its score, and in what key (thesis §3.7).
#pragma once

#include "align/warp.h"

typedef struct {
    size_t frames; // of audio to listen to first; at most TRACK_WINDOW / 2
    bool anywhere; // the quick start: it may begin in mid-song
    bool key_known;
    int shift; // if it is
} OpeningSearch;

// `warp->start` is where each track's sound begins, and is moved to where they meet. The score is
// left rewound, and transposed to the audio.
void opening_find(Warp *warp, OpeningSearch search);
