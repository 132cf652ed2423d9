// The commands that need no catalogue.
#include "tests/support/check.h"

#define VERSE "[Verse]\nG      D      Em     C\nmorrow lindle fane and tarrow\n\n"
#define CHORUS                                                                                     \
    "[Chorus]\nAm        F     Bb        Dm   A7   Dm   F   E7\nthe orbel sings along the "        \
    "quay\n\n"

TEST(help_version_and_usage) {
    assert_has(run(arena, 0, "tabrank --version"), "tabrank 0.");
    assert_has(run(arena, 2, "tabrank rnak x"), "did you mean \"rank\"?");
    assert_has(run(arena, 2, "tabrank rank --jsno x"), "did you mean \"--json\"?");
    assert_has(run(arena, 2, "tabrank rank --jobs many x"), "jobs must be a whole number");
    run(arena, 0,
        "for c in $(tabrank --help | awk '/^  / {print $1}'); do tabrank $c --help | grep -q \"^  "
        "tabrank $c\" && "
        "grep -q \"^| .$c\" \"$PROJECT/docs/commands.md\" || exit 1; done");
}

TEST(a_bad_input_does_not_stop_the_batch) {
    put("good.txt", "G D\nmorrow \033[31mlindle\n");
    const char *output = run(arena, 1, "tabrank parse --json missing.txt good.txt");
    assert_has(output, "{\"source\":\"missing.txt\",\"error\":\"No such file or directory\"}");
    assert_has(output, "\"chords\":[\"G\",\"D\"]");
    assert_lacks(run(arena, 0, "tabrank parse good.txt"), "\033");
}

TEST(ten_copies_are_one_voice) {
    put("song/good1.txt", "G D Em C G D C G Am D G C");
    put("song/good2.txt", "A E F#m7 D A E D A Bm E7 A D");
    put("song/good3.txt", "Capo 2\nG D7 Em C G D C G Am7 D G C");
    run(arena, 0,
        "for i in 0 1 2 3 4 5 6 7 8 9; do echo 'G D Bm F G A C Gm Dm D B C' > song/copy$i.txt; "
        "done");
    assert_has(run(arena, 0, "tabrank rank --json song | head -n 1"), "good");
    assert_has(run(arena, 0, "tabrank rank --json --method cc song | head -n 1"), "copy0");
    assert_has(run(arena, 0, "tabrank rank song"), "near copy of");
    assert_string_equal(run(arena, 0, "tabrank rank --json -j 1 song"),
                        run(arena, 0, "tabrank rank --json -j 3 $(ls -r song/*)"));
}

TEST(few_versions_and_other_songs) {
    put("song/a.txt", "morrow lindle in the fane\ntarrow by the water\n");
    assert_has(run(arena, 0, "tabrank rank --json song"), "\"rank\":1,\"score\":null");
    put("song/b.txt", "morrow lindle in the fane\ntarrow by the water\ncalling to her daughter\n");
    assert_has(run(arena, 0, "tabrank rank song"), "low confidence");
    put("song/c.txt", "quick jugs of sky\nbuzz up six glyphs\n");
    assert_has(run(arena, 0, "tabrank rank song | grep c.txt"), "probably another song");
}

TEST(files_are_grouped_by_song) {
    put("a/1.txt", "G D");
    put("a/2.txt", "{title: Fane}\nG D");
    put("a/The Orbels - Fane (ver 2).txt", "G D");
    put("a/Solby - Fane.txt", "G C");
    put("a/orbels - FANE.txt", "G C");
    put("b/1.txt", "G D");
    assert_string_equal(
        run(arena, 0, "tabrank rank --json a b | jq -r .artist | uniq -c | tr -s ' '"),
        " 4 The Orbels\n 1 Solby\n 1 null\n");
}

TEST(compare_marks_the_differences) {
    put("a.txt", "G D Em C");
    put("b.txt", "A E F#7 D");
    assert_has(run(arena, 0, "tabrank compare a.txt b.txt"),
               "A  G D Em C\nB  G D E7 C\n       ^\n");
}

TEST(a_merge_repairs_chords_and_form_and_keeps_the_words) {
    put("song/a.txt",
        "[Verse]\nG      D      E      C\nmorrow lindle fane and tarrow\n\n" CHORUS VERSE);
    put("song/b.txt", "G D Em C Am F Bb Dm A7 Dm F E G D Em C Am F Bb D A7 Dm F E7");
    put("song/c.txt", "A E F#m D Bm G C Em B Em G F#7 A E7 F#m D Bm G C Em B7 Em G F#7");
    put("song/d.txt", "G D7 Em C Am7 F Bb Dm A7 Dm F E7 G D Em C Am F Bb Dm A7 Dm Fm E7");
    assert_string_equal(run(arena, 0, "tabrank merge song | tabrank parse --structure -"),
                        "verse chorus verse chorus\n");
    assert_string_equal(
        run(arena, 0, "tabrank merge song | tabrank parse --chords - | cut -d' ' -f1-5"),
        "G D E:min C A:min\n");
    assert_has(run(arena, 0, "tabrank merge --json song | jq -r .lyrics | tail -n 1"),
               "the orbel sings along the quay");
}

TEST(merged_lyrics_take_the_vote_and_show_it) {
    put("song/a.txt", "Morrow candle in the fane\nTarrow by the water\n");
    put("song/b.txt", "Morrow lindle in the rain\nTarrow by the water\n");
    put("song/c.txt", "Morrow lindle in the fane\nTarrow by the harbour\n");
    assert_string_equal(run(arena, 0, "tabrank merge --json song | jq -r .lyrics"),
                        "Morrow lindle in the fane\nTarrow by the water\n");
    assert_has(run(arena, 0, "tabrank merge song"), "\"water\": or \"harbour\"");
}

TEST(eval_measures_against_each_kind_of_truth) {
    put("a.txt", "[Intro]\nA E\n[Verse]\nF#m D\n[Outro]\nE A\n");
    put("words.txt", "I'm running, running home\n");
    put("c.lab", "0 1 G\n1 2 D\n2 3 E:min\n3 4 C\n4 5 D\n5 6 G\n6 7 N\n");
    put("s.jams", "{\"annotations\":[{\"namespace\":\"segment_open\",\"data\":[{\"time\":0,"
                  "\"duration\":2,\"value\":\"verse 1\"},"
                  "{\"time\":2,\"duration\":2,\"value\":\"chorus\"},{\"time\":4,\"duration\":2,"
                  "\"value\":\"verse 2\"}]}]}");
    put("mxm.txt", "# comment\n%i,run,away\nT1,0,1:1,2:2,3:1\n");
    put("matches.txt", "T1<SEP>Orbels<SEP>Fane<SEP>0<SEP>Orbels<SEP>Fane\n");
    put("m.csv", "artist,title,kind,path,url\nOrbels,Fane,tab,a.txt,http://tabs.example/"
                 "\nOrbels,Fane,lyrics,words.txt\n"
                 "Orbels,Fane,chords_truth,c.lab\nOrbels,Fane,structure_truth,s.jams\n");
    const char *output =
        run(arena, 0,
            "tabrank eval --json m.csv --mxm mxm.txt --mxm-matches matches.txt --report r.html");
    assert_has(output, "\"ca_key_free\":100.0,\"sca\":100.0,\"sa\":66.66666667");
    assert_has(output, "\"la\":75.0");
    assert_has(run(arena, 0, "cat r.html"), "tabs.example");
}

TEST(fit_learns_that_agreement_predicts_accuracy) {
    put("truth.lab", "0 1 G\n1 2 D\n2 3 E:min\n3 4 C\n");
    run(arena, 0,
        "echo 'G D Em C' > 1; echo 'G D7 Em C' > 2; echo 'G Bb F# C' > 3; echo "
        "artist,title,kind,path > m.csv; for s in $(seq 20); do "
        "for v in 1 2 3; do echo A,$s,tab,$v; done; echo A,$s,chords_truth,truth.lab; done >> "
        "m.csv");
    run(arena, 0,
        "tabrank fit m.csv > weights.ini && awk '/^agreement/ {exit !($3 > 0.5)}' weights.ini");
    run(arena, 0,
        "printf '[tab]\\nagreement = -1\\n' > weights.ini; printf '[ranking]\\nweights = "
        "weights.ini\\n' >> tabrank.ini");
    assert_has(run(arena, 0, "tabrank rank --json 1 2 3 | head -n 1"), "\"source\":\"3\"");
}

RUN(CASE(help_version_and_usage), CASE(a_bad_input_does_not_stop_the_batch),
    CASE(ten_copies_are_one_voice), CASE(few_versions_and_other_songs),
    CASE(files_are_grouped_by_song), CASE(compare_marks_the_differences),
    CASE(a_merge_repairs_chords_and_form_and_keeps_the_words),
    CASE(merged_lyrics_take_the_vote_and_show_it), CASE(eval_measures_against_each_kind_of_truth),
    CASE(fit_learns_that_agreement_predicts_accuracy))
