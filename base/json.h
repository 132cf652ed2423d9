// JSON (Jansson) whose lifetime is an arena's.
#pragma once

#include <jansson.h>

#include "base/buffer.h"

// NULL if the text is not JSON. What follows the first value is ignored.
json_t *json_read(Arena *arena, Slice text);

// Follows keys and indexes parted by dots: "tab.versions.0.url". NULL, which is also accepted, if
// the path leads nowhere.
json_t *json_follow(json_t *json, const char *path);

// An object's member; NULL or 0 if it is missing or of another type.
const char *json_string_at(const json_t *object, const char *key);
int json_int_at(const json_t *object, const char *key);

// A string, number or true as text, and an array of them as lines; NULL for anything else.
const char *json_text(Arena *arena, const json_t *json);

// JSON's null for NULL and for NaN. Bytes that are not UTF-8 are replaced.
json_t *json_string_or_null(const char *string);
json_t *json_number_or_null(double number);

typedef struct {
    const char *key;
    json_t *value;
} JsonMember;

// The object takes the values over.
json_t *json_object_of(const JsonMember *members, size_t count);

// Appends the value on one line, and releases it.
void json_write(Buffer *out, json_t *json);
