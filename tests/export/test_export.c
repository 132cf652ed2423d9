// `tabrank export`, with MIDI read back by midicsv.
#include "tests/support/check.h"

#define SONG                                                                                       \
    "Title: Fane\n\n[Verse]\nG      D      Em       C\nmorrow lindle fane and "                    \
    "tarrow\n\n[Chorus]\nC   D7   G\nthe orbel sings\n\n[Chorus]\n"
#define EMPTY_STRINGS "G|--------|\nD|--------|\nA|--------|\nE|--------|\n"

static const char *midi_events(Arena *arena, const char *tab, const char *options) {
    put("tab.txt", tab);
    return run(arena, 0, "tabrank export --to midi %s tab.txt | midicsv", options);
}

// "tick:pitch" for each note, where `filter` is an awk condition on tick ($2) and channel ($4).
static const char *midi_notes(Arena *arena, const char *tab, const char *options,
                              const char *filter) {
    midi_events(arena, tab, options);
    return run(arena, 0,
               "tabrank export --to midi %s tab.txt | midicsv | awk -F', ' '/Note_on/ && %s "
               "{printf \"%%s:%%s \", $2, $5}'",
               options, filter);
}

TEST(bars_are_equally_long_however_wide) {
    const char *tab = "Capo "
                      "1\n\ne|-0-1-2-3-|-0-------1-------2---3---|-0-1-2-|\nB|---------|-----------"
                      "--------------|-------|\n"
                      "G|---------|-------------------------|-------|\nD|---------|----------------"
                      "---------|-------|\n"
                      "A|---------|-------------------------|-------|\nE|---------|----------------"
                      "---------|-------|\n";
    assert_string_equal(midi_notes(arena, tab, "", "$2 < 1921"),
                        "0:65 480:66 960:67 1440:68 1920:65 ");
    assert_string_equal(midi_notes(arena, tab, "--metre 3/4", "$2 >= 1440"),
                        "1440:65 1920:66 2400:67 2640:68 2880:65 3360:66 3840:67 ");
}

TEST(chords_are_strummed_as_the_tab_says) {
    assert_string_equal(midi_notes(arena, "C\nmorrow lindle\n", "", "$2 < 480"),
                        "0:48 7:52 14:55 21:60 28:64 ");
    assert_string_equal(midi_notes(arena, "C  x35553\n\nC\nmorrow lindle\n", "", "$2 < 480"),
                        "0:48 7:55 14:60 21:64 28:67 ");
    const char *tab = "Strumming: D DU UDU\n\n| E | E A |\n";
    assert_string_equal(midi_notes(arena, tab, "", "$4 == 5 && $2 < 1920"),
                        "35:64 515:64 720:64 1200:64 1475:64 1680:64 ");
    assert_has(midi_notes(arena, tab, "", "$4 == 4"), "2901:61");
}

TEST(the_file_names_its_key_tempo_sections_and_words) {
    const char *events = midi_events(arena, "Tempo: 120\nTime: 6/8\nCapo 2\n" SONG, "");
    assert_has(events, "Tempo, 500000");
    assert_has(events, "Time_signature, 6, 3");
    assert_has(events, "Key_signature, 3, \"major\"");
    assert_has(events, "Title_t, \"Fane\"");
    assert_has(events, "Program_c, 0, 25");
    assert_has(events, "5760, Marker_t, \"Chorus\"");
    assert_has(events, "1440, Lyric_t, \"lindle \"");
    assert_has(midi_events(arena, "Tempo: 120\n" SONG, "--tempo 60"), "Tempo, 1000000");
    assert_has(midi_events(arena, "G|--------|\nD|--------|\nA|--------|\nE|-0-3----|\n", ""),
               "Program_c, 0, 33");
}

TEST(techniques_move_one_note_and_no_note_hangs) {
    const char *events = midi_events(arena, "e|-7b9----|\nB|-5h7-5/8|\n" EMPTY_STRINGS, "");
    assert_has(events, "Pitch_bend_c, 5, 9557"); // two semitones of twelve
    assert_has(events, "Pitch_bend_c, 4, 10240");
    assert_has(events, "Note_on_c, 4, 64, 96");
    assert_has(events, "Note_on_c, 4, 66, 58");
    assert_has(midi_events(arena, "   PM-|\ne|-0-----0|\nB|--------|\n" EMPTY_STRINGS, ""),
               "120, Note_off_c, 5, 64");
    assert_has(midi_events(arena, "e|-0---x---|\nB|---------|\n" EMPTY_STRINGS, ""),
               "960, Note_off_c, 5, 64");
    run(arena, 0,
        "for tab in \"$PROJECT\"/examples/site/tabs/* \"$PROJECT/tests/fuzz/seeds/tab.txt\"; do "
        "tabrank export --to midi \"$tab\" | midicsv | "
        "awk -F', ' '/Note_on/ {n++; if (on[$4]) exit 1; on[$4] = $5} /Note_off/ {if (on[$4] != "
        "$5) exit 1; on[$4] = 0; off++} END {exit !n || n != off}' || exit 1; done");
}

TEST(wav_is_rendered_or_says_what_to_install) {
    put("tab.txt", "G D\n");
    run(arena, 0,
        "tabrank export tab.txt -o a.wav && [ $(tr -d '\\0\\377\\1' < a.wav | wc -c) -gt 100000 ]");
    assert_has(run(arena, 1, "PATH=/nowhere tabrank export tab.txt -o b.wav"),
               "apt install fluidsynth");
}

TEST(chords_are_spelled_for_the_key) {
    put("tab.txt", SONG);
    assert_has(run(arena, 0, "tabrank export --to chordpro --key F tab.txt"),
               "[F]morrow [C]lindle [Dm]fane and [Bb]tarrow");
    assert_has(run(arena, 0, "tabrank export --to chordpro --transpose -1 tab.txt"),
               "[F#]morrow [C#]lindle [D#m]fane and [B]tarrow");
    assert_has(run(arena, 0, "tabrank export --to text --capo 5 tab.txt"),
               "Capo 5\n\n[Verse]\nD      A      Bm       G\nmorrow");
    assert_has(run(arena, 0, "tabrank export --to text --key Ab tab.txt"), "easier with --capo 1");
    assert_has(run(arena, 0, "tabrank export --to text --key Ab --capo best tab.txt"),
               "Capo 1\n\n[Verse]\nG ");
    assert_lacks(run(arena, 0, "tabrank export --to text tab.txt"), "easier");
    assert_has(run(arena, 2, "tabrank export --to text --key H7 tab.txt"),
               "--key is a key such as");
}

TEST(repeats_are_expanded_or_folded) {
    put("tab.txt", SONG);
    assert_string_equal(run(arena, 0, "tabrank export --to text tab.txt | grep -c orbel"), "2\n");
    assert_string_equal(run(arena, 0, "tabrank export --to text --fold tab.txt | grep -c orbel"),
                        "1\n");
    assert_has(run(arena, 0, "tabrank export --to chordpro --fold tab.txt"),
               "{end_of_chorus}\n\n{chorus}\n");
}

TEST(a_page_has_diagrams_and_keeps_text_as_text) {
    put("tab.txt", "{title: <script>a</script>}\n[F]morrow <img src=x> [C]\"lindle\"\n");
    const char *page = run(arena, 0, "tabrank export --to html tab.txt");
    assert_has(page, "aria-label=\"frets 133211\"");
    assert_lacks(page, "<script");
    assert_lacks(page, "<img");
}

RUN(CASE(bars_are_equally_long_however_wide), CASE(chords_are_strummed_as_the_tab_says),
    CASE(the_file_names_its_key_tempo_sections_and_words),
    CASE(techniques_move_one_note_and_no_note_hangs), CASE(wav_is_rendered_or_says_what_to_install),
    CASE(chords_are_spelled_for_the_key), CASE(repeats_are_expanded_or_folded),
    CASE(a_page_has_diagrams_and_keeps_text_as_text))
