// Memory that is given out piece by piece and freed all at once. An arena belongs to one thread.
#pragma once

#include <stddef.h>

#include "base/status.h"

typedef struct Arena Arena;

Arena *arena_new(void);
void arena_free(Arena *arena);

// Frees `child` when `arena` is freed.
void arena_adopt(Arena *arena, Arena *child);

// Calls `release(object)` when the arena is freed, latest first: for other libraries' objects.
void arena_defer(Arena *arena, void (*release)(void *), void *object);

// Zeroed, aligned for any type, and never NULL.
__attribute__((returns_nonnull)) void *arena_allocate(Arena *arena, size_t count, size_t size);

#define NEW(arena, Type) ((Type *)arena_allocate(arena, 1, sizeof(Type)))
#define NEW_ARRAY(arena, Type, count) ((Type *)arena_allocate(arena, count, sizeof(Type)))

PRINTF_LIKE(2) char *arena_format(Arena *arena, const char *format, ...);

// A copy of a string; NULL for NULL.
char *arena_string(Arena *arena, const char *string);

// Has the C library keep freed memory for the next arena. Giving it back to the system and asking
// for it again costs more than reading a tab. For a program's main function, not for a library.
void memory_keep(void);

// The one policy for running out of memory: returns `allocated`, or aborts if it is NULL.
// Limits keep bad input from getting this far, and the catalogue's transactions survive it.
__attribute__((returns_nonnull)) void *memory_require(void *allocated);
