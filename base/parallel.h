// A loop whose rounds run on several threads.
#pragma once

#include <stddef.h>

// Calls work(context, i) once for each i below `count`, on up to `jobs` threads, the caller's
// among them, and returns when all are done.
void parallel_for(size_t jobs, size_t count, void (*work)(void *context, size_t i), void *context);

// The same, but then calls finish(context, i) for each i in order, on the caller's thread. The work
// runs at most a few rounds for each thread ahead of that, so memory stays small.
void parallel_stream(size_t jobs, size_t count, void (*work)(void *context, size_t i),
                     void (*finish)(void *context, size_t i), void *context);

// How many processors this process may use.
size_t parallel_processors(void);
