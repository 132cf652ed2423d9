#include "parser/stave.h"

#include "base/text.h"
#include "parser/chord_line.h"
#include "parser/stave_notes.h"

enum { MIN_DASHES = 3, MAX_LABEL_BYTES = 8, NO_NAME = -1 };

static const char DRUMS[] =
    "hh h hf hp ho hc sd s sn snare bd bass kd k kick cc c1 c2 cr crash r rd "
    "rc ride t t1 t2 t3 t4 tt ht mt lt ft f1 f2 st ch sp hihat tom";

// One line that could be a string.
typedef struct {
    Row *row;
    Slice cells;   // the row with one byte for each column
    size_t margin; // where the label ends
    size_t end;    // where the string ends, and a remark may begin
    int name;      // a pitch class, or NO_NAME
    bool is_drum, has_bar, has_frets;
} StringLine;

struct StaveOutline {
    StringLine lines[MAX_STRINGS]; // from the top
    size_t count;
};

static Slice cells_of(Arena *arena, Slice text) {
    if (text_is_ascii(text))
        return text;
    Buffer cells = buffer_new(arena);
    while (text.length) {
        int32_t c = text_next(&text);
        bool dash = (c >= 0x2010 && c <= 0x2015) || c == U'─' || c == U'−';
        bool bar = c == U'│' || c == U'¦' || c == U'║' || c == U'┼';
        c = dash ? '-' : bar ? '|' : c == U'♭' ? 'b' : c == U'♯' ? '#' : c;
        for (size_t width = character_width(c); width; width--)
            buffer_add_byte(&cells, c < 0x80 ? c : '?');
    }
    return buffer_slice(&cells);
}

// False if the line starts with something that no string does.
static bool label_read(Arena *arena, StringLine *line) {
    size_t start = slice_span(line->cells, " ");
    Slice rest = slice_from(line->cells, start);
    Slice label =
        slice_range(rest, 0, MIN(slice_span_until(rest, "|:-=[ ]"), (size_t)MAX_LABEL_BYTES));
    line->margin = start;
    line->name = NO_NAME;
    bool before_bar = ascii_is_one_of(slice_at(rest, label.length), "|: [");
    if (!label.length || (!ascii_is_letter(label.data[0]) && !(label.length == 1 && before_bar)))
        return ascii_is_one_of(slice_at(rest, 0), "|:-=[/\\(<*~!+0123456789");
    if (slice_is(label, "I") || slice_is(label, "l") || slice_is(label, "x"))
        return true;
    NoteName note = 0;
    size_t length = note_name_take(label, (Notation){.lower_case = LOWER_CASE_PLAIN}, &note);
    line->is_drum = slice_in_list(text_fold(arena, label), DRUMS) && before_bar;
    if (length && (label.length == length || (label.length == length + 1 && !line->is_drum) ||
                   ascii_is_digit(slice_at(label, length)))) {
        line->name = note_pitch_class(note);
        label.length = before_bar ? label.length : length;
    } else if (!line->is_drum && !ascii_is_digit(label.data[0])) {
        return false;
    }
    line->margin += label.length + slice_span(slice_from(rest, label.length), " ");
    return true;
}

// A string goes on across spaces for as long as dashes follow.
static size_t string_end(Slice cells, size_t margin) {
    size_t end = margin;
    Slice rest = slice_from(cells, margin);
    for (Slice run; slice_next_word(&rest, &run);)
        if (end == margin || slice_count(run, '-') >= 2 || slice_strip(run, "|:").length == 0)
            end = cells.length - rest.length;
    Slice string = slice_range(cells, 0, end);
    size_t bar = end;
    while (bar > margin && string.data[bar - 1] != '|' && string.data[bar - 1] != '-')
        bar--;
    return slice_at(string, bar - 1) == '|' && ascii_is_one_of(slice_at(string, bar), "xX(") ? bar
                                                                                             : end;
}

static bool string_line_read(Arena *arena, Row *row, StringLine *line) {
    if (row->settled || (!memchr(row->text.data, '-', row->text.length) &&
                         !memchr(row->text.data, '=', row->text.length) &&
                         !memchr(row->text.data, 0xE2, row->text.length)))
        return false;
    *line = (StringLine){.row = row, .cells = cells_of(arena, row->text)};
    if (!label_read(arena, line))
        return false;
    line->end = string_end(line->cells, line->margin);
    size_t dashes = 0;
    size_t digits = 0;
    size_t chords = 0;
    size_t others = 0;
    for (size_t i = line->margin; i < line->end; i++) {
        int c = slice_at(line->cells, i);
        dashes += c == '-' || c == '=';
        digits += ascii_is_digit(c);
        chords += c >= 'A' && c <= 'G';
        others += c == ' ' || (ascii_is_letter(c) && !ascii_is_one_of(c, "hpbxXosr"));
        line->has_bar |= c == '|';
    }
    line->has_frets = digits > 0;
    bool sustained_only = !digits && !line->has_bar && !slice_contains(line->cells, "-");
    return dashes >= (line->name != NO_NAME && line->has_bar ? 2U : MIN_DASHES) &&
           !sustained_only && others < dashes + digits && (!chords || digits > 2 * chords);
}

static bool lines_are_alike(const StringLine *a, const StringLine *b) {
    bool both_labelled = (a->name != NO_NAME || a->is_drum) == (b->name != NO_NAME || b->is_drum);
    return both_labelled && a->has_bar == b->has_bar &&
           MAX(a->margin, b->margin) - MIN(a->margin, b->margin) <= 2;
}

static bool lines_are_drums(const StringLine *lines, size_t count) {
    size_t drums = 0;
    size_t hits = 0;
    size_t fretted = 0;
    for (size_t i = 0; i < count; i++) {
        Slice string = slice_range(lines[i].cells, lines[i].margin, lines[i].end);
        drums += lines[i].is_drum && lines[i].name == NO_NAME;
        hits += slice_span_until(string, "xXoO") < string.length;
        fretted += lines[i].has_frets;
    }
    return drums && hits && 2 * fretted < count;
}

static void outline_add(Draft *draft, StaveOutlines *outlines, const StringLine *lines,
                        size_t count) {
    bool fretted = false;
    bool named = true;
    bool barred = false;
    for (size_t i = 0; i < count; i++) {
        fretted |= lines[i].has_frets;
        named &= lines[i].name != NO_NAME;
        barred |= lines[i].has_bar;
    }
    if (count < MIN_STRINGS ? !named || !(fretted || count > 1)
                            : !fretted && !named && !barred && count < 6)
        return;
    if (count == 1 && !barred) // "A-----7" may be a chord, and "G --3-2-0-0-0-3" defines one
        return;
    StaveOutline *outline = NEW(draft->arena, StaveOutline);
    outline->count = count;
    for (size_t i = 0; i < count; i++) {
        outline->lines[i] = lines[i];
        row_settle(lines[i].row, LINE_TABLATURE);
    }
    PUSH(draft->arena, *outlines, outline);
}

// Staves with no empty line between them are cut to the size that divides them.
static size_t stave_size(size_t lines) {
    static const size_t SIZES[] = {6, 4, 7, 5};
    for (size_t i = 0; i < COUNT_OF(SIZES) && lines > MAX_STRINGS; i++)
        if (lines % SIZES[i] == 0)
            return SIZES[i];
    return lines > MAX_STRINGS ? GUITAR_STRINGS : lines;
}

static void run_divide(Draft *draft, StaveOutlines *outlines, const StringLine *lines,
                       size_t count) {
    if (lines_are_drums(lines, count)) {
        for (size_t i = 0; i < count; i++)
            row_settle(lines[i].row, LINE_DRUMS);
        return;
    }
    for (size_t start = 0, end = 0; start < count; start = end) {
        while (end < count &&
               (count == GUITAR_STRINGS || lines_are_alike(&lines[start], &lines[end])))
            end++;
        bool two_basses = end - start == MAX_STRINGS && lines[start].name != NO_NAME &&
                          lines[start].name == lines[start + 4].name &&
                          lines[start + 1].name == lines[start + 5].name;
        size_t size = two_basses ? MIN_STRINGS : stave_size(end - start);
        for (size_t at = start; at < end; at += size)
            outline_add(draft, outlines, lines + at, MIN(size, end - at));
    }
}

StaveOutlines staves_find(Draft *draft) {
    StaveOutlines outlines = {0};
    ARRAY(StringLine) run = {0};
    FOR_EACH(row, draft->rows) {
        StringLine line;
        if (string_line_read(draft->arena, row, &line)) {
            PUSH(draft->arena, run, line);
        } else if (run.count &&
                   !(draft->double_spaced && !row->text.length && LAST(run).row == row - 1)) {
            run_divide(draft, &outlines, run.items, run.count);
            run.count = 0;
        }
    }
    run_divide(draft, &outlines, run.items, run.count);
    return outlines;
}

static bool names_match(const int *names, size_t count, const int *pitches) {
    for (size_t string = 0; string < count; string++)
        if (pitch_class(pitches[string]) != names[string])
            return false;
    return true;
}

// A stave may show only the strings that it needs.
static bool strings_pick(const int *names, size_t count, Tuning whole, Tuning *part) {
    for (size_t first = whole.count - MIN(count, whole.count) + 1;
         first-- && count <= whole.count;) {
        if (names_match(names, count, whole.pitches + first)) {
            *part = (Tuning){.count = count};
            memcpy(part->pitches, whole.pitches + first, count * sizeof *names);
            return true;
        }
    }
    return false;
}

static Tuning tuning_unnamed(const Draft *draft, size_t count, Tuning previous) {
    Tuning declared = draft->sheet->facts.tuning;
    if (previous.count == count || declared.count == count)
        return previous.count == count ? previous : declared;
    if (count == MIN_STRINGS && draft->mentions_ukulele)
        return tuning_ukulele();
    Tuning usual =
        count == 5 && previous.count == GUITAR_STRINGS ? previous : tuning_standard(count);
    usual.count = count;
    return previous.count ? usual : tuning_shift(usual, tuning_offset(declared));
}

// People declare a tuning and leave the usual string names, so those give way to a declaration.
static Tuning tuning_named(const Draft *draft, const int *names, size_t count) {
    Tuning declared = draft->sheet->facts.tuning;
    Tuning tuning = {.count = count};
    if (declared.count == count && names_match(names, count, tuning_standard(count).pitches))
        return declared;
    if (count >= MIN_STRINGS && names_match(names, count, tuning_standard(count).pitches))
        return tuning_shift(tuning_standard(count), tuning_offset(declared));
    if (count >= MIN_STRINGS && declared.count != count)
        return tuning_from_names(names, count);
    Tuning guitar = tuning_standard(GUITAR_STRINGS);
    if (strings_pick(names, count, declared, &tuning) ||
        strings_pick(names, count, guitar, &tuning))
        return tuning;
    if (count >= MIN_STRINGS)
        return tuning_from_names(names, count);
    for (size_t string = 0; string < count; string++) {
        int below = string ? tuning.pitches[string - 1] + 1 : guitar.pitches[0] - 2;
        tuning.pitches[string] = below + pitch_class(names[string] - below);
    }
    return tuning;
}

static void stave_read(Draft *draft, const StaveOutline *outline, Tuning *previous) {
    size_t count = outline->count;
    Stave *stave = NEW(draft->arena, Stave);
    Row *top = outline->lines[0].row;
    int names[MAX_STRINGS] = {0};
    bool named = true;
    size_t margin = SIZE_MAX;
    for (size_t i = 0; i < count; i++) {
        const StringLine *line = &outline->lines[i];
        names[count - 1 - i] = line->name;
        named &= line->name != NO_NAME;
        margin = MIN(margin, line->margin);
        Slice remark = slice_from(line->cells, line->end);
        int times = repeat_mark_strip(draft, &remark);
        top->times = times ? times : top->times;
        Slice written = line->row->text;
        stave->written[i] =
            times ? slice_copy(draft->arena,
                               slice_range(written, 0, text_offset_of_column(written, line->end)))
                  : written.data;
    }
    // Some write the lowest string on top.
    bool upside_down = named && count >= MIN_STRINGS && tuning_names_are_reversed(names, count);
    Slice strings[MAX_STRINGS];
    for (size_t string = 0; string < count; string++) {
        const StringLine *line = &outline->lines[upside_down ? string : count - 1 - string];
        strings[string] = slice_range(line->cells, line->margin, line->end);
        names[string] = line->name;
    }
    stave->line = draft_line_number(draft, top);
    stave->margin = margin;
    stave->tuning =
        named ? tuning_named(draft, names, count) : tuning_unnamed(draft, count, *previous);
    *previous = count >= MIN_STRINGS ? stave->tuning : *previous;
    stave_notes_read(draft->arena, stave, strings);
    top->stave = stave;
    PUSH(draft->arena, draft->sheet->staves, stave);
}

void staves_read(Draft *draft, StaveOutlines outlines) {
    Tuning previous = {0};
    FOR_EACH(outline, outlines)
        stave_read(draft, *outline, &previous);
    // The sheet's tuning is that of its first whole stave, since the string names have the last
    // word.
    FOR_EACH(stave, draft->sheet->staves) {
        size_t count = (*stave)->tuning.count;
        if (count >= MIN_STRINGS && (count >= GUITAR_STRINGS || !draft->song_begun)) {
            draft->sheet->facts.tuning = (*stave)->tuning;
            break;
        }
    }
}
