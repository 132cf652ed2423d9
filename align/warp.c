#include "align/warp.h"

#include <math.h>

const char *warp_method_name(WarpMethod method) {
    static const char *const NAMES[WARP_METHODS] = {"dtw", "greedy",      "two-step",
                                                    "wtw", "otw-jumping", "otw-constrained"};
    return NAMES[method];
}

float warp_cost_at(const Warp *warp, Spot spot) {
    const Frame *score = track_at(warp->score, spot.score);
    const Frame *audio = score ? track_at(warp->audio, spot.audio) : NULL;
    return audio ? frame_cost(score, audio) : INFINITY;
}

void warp_visit(const Warp *warp, Spot spot) {
    warp->visit(warp->context, spot, track_at(warp->score, spot.score),
                track_at(warp->audio, spot.audio));
}

Status warp_run(const Warp *warp, WarpMethod method, Error *error) {
    if (method == WARP_DTW)
        return dtw_run(warp, error);
    if (method == WARP_GREEDY)
        greedy_run(warp);
    else if (method == WARP_TWO_STEP)
        two_step_run(warp);
    else if (method == WARP_WTW)
        wtw_run(warp);
    else
        otw_run(warp, method == WARP_OTW_CONSTRAINED);
    return STATUS_OK;
}
