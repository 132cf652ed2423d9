#include "parser/record.h"

#include "base/encoding.h"
#include "base/json.h"
#include "parser/markup.h"

static const char *name_at(Arena *arena, json_t *record, const char *key) {
    return name_tidy(arena, slice_of(json_string_at(record, key)));
}

Status record_unwrap(Arena *arena, Slice *text, Facts *facts, Kind *kind, Error *error) {
    static const char *const TEXT_KEYS[] = {"plainLyrics", "syncedLyrics", "lyrics"};
    Slice start = slice_trim(*text);
    Slice inside = slice_trim(slice_from(start, 1));
    bool like_json = (slice_starts(start, "{") && slice_starts(inside, "\"")) ||
                     (slice_starts(start, "[") && slice_starts(inside, "{"));
    json_t *record = like_json ? json_read(arena, start) : NULL;
    if (!record)
        return STATUS_OK;
    const char *words =
        json_is_true(json_object_get(record, "instrumental")) ? "[Instrumental]" : NULL;
    bool known = words != NULL;
    for (size_t i = 0; i < COUNT_OF(TEXT_KEYS); i++) {
        json_t *value = json_object_get(record, TEXT_KEYS[i]);
        known |= value != NULL;
        words = words && *words ? words : json_string_value(value);
    }
    if (!known)
        return FAIL(error, STATUS_INPUT, "this is JSON, but not a record of lyrics");
    *text = encoding_tidy(arena, slice_of(words));
    *kind = KIND_LYRICS;
    Facts named = {.artist = name_at(arena, record, "artistName"),
                   .title = name_at(arena, record, "trackName")};
    facts_complete(facts, &named);
    return STATUS_OK;
}
