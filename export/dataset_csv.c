// RFC 4180. A list is one cell with spaces in it, and a section is KIND:KEY:COUNT.
#include "export/dataset_row.h"

static const char COLUMNS[] =
    "id split artist title merged rank score confidence versions url source fetched_at key "
    "key_inferred "
    "capo shift chords numerals inferred_chords sections sections_inferred";

void csv_write_header(Buffer *out, bool with_lyrics) {
    for (const char *c = COLUMNS; *c; c++)
        buffer_add_byte(out, *c == ' ' ? ',' : *c);
    buffer_add_string(out, with_lyrics ? ",lyrics\r\n" : "\r\n");
}

// A spreadsheet would run a cell that starts like a formula, so it gets an apostrophe.
static void text_cell_write(Buffer *out, Slice text) {
    buffer_add_string(out, ascii_is_one_of(slice_at(slice_trim(text), 0), "=+-@") ? "\"'" : "\"");
    for (size_t i = 0; i < text.length; i++)
        buffer_add(out, text.data[i] == '"' ? slice_of("\"\"") : slice_range(text, i, i + 1));
    buffer_add_byte(out, '"');
}

static Slice list_text(Arena *arena, const json_t *list) {
    Buffer text = buffer_new(arena);
    for (size_t i = 0; i < json_array_size(list); i++) {
        const json_t *item = json_array_get(list, i);
        buffer_separate(&text, " ");
        if (json_is_object(item))
            buffer_format(&text, "%s:%s:%d", json_string_at(item, "kind"),
                          slice_of(json_string_at(item, "key")).data, json_int_at(item, "count"));
        else
            buffer_add_string(&text, json_text(arena, item));
    }
    return buffer_slice(&text);
}

static void cell_write(Buffer *out, const json_t *value) {
    if (json_is_string(value))
        text_cell_write(out, slice_of(json_string_value(value)));
    else if (json_is_array(value))
        text_cell_write(out, list_text(out->arena, value));
    else if (json_is_boolean(value))
        buffer_add_string(out, json_is_true(value) ? "true" : "false");
    else if (json_is_number(value))
        buffer_format(out, "%.10g", json_number_value(value));
}

void csv_write_row(Buffer *out, json_t *row) {
    for (Slice rest = slice_of(COLUMNS), name; slice_next_word(&rest, &name);) {
        cell_write(out, json_object_getn(row, name.data, name.length));
        buffer_add_string(out, rest.length || json_object_get(row, "lyrics") ? "," : "");
    }
    cell_write(out, json_object_get(row, "lyrics"));
    buffer_add_string(out, "\r\n");
}
