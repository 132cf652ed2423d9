// The two methods that look only a few frames ahead (thesis §3.2, §3.3). As there, they do better
// the longer their moves may be.
#include <math.h>

#include "align/warp.h"
#include "base/array.h"

enum {
    REACH = 15, // frames in one move, and so the latency
    STEEPEST = 2,
    SIDE = 4 * REACH, // of the square of cells that Two-Step remembers
};

// How much of the cost so far a step carries on. All of it would make the shortest way the
// cheapest.
static const float CARRIED = 0.3F;

// The movement constraint: any step at from half to twice the tempo, or a wait in the score.
static bool move_is_allowed(size_t score, size_t audio) {
    return score ? score <= STEEPEST * audio && audio <= STEEPEST * score : audio == 1;
}

// Takes the moves that `cost_of` finds cheapest, to the end of either track.
static void moves_follow(const Warp *warp, float (*cost_of)(const Warp *, void *, Spot),
                         void *state) {
    Spot best = warp->start;
    for (float least = 0; isfinite(least);) {
        Spot from = best;
        warp_visit(warp, from);
        least = INFINITY;
        for (size_t audio = 1; audio <= REACH; audio++) {
            for (size_t score = 0; score <= REACH; score++) {
                Spot to = {from.score + score, from.audio + audio};
                float cost = move_is_allowed(score, audio) ? cost_of(warp, state, to) : INFINITY;
                best = cost < least ? to : best;
                least = MIN(least, cost);
            }
        }
    }
}

static float own_cost(const Warp *warp, void *state, Spot spot) {
    (void)state;
    return warp_cost_at(warp, spot);
}

void greedy_run(const Warp *warp) {
    moves_follow(warp, own_cost, NULL);
}

typedef struct {
    Spot spot;
    float total;
} Reached;

static Reached *reached_at(Reached *cells, Spot spot) {
    return &cells[spot.score % SIDE * SIDE + spot.audio % SIDE];
}

static float total_known(Reached *cells, Spot spot) {
    const Reached *cell = reached_at(cells, spot);
    return cell->spot.score == spot.score && cell->spot.audio == spot.audio ? cell->total
                                                                            : INFINITY;
}

// The spot's own cost, and that of the cheapest cell known just before it, on the path or off it.
static float total_cost(const Warp *warp, void *cells, Spot spot) {
    static const Spot ORIGINS[] = {{1, 1}, {0, 1}, {1, 0}, {2, 2}, {1, 2}, {2, 1}};
    if (isfinite(total_known(cells, spot)))
        return total_known(cells, spot);
    float least = INFINITY;
    for (size_t i = 0; i < COUNT_OF(ORIGINS); i++)
        least = fminf(least, total_known(cells, (Spot){spot.score - ORIGINS[i].score,
                                                       spot.audio - ORIGINS[i].audio}));
    *reached_at(cells, spot) = (Reached){spot, warp_cost_at(warp, spot) + CARRIED * least};
    return reached_at(cells, spot)->total;
}

void two_step_run(const Warp *warp) {
    Reached *cells = NEW_ARRAY(warp->arena, Reached, (size_t)SIDE * SIDE);
    *reached_at(cells, warp->start) =
        (Reached){warp->start, warp_cost_at(warp, warp->start) / (1 - CARRIED)};
    moves_follow(warp, total_cost, cells);
}
