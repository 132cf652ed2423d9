// Limits each client's rate of requests, in constant memory.
#pragma once

#include <sys/socket.h>

#include "base/slice.h"

typedef struct Throttle Throttle;

// A client may make two seconds' worth of requests at once, or ten if that is more. A rate of 0 is
// no limit.
Throttle *throttle_new(Arena *arena, double rate);

// Counts a request. Returns 0 if it may go on, and otherwise the seconds until one may. `forwarded`
// is X-Forwarded-For from a proxy that is trusted, or NULL.
double throttle_charge(Throttle *throttle, const struct sockaddr *peer, const char *forwarded);
