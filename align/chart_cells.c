#include "align/chart_cells.h"

#include <math.h>

#include "align/pooling.h"

static const float ALIKE = 0.02F;

static int tick_compare(const void *a, const void *b) {
    return ORDER(*(const size_t *)a, *(const size_t *)b);
}

static Indexes boundaries_find(Arena *arena, const Performance *performance) {
    Indexes ticks = {0};
    FOR_EACH(chord, performance->chords)
        PUSH(arena, ticks, chord->tick);
    FOR_EACH(moment, performance->systems) {
        size_t end = moment < &LAST(performance->systems) ? moment[1].tick : performance->length;
        for (size_t tick = moment->tick; tick < end;
             tick += moment->source->stave ? 2 * (size_t)TICKS_A_BEAT : end)
            PUSH(arena, ticks, tick);
    }
    PUSH(arena, ticks, performance->length);
    SORT(ticks, tick_compare);
    return ticks;
}

static int tone_compare(const void *a, const void *b) {
    return ORDER(((const Tone *)a)->start, ((const Tone *)b)->start);
}

// Of the tones struck in a stretch, which it takes off the list. How often a pitch class is doubled
// hangs on the player's fingering, so it counts for little.
static Frame tones_take(const Tone **next, const Tone *last, size_t end) {
    float strengths[OCTAVE] = {0};
    for (; *next <= last && (*next)->start < end; ++*next)
        strengths[(*next)->pitch % OCTAVE]++;
    for (int pitch = 0; pitch < OCTAVE; pitch++)
        strengths[pitch] = powf(strengths[pitch], 0.25F);
    return pitches_expect(strengths);
}

ChartCells chart_cells(Arena *arena, const Performance *performance) {
    Indexes ticks = boundaries_find(arena, performance);
    ARRAY(Tone) tones = {0};
    FOR_EACH(tone, performance->tones)
        PUSH(arena, tones, *tone);
    SORT(tones, tone_compare);
    ChartCells cells = {0};
    const Tone *next = &AT(tones, 0);
    size_t system = 0;
    bool opens = true;
    for (size_t i = 0; i + 1 < ticks.count; i++) {
        for (; system < performance->systems.count &&
               performance->systems.items[system].tick <= ticks.items[i];
             system++) {
            const Moment *moment = &performance->systems.items[system];
            opens |=
                moment->source->starts_stanza || (system && moment[-1].section != moment->section);
        }
        bool struck = next <= &LAST(tones) && next->start < ticks.items[i + 1];
        ChartCell cell = {ticks.items[i], ticks.items[i + 1],
                          tones_take(&next, &LAST(tones), ticks.items[i + 1]), opens};
        if (cells.count &&
            (!struck || (!opens && frame_cost(&cell.sound, &LAST(cells).sound) < ALIKE))) {
            LAST(cells).end = cell.end;
        } else if (struck) {
            PUSH(arena, cells, cell);
            opens = false;
        }
    }
    return cells;
}
