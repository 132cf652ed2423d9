#include "base/arena.h"

#include <malloc.h>
#include <stdalign.h>
#include <stdarg.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

// Under AddressSanitizer each piece gets a block to itself, so that an overrun is caught.
#if defined(__SANITIZE_ADDRESS__) || defined(FUZZING_BUILD_MODE_UNSAFE_FOR_PRODUCTION)
enum { FIRST_BLOCK_BYTES = 0, LARGEST_BLOCK_BYTES = 0, PIECE_ALIGNMENT = 1 };
#else
enum {
    FIRST_BLOCK_BYTES = 8 * KIB,
    LARGEST_BLOCK_BYTES = 64 * KIB,
    PIECE_ALIGNMENT = alignof(max_align_t),
};
#endif

typedef struct Block {
    struct Block *next;
    alignas(max_align_t) char bytes[];
} Block;

typedef struct Deferred {
    struct Deferred *next;
    void (*release)(void *);
    void *object;
} Deferred;

struct Arena {
    Block *blocks;
    Deferred *deferred;
    char *unused;
    size_t unused_bytes;
    size_t next_block_bytes;
};

void *memory_require(void *allocated) {
    if (!allocated) {
        fputs("tabrank: out of memory\n", stderr);
        abort();
    }
    return allocated;
}

void memory_keep(void) {
    mallopt(M_TRIM_THRESHOLD, 32 * MIB);
    mallopt(M_MMAP_THRESHOLD, 4 * MIB);
    mallopt(M_TOP_PAD, 4 * MIB);
}

Arena *arena_new(void) {
    Arena *arena = memory_require(malloc(sizeof *arena));
    *arena = (Arena){.next_block_bytes = FIRST_BLOCK_BYTES};
    return arena;
}

void arena_free(Arena *arena) {
    if (!arena)
        return;
    for (const Deferred *deferred = arena->deferred; deferred; deferred = deferred->next)
        deferred->release(deferred->object);
    while (arena->blocks) {
        Block *block = arena->blocks;
        arena->blocks = block->next;
        free(block);
    }
    free(arena);
}

void arena_defer(Arena *arena, void (*release)(void *), void *object) {
    Deferred *deferred = NEW(arena, Deferred);
    *deferred = (Deferred){arena->deferred, release, object};
    arena->deferred = deferred;
}

static void child_release(void *child) {
    arena_free(child);
}

void arena_adopt(Arena *arena, Arena *child) {
    arena_defer(arena, child_release, child);
}

static char *block_add(Arena *arena, size_t bytes) {
    Block *block = memory_require(malloc(sizeof *block + bytes));
    block->next = arena->blocks;
    arena->blocks = block;
    return block->bytes;
}

void *arena_allocate(Arena *arena, size_t count, size_t size) {
    size_t bytes = 0;
    if (__builtin_mul_overflow(count, size, &bytes) || bytes > SIZE_MAX / 2)
        return memory_require(NULL);
    bytes = (bytes + PIECE_ALIGNMENT - 1) / PIECE_ALIGNMENT * PIECE_ALIGNMENT;

    if (bytes >= arena->unused_bytes) {
        if (bytes >= arena->next_block_bytes / 4)
            return memset(block_add(arena, bytes), 0, bytes);
        arena->unused = block_add(arena, arena->next_block_bytes);
        arena->unused_bytes = arena->next_block_bytes;
        if (arena->next_block_bytes != LARGEST_BLOCK_BYTES)
            arena->next_block_bytes *= 2;
    }
    char *piece = arena->unused;
    arena->unused += bytes;
    arena->unused_bytes -= bytes;
    return memset(piece, 0, bytes);
}

char *arena_format(Arena *arena, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    size_t size = (size_t)vsnprintf(NULL, 0, format, arguments) + 1;
    va_end(arguments);

    char *text = arena_allocate(arena, size, 1);
    va_start(arguments, format);
    vsnprintf(text, size, format, arguments);
    va_end(arguments);
    return text;
}

char *arena_string(Arena *arena, const char *string) {
    if (!string)
        return NULL;
    size_t size = strlen(string) + 1;
    return memcpy(arena_allocate(arena, size, 1), string, size);
}
