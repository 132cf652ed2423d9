// Every set of kernels that this processor has is held to the plain reference, on seeded input.
#include "base/random.h"
#include "ranking/distances.h"
#include "ranking/pairs.h"
#include "tests/support/check.h"

static Tokens tokens_random(Arena *arena, Random *random, size_t count, uint32_t first,
                            size_t alphabet) {
    Tokens tokens = {0};
    while (tokens.count < count)
        PUSH(arena, tokens, first + (uint32_t)random_below(random, alphabet));
    return tokens;
}

// Single edits, and now and then a stretch left out or repeated.
static Tokens tokens_corrupt(Arena *arena, Random *random, Tokens original, size_t one_in) {
    Tokens copy = {0};
    for (size_t i = 0; i < original.count && copy.count < 2 * original.count; i++) {
        if (!random_below(random, 600))
            i = random_below(random, original.count);
        if (random_below(random, one_in))
            PUSH(arena, copy, original.items[i]);
        if (!random_below(random, one_in))
            PUSH(arena, copy, original.items[random_below(random, original.count)]);
    }
    return copy;
}

static void distances_check(Arena *arena, const Tokens *texts, size_t count) {
    int32_t *expected = NEW_ARRAY(arena, int32_t, count * count);
    int32_t *found = NEW_ARRAY(arena, int32_t, count * count);
    for (size_t i = 0; i < count; i++)
        for (size_t j = 0; j < i; j++)
            expected[i * count + j] = expected[j * count + i] =
                (int32_t)edit_distance(texts[i], texts[j]);
    for (size_t k = 0; kernels_at(k); k++) {
        for (size_t i = 0; i < count * count; i++)
            found[i] = DISTANCE_WANTED;
        distances_fill(kernels_at(k), 1 + k, texts, count, found);
        assert_memory_equal(found, expected, count * count * sizeof *found);
    }
}

TEST(edit_distances_are_exact) {
    const size_t lengths[] = {0, 1, 63, 64, 65, 255, 256, 257, 512, 700, 1100};
    Random random = {1};
    for (size_t round = 0; round < 3 * COUNT_OF(lengths); round++) {
        Tokens texts[11] = {tokens_random(arena, &random, lengths[round / 3],
                                          round % 3 ? 'a' : 0x4E00, round % 3 == 1 ? 2 : 26)};
        size_t count = 2 + random_below(&random, COUNT_OF(texts) - 1);
        for (size_t i = 1; i < count; i++)
            texts[i] =
                i == 5   ? (Tokens){0}
                : i == 7 ? texts[2]
                         : tokens_corrupt(arena, &random, texts[0], 2 + random_below(&random, 200));
        distances_check(arena, texts, count);
    }
}

TEST(long_texts_with_a_huge_alphabet_are_exact) {
    Random random = {2};
    Tokens texts[2] = {tokens_random(arena, &random, 9000, 0x4E00, 20000)};
    texts[1] = tokens_corrupt(arena, &random, texts[0], 10);
    distances_check(arena, texts, 2);
}

TEST(warps_and_subsequences_are_exact) {
    Random random = {3};
    for (size_t round = 0; round < 24; round++) {
        Tokens a = tokens_random(arena, &random, 1 + random_below(&random, round % 8 ? 12 : 140), 1,
                                 round % 2 ? 4095 : 7);
        Tokens b =
            tokens_random(arena, &random, 1 + random_below(&random, 40), 1, round % 2 ? 4095 : 7);
        Progression first = progression_make(arena, a);
        Progression second = progression_make(arena, b);
        for (size_t k = 0; kernels_at(k); k++) {
            int32_t costs[2][OCTAVE];
            const Comparer *comparer = comparer_new(arena, kernels_at(k)->name);
            progressions_warp(comparer, &first, &second, false, costs[0]);
            progressions_warp(comparer, &first, &second, true, costs[1]);
            for (int shift = 0; shift < OCTAVE; shift++) {
                assert_int_equal(costs[0][shift], warp_cost(a, b, shift));
                assert_int_equal(costs[1][shift], warp_cost_within(a, b, shift));
                assert_int_equal(progressions_common(&first, &second, shift),
                                 common_length(a, tokens_transpose(arena, b, shift)));
            }
        }
    }
}

TEST(a_new_version_is_compared_only_with_the_others) {
    const Comparer *comparer = comparer_new(arena, NULL);
    Profile profiles[12];
    for (size_t i = 0; i < COUNT_OF(profiles); i++) {
        Sheet *sheet = NEW(arena, Sheet);
        *sheet = (Sheet){.kind = KIND_LYRICS,
                         .lyrics = arena_format(arena, "morrow %zu lindle %zu", i * i * 37, i)};
        profiles[i] = profile_make(arena, sheet);
    }
    Pairs before = pairs_compare(comparer, 1, arena, profiles + 1, 11, (Slice){0});
    Pairs after =
        pairs_compare(comparer, 2, arena, profiles, 12, pairs_save(arena, &before, profiles + 1));
    Pairs fresh = pairs_compare(comparer, 1, arena, profiles, 12, (Slice){0});
    assert_int_equal(after.compared, 11);
    assert_int_equal(fresh.compared, 66);
    for (size_t i = 0; i < after.count * after.count; i++)
        assert_memory_equal(after.items[i].values, fresh.items[i].values,
                            sizeof after.items[i].values);
}

RUN(CASE(edit_distances_are_exact), CASE(long_texts_with_a_huge_alphabet_are_exact),
    CASE(warps_and_subsequences_are_exact), CASE(a_new_version_is_compared_only_with_the_others))
