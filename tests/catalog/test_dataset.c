// Data sets and the search by progression.
#include "tests/support/check.h"

// Six artists with twelve songs each: a tab, a copy of it, and a second opinion from another site.
static void catalogue_fill(Arena *arena) {
    put("good.txt", "[Verse]\nG      D      Em       C\nmorrow lindle fane and "
                    "tarrow\n[Chorus]\nF#m7b5 B7 Em D/F# G Cadd9 N.C.\n");
    put("other.txt", "A E7 F#m D G#dim C#7 F#m E A\n");
    put("loop.txt", "Bb F Gm Eb Bb F7 Gm7 Eb Cm F Bb\n");
    put("jazz.txt", "Am G F E Am Dm7 G7 Cmaj7\n");
    run(arena, 0,
        "cp good.txt copy.txt; echo artist,title,path,url > m.csv; for a in 1 2 3 4 5 6; do for t "
        "in $(seq 12); do mkdir -p $a/$t; cp good.txt copy.txt other.txt $a/$t; "
        "for v in good copy; do echo Artist $a,Song $a "
        "$t,$a/$t/$v.txt,http://one.example/$a/$t/$v; done; "
        "echo Artist $a,Song $a $t,$a/$t/other.txt,http://www.two.example/$a/$t; done; done >> "
        "m.csv; "
        "echo '=Orbels,\"@Loop, \"\"the\"\" <é>\",loop.txt' >> m.csv; echo Solby,Jazz,jazz.txt >> "
        "m.csv; tabrank import m.csv");
}

static const char *rows(Arena *arena, const char *options, const char *query) {
    return run(arena, 0, "tabrank dataset --to jsonl %s 2>/dev/null | jq -sc '%s'", options, query);
}

TEST(rows_are_filtered_and_copies_removed) {
    catalogue_fill(arena);
    assert_string_equal(rows(arena, "", "[length, (map(has(\"lyrics\")) | any)]"), "[74,false]\n");
    assert_string_equal(rows(arena, "--rows versions", "length"), "146\n");
    assert_string_equal(
        rows(arena, "--rows versions --site two.example --artist 'artist 2'", "[length, .[0].key]"),
        "[12,\"A\"]\n");
    assert_string_equal(rows(arena, "--min-versions 2", "length"), "72\n");
    assert_string_equal(
        rows(arena, "--min-score 1 --rows merged --lyrics",
             "[length, .[0].merged, .[0].sections[0].lyrics, .[0].numerals[:4]]"),
        "[72,true,\"morrow lindle fane and tarrow\",[\"I\",\"V\",\"vi\",\"IV\"]]\n");
    assert_has(run(arena, 1, "tabrank dataset --to csv --min-score 100 -o none.csv"),
               "nothing was written");
    assert_string_equal(run(arena, 0, "echo none.*"), "none.*\n");
}

TEST(splits_are_seeded_and_keep_songs_and_artists_together) {
    catalogue_fill(arena);
    assert_string_equal(rows(arena, "--rows versions --split 1/1/1",
                             "[(group_by(.title) | map(map(.split) | unique | length) | max), "
                             "(map(.split) | unique)]"),
                        "[1,[\"test\",\"train\",\"validation\"]]\n");
    assert_string_equal(rows(arena, "--split-by artist --split 1/1/1",
                             "group_by(.artist) | map(map(.split) | unique | length) | max"),
                        "1\n");
    assert_string_not_equal(rows(arena, "--seed 1", "map(.split)"),
                            rows(arena, "--seed 2", "map(.split)"));
    run(arena, 0,
        "tabrank dataset --to csv -j 1 -o a.csv && tabrank dataset --to csv -j 3 -o b.csv && cmp "
        "a.csv b.csv && cmp a.csv.card.md b.csv.card.md");
    assert_has(run(arena, 0, "cat a.csv.card.md"), "| songs | 74 |");
}

TEST(outside_readers_accept_each_format) {
    catalogue_fill(arena);
    run(arena, 0,
        "for f in csv turtle jams; do tabrank dataset --to $f --lyrics -o out.$f || exit 1; done");
    assert_has(
        run(arena, 0, "rapper -q -i turtle out.turtle | grep -e Loop -e 'symbol/Fs' | sort -uk 2"),
        "\"@Loop, \\\"the\\\" <\\u00E9>\"");
    assert_string_equal(run(arena, 0,
                            "sqlite3 :memory: '.import --csv out.csv t' \"SELECT artist, title "
                            "FROM t WHERE key = 'Bb'\""),
                        "'=Orbels|'@Loop, \"the\" <é>\n");
    assert_string_equal(run(arena, 0,
                            "jq -c '[.annotations[] | .namespace, (.data | map(.time + .duration) "
                            "| add)]' out.jams/*.jams | uniq -c | xargs"),
                        "74 [chord,0,segment_open,0,key_mode,0]\n");
    assert_has(run(arena, 1, "tabrank dataset --to jams -o out.jams"), "there already");
}

TEST(a_full_disk_leaves_the_old_file) {
    catalogue_fill(arena);
    put("out/a.csv", "old");
    assert_has(run(arena, 1,
                   "trap '' XFSZ; ulimit -f 100; tabrank dataset --to turtle --rows versions -o "
                   "out/a.csv"),
               "out/a.csv: File too large");
    assert_string_equal(run(arena, 0, "cat out/*"), "old");
}

TEST(progressions_are_found_in_any_key) {
    catalogue_fill(arena);
    const char *found = run(arena, 0, "tabrank search --progression 'C G Am F'");
    assert_string_equal(found, run(arena, 0, "tabrank search --progression 'I-V-vi-IV'"));
    assert_has(run(arena, 0, "tabrank search --json --progression 'C G Am F C' | head -n 1"),
               "\"similarity\":100,\"times\":1");
    assert_has(run(arena, 0, "tabrank search --progression 'i VII VI V' | sed -n 2p"), "Am G F E");
    assert_has(run(arena, 1, "tabrank search --progression 'C Db D Eb'"), "no song");
    run(arena, 2, "tabrank search --progression 'Ivy Is Vain'");
    assert_has(run(arena, 2, "tabrank search --progression 'C Q G'"), "\"Q\" is neither");
    run(arena, 1,
        "tabrank remove 'Solby - Jazz'; tabrank search --progression 'Am G F E' | grep Jazz");
}

RUN(ON_BOTH_STORES(rows_are_filtered_and_copies_removed),
    CASE(splits_are_seeded_and_keep_songs_and_artists_together),
    CASE(outside_readers_accept_each_format), CASE(a_full_disk_leaves_the_old_file),
    ON_BOTH_STORES(progressions_are_found_in_any_key))
