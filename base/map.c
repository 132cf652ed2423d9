#include "base/map.h"

enum { FIRST_CAPACITY = 16 };

uint64_t hash_bytes(Slice bytes) {
    uint64_t hash = 0xcbf29ce484222325;
    for (size_t i = 0; i < bytes.length; i++)
        hash = (hash ^ (unsigned char)bytes.data[i]) * 0x100000001b3;
    return hash;
}

// The key's entry, or the empty one where it belongs. The table is never more than half full.
static MapEntry *entry_find(const Map *map, Slice key) {
    uint64_t hash = hash_bytes(key);
    for (size_t i = hash ^ (hash >> 32);; i++) {
        MapEntry *entry = &map->entries[i & (map->capacity - 1)];
        if (!entry->value || slice_equals(entry->key, key))
            return entry;
    }
}

static void map_grow(Arena *arena, Map *map) {
    Map old = *map;
    map->capacity = old.capacity ? 2 * old.capacity : FIRST_CAPACITY;
    map->entries = NEW_ARRAY(arena, MapEntry, map->capacity);
    for (size_t i = 0; i < old.capacity; i++)
        if (old.entries[i].value)
            *entry_find(map, old.entries[i].key) = old.entries[i];
}

void *map_get(const Map *map, Slice key) {
    return map->count ? entry_find(map, key)->value : NULL;
}

void map_put(Arena *arena, Map *map, Slice key, void *value) {
    if (2 * map->count >= map->capacity)
        map_grow(arena, map);
    MapEntry *entry = entry_find(map, key);
    map->count += !entry->value;
    *entry = (MapEntry){key, value};
}

void *map_ensure(Arena *arena, Map *map, Slice key, size_t size) {
    void *value = map_get(map, key);
    if (!value) {
        value = arena_allocate(arena, 1, size);
        map_put(arena, map, (Slice){slice_copy(arena, key), key.length}, value);
    }
    return value;
}

size_t map_number(Arena *arena, Map *map, Slice key) {
    size_t known = map->count;
    size_t *number = MAP_ENSURE(arena, map, key, size_t);
    if (map->count > known)
        *number = known;
    return *number;
}
