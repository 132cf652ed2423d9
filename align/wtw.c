// Windowed time warping (thesis §3.4). A greedy path says where a window ends, and what crossing it
// costs at most. DTW then runs back from that end, passing over every cell that already costs more
// (the A-star cost matrix). Only the start of the window's path is kept, where a wrong end matters
// least.
#include <math.h>

#include "align/warp.h"
#include "base/array.h"

enum { WINDOW = 400, HOP = 50 };    // frames of audio
enum { WIDEST = 3 * (WINDOW + 4) }; // frames of score

typedef struct {
    const Warp *warp;
    Spot from, to;
    float bound;
    size_t width;
    float *costs; // from each cell to the end, row by row; with a row and a column to spare
} Window;

static float step_cost(const Warp *warp, Spot from, bool diagonal) {
    float cost = warp_cost_at(warp, from);
    return diagonal ? 2 * cost : cost + WARP_UNEVEN_STEP;
}

// Each move is a diagonal step, which may be followed by a straight one. False if the audio ends.
static bool window_guide(Window *window) {
    static const Spot AFTERS[] = {{0, 0}, {1, 0}, {0, 1}};
    const Warp *warp = window->warp;
    Spot at = window->from;
    for (window->bound = 0;
         at.audio < window->from.audio + WINDOW && track_at(warp->audio, at.audio + 2);) {
        bool score_ends = !track_at(warp->score, at.score + 1);
        Spot middle = {at.score + !score_ends, at.audio + 1};
        Spot best = middle;
        for (size_t i = 1; i < COUNT_OF(AFTERS); i++) {
            Spot after = {middle.score + AFTERS[i].score, middle.audio + AFTERS[i].audio};
            best = warp_cost_at(warp, after) < warp_cost_at(warp, best) ? after : best;
        }
        window->bound += step_cost(warp, at, !score_ends);
        window->bound += best.score + best.audio > middle.score + middle.audio
                             ? step_cost(warp, middle, false)
                             : 0;
        at = best;
    }
    window->to = at;
    return at.audio >= window->from.audio + WINDOW;
}

static float *cell_at(const Window *window, size_t score, size_t audio) {
    return &window->costs[audio * (window->width + 1) + score];
}

static void window_fill(Window *window) {
    const Warp *warp = window->warp;
    size_t height = window->to.audio - window->from.audio + 1;
    window->width = window->to.score - window->from.score + 1;
    for (size_t i = 0; i < (height + 1) * (window->width + 1); i++)
        window->costs[i] = INFINITY;
    *cell_at(window, window->width - 1, height - 1) = 0;
    float bound = window->bound * 1.001F + 1; // the sums are made in another order
    for (size_t a = height; a--;) {
        const Frame *audio = track_at(warp->audio, window->from.audio + a);
        float *row = cell_at(window, 0, a);
        const float *next = cell_at(window, 0, a + 1);
        for (size_t s = window->width - (a == height - 1); s--;) {
            float straight = MIN(row[s + 1], next[s]) + WARP_UNEVEN_STEP;
            // From the window's start to here takes at least this many straight steps.
            float least_left = WARP_UNEVEN_STEP * (float)(MAX(s, a) - MIN(s, a));
            if (MIN(straight, next[s + 1]) + least_left > bound)
                continue;
            float cost =
                frame_cost(&warp->score->ring[(window->from.score + s) % TRACK_WINDOW], audio);
            row[s] = cost + MIN(straight, next[s + 1] + cost);
        }
    }
}

// Follows the cheapest way for `frames` of audio, and moves the window's start there.
static void window_follow(Window *window, size_t frames) {
    Spot at = {0};
    Spot spot = window->from;
    while (at.audio < frames && (spot.score < window->to.score || spot.audio < window->to.audio)) {
        float by_score = *cell_at(window, at.score + 1, at.audio);
        float by_audio = *cell_at(window, at.score, at.audio + 1);
        bool both =
            *cell_at(window, at.score + 1, at.audio + 1) + warp_cost_at(window->warp, spot) <=
            MIN(by_score, by_audio) + WARP_UNEVEN_STEP;
        at.score += both || by_score < by_audio;
        at.audio += both || by_score >= by_audio;
        spot = (Spot){window->from.score + at.score, window->from.audio + at.audio};
        warp_visit(window->warp, spot);
    }
    window->from = spot;
}

void wtw_run(const Warp *warp) {
    Window window = {warp, warp->start,
                     .costs = NEW_ARRAY(warp->arena, float, (size_t)(WINDOW + 4) * WIDEST)};
    warp_visit(warp, window.from);
    while (window_guide(&window)) {
        window_fill(&window);
        window_follow(&window, HOP);
    }
    // All of the last window is kept, so its end must be better than a guess.
    window.to = otw_reach(warp, window.from, warp->audio->count - 1);
    window.bound = INFINITY;
    window_fill(&window);
    window_follow(&window, SIZE_MAX);
}
