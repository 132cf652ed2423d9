#include "export/sheet_text.h"

#include "base/text.h"

static bool chord_is_disputed(const System *system, const PlacedChord *chord) {
    FOR_EACH(dispute, system->disputes)
        if (!dispute->about_words && dispute->column == chord->column)
            return true;
    return false;
}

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
        buffer_add_spaces(&text, column - width);
        buffer_format(&text, "%s%s", chord->text, chord_is_disputed(system, chord) ? "?" : "");
        width = column + text_width(slice_of(chord->text)) + chord_is_disputed(system, chord);
        PUSH(arena, line.chords, (PlacedChord){chord->text, chord->chord, column, chord->inferred});
    }
    buffer_add(&spread, rest);
    *words = *words ? spread.data : NULL;
    line.text = text.data;
    return line;
}

static const char *setup_write(Arena *arena, const Facts *facts, LineType type) {
    Buffer text = buffer_new(arena);
    if (type == LINE_CAPO && facts->capo)
        buffer_format(&text, "Capo %d", facts->capo);
    for (size_t i = 0;
         type == LINE_TUNING && !tuning_equals(facts->tuning, tuning_standard(GUITAR_STRINGS)) &&
         i < facts->tuning.count;
         i++) {
        buffer_add_string(&text, i ? " " : "Tuning: ");
        note_write(&text, note_spell(facts->tuning.pitches[i],
                                     note_name('D', tuning_offset(facts->tuning) == -1 ? -1 : 0)));
    }
    return text.length ? text.data : NULL;
}

const char *sheet_show(Arena *arena, const Sheet *sheet) {
    if (sheet->kind != KIND_TAB)
        return *sheet->lyrics ? arena_format(arena, "%s\n", sheet->lyrics) : "";
    unsigned types = 0;
    FOR_EACH(line, sheet->lines)
        types |= 1U << line->type;
    Buffer text = buffer_new(arena);
    // A page may give these beside the tab and not in it.
    if (!(types >> LINE_CAPO & 1) && setup_write(arena, &sheet->facts, LINE_CAPO))
        buffer_format(&text, "%s\n", setup_write(arena, &sheet->facts, LINE_CAPO));
    if (!(types >> LINE_TUNING & 1) && !sheet->staves.count &&
        setup_write(arena, &sheet->facts, LINE_TUNING))
        buffer_format(&text, "%s\n", setup_write(arena, &sheet->facts, LINE_TUNING));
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

static void system_lay_out(Arena *arena, Sheet *sheet, System *system) {
    const char *words = system->words;
    system->line = sheet->lines.count + 1;
    if (system->chords.count)
        PUSH(arena, sheet->lines, chord_line_write(arena, system, &words));
    for (size_t i = 0; system->stave && i < system->stave->tuning.count; i++)
        line_add(arena, sheet, LINE_TABLATURE, system->stave->written[i]);
    line_add(arena, sheet, LINE_LYRICS, words);
}

void sheet_lay_out(Arena *arena, Sheet *sheet) {
    sheet->lines.count = sheet->lines.capacity = 0;
    line_add(arena, sheet, LINE_CAPO, setup_write(arena, &sheet->facts, LINE_CAPO));
    line_add(arena, sheet, LINE_TUNING, setup_write(arena, &sheet->facts, LINE_TUNING));
    FOR_EACH(section, sheet->sections) {
        line_add(arena, sheet, LINE_EMPTY, "");
        if (section->heading)
            line_add(arena, sheet, LINE_HEADING,
                     arena_format(arena, "[%c%s]",
                                  section->heading[0] - 32 * ascii_is_lower(section->heading[0]),
                                  section->heading + (*section->heading != 0)));
        Buffer remark = buffer_new(arena);
        FOR_EACH(system, section->systems) {
            if (system->starts_stanza || (system > section->systems.items && system[-1].stave))
                line_add(arena, sheet, LINE_EMPTY, "");
            system_lay_out(arena, sheet, system);
            disputes_write(&remark, system);
            if (remark.length && (system == &LAST(section->systems) || system[1].starts_stanza ||
                                  remark.length > 60)) {
                line_add(arena, sheet, LINE_COMMENT, remark.data);
                remark = buffer_new(arena);
            }
        }
    }
    Buffer text = buffer_new(arena);
    FOR_EACH(line, sheet->lines)
        buffer_format(&text, "%s\n", line->text);
    sheet->text = text.data;
}
