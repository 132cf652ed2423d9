// One request and its reply, with no sign of the HTTP library.
#pragma once

#include "base/json.h"
#include "base/map.h"
#include "catalog/engine.h"

typedef struct Metrics Metrics;

typedef struct {
    Arena *arena;
    Engine engine;      // the service's, but with this arena, one thread and no one to report to
    Database *database; // for a route that needs one
    Metrics *metrics;

    const char *method, *path;
    int64_t id;     // from the path
    Map parameters; // of the query, and of a posted form
    const char *content_type, *authorization;
    Buffer body;

    unsigned status;
    const char *media_type;
    const char *header, *header_value; // one more, or NULL
    Buffer out;
} Exchange;

// It may be called again after a STATUS_DATABASE.
typedef Status Handler(Exchange *exchange, Error *error);

// A name's first value wins. The value is made printable.
void parameter_add(Exchange *exchange, const char *name, Slice value);

// Adds the fields of a body in application/x-www-form-urlencoded.
void form_read(Exchange *exchange);

// NULL if it is missing or empty.
const char *parameter(const Exchange *exchange, const char *name);

// Leaves `*value` as it is if the parameter is missing.
MUST_CHECK Status parameter_integer(const Exchange *exchange, const char *name, int least, int most,
                                    int *value, Error *error);

// Releases the value.
void reply_json(Exchange *exchange, json_t *json);
