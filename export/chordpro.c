#include "export/chordpro.h"

#include "export/plan.h"

enum { DIAGRAM_FRETS = 4 };

// Brackets and braces would be read as markup, and not every reader knows a way to escape them.
static void text_add(Buffer *out, Slice text) {
    for (size_t i = 0; i < text.length; i++) {
        char c = text.data[i];
        buffer_add_byte(out, ascii_is_one_of(c, "[{")   ? '('
                             : ascii_is_one_of(c, "]}") ? ')'
                             : c == '\\'                ? '/'
                                                        : c);
    }
}

static void directive_add(Buffer *out, const char *name, const char *value) {
    if (!value || !*value)
        return;
    buffer_format(out, "{%s: ", name);
    text_add(out, slice_of(value));
    buffer_add_string(out, "}\n");
}

static void definition_add(Buffer *out, const Voicing *voicing) {
    FretSpan span = voicing_span(voicing);
    int base = span.highest > DIAGRAM_FRETS ? span.lowest : 1;
    Buffer value = buffer_new(out->arena);
    buffer_format(&value, "%s base-fret %d frets", voicing->name, base);
    for (size_t string = 0; string < voicing->strings; string++) {
        int fret = voicing->frets[string];
        if (fret == STRING_NOT_PLAYED)
            buffer_add_string(&value, " x");
        else
            buffer_format(&value, " %d", fret ? fret - base + 1 : 0);
    }
    directive_add(out, "define", value.data);
}

static void head_add(Buffer *out, const Sheet *sheet) {
    Arena *arena = out->arena;
    const Facts *facts = &sheet->facts;
    Rhythm rhythm = sheet->rhythm;
    directive_add(out, "title", facts->title);
    directive_add(out, "artist", facts->artist);
    directive_add(out, "key", facts->key);
    directive_add(out, "tempo", rhythm.tempo ? arena_format(arena, "%d", rhythm.tempo) : NULL);
    directive_add(out, "time",
                  rhythm.beats ? arena_format(arena, "%d/%d", rhythm.beats, rhythm.unit) : NULL);
    directive_add(out, "capo", facts->capo ? arena_format(arena, "%d", facts->capo) : NULL);
    const char *tuning = tuning_text(arena, facts->tuning);
    directive_add(out, "comment", tuning ? arena_format(arena, "Tuning: %s", tuning) : NULL);
    FOR_EACH(voicing, sheet->voicings)
        definition_add(out, voicing);
}

static void line_add(Buffer *out, const Entry *entry) {
    const System *system = entry->system;
    Pieces pieces = system_pieces(out->arena, system);
    bool barred = !system->words && system_has_bar_lines(system);
    FOR_EACH(piece, pieces) {
        if (piece > pieces.items && !piece->words.length && slice_last(buffer_slice(out)) != ' ')
            buffer_add_byte(out, ' ');
        if (barred && (piece == pieces.items || piece->chord->starts_bar))
            buffer_add_string(out, "| ");
        if (piece->chord) {
            buffer_add_byte(out, '[');
            text_add(out, slice_of(piece->chord->text));
            buffer_add_byte(out, ']');
        } else if (piece->words.data[0] == '#') {
            buffer_add_byte(out, ' '); // or the line would be a remark
        }
        text_add(out, piece->chord || piece->words.data[0] != ' '
                          ? piece->words
                          : slice_from(piece->words, slice_span(piece->words, " ")));
    }
    buffer_add_string(out, barred ? " |" : "");
    if (entry->times > 1)
        buffer_format(out, " (x%d)", entry->times);
    buffer_add_string(out, pieces.count ? "\n" : "");
}

static void stave_add(Buffer *out, const Stave *stave) {
    buffer_add_string(out, "{start_of_tab}\n");
    for (size_t i = 0; i < stave->tuning.count; i++)
        buffer_format(out, "%s\n", stave->written[i]);
    buffer_add_string(out, "{end_of_tab}\n");
}

static void entries_add(Buffer *out, const Block *block, const char **strokes) {
    FOR_EACH(entry, block->entries) {
        const System *system = entry->system;
        const System *above = entry > block->entries.items ? entry[-1].system : NULL;
        if (entry->after_gap || (above && (above->stave || systems_would_join(above, system))))
            buffer_add_byte(out, '\n');
        if (system->strokes && !slice_is(slice_of(*strokes), system->strokes))
            directive_add(out, "comment",
                          arena_format(out->arena, "Strumming: %s",
                                       strokes_text(out->arena, *strokes = system->strokes)));
        if (system->chords.count)
            line_add(out, entry);
        if (system->stave)
            stave_add(out, system->stave);
        if (!system->chords.count) // words alone belong to the stave above them
            line_add(out, entry);
    }
}

void sheet_write_chordpro(Buffer *out, const Sheet *sheet, bool fold) {
    head_add(out, sheet);
    Plan plan = sheet_plan(out->arena, sheet, fold);
    const char *strokes = NULL;
    FOR_EACH(block, plan) {
        // ChordPro styles these three; any other section is a part with a label.
        const char *environment = block->kind == SECTION_CHORUS   ? "chorus"
                                  : block->kind == SECTION_BRIDGE ? "bridge"
                                  : block->kind == SECTION_VERSE  ? "verse"
                                                                  : "part";
        buffer_separate(out, "\n");
        buffer_add_string(out, out->length ? "\n" : "");
        if (block->is_repeat && slice_is(slice_of(block->heading), "Chorus")) {
            buffer_add_string(out, "{chorus}\n");
            continue;
        }
        directive_add(out, arena_format(out->arena, "start_of_%s", environment), block->heading);
        entries_add(out, block, &strokes);
        if (block->heading)
            buffer_format(out, "{end_of_%s}\n", environment);
    }
    buffer_add_string(out, sheet->kind == KIND_TAB ? "\n" LITERAL_MARK "\n" : "");
}
