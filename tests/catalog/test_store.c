#include "tests/support/check.h"

#define IMPORT "tabrank import \"$PROJECT/examples/site/tabs\" \"$PROJECT/examples/site/lyrics\""
#define GRACE "'john newton - Amazing Grace'"

TEST(the_catalogue_ranks_as_the_files_do) {
    assert_has(run(arena, 0, IMPORT), "9 new versions, 2 songs ranked");
    assert_string_equal(
        run(arena, 0, "tabrank list --json " GRACE " | jq -c 'del(.url)'"),
        run(arena, 0, "tabrank rank --json \"$PROJECT/examples/site/tabs\" | jq -c 'del(.url)'"));
    assert_string_equal(
        run(arena, 0,
            "sql \"SELECT source FROM ranked_versions WHERE kind = 'tab' ORDER BY rank\""),
        run(arena, 0, "tabrank list --json " GRACE " | jq -r .source"));
    assert_has(run(arena, 0, "tabrank best Shenandoah"),
               "I long to hear you\nAway, you rolling river");
    assert_has(run(arena, 0, "tabrank best --merged " GRACE), "[Verse 3]");
    assert_has(run(arena, 0, "tabrank search grac newt"), "John Newton  Amazing Grace     5");
    assert_has(run(arena, 1, "tabrank best 'Jon Newton - Amazin Grace'"),
               "did you mean \"John Newton - Amazing Grace\"?");
}

TEST(only_what_changed_is_stored_and_ranked) {
    put("O'Orbel; -- - Fane/a.txt", "G D Em C\n");
    run(arena, 0, IMPORT " O*");
    assert_string_equal(run(arena, 0, IMPORT " O*"), "tabrank: 10 versions unchanged\n");
    put("O'Orbel; -- - Fane/a.txt", "{title: Quay}\n{artist: 100% Orbel}\n[G]morrow [C]fane\n");
    assert_has(run(arena, 0, IMPORT " O*"), "1 version updated, 9 versions unchanged");
    assert_has(run(arena, 0, "tabrank best Quay"), "G      C\nmorrow fane");
    assert_has(run(arena, 0, "tabrank status --json"), "\"songs\":3,\"versions\":10");
}

TEST(reparse_needs_only_the_stored_bytes) {
    put("a.html", "<html><title>Orbels - Fane Chords</title><pre>G D</pre><p id=x>Am F</p>");
    run(arena, 0, "tabrank import a.html && rm a.html");
    put("sites.ini", "[mine]\nmatch = xpath //p\ntext = xpath //p\n");
    assert_has(run(arena, 0, "tabrank reparse && tabrank best Fane"), "Am F");
}

TEST(what_is_removed_stays_out) {
    run(arena, 0, IMPORT);
    assert_has(run(arena, 0, "tabrank remove " GRACE), "5 documents deleted");
    assert_has(run(arena, 0, IMPORT), "5 removed versions passed over");
    run(arena, 1, "tabrank list " GRACE);
    assert_has(run(arena, 0, "tabrank remove --undo " GRACE " && " IMPORT), "5 new versions");
}

TEST(a_newer_catalogue_is_refused_untouched) {
    run(arena, 0, IMPORT " && sql 'INSERT INTO tabrank_migrations VALUES (99)'");
    put("A - B.txt", "G D\n");
    assert_has(run(arena, 1, "tabrank import A*"), "format 99, newer");
    assert_string_equal(run(arena, 0, "sql 'SELECT count(*) FROM documents'"), "9\n");
}

TEST(an_older_catalogue_is_migrated_whole) {
    // What takes each format from the second on back to the one before.
    static const char *const UNDO[] = {
        "DROP TABLE rounds; DROP TABLE hosts; DROP TABLE frontier; DROP TABLE removals",
        "DROP TABLE progression_runs; DROP TABLE progressions; ALTER TABLE rankings DROP COLUMN "
        "words"};
    const char *before = run(arena, 0, IMPORT " 2>/dev/null; tabrank list --json " GRACE);
    for (size_t format = COUNT_OF(UNDO); format; format--) {
        for (size_t later = COUNT_OF(UNDO); later >= format; later--)
            run(arena, 0, "sql '%s'", UNDO[later - 1]);
        run(arena, 0, "sql 'DELETE FROM tabrank_migrations WHERE number > %zu'", format);
        assert_string_equal(run(arena, 0, "tabrank list --json " GRACE), before);
        assert_has(run(arena, 0, "tabrank status --json"), "\"queued\":0");
        assert_has(run(arena, 0, "tabrank search --progression 'I IV I'"), "Amazing Grace");
    }
}

TEST(web_archives_are_imported) {
    const char *http = "HTTP/1.1 200 OK\r\nTransfer-Encoding: "
                       "chunked\r\n\r\n19\r\n{t:Fane}\n{artist:Orbels}\n\r\n3\r\nG D\r\n0\r\n\r\n";
    put("a.warc", arena_format(arena,
                               "WARC/1.0\r\nWARC-Type: response\r\nWARC-Target-URI: "
                               "<http://tabs.example/a>\r\nContent-Length: %zu\r\n\r\n%s\r\n\r\n",
                               strlen(http), http));
    assert_has(run(arena, 0, "gzip -k a.warc && tabrank import a.warc.gz && tabrank best Fane"),
               "from http://tabs.example/a");
    assert_has(run(arena, 1, "head -c 120 a.warc > cut.warc; tabrank import cut.warc"),
               "cut short");
    assert_has(run(arena, 0, "tabrank remove tabs.example"), "1 document deleted");
}

TEST(a_full_disk_loses_nothing) {
    run(arena, 0,
        IMPORT
        "; mkdir 'A - B'; for i in $(seq 40); do (echo G D; seq $i 7 9000) > \"A - B/$i\"; done");
    run(arena, 1, "trap '' XFSZ; ulimit -f 400; tabrank import A*");
    assert_has(run(arena, 0, "tabrank import A* && tabrank status --json"), "\"versions\":49");
}

TEST(a_password_is_never_shown) {
    assert_lacks(run(arena, 1, "tabrank status --db \"postgresql://me:s3cret@/none?host=$HOME\""),
                 "s3cret");
    assert_lacks(
        run(arena, 1, "tabrank status --db \"postgresql:///none?host=$HOME&password=s3cret\""),
        "s3cret");
    assert_lacks(run(arena, 2, "tabrank status --db 'postgresql://me:s3cret%%zz@/none'"), "s3cret");
}

RUN(ON_BOTH_STORES(the_catalogue_ranks_as_the_files_do),
    ON_BOTH_STORES(only_what_changed_is_stored_and_ranked),
    ON_BOTH_STORES(reparse_needs_only_the_stored_bytes), ON_BOTH_STORES(what_is_removed_stays_out),
    ON_BOTH_STORES(a_newer_catalogue_is_refused_untouched),
    ON_BOTH_STORES(an_older_catalogue_is_migrated_whole), ON_BOTH_STORES(web_archives_are_imported),
    CASE(a_full_disk_loses_nothing), CASE(a_password_is_never_shown))
