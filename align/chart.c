// Viterbi's algorithm, in all twelve keys at once. Each cell is a short chain of states, which
// gives it a least length. One more state stands for whatever the sheet does not have: silence, an
// intro, a solo.
#include "align/chart.h"

#include <math.h>

#include "align/chart_cells.h"
#include "align/pooling.h"

enum { CHAIN = 3, MAX_CELLS = 5000 };

// Costs, in the unit of frame_cost for a tenth of a second.
static const float NEXT_CELL = 0.3F;
static const float SKIPPED_CELL = 3;
static const float JUMP = 4;
static const float ASIDE = 3;         // to leave the sheet, and again to come back
static const float OFF_SHEET = 0.35F; // above the cell that fits best
static const float OTHER_KEY = 3;

static const double STEP_SECONDS = POOLED_FRAMES * FRAME_SECONDS;

typedef struct {
    ChartCells cells;
    size_t aside; // the last state
    float *costs[OCTAVE];
    float *spare, *fits;
} Chart;

bool performance_is_chart(const Performance *performance) {
    size_t strummed = 0;
    FOR_EACH(moment, performance->systems)
        if (!moment->source->stave)
            strummed +=
                (moment < &LAST(performance->systems) ? moment[1].tick : performance->length) -
                moment->tick;
    return 2 * strummed > performance->length;
}

static void chart_start(Arena *arena, Chart *chart, const ChartRun *run) {
    chart->aside = CHAIN * chart->cells.count;
    chart->spare = NEW_ARRAY(arena, float, chart->aside + 1);
    chart->fits = NEW_ARRAY(arena, float, chart->cells.count);
    for (int key = 0; key < OCTAVE; key++) {
        float *costs = chart->costs[key] = NEW_ARRAY(arena, float, chart->aside + 1);
        float base = key == pitch_class(run->shift) ? 0 : run->key_known ? INFINITY : OTHER_KEY;
        // Of places that fit alike, the first is taken.
        for (size_t state = 0; state < chart->aside; state++)
            costs[state] = base + (!state                                ? 0
                                   : run->anywhere && state % CHAIN == 0 ? NEXT_CELL
                                                                         : INFINITY);
        costs[chart->aside] = base;
    }
}

typedef struct {
    float cost;
    size_t from;
} Way;

static Way way_better(Way way, const float *costs, size_t from, float extra) {
    return costs[from] + extra < way.cost ? (Way){costs[from] + extra, from} : way;
}

// `origins` gets each state's state before, and may be NULL.
static void chart_advance(Chart *chart, int key, const Frame *heard, uint16_t *origins) {
    const float *before = chart->costs[key];
    Frame audio = frame_transpose(heard, AUDIO_CHROMA, -key);
    float best_fit = INFINITY;
    Way closing = {INFINITY, 0};
    Way leaving = {before[chart->aside], chart->aside};
    for (size_t c = 0; c < chart->cells.count; c++) {
        chart->fits[c] = frame_cost(&chart->cells.items[c].sound, &audio);
        best_fit = MIN(best_fit, chart->fits[c]);
        bool closes = c + 1 == chart->cells.count || chart->cells.items[c + 1].opens;
        closing = way_better(closing, before, CHAIN * c + CHAIN - 1, closes ? JUMP : 3 * JUMP);
        leaving = way_better(leaving, before, CHAIN * c + CHAIN - 1,
                             c + 1 == chart->cells.count ? 0
                             : closes                    ? ASIDE
                                                         : 2 * ASIDE);
    }
    float off_sheet = MIN(best_fit + OFF_SHEET, 1 - audio.values[FRAME_HUSH]);
    for (size_t state = 0; state <= chart->aside; state++) {
        Way way = state == chart->aside ? leaving : (Way){before[state], state};
        bool enters = state % CHAIN == 0 && state < chart->aside;
        if (state && state < chart->aside)
            way = way_better(way, before, state - 1, enters ? NEXT_CELL : 0);
        if (enters && state > CHAIN)
            way = way_better(way, before, state - 1 - CHAIN, SKIPPED_CELL);
        if (enters && chart->cells.items[state / CHAIN].opens) {
            way = closing.cost < way.cost ? closing : way;
            way = way_better(way, before, chart->aside, state ? ASIDE : NEXT_CELL);
        }
        chart->spare[state] =
            way.cost + (state < chart->aside ? chart->fits[state / CHAIN] : off_sheet);
        if (origins)
            origins[state] = (uint16_t)way.from;
    }
    memcpy(chart->costs[key], chart->spare, (chart->aside + 1) * sizeof(float));
}

// Also takes the least cost off them all, so that they stay small.
static size_t state_best(Chart *chart, int *key) {
    size_t best = 0;
    for (int k = 0; k < OCTAVE; k++) {
        for (size_t state = 0; state <= chart->aside; state++) {
            bool better = chart->costs[k][state] < chart->costs[*key][best];
            best = better ? state : best;
            *key = better ? k : *key;
        }
    }
    float least = chart->costs[*key][best];
    for (int k = 0; k < OCTAVE; k++)
        for (size_t state = 0; state <= chart->aside; state++)
            chart->costs[k][state] -= least;
    return best;
}

// `share` is how far through its cell the music is. `last` is the cell before, or SIZE_MAX.
static void cell_visit(const Performance *performance, const ChartRun *run, const Chart *chart,
                       size_t cell, size_t last, double share, size_t step, const Frame *heard) {
    const ChartCell *here = &AT(chart->cells, cell);
    double start = performance_seconds(performance, here->start);
    Point point = {start + share * (performance_seconds(performance, here->end) - start),
                   (double)(run->start + step * POOLED_FRAMES) * FRAME_SECONDS,
                   cell < last || cell > last + 2};
    Frame sound = frame_transpose(&here->sound, AUDIO_CHROMA, run->shift);
    run->visit(run->context, point, &sound, heard);
}

// Within a cell the score moves at its own tempo, and waits near the end.
static void chart_follow(Chart *chart, const Performance *performance, Track *audio,
                         ChartRun *run) {
    int key = pitch_class(run->shift);
    size_t last = SIZE_MAX;
    size_t entered = 0;
    Frame heard;
    for (size_t step = 0; track_pool(audio, run->start + step * POOLED_FRAMES, &heard); step++) {
        for (int k = 0; k < OCTAVE; k++)
            chart_advance(chart, k, &heard, NULL);
        size_t cell = state_best(chart, &key) / CHAIN;
        run->shift = interval_nearest(key);
        if (cell == chart->cells.count)
            continue;
        entered = cell == last ? entered : step;
        const ChartCell *here = &AT(chart->cells, cell);
        double share = (double)(step - entered) * STEP_SECONDS /
                       performance_seconds(performance, here->end - here->start);
        cell_visit(performance, run, chart, cell, last, fmin(share, 0.95), step, &heard);
        last = cell;
    }
}

static void states_visit(const Chart *chart, const Performance *performance, const ChartRun *run,
                         const uint16_t *states, const Frame *heard, size_t steps) {
    size_t last = SIZE_MAX;
    for (size_t first = 0, end = 1; first < steps; first = end++) {
        size_t cell = states[first] / CHAIN;
        while (end < steps && states[end] / CHAIN == cell && states[end] >= states[end - 1])
            end++;
        for (size_t step = first; step < end && cell < chart->cells.count; step++)
            cell_visit(performance, run, chart, cell,
                       step > first   ? cell
                       : last == cell ? SIZE_MAX
                                      : last,
                       (double)(step - first) / (double)(end - first), step, &heard[step]);
        last = cell < chart->cells.count ? cell : SIZE_MAX;
    }
}

// Once through to find the key, and once more in that key to keep the way back.
static Status chart_align(Arena *arena, Chart *chart, const Performance *performance, Track *audio,
                          ChartRun *run, Error *error) {
    ARRAY(Frame) heard = {0};
    int key = pitch_class(run->shift);
    size_t states = chart->aside + 1;
    for (Frame frame; track_pool(audio, run->start + heard.count * POOLED_FRAMES, &frame);) {
        PUSH(arena, heard, frame);
        if (heard.count * states * sizeof(uint16_t) > MAX_WARP_CELLS / 4 ||
            heard.count > MAX_WARP_FRAMES)
            return FAIL(error, STATUS_LIMIT, "too long for dtw with this sheet; use --method wtw");
        for (int k = 0; k < OCTAVE; k++)
            chart_advance(chart, k, &frame, NULL);
        state_best(chart, &key);
    }
    run->shift = interval_nearest(key);
    chart_start(arena, chart, &(ChartRun){0, run->anywhere, true, .shift = key});
    uint16_t *origins = NEW_ARRAY(arena, uint16_t, heard.count * states);
    uint16_t *path = NEW_ARRAY(arena, uint16_t, heard.count);
    size_t state = 0;
    for (size_t step = 0; step < heard.count; step++) {
        chart_advance(chart, key, &heard.items[step], origins + step * states);
        state = state_best(chart, &key);
    }
    for (size_t step = heard.count; step--; state = origins[step * states + state])
        path[step] = (uint16_t)state;
    states_visit(chart, performance, run, path, heard.items, heard.count);
    return STATUS_OK;
}

Status chart_run(Arena *arena, const Performance *performance, Track *audio, bool causal,
                 ChartRun *run, Error *error) {
    Chart chart = {.cells = chart_cells(arena, performance)};
    if (!chart.cells.count || chart.cells.count > MAX_CELLS)
        return FAIL(error, STATUS_LIMIT, "a sheet to align has from 1 to %d changes of chord",
                    MAX_CELLS);
    chart_start(arena, &chart, run);
    if (!causal)
        return chart_align(arena, &chart, performance, audio, run, error);
    chart_follow(&chart, performance, audio, run);
    return STATUS_OK;
}
