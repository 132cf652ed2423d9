#include "cli/show.h"

#include <math.h>

#include "base/file.h"
#include "catalog/inputs.h"
#include "catalog/lookup.h"
#include "export/sheet_text.h"
#include "export/table.h"

void json_print(Invocation *call, json_t *json) {
    Arena *arena = arena_new();
    Buffer line = buffer_new(arena);
    json_write(&line, json);
    terminal_print(&call->terminal, buffer_slice(&line));
    arena_free(arena);
}

// The ranks of each difficulty, best first: "easy: 3, 5; hard: 1, 2".
static void difficulties_write(Buffer *out, const Placing *first, const Placing *end) {
    Buffer groups = buffer_new(out->arena);
    for (Difficulty level = DIFFICULTY_EASY; level <= DIFFICULTY_HARD; level++) {
        bool named = false;
        for (const Placing *placing = first; placing < end; placing++) {
            if (!slice_is(slice_of(placing->difficulty), difficulty_name(level)) ||
                placing->other_song)
                continue;
            buffer_separate(&groups, named ? ", " : "; ");
            buffer_format(&groups, "%s%s%lld", named ? "" : placing->difficulty, named ? "" : ": ",
                          (long long)placing->rank);
            named = true;
        }
    }
    if (strchr(groups.data, ';'))
        buffer_format(out, "By difficulty, %s\n", groups.data);
}

static void kind_write(Buffer *out, const Invocation *call, const Placing *first,
                       const Placing *end, const char *unnamed) {
    static const Column COLUMNS[] = {{"rank", 0},
                                     {"score", 1},
                                     {"rating", 1},
                                     {"votes", 0},
                                     {"difficulty", COLUMN_TEXT},
                                     {"why", COLUMN_TEXT},
                                     {"source", COLUMN_TEXT}};
    Arena *arena = out->arena;
    const char *title =
        arena_format(arena, "%s (%s, %td version%s, %s confidence)",
                     first->title ? song_label(arena, first->artist, first->title) : unnamed,
                     first->kind, end - first, end - first == 1 ? "" : "s", first->confidence);
    Table table = {NULL, title, COLUMNS, COUNT_OF(COLUMNS), {0}};
    for (const Placing *placing = first; placing < end; placing++)
        TABLE_ADD(arena, &table, cell_number((double)placing->rank), cell_number(placing->score),
                  cell_number(placing->rating),
                  cell_number(placing->votes > 0 ? (double)placing->votes : NAN),
                  cell_text(placing->difficulty), cell_text(placing->reason),
                  cell_text(placing->source));
    buffer_add_string(out, call->terminal.printed || out->length ? "\n" : "");
    table_write_text(out, &table, call->terminal.colour);
    difficulties_write(out, first, end);
}

void placings_print(Invocation *call, Arena *arena, Placings placings, const char *unnamed) {
    Buffer out = buffer_new(arena);
    const Placing *first = placings.items;
    FOR_EACH(placing, placings) {
        if (option_value(call, OPTION_JSON)) {
            json_write(&out, placing_json(placing));
        } else if (placing == &LAST(placings) || strcmp(placing[1].kind, placing->kind) != 0) {
            kind_write(&out, call, first, placing + 1, unnamed);
            first = placing + 1;
        }
    }
    terminal_print(&call->terminal, buffer_slice(&out));
}

void sheet_print(Invocation *call, Arena *arena, const Sheet *sheet, bool merged) {
    Buffer out = buffer_new(arena);
    for (size_t i = 0; merged && i < sheet->lines.count; i++) {
        LineType type = sheet->lines.items[i].type;
        styled_add(&out, &call->terminal,
                   type == LINE_CHORDS    ? ACCENT
                   : type == LINE_HEADING ? BOLD
                   : type == LINE_COMMENT ? FAINT
                                          : NULL,
                   sheet->lines.items[i].text);
        buffer_add_byte(&out, '\n');
    }
    if (!merged)
        styled_add(&out, &call->terminal, NULL, sheet_show(arena, sheet));
    terminal_print(&call->terminal, buffer_slice(&out));
}

Status kind_option(const Invocation *call, Kind *kind, Error *error) {
    const char *name = option_value(call, OPTION_KIND);
    *kind = kind_from_name(slice_of(name));
    if (name && *kind != KIND_TAB && *kind != KIND_LYRICS)
        return FAIL(error, STATUS_USAGE, "--kind is tab or lyrics, not \"%.40s\"", name);
    return STATUS_OK;
}

Status sheet_at(Invocation *call, const char *path, Sheet **sheet, Error *error) {
    Status status =
        entry_parse(&call->engine, call->arena, &(ManifestEntry){.path = path}, sheet, error);
    return status == STATUS_OK ? status : FAIL(error, status, "%s: %s", path, error->message);
}

Status output_write(Invocation *call, const char *path, Slice bytes, Error *error) {
    if (!path || strcmp(path, "-") == 0)
        terminal_print(&call->terminal, bytes);
    else if (file_write(path, bytes, error) != STATUS_OK)
        return FAIL(error, STATUS_SYSTEM, "%s: %s", path, error->message);
    return STATUS_OK;
}
