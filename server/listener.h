// The socket that the service listens on.
#pragma once

#include "base/slice.h"

// `address` is HOST:PORT, [IPV6]:PORT or a port alone, which means loopback. Port 0 takes any free
// one. `*url` is where the socket can be reached.
MUST_CHECK Status listener_open(Arena *arena, const char *address, int *socket, const char **url,
                                Error *error);
