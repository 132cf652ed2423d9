// Growing arrays in an arena. A zeroed array is empty.
#pragma once

#include <assert.h>
#include <stddef.h>

#include "base/arena.h"

#define ARRAY(Type)                                                                                \
    struct {                                                                                       \
        Type *items;                                                                               \
        size_t count, capacity;                                                                    \
    }

// Pushing may move the items: pointers into the array do not survive it.
#define PUSH(arena, array, ...)                                                                    \
    do {                                                                                           \
        if ((array).count >= (array).capacity)                                                     \
            (array).items = array_grow(arena, (array).items, (array).count, &(array).capacity,     \
                                       sizeof(__typeof__(*(array).items)));                        \
        (array).items[(array).count] = (__VA_ARGS__);                                              \
        (array).count++;                                                                           \
    } while (0)

// An element whose index comes from elsewhere, checked.
#define AT(array, index)                                                                           \
    (*(assert((array).items && (size_t)(index) < (array).count), (array).items + (index)))

// Points `item` at each element in turn.
#define FOR_EACH(item, array)                                                                      \
    for (__typeof__((array).items + 0)(item) = (array).items;                                      \
         (item) && (item) < (array).items + (array).count; (item)++)

#define LAST(array) ((array).items[(array).count - 1])
#define SORT(array, compare)                                                                       \
    array_sort((array).items, (array).count, sizeof(__typeof__(*(array).items)), compare)
#define COUNT_OF(table) (sizeof(table) / sizeof(__typeof__((table)[0])))

#define MIN(a, b) ((a) < (b) ? (a) : (b))
#define MAX(a, b) ((a) > (b) ? (a) : (b))

// -1, 0 or 1, as a sorting function must return.
#define ORDER(a, b) (((a) > (b)) - ((a) < (b)))

typedef ARRAY(const char *) Strings;
typedef ARRAY(size_t) Indexes;
typedef ARRAY(double) Numbers;

__attribute__((returns_nonnull)) void *array_grow(Arena *arena, const void *items, size_t count,
                                                  size_t *capacity, size_t size);
void array_sort(void *items, size_t count, size_t size, int (*compare)(const void *, const void *));
