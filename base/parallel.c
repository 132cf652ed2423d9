#include "base/parallel.h"

#include <pthread.h>
#include <sched.h>
#include <stdatomic.h>

#include "base/bounds.h"

typedef struct {
    void (*work)(void *, size_t);
    void *context;
    size_t count;
    atomic_size_t next;
} Loop;

static void *loop_run(void *argument) {
    Loop *loop = argument;
    for (size_t i; (i = atomic_fetch_add(&loop->next, 1)) < loop->count;)
        loop->work(loop->context, i);
    return NULL;
}

void parallel_for(size_t jobs, size_t count, void (*work)(void *, size_t), void *context) {
    Loop loop = {.work = work, .context = context, .count = count};
    pthread_t helpers[MAX_JOBS];
    size_t started = 0;
    // If the system refuses a thread, the others take its share.
    while (started + 1 < jobs && started + 1 < count && started < MAX_JOBS &&
           pthread_create(&helpers[started], NULL, loop_run, &loop) == 0)
        started++;
    loop_run(&loop);
    while (started)
        pthread_join(helpers[--started], NULL);
}

size_t parallel_processors(void) {
    cpu_set_t allowed;
    return sched_getaffinity(0, sizeof allowed, &allowed) == 0 ? (size_t)CPU_COUNT(&allowed) : 1;
}
