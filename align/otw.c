// On-line time warping (thesis §3.5, §3.6). For each frame of audio one column of the matrix is
// filled, in a band around the cheapest cell of the last. Every step takes one frame of audio and
// from none to three of the score, so all the paths to a column are equally long, and their costs
// compare directly.
#include <math.h>

#include "align/warp.h"
#include "base/array.h"

enum { BAND = 500, FASTEST = 3 }; // frames of score: ten seconds; for one of audio

typedef struct {
    size_t first, best; // frames of the score
    float costs[BAND];  // above the best's
} Column;

static void column_start(Column *column, size_t score) {
    column->first = column->best = score;
    for (size_t i = 0; i < BAND; i++)
        column->costs[i] = i ? INFINITY : 0;
}

static void column_advance(Column *column, Track *score, const Frame *audio) {
    size_t moved = MAX(column->best, column->first + BAND / 2) - BAND / 2 - column->first;
    float before[FASTEST + BAND];
    for (size_t i = 0; i < FASTEST + BAND; i++)
        before[i] = i + moved - FASTEST < BAND ? column->costs[i + moved - FASTEST] : INFINITY;
    column->first += moved;
    track_at(score, column->first + BAND - 1);
    float least = INFINITY;
    for (size_t i = 0; i < BAND; i++) {
        const float *same = before + FASTEST + i;
        float way = MIN(MIN(same[0], same[-2]) + WARP_UNEVEN_STEP,
                        MIN(same[-1], same[-3] + 3 * WARP_UNEVEN_STEP));
        size_t frame = column->first + i;
        column->costs[i] = frame < score->count
                               ? way + frame_cost(&score->ring[frame % TRACK_WINDOW], audio)
                               : INFINITY;
        if (column->costs[i] < least) {
            least = column->costs[i];
            column->best = frame;
        }
    }
    for (size_t i = 0; i < BAND; i++)
        column->costs[i] -= least;
}

Spot otw_reach(const Warp *warp, Spot from, size_t until) {
    Column column;
    column_start(&column, from.score);
    while (from.audio < until)
        column_advance(&column, warp->score, track_at(warp->audio, ++from.audio));
    return (Spot){column.best, until};
}

// Jumping goes straight to the cheapest cell. Constrained goes towards it in single steps, and
// never back.
void otw_run(const Warp *warp, bool constrained) {
    Column column;
    Spot spot = warp->start;
    column_start(&column, spot.score);
    warp_visit(warp, spot);
    for (const Frame *audio; (audio = track_at(warp->audio, ++spot.audio));) {
        column_advance(&column, warp->score, audio);
        spot.score =
            constrained ? MAX(spot.score + (spot.score < column.best), column.first) : column.best;
        warp_visit(warp, spot);
        for (int step = 1; step <= FASTEST && spot.score < column.best; step++) {
            spot.score++;
            warp_visit(warp, spot);
        }
    }
}
