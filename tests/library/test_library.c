// The public API, and what `make install` and `make deb` give.
#include "tests/support/check.h"

#include <math.h>
#include <stdlib.h>
#include <tabrank.h>

#define MAKE "MAKEFLAGS= make -s -C \"$PROJECT\" BUILD=\"$RELEASE_BUILD\" "

TEST(sheets_are_parsed_compared_ranked_and_exported) {
    static const char *const TEXTS[] = {
        "G D Bm F G A C Gm",
        "{title: Fane}\n[G]morrow [D]lindle [Em]fane [C]and [G]tar[D]row [C]so [G]",
        "A E F#m D A E7 D A", "morrow lindle"};
    tabrank *library = tabrank_new();
    tabrank_sheet *sheets[COUNT_OF(TEXTS)];
    tabrank_error error;
    for (size_t i = 0; i < COUNT_OF(TEXTS); i++)
        sheets[i] = tabrank_parse(library, TEXTS[i], strlen(TEXTS[i]), NULL, &error);
    assert_string_equal(tabrank_sheet_get(sheets[1], "chords"), "G D E:min C G D C G");
    assert_string_equal(tabrank_sheet_get(sheets[1], "title"), "Fane");
    assert_null(tabrank_sheet_get(sheets[1], "artist"));
    assert_true(tabrank_compare(library, sheets[1], sheets[2], "css_key_free") > 95);
    assert_true(isnan(tabrank_compare(library, sheets[1], sheets[2], "ls")));

    size_t order[COUNT_OF(TEXTS)];
    double scores[COUNT_OF(TEXTS)];
    assert_int_equal(tabrank_rank(library, sheets, 3, order, scores, NULL), 0);
    assert_true(order[2] == 0 && scores[0] < scores[1]);
    assert_int_equal(tabrank_rank(library, sheets, 4, order, NULL, &error), -1);
    assert_has(error.message, "all tabs or all lyrics");

    char *text = tabrank_export(sheets[1], "chordpro", "key=A fold", NULL, &error);
    assert_has(text, "[A]morrow [E]lindle");
    free(text);
    assert_null(tabrank_export(sheets[1], "text", "colour=red", NULL, &error));
    assert_has(error.message, "colour is none of the options");
    assert_null(tabrank_parse(library, "%PDF-1.4", 8, "a.pdf", &error));
    for (size_t i = 0; i < COUNT_OF(TEXTS); i++)
        tabrank_sheet_free(sheets[i]);
    tabrank_free(library);
}

TEST(an_installed_library_exports_its_api_and_builds_the_example) {
    run(arena, 0, MAKE "install PREFIX=\"$HOME/usr\" LDCONFIG=true");
    assert_string_equal(
        run(arena, 0, "nm -D --defined-only usr/lib/libtabrank.so | cut -d' ' -f3 | sort"),
        run(arena, 0,
            "sed -n 's/^[a-z].*[ *]\\(tabrank_[a-z_]*\\)(.*/\\1/p' usr/include/tabrank.h | sort"));
    assert_has(run(arena, 0,
                   "cc -std=c99 -Wall -Werror usr/share/doc/tabrank/examples/best_of.c "
                   "$(PKG_CONFIG_PATH=usr/lib/pkgconfig pkg-config --cflags --libs tabrank) && "
                   "LD_LIBRARY_PATH=usr/lib ./a.out \"$PROJECT\"/examples/site/tabs/*"),
               "{title: Amazing Grace}");
    assert_has(run(arena, 0, "cat usr/lib/systemd/system/tabrank-work.service"),
               "/usr/bin/tabrank work\n");
    assert_has(run(arena, 0, "cat usr/share/man/man1/tabrank.1"), "\\-\\-progression");
    assert_string_equal(
        run(arena, 0,
            "bash -c '. usr/share/bash-completion/completions/tabrank; COMP_WORDS=(tabrank export "
            "--tr); COMP_CWORD=2; _tabrank; echo $COMPREPLY'"),
        "--transpose\n");
    assert_string_equal(run(arena, 0, MAKE "uninstall PREFIX=\"$HOME/usr\"; find usr ! -type d"),
                        "");
}

TEST(the_package_ranks_on_its_own) {
    run(arena, 0,
        "cd \"$PROJECT\" && package=$(" MAKE "deb) && dpkg-deb -x \"$package\" \"$HOME/root\" && "
        "dpkg-deb -f \"$package\" Depends | grep libpq5");
    assert_has(run(arena, 0,
                   "root/usr/bin/tabrank rank --config root/etc/tabrank/tabrank.ini "
                   "\"$PROJECT/examples/site/tabs\""),
               "5 versions");
}

RUN(CASE(sheets_are_parsed_compared_ranked_and_exported),
    CASE(an_installed_library_exports_its_api_and_builds_the_example),
    CASE(the_package_ranks_on_its_own))
