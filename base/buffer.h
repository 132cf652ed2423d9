// Bytes that grow in an arena up to a limit, and always end in a NUL.
#pragma once

#include <stdint.h>

#include "base/slice.h"

typedef struct {
    Arena *arena;
    char *data;
    size_t length, capacity, limit;
    bool
        overflowed; // something did not fit under the limit, and was dropped with all that followed
} Buffer;

Buffer buffer_new(Arena *arena);
Buffer buffer_with_limit(Arena *arena, size_t limit);

// Makes room for `count` more bytes at once, where their number is known.
void buffer_reserve(Buffer *buffer, size_t count);

void buffer_add(Buffer *buffer, Slice bytes);
void buffer_add_string(Buffer *buffer, const char *string);
void buffer_add_byte(Buffer *buffer, int byte);
void buffer_add_spaces(Buffer *buffer, size_t count);
void buffer_add_code_point(Buffer *buffer, int32_t code_point);
PRINTF_LIKE(2) void buffer_format(Buffer *buffer, const char *format, ...);

// Adds `separator` unless the buffer is empty or already ends with it.
void buffer_separate(Buffer *buffer, const char *separator);

// Shortens the buffer to at most `length` bytes.
void buffer_truncate(Buffer *buffer, size_t length);

static inline Slice buffer_slice(const Buffer *buffer) {
    return (Slice){buffer->data, buffer->length};
}
