#include "tests/support/check.h"

#include "export/plan.h"
#include "music/fingering.h"
#include "music/key.h"
#include "parser/chord_name.h"

static Chord chord_named(const char *name) {
    Chord chord;
    assert_true(chord_name_read(slice_of(name), (Notation){0}, &chord));
    return chord;
}

TEST(keys_correlate_as_published) {
    const double weights[OCTAVE] = {[7] = 0.75, [9] = 0.5, [11] = 0.5, [2] = 0.25};
    assert_float_equal(key_correlation(key_make(7, false), weights), 0.777, 0.001);
    assert_float_equal(key_correlation(key_make(2, false), weights), 0.543, 0.001);
    assert_float_equal(key_correlation(key_make(11, true), weights), 0.491, 0.001);
}

TEST(numerals_count_along_the_major_scale) {
    static const char *const CASES[][3] = {
        {"G", "D7", "V7"},       {"G", "Em7", "vi7"},        {"G", "F", "bVII"},
        {"G", "D/F#", "V/3"},    {"Am", "C", "bIII"},        {"Am", "Bm7b5", "ii7b5"},
        {"C", "Bdim", "viidim"}, {"Eb", "Abmaj7", "IVmaj7"}, {"C", "N.C.", "N"}};
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        Key key;
        assert_true(key_read(slice_of(CASES[i][0]), &key));
        assert_string_equal(chord_numeral(arena, chord_named(CASES[i][1]), key), CASES[i][2]);
    }
}

TEST(a_song_and_its_sections_have_keys) {
    put("a.txt", "[Verse]\nC F G C Am F G C\n[Chorus]\nF G C Am F G7 C C\n[Bridge]\nDm "
                 "G\n[Verse]\nC F G C Am F G C\n[Outro]\nEb Ab Bb Eb Cm Ab Bb Eb\n");
    assert_string_equal(run(arena, 0,
                            "tabrank parse --json a.txt | jq -c '.harmony | [.key, .inferred, "
                            ".section_keys, .numerals[-2:]]'"),
                        "[\"C\",true,[\"C\",\"C\",\"C\",\"C\",\"Eb\"],[\"V\",\"I\"]]\n");
    put("b.txt", "Key: A\nCapo 2\n\nG C D G\n");
    put("c.txt", "Key: F#\n\nAm Dm E Am\n");
    assert_string_equal(
        run(arena, 0, "tabrank parse --json b.txt c.txt | jq -j '.harmony | .key, .inferred'"),
        "GfalseAmtrue");
}

TEST(common_chords_get_their_usual_shapes) {
    static const char *const SHAPES[][2] = {
        {"C", "x32010"},    {"G", "320003"},   {"D", "xx0232"},    {"Am", "x02210"},
        {"E", "022100"},    {"F", "133211"},   {"Bm", "x24432"},   {"B7", "x21202"},
        {"Bb", "x13331"},   {"F#m", "244222"}, {"D/F#", "200232"}, {"G5", "355xxx"},
        {"Fmaj7", "xx3210"}};
    for (size_t i = 0; i < COUNT_OF(SHAPES); i++) {
        Fingering fingering =
            fingering_find(chord_named(SHAPES[i][0]), tuning_standard(GUITAR_STRINGS));
        assert_string_equal(voicing_text(arena, &fingering.voicing), SHAPES[i][1]);
    }
    Fingering ukulele = fingering_find(chord_named("C"), tuning_ukulele());
    assert_string_equal(voicing_text(arena, &ukulele.voicing), "0003");
}

TEST(every_fingering_sounds_its_chord_within_reach) {
    static const char *const KINDS[] = {"C",    "Cm",   "C7", "Cm7",   "Cmaj7", "Csus4",
                                        "Cdim", "Caug", "C9", "Cm7b5", "C/E",   "C5"};
    Tuning tuning = tuning_standard(GUITAR_STRINGS);
    for (size_t i = 0; i < OCTAVE * COUNT_OF(KINDS); i++) {
        Chord chord = chord_transpose(chord_named(KINDS[i / OCTAVE]), (int)i % OCTAVE, 0);
        Voicing voicing = fingering_find(chord, tuning).voicing;
        unsigned heard = 0;
        for (size_t string = 0; string < voicing.strings; string++)
            heard |= voicing.frets[string] < 0
                         ? 0
                         : 1U << pitch_class(tuning.pitches[string] + voicing.frets[string]);
        unsigned fifth =
            chord.degrees & DEGREE_5 ? pitches_transpose(1, note_pitch_class(chord.root) + 7) : 0;
        assert_int_equal(heard | fifth, chord_pitches(chord));
        assert_in_range(voicing_span(&voicing).highest - voicing_span(&voicing).lowest, 0, 3);
    }
}

RUN(CASE(keys_correlate_as_published), CASE(numerals_count_along_the_major_scale),
    CASE(a_song_and_its_sections_have_keys), CASE(common_chords_get_their_usual_shapes),
    CASE(every_fingering_sounds_its_chord_within_reach))
