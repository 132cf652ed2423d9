// A hash table from bytes to pointers, in an arena. A zeroed Map is empty.
#pragma once

#include <stdint.h>

#include "base/slice.h"

typedef struct {
    Slice key;
    void *value;
} MapEntry;

typedef struct {
    MapEntry *entries;
    size_t count, capacity;
} Map;

// NULL if the key is absent.
void *map_get(const Map *map, Slice key);

// The key's bytes are borrowed, and `value` must not be NULL.
void map_put(Arena *arena, Map *map, Slice key, void *value);

// The key's value, made as `size` zero bytes on first use. The key is copied.
void *map_ensure(Arena *arena, Map *map, Slice key, size_t size);

#define MAP_ENSURE(arena, map, key, Type) ((Type *)map_ensure(arena, map, key, sizeof(Type)))

// Numbers the distinct keys 0, 1, 2… in order of first use.
size_t map_number(Arena *arena, Map *map, Slice key);

// 64-bit FNV-1a.
uint64_t hash_bytes(Slice bytes);
