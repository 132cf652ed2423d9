#include "ranking/pairs.h"

#include <math.h>

#include "base/map.h"
#include "base/parallel.h"
#include "ranking/distances.h"

// Changes whenever a similarity does. It also differs on a machine of another byte order.
static const uint64_t SAVED_FORMAT = 0x7461627201000000 + sizeof(Pair);

typedef struct {
    const Comparer *comparer;
    const Profile *profiles;
    Pairs *pairs;
} Work;

static float chords_similarity(const Progression *a, const Progression *b, int32_t cost) {
    return (float)warp_similarity(cost, a->chords.count, b->chords.count);
}

static float common_similarity(const Progression *a, const Progression *b, int shift) {
    return (float)(100.0 * (double)progressions_common(a, b, shift) /
                   (double)MAX(a->chords.count, b->chords.count));
}

static void tabs_compare(const Comparer *comparer, const Profile *first, const Profile *second,
                         Pair *pair) {
    const Progression *a = &first->progression;
    const Progression *b = &second->progression;
    float *values = pair->values;
    if (a->chords.count && b->chords.count) {
        int32_t costs[OCTAVE];
        progressions_warp(comparer, a, b, false, costs);
        int shift = shift_best(costs);
        pair->shift = (uint8_t)shift;
        values[SIMILARITY_CSS] = chords_similarity(a, b, costs[0]);
        values[SIMILARITY_CSS_KEY_FREE] = chords_similarity(a, b, costs[shift]);
        values[SIMILARITY_CSS_LCSSEQ] = common_similarity(a, b, 0);
        values[SIMILARITY_LCSSEQ_KEY_FREE] =
            shift ? common_similarity(a, b, shift) : values[SIMILARITY_CSS_LCSSEQ];
    }
    if (first->sections.count && second->sections.count)
        values[SIMILARITY_SS] =
            (float)similarity((double)edit_distance(first->sections, second->sections),
                              first->sections.count, second->sections.count);
}

// The Lyrics Accuracy of each bag with the other as its truth.
static void words_compare(Tokens a, Tokens b, Pair *forward, Pair *backward) {
    long a_has = 0;
    long b_has = 0;
    for (size_t i = 0, j = 0; i < a.count && j < b.count;) {
        uint32_t word = MIN(a.items[i], b.items[j]);
        long in_a = 0;
        long in_b = 0;
        for (; i < a.count && a.items[i] == word; i++)
            in_a++;
        for (; j < b.count && b.items[j] == word; j++)
            in_b++;
        long difference = in_a > in_b ? in_a - in_b : in_b - in_a;
        a_has += MAX(in_b - difference, 0);
        b_has += MAX(in_a - difference, 0);
    }
    if (a.count && b.count) {
        forward->values[SIMILARITY_WORDS] = (float)(100.0 * (double)a_has / (double)b.count);
        backward->values[SIMILARITY_WORDS] = (float)(100.0 * (double)b_has / (double)a.count);
    }
}

static void row_compare(void *context, size_t index) {
    const Work *work = context;
    size_t row = work->pairs->count - 1 - index; // the longest rows first
    for (size_t column = 0; column < row; column++) {
        // CD depends a little on which chord is transposed, so the order is fixed by content.
        bool swap = work->profiles[row].digest > work->profiles[column].digest;
        size_t i = swap ? column : row;
        size_t j = swap ? row : column;
        Pair *forward = pair_at(work->pairs, i, j);
        Pair *backward = pair_at(work->pairs, j, i);
        if (forward->known)
            continue;
        forward->known = true;
        tabs_compare(work->comparer, &work->profiles[i], &work->profiles[j], forward);
        *backward = *forward;
        backward->shift = (uint8_t)pitch_class(-forward->shift);
        words_compare(work->profiles[i].words, work->profiles[j].words, forward, backward);
    }
}

static void letters_compare(const Work *work, size_t jobs, Arena *arena, Similarity which) {
    Pairs *pairs = work->pairs;
    Indexes members = {0};
    ARRAY(Tokens) texts = {0};
    for (size_t i = 0; i < pairs->count; i++) {
        Tokens text =
            which == SIMILARITY_LS ? work->profiles[i].letters : work->profiles[i].letters_ns;
        if (text.count) {
            PUSH(arena, members, i);
            PUSH(arena, texts, text);
        }
    }
    size_t count = members.count;
    int32_t *distances = NEW_ARRAY(arena, int32_t, count * count);
    for (size_t i = 0; i < count; i++) {
        for (size_t j = 0; j < count; j++) {
            const Pair *pair = pair_at(pairs, members.items[i], members.items[j]);
            double longer = (double)MAX(texts.items[i].count, texts.items[j].count);
            if (i != j)
                distances[i * count + j] =
                    pair->known ? (int32_t)lround((1 - pair->values[which] / 100.0) * longer)
                                : DISTANCE_WANTED;
        }
    }
    distances_fill(work->comparer->kernels, jobs, texts.items, count, distances);
    for (size_t i = 0; i < count; i++)
        for (size_t j = 0; j < count; j++)
            pair_at(pairs, members.items[i], members.items[j])->values[which] = (float)similarity(
                distances[i * count + j], texts.items[i].count, texts.items[j].count);
}

// The saved form: SAVED_FORMAT, the count, each version's digest, then the pairs.
static void pairs_recall(Arena *arena, Pairs *pairs, const Profile *profiles, Slice saved) {
    uint64_t header[2] = {0, 0};
    if (saved.length >= sizeof header)
        memcpy(header, saved.data, sizeof header);
    size_t count = header[1];
    if (header[0] != SAVED_FORMAT || count > MAX_COMPARED_VERSIONS ||
        saved.length != sizeof header + count * (sizeof(uint64_t) + count * sizeof(Pair)))
        return;
    const char *digests = saved.data + sizeof header;
    size_t *places = NEW_ARRAY(arena, size_t, pairs->count);
    bool *taken = NEW_ARRAY(arena, bool, count + 1);
    for (size_t i = 0; i < pairs->count; i++) {
        while (places[i] < count &&
               (taken[places[i]] || memcmp(digests + places[i] * sizeof(uint64_t),
                                           &profiles[i].digest, sizeof(uint64_t)) != 0))
            places[i]++;
        taken[places[i]] = true;
    }
    for (size_t i = 0; i < pairs->count; i++)
        for (size_t j = 0; j < pairs->count; j++)
            if (i != j && places[i] < count && places[j] < count)
                memcpy(pair_at(pairs, i, j),
                       digests + count * sizeof(uint64_t) +
                           (places[i] * count + places[j]) * sizeof(Pair),
                       sizeof(Pair));
}

Slice pairs_save(Arena *arena, const Pairs *pairs, const Profile *profiles) {
    uint64_t header[2] = {SAVED_FORMAT, pairs->count};
    Buffer saved = buffer_new(arena);
    buffer_add(&saved, (Slice){(const char *)header, sizeof header});
    for (size_t i = 0; i < pairs->count; i++)
        buffer_add(&saved, (Slice){(const char *)&profiles[i].digest, sizeof profiles[i].digest});
    buffer_add(&saved,
               (Slice){(const char *)pairs->items, pairs->count * pairs->count * sizeof(Pair)});
    return buffer_slice(&saved);
}

Pairs pairs_compare(const Comparer *comparer, size_t jobs, Arena *arena, const Profile *profiles,
                    size_t count, Slice saved) {
    Pairs pairs = {.count = count, .items = NEW_ARRAY(arena, Pair, count * count)};
    for (size_t i = 0; i < count * count; i++)
        for (size_t value = 0; value < SIMILARITIES; value++)
            pairs.items[i].values[value] = NAN;
    pairs_recall(arena, &pairs, profiles, saved);
    for (size_t i = 0; i < count; i++)
        for (size_t j = 0; j < i; j++)
            pairs.compared += !pair_at(&pairs, i, j)->known;

    Work work = {comparer, profiles, &pairs};
    letters_compare(&work, jobs, arena, SIMILARITY_LS);
    letters_compare(&work, jobs, arena, SIMILARITY_LS_NS);
    parallel_for(jobs, count, row_compare, &work);
    return pairs;
}
