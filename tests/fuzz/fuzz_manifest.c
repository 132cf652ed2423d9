#include "parser/manifest.h"
#include "tests/fuzz/exercise.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    Arena *arena = arena_new();
    Manifest *manifest = NULL;
    ManifestEntry entry;
    Error error;
    if (manifest_open(arena, "manifest.csv", (Slice){(const char *)data, size}, &manifest,
                      &error) == STATUS_OK)
        while (manifest_has_more(manifest))
            if (manifest_next(manifest, arena, &entry, &error) == STATUS_OK && !*entry.path)
                __builtin_trap();
    arena_free(arena);
    return 0;
}
