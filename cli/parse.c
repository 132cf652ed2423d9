// parse: how each version is read.
#include "catalog/inputs.h"
#include "catalog/lookup.h"
#include "cli/show.h"
#include "export/sheet_json.h"
#include "music/outline.h"

static void structure_write(Buffer *out, const Sheet *sheet) {
    Structure written = sheet_structure(out->arena, sheet);
    Structure structure = written.count ? written : outline_infer(out->arena, sheet);
    FOR_EACH(kind, structure)
        buffer_format(out, "%s%s", kind == structure.items ? "" : " ", section_kind_name(*kind));
    buffer_add_string(out, structure.count && !written.count ? " (inferred)\n" : "\n");
}

static void chords_write(Buffer *out, const Sheet *sheet) {
    buffer_format(out, "%s\n", sheet_harte(out->arena, sheet));
}

static void lines_write(Buffer *out, const Terminal *terminal, const Sheet *sheet) {
    Arena *arena = out->arena;
    const Facts *facts = &sheet->facts;
    buffer_add_string(out, terminal->printed ? "\n" : "");
    styled_add(out, terminal, BOLD,
               arena_format(arena, "%s: %s%s%s", sheet->source, kind_name(sheet->kind),
                            facts->title ? ", " : "",
                            facts->title ? song_label(arena, facts->artist, facts->title) : ""));
    buffer_format(out, facts->capo ? ", capo %d\n" : "\n", facts->capo);
    FOR_EACH(line, sheet->lines) {
        const char *type = line->type == LINE_EMPTY ? "" : line_type_name(line->type);
        styled_add(out, terminal, FAINT,
                   arena_format(arena, "%4td %-18.18s|", line - sheet->lines.items + 1, type));
        styled_add(out, terminal, line->type == LINE_CHORDS ? ACCENT : NULL, line->text);
        for (size_t i = 0; line->inline_chords && i < line->chords.count; i++)
            styled_add(out, terminal, ACCENT,
                       arena_format(arena, " [%s]", line->chords.items[i].text));
        buffer_add_byte(out, '\n');
    }
    if (sheet_structure(arena, sheet).count || outline_infer(arena, sheet).count) {
        buffer_add_string(out, "As played: ");
        structure_write(out, sheet);
    }
}

static void parsed_print(Invocation *call, Arena *arena, const Sheet *sheet, bool several) {
    Buffer out = buffer_new(arena);
    bool brief = option_value(call, OPTION_CHORDS) || option_value(call, OPTION_STRUCTURE);
    if (brief && several)
        styled_add(&out, &call->terminal, BOLD, arena_format(arena, "%s: ", sheet->source));
    if (option_value(call, OPTION_JSON))
        json_write(&out, sheet_json(arena, sheet));
    else if (brief)
        (option_value(call, OPTION_CHORDS) ? chords_write : structure_write)(&out, sheet);
    else
        lines_write(&out, &call->terminal, sheet);
    terminal_print(&call->terminal, buffer_slice(&out));
    FOR_EACH(warning, sheet->warnings)
        if (!option_value(call, OPTION_JSON))
            engine_note(&call->engine,
                        warning->line ? arena_format(arena, "%s:%zu", sheet->source, warning->line)
                                      : sheet->source,
                        warning->message);
}

Status parse_run(Invocation *call, Error *error) {
    if (!!option_value(call, OPTION_JSON) + !!option_value(call, OPTION_CHORDS) +
            !!option_value(call, OPTION_STRUCTURE) >
        1)
        return FAIL(error, STATUS_USAGE, "give only one of --json, --chords and --structure");
    Inputs *inputs = inputs_open(&call->engine, call->arena, call->arguments);
    for (bool more = true; more;) {
        Arena *arena = arena_new();
        ManifestEntry entry;
        Sheet *sheet = NULL;
        more = inputs_next(inputs, arena, &entry);
        if (more && entry.role == ROLE_VERSION &&
            entry_parse(&call->engine, arena, &entry, &sheet, error) == STATUS_OK) {
            parsed_print(call, arena, sheet, inputs_expected(inputs) > 1);
        } else if (more && entry.role == ROLE_VERSION) {
            if (option_value(call, OPTION_JSON))
                json_print(call, json_pack("{soso}", "source", json_string_or_null(entry.path),
                                           "error", json_string_or_null(error->message)));
            engine_fail(&call->engine, entry.path, error->message);
        }
        arena_free(arena);
    }
    return STATUS_OK;
}
