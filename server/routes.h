// Which handler answers which request, and how each face of the service words an error.
#pragma once

#include "server/exchange.h"

typedef enum {
    NEEDS_NOTHING, // it is cheap, and so neither waits for a turn nor counts towards a client's
                   // rate
    NEEDS_TURN,
    NEEDS_DATABASE,
} Needs;

typedef struct {
    const char *method, *path; // "{id}" in the path stands for a number
    Needs needs;
    Handler *handler;
} Route;

// Sets exchange->id. If there is no such route, it writes the refusal and returns NULL.
const Route *route_find(Exchange *exchange);

// Replaces the reply with an error, in the shape that the path's clients expect.
void exchange_refuse(Exchange *exchange, unsigned status, const char *message);

// The same for a handler's failure. A status that the handler has set wins.
void exchange_fail(Exchange *exchange, Status status, const Error *error);
