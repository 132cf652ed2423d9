#include "music/song.h"
#include "parser/chord_name.h"
#include "tests/support/check.h"

TEST(chord_names_give_harte_and_read_back) {
    const char *const cases[][2] = {{"C", "C"},
                                    {"F#m7b5", "F#:hdim7"},
                                    {"Bb7/D", "Bb:7/3"},
                                    {"Dsus", "D:sus4"},
                                    {"Cadd9", "C:maj(9)"},
                                    {"A7sus4", "A:sus4(b7)"},
                                    {"Gm(maj7)", "G:minmaj7"},
                                    {"Edim7", "E:dim7"},
                                    {"E7#9", "E:7(#9)"},
                                    {"N.C.", "N"}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        Chord chord;
        Chord again;
        assert_true(chord_name_read(slice_of(cases[i][0]), (Notation){0}, &chord));
        assert_string_equal(chord_harte(arena, chord), cases[i][1]);
        assert_true(chord_name_read(slice_of(chord_symbol(arena, chord)), (Notation){0}, &again));
        assert_int_equal(chord_pitches(again), chord_pitches(chord));
    }
}

TEST(spellings_of_one_song_share_a_key) {
    const char *const same[][2] = {
        {"The Orbels", "ORBELS"},         {"Fâne", "fane"},
        {"Don’t Go", "Dont go"},          {"Fane & Quay", "Fane and Quay"},
        {"Orbels feat. Solby", "Orbels"}, {"Fane (ver 2)", "Fane"},
        {"Orbels, The", "The Orbels"}};
    for (size_t i = 0; i < COUNT_OF(same); i++)
        assert_string_equal(song_name_key(arena, same[i][0]), song_name_key(arena, same[i][1]));
    assert_string_not_equal(song_name_key(arena, "Fane (live)"), song_name_key(arena, "Fane"));
    assert_string_not_equal(song_name_key(arena, "Fane - Remix"), song_name_key(arena, "Fane"));
}

RUN(CASE(chord_names_give_harte_and_read_back), CASE(spellings_of_one_song_share_a_key))
