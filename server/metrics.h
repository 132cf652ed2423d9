// What the service counts, in Prometheus's text format. Any thread may count.
#pragma once

#include "server/exchange.h"

Metrics *metrics_new(Arena *arena);

// `route` is a string that lasts.
void metrics_count_request(Metrics *metrics, const char *route, unsigned status, double seconds);
void metrics_count_connection(Metrics *metrics, int change);

Handler metrics_answer;
