#include "base/json.h"

#include <math.h>

#include "base/text.h"

enum { SIGNIFICANT_DIGITS = 10 };

static void json_release(void *json) {
    json_decref(json);
}

json_t *json_read(Arena *arena, Slice text) {
    json_t *json =
        text.length ? json_loadb(text.data, text.length, JSON_DISABLE_EOF_CHECK, NULL) : NULL;
    if (json)
        arena_defer(arena, json_release, json);
    return json;
}

json_t *json_follow(json_t *json, const char *path) {
    Slice rest = slice_of(path);
    for (Slice key; json && slice_next(&rest, '.', &key);) {
        int index = 0;
        if (json_is_array(json))
            json = slice_take_integer(&key, &index) ? json_array_get(json, (size_t)index) : NULL;
        else
            json = json_object_getn(json, key.data, key.length);
    }
    return json;
}

const char *json_string_at(const json_t *object, const char *key) {
    return json_string_value(json_object_get(object, key));
}

int json_int_at(const json_t *object, const char *key) {
    return (int)json_integer_value(json_object_get(object, key));
}

static const char *scalar_text(Arena *arena, const json_t *json) {
    if (json_is_number(json))
        return arena_format(arena, "%.15g", json_number_value(json));
    return json_is_true(json) ? "true" : json_string_value(json);
}

const char *json_text(Arena *arena, const json_t *json) {
    if (!json_is_array(json))
        return scalar_text(arena, json);
    Buffer lines = buffer_new(arena);
    for (size_t i = 0; i < json_array_size(json); i++) {
        buffer_add(&lines, slice_trim_end(slice_of(scalar_text(arena, json_array_get(json, i)))));
        buffer_add_byte(&lines, '\n');
    }
    return lines.length ? lines.data : NULL;
}

json_t *json_string_or_null(const char *string) {
    json_t *json = string ? json_string(string) : json_null();
    if (!json) {
        Arena *scratch = arena_new();
        json = json_string(text_printable(scratch, slice_of(string)));
        arena_free(scratch);
    }
    return json;
}

json_t *json_number_or_null(double number) {
    return isfinite(number) ? json_real(number) : json_null();
}

json_t *json_object_of(const JsonMember *members, size_t count) {
    json_t *object = memory_require(json_object());
    for (size_t i = 0; i < count; i++)
        json_object_set_new(object, members[i].key, members[i].value);
    return object;
}

static int chunk_add(const char *bytes, size_t length, void *out) {
    buffer_add(out, (Slice){bytes, length});
    return 0;
}

void json_write(Buffer *out, json_t *json) {
    json_dump_callback(json, chunk_add, out,
                       JSON_COMPACT | JSON_ENCODE_ANY | JSON_REAL_PRECISION(SIGNIFICANT_DIGITS));
    buffer_add_byte(out, '\n');
    json_decref(json);
}
