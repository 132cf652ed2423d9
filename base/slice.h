// A run of bytes that belongs to someone else. Letter case and white space here mean ASCII's.
#pragma once

#include <stdbool.h>
#include <string.h>

#include "base/arena.h"

typedef struct {
    const char *data;
    size_t length;
} Slice;

// For printf: printf("%.*s", SLICE_ARGUMENTS(name))
#define SLICE_ARGUMENTS(slice) (int)(slice).length, (slice).data

static inline bool ascii_is_digit(int c) {
    return c >= '0' && c <= '9';
}

static inline bool ascii_is_upper(int c) {
    return c >= 'A' && c <= 'Z';
}

static inline bool ascii_is_lower(int c) {
    return c >= 'a' && c <= 'z';
}

static inline bool ascii_is_letter(int c) {
    return ascii_is_upper(c) || ascii_is_lower(c);
}

static inline bool ascii_is_alphanumeric(int c) {
    return ascii_is_letter(c) || ascii_is_digit(c);
}

static inline bool ascii_is_space(int c) {
    return c == ' ' || (c >= '\t' && c <= '\r');
}

// With a literal set this unrolls into a few comparisons, or one test of a bit.
static inline __attribute__((always_inline)) bool ascii_is_one_of(int c, const char *set) {
    size_t count = strlen(set);
#pragma GCC unroll 32
    for (size_t i = 0; i < count; i++)
        if (set[i] == c)
            return true;
    return false;
}

static inline int ascii_lower(int c) {
    return ascii_is_upper(c) ? c - 'A' + 'a' : c;
}

// NULL gives the empty slice.
static inline Slice slice_of(const char *string) {
    return string ? (Slice){string, strlen(string)} : (Slice){"", 0};
}

// The byte at `index`, or 0 outside the slice.
static inline int slice_at(Slice slice, size_t index) {
    return index < slice.length ? (unsigned char)slice.data[index] : 0;
}

static inline int slice_last(Slice slice) {
    return slice_at(slice, slice.length - 1);
}

// Positions past the end are moved to the end.
static inline Slice slice_range(Slice slice, size_t start, size_t end) {
    end = end < slice.length ? end : slice.length;
    start = start < end ? start : end;
    return (Slice){slice.data + start, end - start};
}

static inline Slice slice_from(Slice slice, size_t start) {
    return slice_range(slice, start, slice.length);
}

static inline bool slice_equals(Slice a, Slice b) {
    return a.length == b.length && (!a.length || memcmp(a.data, b.data, a.length) == 0);
}

static inline bool slice_is(Slice slice, const char *string) {
    return slice_equals(slice, slice_of(string));
}

static inline bool slice_starts(Slice slice, const char *prefix) {
    size_t i = 0;
    while (prefix[i] && i < slice.length && slice.data[i] == prefix[i])
        i++;
    return !prefix[i];
}

// Removes `prefix` if the slice starts with it.
static inline bool slice_skip(Slice *slice, const char *prefix) {
    if (!slice_starts(*slice, prefix))
        return false;
    *slice = slice_from(*slice, strlen(prefix));
    return true;
}

bool slice_starts_any_case(Slice slice, const char *prefix);
bool slice_is_any_case(Slice slice, const char *string);
bool slice_ends_any_case(Slice slice, const char *suffix);

// The position of the first match, or the slice's length if there is none.
size_t slice_find(Slice slice, const char *needle);
size_t slice_find_any_case(Slice slice, const char *needle);
bool slice_contains(Slice slice, const char *needle);

// How many bytes at the start are in `set`, or are not.
static inline __attribute__((always_inline)) size_t slice_span(Slice slice, const char *set) {
    size_t at = 0;
    while (at < slice.length && ascii_is_one_of(slice.data[at], set))
        at++;
    return at;
}

static inline __attribute__((always_inline)) size_t slice_span_until(Slice slice, const char *set) {
    size_t at = 0;
    while (at < slice.length && !ascii_is_one_of(slice.data[at], set))
        at++;
    return at;
}

// How many bytes at the start are ASCII, and no controls.
size_t slice_span_printable(Slice slice);

size_t slice_count(Slice slice, char byte);

Slice slice_trim(Slice slice);
Slice slice_trim_end(Slice slice);
Slice slice_strip(Slice slice, const char *set);

// Takes the part before the next `separator` off `rest`. False once `rest` is empty.
bool slice_next(Slice *rest, char separator, Slice *part);

// Takes the next run of bytes that are not white space off `rest`.
bool slice_next_word(Slice *rest, Slice *word);

// Whether `word` is one of the space-separated words of `list`.
bool slice_in_list(Slice word, const char *list);

// Takes up to nine leading digits off the slice. False if it starts with none.
bool slice_take_integer(Slice *slice, int *value);

// True only if the whole slice is one whole number, with or without a sign, within the range.
bool slice_to_integer(Slice slice, int least, int most, int *value);

// True only if the whole slice is one finite decimal number.
bool slice_to_number(Slice slice, double *value);

// A copy that ends in a NUL.
char *slice_copy(Arena *arena, Slice slice);
