// Connections to the catalogue, shared by the service's threads. Their number is also how many
// requests are worked on at once.
#pragma once

#include "server/exchange.h"

typedef struct Pool Pool;

// Opens one connection at once, so that a wrong address fails early. It lives as long as the
// engine's arena.
MUST_CHECK Status pool_open(const Engine *engine, Pool **pool, Error *error);

// Waits for a turn, and runs the handler. STATUS_DATABASE means that the catalogue is out of reach
// or too busy; the cause goes to the engine's reporter, and not into the error.
MUST_CHECK Status pool_run(Pool *pool, Handler *handler, bool needs_database, Exchange *exchange,
                           Error *error);
