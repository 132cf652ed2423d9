// Full DTW. A diagonal step counts its cell twice, so that all paths to a cell weigh alike. The
// path ends wherever in the score its mean cost is least, since a recording may stop early.
#include <math.h>

#include "align/warp.h"
#include "base/array.h"

enum { FROM_BOTH, FROM_AUDIO, FROM_SCORE, STEPS_A_BYTE = 4 };

typedef ARRAY(Frame) Frames;

Status dtw_admit(double score_frames, double audio_frames, Error *error) {
    if (score_frames * audio_frames > MAX_WARP_CELLS ||
        fmax(score_frames, audio_frames) > MAX_WARP_FRAMES)
        return FAIL(error, STATUS_LIMIT,
                    "too long for dtw, whose matrix has room for about ten minutes against ten; "
                    "use --method wtw");
    return STATUS_OK;
}

static Status frames_gather(Arena *arena, Track *track, size_t start, size_t others, Frames *frames,
                            Error *error) {
    for (const Frame *frame; (frame = track_at(track, start + frames->count));) {
        PUSH(arena, *frames, *frame);
        TRY(dtw_admit((double)others, (double)frames->count, error));
    }
    return STATUS_OK;
}

// `costs` is the row before, with a cell before its first, and becomes this one.
static void row_fill(Frames score, const Frame *audio, float *costs, uint8_t *steps) {
    float diagonal = costs[0];
    float left = costs[0] = INFINITY;
    for (size_t s = 0; s < score.count; s++) {
        float cost = frame_cost(&score.items[s], audio);
        float both = diagonal + cost;
        float straight = MIN(costs[s + 1], left) + WARP_UNEVEN_STEP;
        int step = (both > straight) * (costs[s + 1] <= left ? FROM_AUDIO : FROM_SCORE);
        steps[s / STEPS_A_BYTE] |= (uint8_t)(step << 2 * (s % STEPS_A_BYTE));
        diagonal = costs[s + 1];
        left = costs[s + 1] = MIN(both, straight) + cost;
    }
}

Status dtw_run(const Warp *warp, Error *error) {
    Frames score = {0};
    Frames audio = {0};
    TRY(frames_gather(warp->arena, warp->score, warp->start.score, 1, &score, error));
    TRY(frames_gather(warp->arena, warp->audio, warp->start.audio, score.count, &audio, error));
    if (!score.count || !audio.count)
        return STATUS_OK;
    size_t row_bytes = score.count / STEPS_A_BYTE + 1;
    uint8_t *steps = arena_allocate(warp->arena, audio.count, row_bytes);
    float *costs = NEW_ARRAY(warp->arena, float, score.count + 1);
    for (size_t s = 1; s <= score.count; s++)
        costs[s] = INFINITY;
    for (size_t a = 0; a < audio.count; a++)
        row_fill(score, &audio.items[a], costs, steps + a * row_bytes);

    Spot spot = {0, audio.count - 1};
    for (size_t s = 0; s < score.count; s++)
        if (costs[s + 1] * (float)(spot.score + audio.count) <=
            costs[spot.score + 1] * (float)(s + audio.count))
            spot.score = s;
    ARRAY(Spot) backwards = {0};
    while (spot.score < score.count && spot.audio < audio.count) {
        PUSH(warp->arena, backwards, spot);
        int step = steps[spot.audio * row_bytes + spot.score / STEPS_A_BYTE] >>
                       2 * (spot.score % STEPS_A_BYTE) &
                   3;
        spot.score -= step != FROM_AUDIO;
        spot.audio -= step != FROM_SCORE;
    }
    while (backwards.count) {
        spot = backwards.items[--backwards.count];
        warp->visit(warp->context,
                    (Spot){warp->start.score + spot.score, warp->start.audio + spot.audio},
                    &score.items[spot.score], &audio.items[spot.audio]);
    }
    return STATUS_OK;
}
