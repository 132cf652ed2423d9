#include "server/pool.h"

#include <math.h>
#include <pthread.h>
#include <time.h>

typedef struct {
    Arena *arena; // NULL while it is not connected
    Database *database;
} Slot;

struct Pool {
    const Engine *engine;
    pthread_mutex_t lock;
    pthread_cond_t freed;
    ARRAY(Slot) idle; // the last used is the first taken, so that a quiet service needs one
    bool down;
};

static void slot_close(Slot *slot) {
    arena_free(slot->arena);
    *slot = (Slot){0};
}

static Status slot_connect(const Pool *pool, Slot *slot, bool create, Error *error) {
    slot->arena = arena_new();
    Status status = engine_open(pool->engine, slot->arena, create, &slot->database, error);
    if (status == STATUS_OK)
        status = database_limit_waiting(slot->database, pool->engine->settings.request_seconds / 2,
                                        error);
    if (status != STATUS_OK)
        slot_close(slot);
    return status;
}

static void pool_close(void *object) {
    Pool *pool = object;
    FOR_EACH(slot, pool->idle)
        slot_close(slot);
}

Status pool_open(const Engine *engine, Pool **opened, Error *error) {
    size_t size = (size_t)engine->settings.pool;
    Pool *pool = *opened = NEW(engine->arena, Pool);
    *pool = (Pool){engine,
                   PTHREAD_MUTEX_INITIALIZER,
                   PTHREAD_COND_INITIALIZER,
                   {NEW_ARRAY(engine->arena, Slot, size), size, size},
                   false};
    arena_defer(engine->arena, pool_close, pool);
    return slot_connect(pool, &LAST(pool->idle), true, error);
}

// Half of a request's time may go on waiting.
static bool slot_take(Pool *pool, Slot *slot) {
    struct timespec until;
    clock_gettime(CLOCK_MONOTONIC, &until);
    until.tv_sec += (time_t)ceil(pool->engine->settings.request_seconds / 2);
    pthread_mutex_lock(&pool->lock);
    while (!pool->idle.count &&
           pthread_cond_clockwait(&pool->freed, &pool->lock, CLOCK_MONOTONIC, &until) == 0)
        continue;
    bool taken = pool->idle.count > 0;
    if (taken)
        *slot = pool->idle.items[--pool->idle.count];
    pthread_mutex_unlock(&pool->lock);
    return taken;
}

// `failure` is NULL if the catalogue answered, or was not asked.
static void slot_return(Pool *pool, Slot slot, bool asked, const char *failure) {
    pthread_mutex_lock(&pool->lock);
    pool->idle.items[pool->idle.count++] = slot;
    if (asked && pool->down != (failure != NULL)) {
        pool->down = failure != NULL;
        engine_note(pool->engine, failure,
                    failure ? "answering 503 until it is back" : "the catalogue is back");
    }
    pthread_cond_signal(&pool->freed);
    pthread_mutex_unlock(&pool->lock);
}

static Status slot_run(const Pool *pool, Slot *slot, Handler *handler, Exchange *exchange,
                       Error *error) {
    if (!slot->arena && slot_connect(pool, slot, false, error) != STATUS_OK)
        return STATUS_DATABASE;
    exchange->database = slot->database;
    buffer_truncate(&exchange->out, 0);
    Status status = handler(exchange, error);
    if (status == STATUS_DATABASE)
        slot_close(slot);
    return status;
}

Status pool_run(Pool *pool, Handler *handler, bool needs_database, Exchange *exchange,
                Error *error) {
    Slot slot;
    if (!slot_take(pool, &slot))
        return FAIL(error, STATUS_DATABASE, "the service is too busy; try again shortly");
    // A connection from before a restart fails once, through no fault of this request.
    bool may_be_stale = slot.arena != NULL;
    Status status =
        needs_database ? slot_run(pool, &slot, handler, exchange, error) : handler(exchange, error);
    if (status == STATUS_DATABASE && may_be_stale)
        status = slot_run(pool, &slot, handler, exchange, error);
    slot_return(pool, slot, needs_database, status == STATUS_DATABASE ? error->message : NULL);
    return status == STATUS_DATABASE
               ? FAIL(error, status, "the catalogue is out of reach; try again shortly")
               : status;
}
