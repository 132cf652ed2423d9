#include "music/path.h"

#include <math.h>

const int TOLERANCE_MILLISECONDS[TOLERANCES] = {25, 100, 200, 500, 2000};

static const double ROUNDING = 1e-6;

Passages path_passages(Arena *arena, Path path) {
    Passages passages = {0};
    FOR_EACH(point, path) {
        if (point->jumped || !passages.count)
            PUSH(arena, passages, (Path){0});
        Path *passage = &LAST(passages);
        double furthest = passage->count ? fmax(LAST(*passage).score, point->score) : point->score;
        PUSH(arena, *passage, (Point){furthest, point->audio, false});
    }
    return passages;
}

double passage_audio_at(Path passage, double score) {
    size_t low = 0;
    size_t high = passage.count - 1;
    while (low < high) {
        size_t middle = (low + high) / 2;
        if (AT(passage, middle).score < score - ROUNDING)
            low = middle + 1;
        else
            high = middle;
    }
    Point after = AT(passage, low);
    Point before = AT(passage, low ? low - 1 : 0);
    if (after.score <= score || before.score >= after.score)
        return after.audio;
    return before.audio +
           (after.audio - before.audio) * (score - before.score) / (after.score - before.score);
}

void path_evaluate(Arena *arena, Path path, Path truth, double shares[TOLERANCES]) {
    Passages passages = path_passages(arena, path);
    for (size_t t = 0; t < TOLERANCES; t++)
        shares[t] = 0;
    FOR_EACH(point, truth) {
        double error = INFINITY;
        FOR_EACH(passage, passages)
            if (passages.count == 1 || (point->score >= AT(*passage, 0).score - ROUNDING &&
                                        point->score <= LAST(*passage).score))
                error = fmin(error, fabs(passage_audio_at(*passage, point->score) - point->audio));
        for (size_t t = 0; t < TOLERANCES; t++)
            shares[t] += 1000 * error <= TOLERANCE_MILLISECONDS[t] + ROUNDING
                             ? 100.0 / (double)truth.count
                             : 0;
    }
}
