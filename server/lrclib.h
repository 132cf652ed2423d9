// LRCLIB's routes, in its own shapes, answered with the best-ranked lyrics.
#pragma once

#include "server/exchange.h"

Handler lrclib_get, lrclib_get_by_id, lrclib_search;
