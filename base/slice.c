#include "base/slice.h"

#include <math.h>
#include <stdint.h>
#include <stdlib.h>

enum { MAX_INTEGER_DIGITS = 9, MAX_NUMBER_BYTES = 64 };

bool slice_starts_any_case(Slice slice, const char *prefix) {
    size_t i = 0;
    while (prefix[i] && ascii_lower(slice_at(slice, i)) == ascii_lower((unsigned char)prefix[i]))
        i++;
    return !prefix[i];
}

bool slice_is_any_case(Slice slice, const char *string) {
    return slice_starts_any_case(slice, string) && slice.length == strlen(string);
}

bool slice_ends_any_case(Slice slice, const char *suffix) {
    size_t length = strlen(suffix);
    return slice.length >= length &&
           slice_starts_any_case(slice_from(slice, slice.length - length), suffix);
}

// Not memmem, which under AddressSanitizer checks the whole haystack on every call.
size_t slice_find(Slice slice, const char *needle) {
    for (size_t at = 0; at < slice.length; at++) {
        const char *first = memchr(slice.data + at, needle[0], slice.length - at);
        if (!first)
            break;
        at = (size_t)(first - slice.data);
        if (slice_starts(slice_from(slice, at), needle))
            return at;
    }
    return slice.length;
}

size_t slice_find_any_case(Slice slice, const char *needle) {
    int first = ascii_lower((unsigned char)needle[0]);
    for (size_t at = 0; at < slice.length; at++)
        if (ascii_lower((unsigned char)slice.data[at]) == first &&
            slice_starts_any_case(slice_from(slice, at), needle))
            return at;
    return slice.length;
}

bool slice_contains(Slice slice, const char *needle) {
    return slice_find(slice, needle) < slice.length;
}

size_t slice_count(Slice slice, char byte) {
    size_t count = 0;
    for (const char *found; slice.length && (found = memchr(slice.data, byte, slice.length));
         count++)
        slice = slice_from(slice, (size_t)(found - slice.data) + 1);
    return count;
}

size_t slice_span_printable(Slice slice) {
    const uint64_t ONES = 0x0101010101010101;
    size_t at = 0;
    // Eight at a time: a byte below a space borrows, and one above a tilde carries, into a top bit.
    for (uint64_t eight; at + sizeof eight <= slice.length; at += sizeof eight) {
        memcpy(&eight, slice.data + at, sizeof eight);
        if (((eight - ' ' * ONES) | (eight + ONES) | eight) & 0x80 * ONES)
            break;
    }
    while (slice_at(slice, at) >= ' ' && slice_at(slice, at) <= '~')
        at++;
    return at;
}

Slice slice_trim_end(Slice slice) {
    while (ascii_is_space(slice_last(slice)))
        slice.length--;
    return slice;
}

Slice slice_trim(Slice slice) {
    size_t start = 0;
    while (ascii_is_space(slice_at(slice, start)))
        start++;
    return slice_trim_end(slice_from(slice, start));
}

Slice slice_strip(Slice slice, const char *set) {
    while (ascii_is_one_of(slice_last(slice), set))
        slice.length--;
    return slice_from(slice, slice_span(slice, set));
}

bool slice_next(Slice *rest, char separator, Slice *part) {
    if (!rest->length)
        return false;
    const char *found = memchr(rest->data, separator, rest->length);
    *part = slice_range(*rest, 0, found ? (size_t)(found - rest->data) : rest->length);
    *rest = slice_from(*rest, part->length + 1);
    return true;
}

bool slice_next_word(Slice *rest, Slice *word) {
    Slice text = *rest;
    size_t start = 0;
    while (ascii_is_space(slice_at(text, start)))
        start++;
    size_t end = start;
    while (end < text.length && !ascii_is_space(text.data[end]))
        end++;
    *word = slice_range(text, start, end);
    *rest = slice_from(text, end);
    return word->length > 0;
}

bool slice_in_list(Slice word, const char *list) {
    if (!word.length || !word.data[0] || memchr(word.data, ' ', word.length))
        return false;
    for (const char *at = list; (at = strchr(at, word.data[0])); at++)
        if ((at == list || at[-1] == ' ') && strcspn(at, " ") == word.length &&
            memcmp(at, word.data, word.length) == 0)
            return true;
    return false;
}

bool slice_take_integer(Slice *slice, int *value) {
    size_t digits = 0;
    int number = 0;
    while (digits < MAX_INTEGER_DIGITS && ascii_is_digit(slice_at(*slice, digits)))
        number = number * 10 + (slice->data[digits++] - '0');
    if (digits)
        *value = number;
    *slice = slice_from(*slice, digits);
    return digits > 0;
}

bool slice_to_integer(Slice slice, int least, int most, int *value) {
    bool negative = !slice_skip(&slice, "+") && slice_skip(&slice, "-");
    int number = 0;
    if (!slice_take_integer(&slice, &number) || slice.length)
        return false;
    number = negative ? -number : number;
    if (number >= least && number <= most)
        *value = number;
    return number >= least && number <= most;
}

bool slice_to_number(Slice slice, double *value) {
    char text[MAX_NUMBER_BYTES] = "";
    if (!slice.length || slice.length >= sizeof text ||
        slice_span(slice, "0123456789.+-eE") < slice.length)
        return false;
    memcpy(text, slice.data, slice.length);
    char *end = NULL;
    double number = strtod(text, &end);
    if (*end || !isfinite(number))
        return false;
    *value = number;
    return true;
}

char *slice_copy(Arena *arena, Slice slice) {
    char *copy = arena_allocate(arena, slice.length + 1, 1);
    return slice.length ? memcpy(copy, slice.data, slice.length) : copy;
}
