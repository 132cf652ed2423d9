// The thesis races greedy paths from every start. Here they all run at once, exactly: the first
// seconds of audio are warped against every stretch of the score, in every key, as the score goes
// by. The steps are those of align/otw.c.
#include "align/opening.h"

#include <math.h>

#include "base/array.h"

enum { STRIDE = 2, FASTEST = 3, COLUMNS = FASTEST + 1 };

static const float OTHER_KEY = 1.15F; // how much better another key must fit than the written one
static const float LATER_START =
    1.03F; // the same for a later start, so that of two repeats the first wins

typedef struct {
    float cost;
    size_t start;
} Way;

// `columns` has the last few frames of the score, this one first.
static void column_fill(Way *const columns[COLUMNS], const Frame *score, const Frame *audio,
                        size_t count, Way start) {
    static const float EXTRAS[COLUMNS] = {WARP_UNEVEN_STEP, 0, WARP_UNEVEN_STEP,
                                          3 * WARP_UNEVEN_STEP};
    for (size_t a = 0; a < count; a++) {
        Way best = a ? (Way){INFINITY, 0} : start;
        for (size_t back = 0; a && back < COLUMNS; back++)
            if (columns[back][a - 1].cost + EXTRAS[back] < best.cost)
                best = (Way){columns[back][a - 1].cost + EXTRAS[back], columns[back][a - 1].start};
        columns[0][a] = (Way){best.cost + frame_cost(score, &audio[a]), best.start};
    }
}

typedef struct {
    Way *columns[COLUMNS];
    Way best;
} Trial;

static void trial_advance(Trial *trial, const Frame *score, const Frame *audio, size_t count,
                          Way start) {
    Way *oldest = trial->columns[FASTEST];
    memmove(trial->columns + 1, trial->columns, FASTEST * sizeof(Way *));
    trial->columns[0] = oldest;
    column_fill(trial->columns, score, audio, count, start);
    Way end = oldest[count - 1];
    if (end.cost * (end.start > trial->best.start + STRIDE * count / 4 ? LATER_START : 1) <
        trial->best.cost)
        trial->best = end;
}

void opening_find(Warp *warp, OpeningSearch search) {
    ARRAY(Frame) audio = {0};
    for (size_t a = 0; a < search.frames && track_at(warp->audio, warp->start.audio + a);
         a += STRIDE)
        PUSH(warp->arena, audio, *track_at(warp->audio, warp->start.audio + a));
    int keys = search.key_known || warp->score->feature == AUDIO_MFCC ? 1 : OCTAVE;
    Trial trials[OCTAVE] = {0};
    for (int key = 0; key < keys; key++) {
        Way *ways = NEW_ARRAY(warp->arena, Way, COLUMNS * audio.count);
        for (size_t i = 0; i < COLUMNS * audio.count; i++)
            ways[i].cost = INFINITY;
        for (size_t c = 0; c < COLUMNS; c++)
            trials[key].columns[c] = ways + c * audio.count;
        trials[key].best = (Way){INFINITY, warp->start.score};
    }
    size_t end = search.anywhere ? SIZE_MAX : warp->start.score + 2 * search.frames;
    for (size_t s = warp->start.score; s < end && audio.count && track_at(warp->score, s);
         s += STRIDE) {
        for (int key = 0; key < keys; key++) {
            Frame score =
                frame_transpose(track_at(warp->score, s), warp->score->feature, search.shift + key);
            trial_advance(&trials[key], &score, audio.items, audio.count,
                          (Way){search.anywhere || s == warp->start.score ? 0 : INFINITY, s});
        }
    }
    int best = 0;
    for (int key = 1; key < keys; key++)
        if (trials[key].best.cost * (best ? 1 : OTHER_KEY) < trials[best].best.cost)
            best = key;
    warp->start.score = trials[best].best.start;
    track_restart(warp->score, interval_nearest(search.shift + best));
}
