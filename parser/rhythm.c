#include "parser/rhythm.h"

#include "base/text.h"

enum { MAX_STROKE_SLOTS = 32, MAX_STATEMENT_BYTES = 300 };

static int group_number(Slice group) {
    int number = 0;
    slice_take_integer(&group, &number);
    return number;
}

static void statement_read(const Language *language, const Row *row, Rhythm *rhythm) {
    if (row->text.length > MAX_STATEMENT_BYTES ||
        slice_span_until(row->text, "123456789") == row->text.length)
        return;
    Match match;
    if (!rhythm->tempo && pattern_find(language->tempo, row->text, &match)) {
        int tempo = group_number(match.groups[1]);
        rhythm->tempo = tempo >= MIN_TEMPO && tempo <= MAX_TEMPO ? tempo : 0;
    }
    if (!rhythm->beats && pattern_find(language->metre, row->text, &match)) {
        rhythm->beats = group_number(match.groups[1]);
        rhythm->unit = group_number(match.groups[2]);
    }
}

// The hand swings down on a beat and up between two, so the strokes alone show where the rests
// fall: "D DU UDU" is "D.DU.UDU".
static const char *strokes_read(Arena *arena, Slice text) {
    Buffer slots = buffer_new(arena);
    text = slice_from(text, (slice_find(text, ":") + 1) % (text.length + 1));
    while (text.length && slots.length < MAX_STROKE_SLOTS - 1) {
        int stroke = stroke_of(text_next(&text));
        if (stroke == (slots.length % 2 ? 'D' : 'U'))
            buffer_add_byte(&slots, '.');
        if (stroke)
            buffer_add_byte(&slots, stroke);
    }
    return slots.length ? slots.data : NULL;
}

// A system takes the last pattern above it, or the first of all.
static void strokes_assign(Draft *draft, const Row *first) {
    const char **by_row = NEW_ARRAY(draft->arena, const char *, draft->rows.count);
    const char *strokes = strokes_read(draft->arena, first->text);
    for (size_t i = 0; i < draft->rows.count; i++) {
        if (draft->rows.items[i].type == LINE_STROKE_PATTERN)
            strokes = strokes_read(draft->arena, draft->rows.items[i].text);
        by_row[i] = strokes;
    }
    FOR_EACH(section, draft->sheet->sections)
        FOR_EACH(system, section->systems)
            system->strokes = by_row[system->line - 1];
}

// "PM-----|" over or under a stave damps the notes along it.
static void palm_mutes_read(Stave *stave, Slice marks) {
    size_t start = 0;
    size_t end = 0;
    FOR_EACH(note, stave->notes) {
        while (end <= stave->margin + note->column && end < marks.length) {
            start = end + slice_span_until(slice_from(marks, end), "Pp");
            Slice rest = slice_from(marks, start + 1);
            slice_skip(&rest, ".");
            bool is_mark = ascii_lower(slice_at(rest, 0)) == 'm';
            end = is_mark ? marks.length - rest.length + 1 + slice_span(slice_from(rest, 1), ".-_|")
                          : ++start;
        }
        if (stave->margin + note->column >= start && stave->margin + note->column < end)
            note->techniques |= TECHNIQUE_PALM_MUTE;
    }
}

void rhythm_read(Draft *draft) {
    const Row *first_pattern = NULL;
    FOR_EACH(row, draft->rows) {
        if (!first_pattern && row->type == LINE_STROKE_PATTERN)
            first_pattern = row;
        if (!row->words.length && !row->played.count && row->type != LINE_TABLATURE &&
            row->type != LINE_DRUMS)
            statement_read(draft->language, row, &draft->sheet->rhythm);
        const Row *beside = row->stave ? draft_neighbour(draft, row, -1) : NULL;
        if (beside && beside->type == LINE_STAVE_NOTE)
            palm_mutes_read(row->stave, beside->text);
        beside = row->stave ? draft_neighbour(draft, row, (int)row->stave->tuning.count) : NULL;
        if (beside && beside->type == LINE_STAVE_NOTE)
            palm_mutes_read(row->stave, beside->text);
    }
    if (first_pattern)
        strokes_assign(draft, first_pattern);
}
