// Texts of like length are packed into the lanes of a vector, and every later text is run against
// them all at once, strip by strip. Only a band about the diagonal is computed. The result within a
// band is an upper bound, and is exact if no path that leaves the band could be cheaper; otherwise
// it tells how wide a second pass must be.
#include "ranking/distances.h"

#include <stdlib.h>

#include "base/map.h"
#include "base/parallel.h"
#include "ranking/comparer.h"

enum {
    MAX_TABLE_BYTES = 16 * MIB, // past this, a strip's matches are made anew for each text
    LEAST_MARGIN = 16,
    FIRST_MARGIN_SHARE = 14, // real lyrics seldom stray from the band by over 1/14 of their length
};

typedef struct {
    Tokens symbols;
    size_t index;  // in the caller's arrays
    size_t wanted; // how many of its distances are
} Text;

typedef struct {
    const Kernels *kernels;
    ARRAY(Text) texts; // no two alike
    size_t symbols, longest;
    int32_t *distances;
    size_t stride;
} Batch;

// The patterns in the lanes, and the memory to run texts against them.
typedef struct {
    const Kernels *kernels;
    const Text *patterns;
    size_t count;
    uint32_t *numbers;
    uint64_t *matches, *steps;
    size_t strip_words;
    bool holds_all_strips;
} Pack;

// The diagonals (column less row) that are computed.
typedef struct {
    long low, high;
} Band;

static void matches_mark(const Pack *pack, size_t strip, uint64_t *matches) {
    size_t lanes = pack->kernels->patterns;
    memset(matches, 0, pack->strip_words * sizeof *matches);
    for (size_t lane = 0; lane < pack->count; lane++) {
        Tokens symbols = pack->patterns[lane].symbols;
        for (size_t i = strip * STRIP_ROWS; i < MIN(symbols.count, (strip + 1) * STRIP_ROWS); i++) {
            size_t block =
                (size_t)pack->numbers[symbols.items[i]] * STRIP_BLOCKS + i / 64 % STRIP_BLOCKS;
            matches[block * lanes + lane] |= 1ULL << i % 64;
        }
    }
}

static Pack pack_make(const Batch *batch, size_t first) {
    size_t lanes = batch->kernels->patterns;
    Pack pack = {batch->kernels, batch->texts.items + first,
                 MIN(lanes, batch->texts.count - 1 - first),
                 .numbers = memory_require(calloc(batch->symbols + 1, sizeof(uint32_t)))};
    uint32_t rows = 1;
    size_t strips = 0;
    for (size_t lane = 0; lane < pack.count; lane++) {
        FOR_EACH(symbol, pack.patterns[lane].symbols)
            pack.numbers[*symbol] = pack.numbers[*symbol] ? pack.numbers[*symbol] : rows++;
        strips = MAX(strips, pack.patterns[lane].symbols.count / STRIP_ROWS + 1);
    }
    pack.strip_words = (size_t)rows * STRIP_BLOCKS * lanes;
    pack.holds_all_strips = strips * pack.strip_words * sizeof(uint64_t) <= MAX_TABLE_BYTES;
    pack.matches = vectors_allocate((pack.holds_all_strips ? strips : 1) * pack.strip_words *
                                    sizeof(uint64_t));
    pack.steps =
        vectors_allocate((batch->longest + 2 * (size_t)STRIP_BLOCKS) * lanes * sizeof(uint64_t));
    for (size_t strip = 0; strip < strips && pack.holds_all_strips; strip++)
        matches_mark(&pack, strip, pack.matches + strip * pack.strip_words);
    return pack;
}

// Adds to each lane's cell the steps of the columns [start, end).
static void steps_add(const uint64_t *steps, size_t lanes, size_t start, size_t end, long *cells) {
    for (size_t lane = 0; lane < lanes; lane += 2) {
        uint64_t sums[2] = {0, 0};
        for (size_t column = start; column < end; column++)
            for (size_t i = 0; i < 2; i++)
                sums[i] += (steps[column * lanes + lane + i] & 1) -
                           (steps[column * lanes + lane + i] >> 1);
        cells[lane] += (long)sums[0];
        cells[lane + 1] += (long)sums[1];
    }
}

// The sum of the vertical steps in the first `rows` rows of the strip's last column.
static long column_sum(const StripTask *task, size_t lane, size_t rows) {
    long sum = 0;
    for (size_t block = 0; block * 64 < rows; block++) {
        uint64_t mask = rows - block * 64 >= 64 ? UINT64_MAX : (1ULL << rows % 64) - 1;
        sum += __builtin_popcountll(task->ups[block][lane] & mask) -
               __builtin_popcountll(task->downs[block][lane] & mask);
    }
    return sum;
}

// Sets results[lane] for the lanes in `active`. Cells outside the band are taken to be one more
// than their neighbours inside it.
static void band_run(const Pack *pack, Tokens text, Band band, unsigned active, long *results) {
    size_t lanes = pack->kernels->patterns;
    StripTask task = {text.items, pack->numbers, pack->matches,
                      .steps = pack->steps + STRIP_BLOCKS * lanes};
    long corners[MAX_PATTERNS] = {0}; // the cell above the strip, in column task.start
    for (size_t top = 0; active; top += STRIP_ROWS) {
        size_t start = (size_t)MIN(MAX((long)top + band.low, 0), (long)text.count);
        size_t end = MIN(top + STRIP_ROWS + (size_t)band.high, text.count);
        steps_add(task.steps, lanes, task.start, start, corners);
        for (size_t i = task.end * lanes; i < (end + STRIP_BLOCKS) * lanes; i += 2)
            task.steps[i] = task.steps[i + 1] = 1;
        task.start = start;
        task.end = end;

        unsigned ending = 0;
        for (size_t lane = 0; lane < pack->count; lane++)
            ending |= (unsigned)(pack->patterns[lane].symbols.count <= top + STRIP_ROWS) << lane;
        long above[MAX_PATTERNS];
        memcpy(above, corners, sizeof above);
        steps_add(task.steps, lanes, start, ending & active ? end : start, above);
        if (pack->holds_all_strips)
            task.matches = pack->matches + top / STRIP_ROWS * pack->strip_words;
        else
            matches_mark(pack, top / STRIP_ROWS, pack->matches);
        pack->kernels->strip(&task);
        for (size_t lane = 0; lane < pack->count; lane++) {
            corners[lane] += STRIP_ROWS;
            if ((ending & active) >> lane & 1)
                results[lane] =
                    above[lane] + column_sum(&task, lane, pack->patterns[lane].symbols.count - top);
        }
        active &= ~ending;
    }
}

// Widens the band to hold every path to the far corner that strays by at most `margin`.
static Band band_widen(Band band, long longer_by, long margin) {
    return (Band){MIN(band.low, MIN(longer_by, 0) - margin),
                  MAX(band.high, MAX(longer_by, 0) + margin)};
}

// `margin` is a guess, and becomes the guess for the next text.
static void text_run(const Pack *pack, Tokens text, unsigned active, long *margin, long *results) {
    long margins[MAX_PATTERNS];
    for (size_t lane = 0; lane < MAX_PATTERNS; lane++)
        margins[lane] = *margin;
    long widest = 0;
    while (active) {
        Band band = {0, 0};
        for (size_t lane = 0; lane < pack->count; lane++)
            if (active >> lane & 1)
                band = band_widen(band, (long)text.count - (long)pack->patterns[lane].symbols.count,
                                  margins[lane]);
        band_run(pack, text, band, active, results);
        for (size_t lane = 0; lane < pack->count; lane++) {
            if (!(active >> lane & 1))
                continue;
            long longer_by = (long)text.count - (long)pack->patterns[lane].symbols.count;
            margins[lane] = (results[lane] - labs(longer_by)) / 2;
            Band needed = band_widen(band, longer_by, margins[lane]);
            if (needed.low == band.low && needed.high == band.high) {
                active &= ~(1U << lane);
                widest = MAX(widest, margins[lane]);
            }
        }
    }
    *margin = MAX(widest + widest / 4 + LEAST_MARGIN, *margin - *margin / 4);
}

static void pack_run(void *context, size_t index) {
    const Batch *batch = context;
    size_t first = index * batch->kernels->patterns;
    Pack pack = {0};
    long margin = LEAST_MARGIN + (long)batch->texts.items[first].symbols.count / FIRST_MARGIN_SHARE;
    for (size_t t = first + 1; t < batch->texts.count; t++) {
        const Text *text = &batch->texts.items[t];
        int32_t *row = batch->distances + text->index * batch->stride;
        unsigned active = 0;
        for (size_t lane = 0; lane < MIN(batch->kernels->patterns, t - first); lane++)
            active |= (unsigned)(row[batch->texts.items[first + lane].index] == DISTANCE_WANTED)
                      << lane;
        if (active && !pack.count)
            pack = pack_make(batch, first);
        long results[MAX_PATTERNS] = {0};
        text_run(&pack, text->symbols, active, &margin, results);
        for (size_t lane = 0; lane < pack.count; lane++) {
            size_t other = pack.patterns[lane].index;
            if (active >> lane & 1)
                row[other] = batch->distances[other * batch->stride + text->index] =
                    (int32_t)results[lane];
        }
    }
    free(pack.numbers);
    free(pack.matches);
    free(pack.steps);
}

// What all the texts share at either end costs nothing.
static void ends_trim(Batch *batch) {
    Tokens first = batch->texts.items[0].symbols;
    size_t head = first.count;
    size_t tail = first.count;
    size_t shortest = first.count;
    FOR_EACH(text, batch->texts) {
        Tokens other = text->symbols;
        shortest = MIN(shortest, other.count);
        size_t same = 0;
        while (same < MIN(head, shortest) && other.items[same] == first.items[same])
            same++;
        head = same;
        for (same = 0; same < MIN(tail, shortest) &&
                       other.items[other.count - 1 - same] == first.items[first.count - 1 - same];)
            same++;
        tail = same;
    }
    tail = MIN(tail, shortest - head);
    FOR_EACH(text, batch->texts) {
        text->symbols.items = head ? text->symbols.items + head : text->symbols.items;
        text->symbols.count -= head + tail;
        batch->longest = MAX(batch->longest, text->symbols.count);
    }
}

// Code points past ASCII are renumbered densely, so that the tables stay small.
static void symbols_number(Arena *arena, Batch *batch) {
    enum { ASCII = 128 };
    Map numbers = {0};
    FOR_EACH(text, batch->texts) {
        Tokens old = text->symbols;
        uint32_t bits = 0;
        for (size_t i = 0; i < old.count; i++)
            bits |= old.items[i];
        if (bits < ASCII)
            continue;
        text->symbols.items =
            memcpy(NEW_ARRAY(arena, uint32_t, old.count), old.items, old.count * sizeof *old.items);
        FOR_EACH(symbol, text->symbols)
            if (*symbol >= ASCII)
                *symbol =
                    ASCII + (uint32_t)map_number(arena, &numbers,
                                                 (Slice){(const char *)symbol, sizeof *symbol});
    }
    batch->symbols = ASCII + numbers.count;
}

// A text that is new to the song comes last, so that it meets full packs.
static int text_compare(const void *a, const void *b) {
    const Text *first = a;
    const Text *second = b;
    return first->wanted != second->wanted ? ORDER(first->wanted, second->wanted)
                                           : ORDER(first->symbols.count, second->symbols.count);
}

void distances_fill(const Kernels *kernels, size_t jobs, const Tokens *texts, size_t count,
                    int32_t *distances) {
    Arena *arena = arena_new();
    Batch batch = {.kernels = kernels, .distances = distances, .stride = count};
    size_t *twins = NEW_ARRAY(arena, size_t, count); // the first text that is the same
    for (size_t i = 0; i < count; i++) {
        while (twins[i] < i && !slice_equals(tokens_bytes(texts[i]), tokens_bytes(texts[twins[i]])))
            twins[i]++;
        Text text = {texts[i], i, 0};
        for (size_t j = 0; j < count; j++)
            text.wanted += distances[i * count + j] == DISTANCE_WANTED;
        if (twins[i] == i)
            PUSH(arena, batch.texts, text);
    }
    if (batch.texts.count > 1) {
        if (kernels->narrower && batch.texts.count - 1 <= kernels->narrower->patterns)
            batch.kernels = kernels->narrower;
        SORT(batch.texts, text_compare);
        ends_trim(&batch);
        symbols_number(arena, &batch);
        parallel_for(jobs, (batch.texts.count - 2) / batch.kernels->patterns + 1, pack_run, &batch);
    }
    for (size_t i = 0; i < count; i++)
        for (size_t j = 0; j < count; j++)
            if (distances[i * count + j] == DISTANCE_WANTED)
                distances[i * count + j] =
                    twins[i] == twins[j] ? 0 : distances[twins[i] * count + twins[j]];
    arena_free(arena);
}
