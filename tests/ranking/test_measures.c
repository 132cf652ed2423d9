// The thesis's examples, with the values that follow from its definitions (docs/accuracy.md).
#include "parser/chord_name.h"
#include "ranking/statistics.h"
#include "ranking/truth.h"
#include "tests/support/check.h"

#define assert_near(found, expected) assert_float_equal((float)(found), (float)(expected), 0.051)

static Tokens letters(Arena *arena, const char *text) {
    return letters_of(arena, slice_of(text), true);
}

static Tokens chords(Arena *arena, const char *names) {
    Tokens tokens = {0};
    Chord chord;
    for (Slice rest = slice_of(names), name;
         slice_next_word(&rest, &name) && chord_name_read(name, (Notation){0}, &chord);)
        chords_append(arena, &tokens, chord_pitches(chord));
    return tokens;
}

static double css(Arena *arena, const char *first, const char *second) {
    Tokens a = chords(arena, first);
    Tokens b = chords(arena, second);
    return similarity((double)warp_cost(a, b, 0) / COST_UNIT, a.count, b.count);
}

static double ss(Arena *arena, const char *a, const char *b, bool alternative) {
    return structure_similarity(arena, tokens_letter(arena, letters(arena, a)),
                                tokens_letter(arena, letters(arena, b)), alternative);
}

TEST(chord_differences) {
    const char *const others[] = {"C#", "C#6", "Db", "Fm7", "C/B", "A", "D"};
    const double similarities[] = {100, 75, 100, 50, 0, 33.3, 0};
    for (size_t i = 0; i < COUNT_OF(others); i++)
        assert_near(css(arena, "C#", others[i]), similarities[i]);
}

TEST(chord_sequences) {
    assert_near(css(arena, "E B7 E F#7 B7 E7 A E7 B7 A F#7 B7 E C#7 F#7 B7 E",
                    "E F# B E C# F# B E D E F# B E C# F# B E D"),
                62.5);
    assert_near(css(arena, "D D7 G D7 A G D7 G D7 A G D7 G D7 A G D7",
                    "D D7 G D A G D7 G D A G D7 D G G7 D A G D"),
                92.1);
}

TEST(edit_distances) {
    assert_int_equal(
        edit_distance(letters(arena, "youarethemusic"), letters(arena, "whilethemusiclasts")), 10);
    assert_int_equal(edit_distance(letters(arena, "ABBA"), letters(arena, "XYZ")), 4);
    assert_int_equal(edit_distance(letters(arena, "ABBABACADABRA"), letters(arena, "BABBACOMBE")),
                     8);
    assert_int_equal(common_length(letters(arena, "ABCBDAB"), letters(arena, "BDCABA")), 4);
}

TEST(structures) {
    assert_near(ss(arena, "ABBCBBCBD", "ABBCBDCB", false), 77.8);
    assert_near(ss(arena, "ABBCBCBD", "ABBCBCB", false), 87.5);
    assert_near(ss(arena, "ABABACAD", "ABBABBACA", false), 66.7);
    assert_near(ss(arena, "ABCBCBDE", "ABBCBCD", false), 62.5);
    assert_near(ss(arena, "ABBCBCBD", "AABABAC", false), 37.5);
    assert_near(ss(arena, "ABBCBCBD", "AABABAC", true), 87.5);
}

TEST(lyrics) {
    for (int spaces = 0; spaces < 2; spaces++) {
        Tokens a = letters_of(
            arena, slice_of("On mules we find two legs behind and two we find before."), spaces);
        Tokens b = letters_of(
            arena, slice_of("We stand behind before we find what those behind be for."), spaces);
        assert_near(similarity((double)edit_distance(a, b), a.count, b.count),
                    spaces ? 42.9 : 41.3);
    }
    Bag bag = bag_of_words(arena, slice_of("I'm running,\nand I run!"));
    assert_int_equal(bag.count, 4);
    assert_string_equal(bag.items[2].stem, "run");
    assert_int_equal(bag.items[2].count, 2);
}

TEST(correlations) {
    Numbers x = {(double[]){1, 2, 2, 4}, 4, 4};
    Numbers y = {(double[]){1, 4, 9, 100}, 4, 4};
    assert_float_equal(correlation_pearson(x, y), 0.9453, 0.001);
    assert_float_equal(correlation_spearman(arena, x, y), 0.9487, 0.001);
    Interval interval = mean_bootstrap(arena, x);
    assert_true(interval.low >= 1 && interval.low < 2.25 && interval.high > 2.25 &&
                interval.high <= 4);
}

RUN(CASE(chord_differences), CASE(chord_sequences), CASE(edit_distances), CASE(structures),
    CASE(lyrics), CASE(correlations))
