#include "export/sheet_text.h"

#include "base/text.h"
#include "export/plan.h"

enum { REMARK_COLUMNS = 60 };

// Where two chords would touch, the words under them are spread out too.
static Line chord_line_write(Arena *arena, const System *system, const char **words) {
    Line line = {.type = LINE_CHORDS};
    Buffer text = buffer_new(arena);
    Buffer spread = buffer_new(arena);
    Slice rest = slice_of(*words);
    size_t width = 0;
    size_t added = 0;
    size_t consumed = 0;
    FOR_EACH(chord, system->chords) {
        Slice before = slice_range(
            rest, 0, text_offset_of_column(rest, chord->column - MIN(consumed, chord->column)));
        buffer_add(&spread, before);
        rest = slice_from(rest, before.length);
        consumed += text_width(before);
        size_t column = MAX(chord->column + added, width ? width + 1 : 0);
        if (slice_at(rest, 0) == ' ' || ascii_is_space(slice_last(buffer_slice(&spread)))) {
            buffer_add_spaces(&spread, column - chord->column - added);
            added = column - chord->column;
        }
        const char *doubt = chord_dispute(system, chord) ? "?" : "";
        buffer_add_spaces(&text, column - width);
        buffer_format(&text, "%s%s", chord->text, doubt);
        width = column + text_width(slice_of(chord->text)) + strlen(doubt);
        PUSH(arena, line.chords, *chord);
        LAST(line.chords).column = column;
    }
    buffer_add(&spread, rest);
    *words = *words ? spread.data : NULL;
    line.text = text.data;
    return line;
}

// Chords with no words or stave under them need no columns, only their bar lines.
static Line bare_chords_write(Arena *arena, const System *system) {
    Line line = {.type = LINE_CHORDS};
    Buffer text = buffer_new(arena);
    bool barred = system_has_bar_lines(system);
    size_t width = 0;
    FOR_EACH(chord, system->chords) {
        const char *gap = !text.length        ? (barred ? "| " : "")
                          : !barred           ? "  "
                          : chord->starts_bar ? " | "
                                              : " ";
        PUSH(arena, line.chords, *chord);
        LAST(line.chords).column = width + strlen(gap);
        size_t start = text.length;
        buffer_format(&text, "%s%s%s", gap, chord->text, chord_dispute(system, chord) ? "?" : "");
        width += text_width(slice_from(buffer_slice(&text), start));
    }
    buffer_add_string(&text, barred ? " |" : "");
    line.text = text.data;
    return line;
}

static const char *capo_line(Arena *arena, const Facts *facts) {
    return facts->capo ? arena_format(arena, "Capo %d", facts->capo) : NULL;
}

static const char *labelled(Arena *arena, const char *label, const char *value) {
    return value && *value ? arena_format(arena, "%s: %s", label, value) : NULL;
}

const char *sheet_show(Arena *arena, const Sheet *sheet) {
    if (sheet->kind != KIND_TAB)
        return *sheet->lyrics ? arena_format(arena, "%s\n", sheet->lyrics) : "";
    unsigned types = 0;
    FOR_EACH(line, sheet->lines)
        types |= 1U << line->type;
    Buffer text = buffer_new(arena);
    // A page may give these beside the tab and not in it.
    const char *tuning = tuning_text(arena, sheet->facts.tuning);
    if (!(types >> LINE_CAPO & 1) && sheet->facts.capo)
        buffer_format(&text, "%s\n", capo_line(arena, &sheet->facts));
    if (!(types >> LINE_TUNING & 1) && !sheet->staves.count && tuning)
        buffer_format(&text, "Tuning: %s\n", tuning);
    FOR_EACH(line, sheet->lines) {
        const char *words = line->text;
        if (line->inline_chords)
            buffer_format(&text, "%s\n",
                          chord_line_write(arena, &(System){.chords = line->chords}, &words).text);
        if (line->inline_chords ? slice_trim(slice_of(words)).length > 0 : text.length || *words)
            buffer_format(&text, "%s\n", words);
    }
    return text.data;
}

static void line_add(Arena *arena, Sheet *sheet, LineType type, const char *text) {
    bool wasted =
        type == LINE_EMPTY && (!sheet->lines.count || LAST(sheet->lines).type == LINE_EMPTY ||
                               LAST(sheet->lines).type == LINE_HEADING);
    if (text && !wasted)
        PUSH(arena, sheet->lines, (Line){.type = type, .text = text});
}

static void disputes_write(Buffer *remark, const System *system) {
    FOR_EACH(dispute, system->disputes) {
        Buffer one = buffer_new(remark->arena);
        const char *quote = dispute->about_words ? "\"" : "";
        buffer_format(&one, "%s%s%s:", quote, dispute->chosen, quote);
        FOR_EACH(other, dispute->alternatives)
            buffer_format(&one, *other[0] ? " or %s%s%s" : " or nothing%.0s%.0s%.0s", quote, *other,
                          quote);
        if (!strstr(remark->data, one.data))
            buffer_format(remark, "%s%s", remark->length ? "; " : "# ", one.data);
    }
}

static void entry_lay_out(Arena *arena, Sheet *sheet, const Entry *entry) {
    const System *system = entry->system;
    const char *words = system->words;
    if (system->chords.count)
        PUSH(arena, sheet->lines,
             words || system->stave ? chord_line_write(arena, system, &words)
                                    : bare_chords_write(arena, system));
    for (size_t i = 0; system->stave && i < system->stave->tuning.count; i++)
        line_add(arena, sheet, LINE_TABLATURE, system->stave->written[i]);
    line_add(arena, sheet, LINE_LYRICS, words);
    if (entry->times > 1)
        LAST(sheet->lines).text =
            arena_format(arena, "%s  (x%d)", LAST(sheet->lines).text, entry->times);
}

typedef struct {
    Arena *arena;
    Sheet *sheet;
    bool verses_headed; // if not, a reader takes a gap after a heading's stanza to end its section
    const char *strokes;
    size_t *line_numbers; // of each system
} Typist;

static void block_lay_out(Typist *typist, const Block *block) {
    Arena *arena = typist->arena;
    Sheet *sheet = typist->sheet;
    line_add(arena, sheet, LINE_EMPTY, "");
    if (block->heading)
        line_add(arena, sheet, LINE_HEADING, arena_format(arena, "[%s]", block->heading));
    Buffer remark = buffer_new(arena);
    FOR_EACH(entry, block->entries) {
        const System *system = entry->system;
        const System *above = entry > block->entries.items ? entry[-1].system : NULL;
        if ((entry->after_gap && (typist->verses_headed || !block->kind)) ||
            (above && (above->stave || systems_would_join(above, system))))
            line_add(arena, sheet, LINE_EMPTY, "");
        if (system->strokes && !slice_is(slice_of(typist->strokes), system->strokes))
            line_add(arena, sheet, LINE_STROKE_PATTERN,
                     labelled(arena, "Strumming",
                              strokes_text(arena, typist->strokes = system->strokes)));
        typist->line_numbers[entry->number] = sheet->lines.count + 1;
        entry_lay_out(arena, sheet, entry);
        disputes_write(&remark, system);
        if (remark.length && (entry == &LAST(block->entries) || entry[1].after_gap ||
                              remark.length > REMARK_COLUMNS)) {
            line_add(arena, sheet, LINE_COMMENT, remark.data);
            remark = buffer_new(arena);
        }
    }
}

static void head_lay_out(Arena *arena, Sheet *sheet, bool full) {
    const Facts *facts = &sheet->facts;
    Rhythm rhythm = sheet->rhythm;
    const char *metadata[] = {
        labelled(arena, "Title", facts->title),
        labelled(arena, "Artist", facts->artist),
        labelled(arena, "Key", facts->key),
        rhythm.tempo ? arena_format(arena, "Tempo: %d", rhythm.tempo) : NULL,
        rhythm.beats ? arena_format(arena, "Time: %d/%d", rhythm.beats, rhythm.unit) : NULL,
    };
    for (size_t i = 0; i < COUNT_OF(metadata) && full; i++)
        line_add(arena, sheet, LINE_METADATA, metadata[i]);
    line_add(arena, sheet, LINE_CAPO, capo_line(arena, facts));
    line_add(arena, sheet, LINE_TUNING,
             labelled(arena, "Tuning", tuning_text(arena, facts->tuning)));
    if (!full || !sheet->voicings.count)
        return;
    line_add(arena, sheet, LINE_EMPTY, "");
    FOR_EACH(voicing, sheet->voicings)
        line_add(arena, sheet, LINE_CHORD_DEFINITION,
                 arena_format(arena, "%-7s %s", voicing->name, voicing_text(arena, voicing)));
}

void sheet_lay_out(Arena *arena, Sheet *sheet, Layout layout) {
    size_t systems = 0;
    bool is_literal = layout.with_facts && sheet->kind == KIND_TAB;
    Typist typist = {
        .arena = arena, .sheet = sheet, .verses_headed = is_literal || !layout.with_facts};
    FOR_EACH(section, sheet->sections) {
        systems += section->systems.count;
        typist.verses_headed |= section->kind == SECTION_VERSE;
    }
    typist.line_numbers = NEW_ARRAY(arena, size_t, systems);
    sheet->lines.count = sheet->lines.capacity = 0;
    head_lay_out(arena, sheet, layout.with_facts);
    Plan plan = sheet_plan(arena, sheet, layout.fold);
    FOR_EACH(block, plan)
        block_lay_out(&typist, block);
    if (is_literal) {
        line_add(arena, sheet, LINE_EMPTY, "");
        line_add(arena, sheet, LINE_COMMENT, LITERAL_MARK);
    }
    FOR_EACH(section, sheet->sections)
        FOR_EACH(system, section->systems)
            system->line = *typist.line_numbers++;
    Buffer text = buffer_new(arena);
    FOR_EACH(line, sheet->lines)
        buffer_format(&text, "%s\n", line->text);
    sheet->text = text.data;
}
