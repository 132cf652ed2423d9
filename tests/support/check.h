// What every test file starts from: cmocka, an arena for each test, and a shell.
#pragma once

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#include "base/array.h"
#include "base/buffer.h"

// A test gets an arena, and runs in an empty folder that is also its home and holds its catalogue.
#define TEST(name)                                                                                 \
    static void name##_body(Arena *arena);                                                         \
    static void name(void **state) {                                                               \
        name##_body(*state);                                                                       \
    }                                                                                              \
    static void name##_body(__attribute__((unused)) Arena *arena)

#define CASE(name) cmocka_unit_test_setup_teardown(name, test_begin, test_end)
#define ON_POSTGRESQL(name)                                                                        \
    ((struct CMUnitTest){#name "_on_postgresql", name, test_begin_on_postgresql, test_end, NULL})
#define ON_BOTH_STORES(name) CASE(name), ON_POSTGRESQL(name)
#define RUN(...)                                                                                   \
    int main(void) {                                                                               \
        const struct CMUnitTest tests[] = {__VA_ARGS__};                                           \
        return cmocka_run_group_tests(tests, NULL, NULL);                                          \
    }

int test_begin(void **state);
int test_begin_on_postgresql(void **state);
int test_end(void **state);

// Runs a shell command, in which `tabrank` is the program, `sql` queries the test's catalogue and
// $PROJECT is the source tree. Returns all that it printed, and fails unless it exits with
// `status`.
PRINTF_LIKE(3) const char *run(Arena *arena, int status, const char *format, ...);

void put(const char *path, const char *text);

#define assert_ok(call) assert_int_equal(call, STATUS_OK)
#define assert_has(text, part) text_check(text, part, true, __FILE__, __LINE__)
#define assert_lacks(text, part) text_check(text, part, false, __FILE__, __LINE__)
void text_check(const char *text, const char *part, bool wanted, const char *file, int line);
