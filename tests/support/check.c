#include "tests/support/check.h"

#include <fcntl.h>
#include <spawn.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <unistd.h>

#include "base/file.h"

static const char PRELUDE[] = "tabrank() { \"$TABRANK\" \"$@\"; }\n"
                              "sql() { case $TABRANK_DB in postgres*) psql -XAtq -c \"$1\" "
                              "\"$TABRANK_DB\";; *) sqlite3 \"$TABRANK_DB\" \"$1\";; esac; }\n";

// No test may reach the web, so the sources that are on by default are turned off.
static const char SETTINGS[] = "[sources]\nlrclib =\nlyrics_ovh =\ncommon_crawl_index "
                               "=\ncommon_crawl_data =\n[crawl]\ndelay = 0\n";

const char *run(Arena *arena, int status, const char *format, ...) {
    char command[8 * KIB];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(command, sizeof command, format, arguments);
    va_end(arguments);
    char *words[] = {
        arena_string(arena, "/bin/sh"), arena_string(arena, "-c"),
        arena_format(arena, "%sexec </dev/null >\"$HOME/.output\" 2>&1\n%s", PRELUDE, command),
        NULL};
    pid_t child = 0;
    int result = 0;
    assert_int_equal(posix_spawn(&child, words[0], NULL, NULL, words, environ), 0);
    waitpid(child, &result, 0);
    Slice output = slice_of("");
    Error error;
    assert_ok(file_read(arena, ".output", MAX_INPUT_BYTES, &output, &error));
    if (!WIFEXITED(result) || WEXITSTATUS(result) != status ||
        slice_contains(output, "Sanitizer") || slice_contains(output, "runtime error"))
        fail_msg("`%s` exited with %d, not %d:\n%s", command, WEXITSTATUS(result), status,
                 output.data);
    return output.data;
}

void put(const char *path, const char *text) {
    Arena *arena = arena_new();
    Error error;
    assert_ok(folder_make(arena, path_folder(arena, path), &error));
    assert_ok(file_write(path, slice_of(text), &error));
    arena_free(arena);
}

void text_check(const char *text, const char *part, bool wanted, const char *file, int line) {
    if ((strstr(text, part) != NULL) != wanted)
        fail_msg("%s:%d: \"%s\" should%s be in:\n%s", file, line, part, wanted ? "" : " not", text);
}

int test_begin(void **state) {
    Arena *arena = *state = arena_new();
    char *home = mkdtemp(arena_string(arena, "/tmp/tabrank-test-XXXXXX"));
    setenv("PROJECT", path_canonical(arena, "."), false);
    if (!home || chdir(home) != 0)
        return 1;
    setenv("HOME", home, true);
    setenv("TABRANK_CONFIG", arena_format(arena, "%s/tabrank.ini", home), true);
    setenv("TABRANK_DB", arena_format(arena, "%s/catalogue.db", home), true);
    put("tabrank.ini", SETTINGS);
    return 0;
}

// pg_virtualenv names its server in the environment.
int test_begin_on_postgresql(void **state) {
    if (test_begin(state) != 0 || !getenv("PG_CLUSTER_CONF_ROOT"))
        return 1;
    run(*state, 0,
        "psql -Xq -c 'DROP DATABASE IF EXISTS test WITH (FORCE)' -c 'CREATE DATABASE test' "
        "postgres");
    return setenv("TABRANK_DB", "postgresql:///test", true);
}

int test_end(void **state) {
    run(*state, 0, "find . -mindepth 1 ! -name .output -delete");
    const char *home = path_canonical(*state, ".");
    int result = unlink(".output") || chdir("/") || rmdir(home);
    arena_free(*state);
    return result;
}
