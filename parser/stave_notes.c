#include "parser/stave_notes.h"

enum { WHOLE_STEP = 2, WIDEST_BEND = 5, HIGHEST_LIKELY_FRET = 19 };

typedef struct {
    Note note;
    size_t width;
} WrittenNote;

typedef ARRAY(WrittenNote) WrittenNotes;

// "12" is one fret, but "57" is two, and so is "02". In "108" the first two digits are one.
static int fret_take(Slice string, size_t *at) {
    int first = slice_at(string, (*at)++) - '0';
    int second = slice_at(string, *at);
    int both = 10 * first + second - '0';
    bool run_follows = ascii_is_digit(slice_at(string, *at + 1));
    if (!first || !ascii_is_digit(second) || both > (run_follows ? HIGHEST_LIKELY_FRET : MAX_FRET))
        return first;
    (*at)++;
    return both;
}

static uint16_t approach_of(int c) {
    switch (ascii_lower(c)) {
    case 'h':
        return TECHNIQUE_HAMMER_ON;
    case 'p':
        return TECHNIQUE_PULL_OFF;
    case '/':
    case '\\':
    case 's':
        return TECHNIQUE_SLIDE;
    case 't':
        return TECHNIQUE_TAP;
    default:
        return 0;
    }
}

// "7b9r7", "7b(9)", "7b": the frets after the sign are pitches that the bend reaches, not notes.
static void bend_take(Slice string, size_t *at, Note *note) {
    note->techniques |= TECHNIQUE_BEND;
    note->bend = WHOLE_STEP;
    *at += slice_at(string, *at + 1) == '(' ? 2 : 1;
    if (slice_starts(slice_from(string, *at), "1/2") ||
        slice_starts(slice_from(string, *at), "1/4")) {
        note->bend = 1;
        *at += 3;
    } else if (ascii_is_digit(slice_at(string, *at))) {
        int reached = fret_take(string, at) - note->fret;
        note->bend = (uint8_t)(reached > 0 && reached <= WIDEST_BEND ? reached : WHOLE_STEP);
    }
    *at += slice_at(string, *at) == ')';
    if (slice_at(string, *at) != 'r')
        return;
    note->techniques |= TECHNIQUE_RELEASE;
    *at += slice_at(string, *at + 1) == '(' ? 2 : 1;
    if (ascii_is_digit(slice_at(string, *at)))
        fret_take(string, at);
}

static void ornaments_take(Slice string, size_t *at, Note *note) {
    Slice after = slice_from(string, *at);
    // In "3<15>" the second fret is where the finger touches: the note sounds an octave up.
    if (slice_skip(&after, "<") && slice_at(after, slice_span(after, "0123456789")) == '>') {
        note->fret = (uint8_t)MIN(note->fret + OCTAVE, 2 * MAX_FRET);
        *at += 2 + slice_span(after, "0123456789");
    }
    if (slice_at(string, *at) == 'b')
        bend_take(string, at, note);
    if (ascii_is_one_of(slice_at(string, *at), "~v"))
        note->techniques |= TECHNIQUE_VIBRATO;
}

static void string_read(Arena *arena, Slice string, uint8_t index, WrittenNotes *notes) {
    int previous_fret = 0;
    for (size_t at = 0; at < string.length;) {
        int c = slice_at(string, at);
        int before = slice_at(string, at - 1);
        WrittenNote written = {{.column = (uint32_t)at, .string = index}, 1};
        Note *note = &written.note;
        if (ascii_lower(c) == 'x' && !ascii_is_digit(slice_at(string, at + 1))) {
            note->techniques = TECHNIQUE_MUTE;
            at++;
        } else if (ascii_is_digit(c) && ascii_lower(before) != 'x') {
            note->fret = (uint8_t)fret_take(string, &at);
            written.width = at - note->column;
            if (before == '^')
                before = note->fret > previous_fret ? 'h' : 'p';
            note->techniques = approach_of(before);
            if ((before == '<' && slice_at(string, at) == '>') ||
                (before == '[' && slice_at(string, at) == ']') ||
                (slice_at(string, at) == '*' && note->fret % OCTAVE == 0 && note->fret))
                note->techniques |= TECHNIQUE_HARMONIC;
            previous_fret = note->fret;
            ornaments_take(string, &at, note);
        } else {
            at++;
            continue;
        }
        PUSH(arena, *notes, written);
    }
}

static int written_compare(const void *a, const void *b) {
    const Note *first = a;
    const Note *second = b;
    return first->column != second->column ? ORDER(first->column, second->column)
                                           : ORDER(first->string, second->string);
}

// A one-digit fret may stand under either digit of a two-digit one, and is struck with it.
static void columns_join(WrittenNotes *notes) {
    SORT(*notes, written_compare);
    size_t start = 0;
    size_t end = 0;
    unsigned strings = 0;
    FOR_EACH(written, *notes) {
        Note *note = &written->note;
        if (note->column >= end || strings >> note->string & 1) {
            start = note->column;
            strings = 0;
        }
        if (note->column == start)
            end = strings ? MAX(end, start + written->width) : start + written->width;
        strings |= 1U << note->string;
        note->column = (uint32_t)start;
    }
    SORT(*notes, written_compare);
}

// How many strings have one of `signs` in a column.
static size_t column_count(const Slice *strings, size_t count, size_t column, const char *signs) {
    size_t found = 0;
    for (size_t i = 0; i < count; i++)
        found += ascii_is_one_of(slice_at(strings[i], column), signs);
    return found;
}

static void bar_add(Arena *arena, Stave *stave, const Slice *strings, size_t start, size_t end) {
    static const char DOTS[] = "*:o.";
    size_t count = stave->tuning.count;
    Bar bar = {.start = start, .end = end};
    if (stave->bars.count)
        bar.first_note = LAST(stave->bars).first_note + LAST(stave->bars).note_count;
    while (bar.first_note + bar.note_count < stave->notes.count &&
           stave->notes.items[bar.first_note + bar.note_count].column < end)
        bar.note_count++;
    bar.opens_repeat = start && column_count(strings, count, start, DOTS) >= MIN(count, 2U);
    bar.closes_repeat = column_count(strings, count, end - 1, DOTS) >= MIN(count, 2U);
    if (bar.note_count || end - start > 3)
        PUSH(arena, stave->bars, bar);
}

void stave_notes_read(Arena *arena, Stave *stave, const Slice *strings) {
    size_t count = stave->tuning.count;
    size_t width = 0;
    WrittenNotes notes = {0};
    for (size_t i = 0; i < count; i++) {
        string_read(arena, strings[i], (uint8_t)i, &notes);
        width = MAX(width, strings[i].length);
    }
    columns_join(&notes);
    FOR_EACH(written, notes)
        PUSH(arena, stave->notes, written->note);

    size_t start = 0;
    for (size_t column = 0; column <= width; column++) {
        if (column < width && 2 * column_count(strings, count, column, "|") <= count)
            continue;
        if (column > start)
            bar_add(arena, stave, strings, start, column);
        start = column + 1;
    }
}
