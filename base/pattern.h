// Regular expressions over UTF-8 (PCRE2, compiled just in time). Threads may share a Pattern.
#pragma once

#include "base/slice.h"

enum { MAX_GROUPS = 8 };

typedef struct Pattern Pattern;

typedef struct {
    Slice groups[MAX_GROUPS]; // 0 is the whole match; a group that took no part is empty
    size_t count;             // one more than the highest group that took part
} Match;

// The pattern lives as long as the arena.
MUST_CHECK Status pattern_compile(Arena *arena, const char *source, const Pattern **pattern,
                                  Error *error);

// For a pattern written in the program, where a mistake is a bug.
const Pattern *pattern_builtin(Arena *arena, const char *source);

// Finds the first match in valid UTF-8. `match` may be NULL. A search that backtracks without end
// finds nothing.
bool pattern_find(const Pattern *pattern, Slice text, Match *match);

// The text with every match removed.
Slice pattern_remove(Arena *arena, const Pattern *pattern, Slice text);
