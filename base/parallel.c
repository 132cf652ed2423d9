#include "base/parallel.h"

#include <pthread.h>
#include <sched.h>
#include <stdatomic.h>
#include <stdbool.h>

#include "base/array.h"

enum { ROUNDS_AHEAD = 4 };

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

static void threads_run(size_t jobs, void *(*help)(void *), void *(*lead)(void *), void *argument) {
    pthread_t helpers[MAX_JOBS];
    size_t started = 0;
    // If the system refuses a thread, the others take its share.
    while (started + 1 < jobs && started < MAX_JOBS &&
           pthread_create(&helpers[started], NULL, help, argument) == 0)
        started++;
    lead(argument);
    while (started)
        pthread_join(helpers[--started], NULL);
}

void parallel_for(size_t jobs, size_t count, void (*work)(void *, size_t), void *context) {
    threads_run(MIN(jobs, count), loop_run, loop_run,
                &(Loop){.work = work, .context = context, .count = count});
}

typedef struct {
    void (*work)(void *, size_t), (*finish)(void *, size_t);
    void *context;
    size_t count, window;
    pthread_mutex_t lock;
    pthread_cond_t changed;
    size_t begun, finished;
    bool worked[ROUNDS_AHEAD * MAX_JOBS]; // by round, modulo the window
} Stream;

// With the lock held: works one round, or waits if the window is full.
static void stream_advance(Stream *stream) {
    if (stream->begun == MIN(stream->count, stream->finished + stream->window)) {
        pthread_cond_wait(&stream->changed, &stream->lock);
        return;
    }
    size_t round = stream->begun++;
    pthread_mutex_unlock(&stream->lock);
    stream->work(stream->context, round);
    pthread_mutex_lock(&stream->lock);
    stream->worked[round % stream->window] = true;
    pthread_cond_broadcast(&stream->changed);
}

static void *stream_help(void *argument) {
    Stream *stream = argument;
    pthread_mutex_lock(&stream->lock);
    while (stream->begun < stream->count)
        stream_advance(stream);
    pthread_mutex_unlock(&stream->lock);
    return NULL;
}

static void *stream_lead(void *argument) {
    Stream *stream = argument;
    for (size_t round = 0; round < stream->count; round++) {
        pthread_mutex_lock(&stream->lock);
        stream->finished = round;
        pthread_cond_broadcast(&stream->changed);
        while (!stream->worked[round % stream->window])
            stream_advance(stream);
        stream->worked[round % stream->window] = false;
        pthread_mutex_unlock(&stream->lock);
        stream->finish(stream->context, round);
    }
    return NULL;
}

void parallel_stream(size_t jobs, size_t count, void (*work)(void *, size_t),
                     void (*finish)(void *, size_t), void *context) {
    Stream stream = {work,
                     finish,
                     context,
                     count,
                     ROUNDS_AHEAD * MIN(MAX(jobs, 1U), (size_t)MAX_JOBS),
                     .lock = PTHREAD_MUTEX_INITIALIZER,
                     .changed = PTHREAD_COND_INITIALIZER};
    threads_run(MIN(jobs, count), stream_help, stream_lead, &stream);
}

size_t parallel_processors(void) {
    cpu_set_t allowed;
    return sched_getaffinity(0, sizeof allowed, &allowed) == 0 ? (size_t)CPU_COUNT(&allowed) : 1;
}
