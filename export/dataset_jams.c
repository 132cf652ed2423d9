// JAMS wants a time for everything, and a tab has none: all are 0, and the order carries the
// meaning.
#include "export/dataset_row.h"
#include "export/jams.h"
#include "music/key.h"

static const char UNTIMED[] =
    "Untimed: every time and duration is 0, and the observations are in playing order.";

static json_t *key_annotation(Arena *arena, json_t *row) {
    json_t *observations = json_array();
    Key key;
    if (key_read(slice_of(json_string_at(row, "key")), &key)) {
        Buffer name = buffer_new(arena);
        note_write(&name, key.tonic);
        jams_observe(observations, 0, 0,
                     json_sprintf("%s:%s", name.data, key.minor ? "minor" : "major"));
    }
    return jams_annotation("key_mode", UNTIMED, observations,
                           json_pack("{sO}", "inferred", json_object_get(row, "key_inferred")));
}

void jams_write_row(Buffer *out, json_t *row) {
    json_t *chords = json_array();
    json_t *segments = json_array();
    json_t *sections = json_object_get(row, "sections");
    for (size_t i = 0; i < json_array_size(json_object_get(row, "chords")); i++)
        jams_observe(chords, 0, 0, json_incref(json_array_get(json_object_get(row, "chords"), i)));
    for (size_t i = 0; i < json_array_size(sections); i++)
        jams_observe(segments, 0, 0,
                     json_string(json_string_at(json_array_get(sections, i), "kind")));
    json_t *annotations = json_pack(
        "[ooo]",
        jams_annotation("chord", UNTIMED, chords,
                        json_pack("{sO}", "inferred", json_object_get(row, "inferred_chords"))),
        jams_annotation("segment_open", UNTIMED, segments,
                        json_pack("{sO}", "inferred", json_object_get(row, "sections_inferred"))),
        key_annotation(out->arena, row));
    json_write(out, jams_file(json_string_at(row, "artist"), json_string_at(row, "title"), 0,
                              annotations, json_pack("{sO}", "tabrank", row)));
}
