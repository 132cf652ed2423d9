// The ranking service: HTTP (libmicrohttpd), with a thread for each connection.
#pragma once

#include "catalog/engine.h"

typedef struct Service Service;

// Starts answering, as the engine's settings say. Signals that are to stop it must be blocked
// first.
MUST_CHECK Status service_start(const Engine *engine, Service **service, const char **url,
                                Error *error);

// Cuts off the connections whose time is up. Call it a few times a second.
void service_patrol(Service *service);

// Takes no more connections, lets the requests in hand finish, and stops.
void service_stop(Service *service);
