// The pieces of a JAMS file (jams.readthedocs.io). Each function takes over the values given to it.
#pragma once

#include "base/json.h"

// `confidence` is always null: tabrank's scores are not probabilities.
void jams_observe(json_t *observations, double time, double duration, json_t *value);

json_t *jams_annotation(const char *namespace, const char *rules, json_t *observations,
                        json_t *sandbox);

// `artist` and `title` may be NULL.
json_t *jams_file(const char *artist, const char *title, double duration, json_t *annotations,
                  json_t *sandbox);
