#include "base/buffer.h"

#include <stdarg.h>
#include <stdio.h>
#include <utf8proc.h>

#include "base/array.h"

enum { FIRST_CAPACITY = 47 };

Buffer buffer_with_limit(Arena *arena, size_t limit) {
    return (Buffer){.arena = arena,
                    .data = arena_allocate(arena, FIRST_CAPACITY + 1, 1),
                    .capacity = FIRST_CAPACITY,
                    .limit = limit};
}

Buffer buffer_new(Arena *arena) {
    return buffer_with_limit(arena, MAX_BUFFER_BYTES);
}

void buffer_reserve(Buffer *buffer, size_t count) {
    if (count <= buffer->capacity - buffer->length)
        return;
    buffer->capacity = MAX(buffer->length + count, 2 * buffer->capacity);
    char *grown = arena_allocate(buffer->arena, buffer->capacity + 1, 1);
    buffer->data = memcpy(grown, buffer->data, buffer->length);
}

// Lengthens the buffer and returns the new bytes, for the caller to fill. NULL past the limit.
static char *buffer_extend(Buffer *buffer, size_t count) {
    buffer->overflowed |= count > buffer->limit - buffer->length;
    if (buffer->overflowed)
        return NULL;
    size_t length = buffer->length + count;
    buffer_reserve(buffer, count);
    buffer->length = length;
    buffer->data[length] = '\0';
    return buffer->data + length - count;
}

void buffer_add(Buffer *buffer, Slice bytes) {
    char *room = buffer_extend(buffer, bytes.length);
    if (room && bytes.length)
        memcpy(room, bytes.data, bytes.length);
}

void buffer_add_string(Buffer *buffer, const char *string) {
    buffer_add(buffer, slice_of(string));
}

void buffer_add_byte(Buffer *buffer, int byte) {
    char *room = buffer_extend(buffer, 1);
    if (room)
        *room = (char)byte;
}

void buffer_add_spaces(Buffer *buffer, size_t count) {
    char *room = buffer_extend(buffer, count);
    if (room)
        memset(room, ' ', count);
}

void buffer_add_code_point(Buffer *buffer, int32_t code_point) {
    utf8proc_uint8_t bytes[4];
    size_t length = (size_t)utf8proc_encode_char(code_point, bytes);
    buffer_add(buffer, (Slice){(const char *)bytes, length});
}

void buffer_format(Buffer *buffer, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    size_t length = (size_t)vsnprintf(NULL, 0, format, arguments);
    va_end(arguments);

    char *room = buffer_extend(buffer, length);
    if (!room)
        return;
    va_start(arguments, format);
    vsnprintf(room, length + 1, format, arguments);
    va_end(arguments);
}

void buffer_separate(Buffer *buffer, const char *separator) {
    if (buffer->length && !slice_ends_any_case(buffer_slice(buffer), separator))
        buffer_add_string(buffer, separator);
}

void buffer_truncate(Buffer *buffer, size_t length) {
    buffer->length = MIN(buffer->length, length);
    buffer->data[buffer->length] = '\0';
}
