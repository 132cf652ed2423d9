#include "server/exchange.h"

#include "base/encoding.h"
#include "base/text.h"
#include "crawler/url.h"

enum { MAX_PARAMETERS_TAKEN = 64 };

void parameter_add(Exchange *exchange, const char *name, Slice value) {
    Arena *arena = exchange->arena;
    if (!map_get(&exchange->parameters, slice_of(name)) &&
        exchange->parameters.count < MAX_PARAMETERS_TAKEN)
        map_put(arena, &exchange->parameters, slice_of(arena_string(arena, name)),
                slice_copy(arena, encoding_tidy(arena, value)));
}

void form_read(Exchange *exchange) {
    Arena *arena = exchange->arena;
    Slice rest = slice_of(text_replace(arena, buffer_slice(&exchange->body), "+", " "));
    for (Slice field, name; slice_next(&rest, '&', &field);)
        if (slice_next(&field, '=', &name) && exchange->parameters.count < MAX_PARAMETERS_TAKEN)
            parameter_add(exchange, slice_copy(arena, name),
                          slice_of(url_decode(arena, slice_copy(arena, field))));
}

const char *parameter(const Exchange *exchange, const char *name) {
    const char *value = map_get(&exchange->parameters, slice_of(name));
    return slice_trim(slice_of(value)).length ? value : NULL;
}

Status parameter_integer(const Exchange *exchange, const char *name, int least, int most,
                         int *value, Error *error) {
    const char *text = parameter(exchange, name);
    if (text && !slice_to_integer(slice_of(text), least, most, value))
        return FAIL(error, STATUS_USAGE, "%s is a whole number from %d to %d, not \"%.40s\"", name,
                    least, most, text);
    return STATUS_OK;
}

void reply_json(Exchange *exchange, json_t *json) {
    exchange->media_type = "application/json";
    json_write(&exchange->out, json);
}
