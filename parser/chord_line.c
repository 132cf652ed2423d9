#include "parser/chord_line.h"

#include "base/text.h"

enum {
    MAX_CHORD_BYTES = 24,
    MAX_TOKEN_BYTES = 64,
    MAX_ODD_CHORD_BYTES = 10,
    MAX_REPEAT_MARK_BYTES = 20
};

static const char SEPARATORS[] = " |-,./\\:;~>*()[]{}<=_%+!?'\"^&`";

typedef struct {
    const Draft *draft;
    const Row *row;
    ChordLine line;
    size_t at;
    size_t measured, column; // the display column of an offset not past `at`
    size_t next_mark;
    size_t depth;        // of brackets
    size_t opened;       // how many chords came before the last opening bracket
    size_t group_start;  // the first chord of the last group in brackets or repeat signs
    size_t group_end;    // one past its last chord, once it has closed
    size_t repeat_start; // the first chord after the last repeat mark
    int group_times;     // a mark that so far has nothing after it
    Voicing shape;       // frets that still wait for their chord's name
    bool named;          // the last chord has no frets yet
    bool after_bar_line;
} Scanner;

static Slice scanner_rest(const Scanner *scanner) {
    return slice_from(scanner->row->text, scanner->at);
}

static bool is_boundary(const Scanner *scanner, Slice text) {
    int times = 0;
    int c = slice_at(text, 0);
    if (c >= 0x80)
        return !character_is_letter(text_first(text));
    return !ascii_is_alphanumeric(c)
               ? c != '#' && !(c == '\'' && ascii_is_letter(slice_at(text, 1)))
               : ascii_lower(c) == 'x' &&
                     repeat_mark_take(draft_words(scanner->draft, text), &times);
}

// "A", "Am" and "Do" are words too, and so is any lower-case name.
static bool name_is_word(Slice name) {
    static const char WORDS[] =
        "A Am AM Ab Ah Em E Do DO Go GO Eb Bo Co Fo Ho H As Es Des Ami Amin "
        "Dom Emi La LA Si SI Mi MI Re RE Fa FA Sol SOL Lam Sim Rem Mim Solo";
    return name.length <= 4 && slice_span_until(name, "0123456789#/") == name.length &&
           (ascii_is_lower(name.data[0]) || slice_in_list(name, WORDS));
}

// A repeat mark in mid-line repeats the group before it; the copies keep their columns.
static void group_repeat(Scanner *scanner, size_t start) {
    PlacedChords *chords = &scanner->line.played;
    size_t end = chords->count;
    for (int again = 1; again < scanner->group_times && chords->count < MAX_WRITTEN_CHORDS; again++)
        for (size_t i = start; i < end; i++)
            PUSH(scanner->draft->arena, *chords, chords->items[i]);
    scanner->group_times = 0;
    scanner->repeat_start = chords->count;
}

static size_t group_first(const Scanner *scanner) {
    bool just_closed = scanner->group_end == scanner->line.played.count &&
                       scanner->group_start < scanner->group_end;
    return just_closed ? scanner->group_start : scanner->repeat_start;
}

static void voicing_add(Scanner *scanner) {
    scanner->shape.name = LAST(scanner->line.chords).text;
    PUSH(scanner->draft->arena, scanner->line.voicings, scanner->shape);
    scanner->shape.strings = 0;
    scanner->named = false;
}

static void chord_add(Scanner *scanner, Slice name, Chord chord, bool sure) {
    Arena *arena = scanner->draft->arena;
    scanner->column += text_width(slice_range(scanner->row->text, scanner->measured, scanner->at));
    scanner->measured = scanner->at;
    PlacedChord placed = {slice_copy(arena, name), chord, scanner->column,
                          .starts_bar = scanner->after_bar_line};
    scanner->after_bar_line = false;
    if (scanner->group_times)
        group_repeat(scanner, group_first(scanner));
    PUSH(arena, scanner->line.chords, placed);
    PUSH(arena, scanner->line.played, placed);
    if (sure)
        PUSH(arena, scanner->line.sure, placed);
    scanner->line.understood += chord.kind != CHORD_UNKNOWN;
    scanner->at += name.length;
    scanner->named = true;
    if (scanner->shape.strings)
        voicing_add(scanner);
}

// "x32010", "x-3-2-0-1-0", "8 10 10 9 8 8".
static size_t shape_length(Slice text, Voicing *shape) {
    text = slice_range(text, 0, MAX_TOKEN_BYTES);
    size_t run = slice_span(text, "0123456789xX");
    int separator = run <= 2 ? slice_at(text, run) : 0;
    *shape = (Voicing){0};
    if (run <= 2 ? !ascii_is_one_of(separator, " -,.") : run > MAX_STRINGS)
        return 0;
    Slice rest = text;
    size_t length = 0;
    while (shape->strings < MAX_STRINGS) {
        Slice digits = slice_range(rest, 0, separator ? slice_span(rest, "0123456789xX") : 1);
        int fret = STRING_NOT_PLAYED;
        size_t width = digits.length;
        bool muted = slice_is_any_case(digits, "x");
        if (!muted && (!slice_take_integer(&digits, &fret) || digits.length || fret > MAX_FRET))
            break;
        shape->frets[shape->strings++] = fret;
        rest = slice_from(rest, width);
        length = text.length - rest.length;
        if (separator && slice_at(rest, 0) != separator)
            break;
        rest = slice_from(rest, separator != 0);
    }
    bool counting =
        slice_starts(text, "1 2 3") || slice_starts(text, "1-2-3") || slice_starts(text, "1,2,3");
    bool year = run == 4 && (slice_starts(text, "19") || slice_starts(text, "20"));
    bool whole = shape->strings >= MIN_STRINGS && !ascii_is_letter(slice_at(text, length));
    return whole && !counting && !year ? length : 0;
}

static bool shape_scan(Scanner *scanner) {
    Voicing shape;
    size_t length = shape_length(scanner_rest(scanner), &shape);
    if (!length)
        return false;
    scanner->at += length;
    scanner->line.shapes++;
    scanner->shape = shape;
    if (scanner->named)
        voicing_add(scanner);
    return true;
}

static bool is_marked(Scanner *scanner) {
    const Indexes *marks = &scanner->row->marks;
    while (scanner->next_mark < marks->count && marks->items[scanner->next_mark] < scanner->at)
        scanner->next_mark++;
    return scanner->next_mark < marks->count && marks->items[scanner->next_mark] == scanner->at;
}

static bool chord_scan(Scanner *scanner) {
    Slice rest = scanner_rest(scanner);
    Notation notation = scanner->draft->notation;
    Chord chord;
    Voicing shape;
    bool marked = is_marked(scanner);
    size_t length = chord_name_take(slice_range(rest, 0, MAX_CHORD_BYTES), notation, &chord);
    if (length && (is_boundary(scanner, slice_from(rest, length)) ||
                   shape_length(slice_from(rest, length), &shape))) {
        Slice name = slice_range(rest, 0, length);
        chord_add(scanner, name, chord, marked || !name_is_word(name));
        return true;
    }
    Slice word = slice_range(rest, 0, marked ? MAX_TOKEN_BYTES : 0);
    word.length = slice_span_until(word, " |");
    if (marked && word.length <= MAX_CHORD_BYTES)
        chord_add(scanner, word, chord_name_read(word, notation, &chord) ? chord : (Chord){0},
                  true);
    return marked && word.length <= MAX_CHORD_BYTES;
}

// "GAm", "DsusD": chords with no space between them, which no word could be.
static bool run_scan(Scanner *scanner, Slice word) {
    Notation notation = {.b_is_flat = scanner->draft->notation.b_is_flat};
    Chord chord;
    Slice rest = word;
    for (size_t length = 1; rest.length && length; rest = slice_from(rest, length))
        length = chord_name_take(rest, notation, &chord);
    if (rest.length || slice_span(word, "ABCDEFGHMO") == word.length)
        return false;
    for (size_t length = 0; word.length; word = slice_from(word, length)) {
        length = chord_name_take(word, notation, &chord);
        chord_add(scanner, slice_range(word, 0, length), chord, false);
    }
    return true;
}

static void riff_scan(Scanner *scanner, WordReader reader) {
    Word number;
    Cue riff = {.is_riff = true};
    Slice after = reader.rest;
    if (slice_span(after, " #") <= 2 && word_next(&reader, &number) && number.term.number &&
        !ascii_is_one_of(slice_at(reader.rest, 0), "xX")) {
        riff.number = number.term.number;
        scanner->at += after.length - reader.rest.length;
    }
    PUSH(scanner->draft->arena, scanner->line.riffs, riff);
}

static void word_scan(Scanner *scanner) {
    Slice rest = scanner_rest(scanner);
    WordReader reader = draft_words(scanner->draft, rest);
    Slice token = slice_range(rest, 0, MAX_TOKEN_BYTES);
    token.length = MAX(slice_span_until(token, " |,()[]"), 1U);
    Word word;
    reader.rest = token;
    if (!word_next(&reader, &word) || word.text.data != token.data) {
        text_next(&rest);
        scanner->at = scanner->row->text.length - rest.length;
        return;
    }
    if (token.length <= MAX_CHORD_BYTES && token.data[0] >= 'A' && token.data[0] <= 'G' &&
        run_scan(scanner, token))
        return;
    bool direction = word.term.flags & (TERM_DIRECTION | TERM_RIFF) ||
                     ascii_is_digit(token.data[0]) || slice_in_list(word.text, "x X v V");
    // Among chords, a short word with a capital from A to G is a chord that is misspelt.
    if (!direction && !scanner->depth && token.length <= MAX_ODD_CHORD_BYTES &&
        token.data[0] >= 'A' && token.data[0] <= 'G' && !word.term.flags &&
        scanner->line.words < 2) {
        chord_add(scanner, token, (Chord){0}, false);
        scanner->line.words++;
        return;
    }
    scanner->at += word.text.length;
    scanner->line.directions += direction && !scanner->depth;
    scanner->line.words += !direction && !scanner->depth;
    scanner->line.asides += !direction && scanner->depth;
    if (word.term.flags & TERM_RIFF)
        riff_scan(scanner, draft_words(scanner->draft, scanner_rest(scanner)));
    // The parts of "o-o-oh" and "d'amour" are not chords.
    for (rest = scanner_rest(scanner); !direction && !is_boundary(scanner, rest) && rest.length;) {
        text_next(&rest);
        scanner->at = scanner->row->text.length - rest.length;
    }
}

static void separator_scan(Scanner *scanner) {
    Slice rest = scanner_rest(scanner);
    int c = slice_at(rest, 0);
    bool opens = c == '(' || c == '[' || c == '{';
    bool closes = c == ')' || c == ']' || c == '}';
    size_t played = scanner->line.played.count;
    if (opens || slice_starts(rest, "|:")) {
        scanner->opened = played;
    } else if ((closes || slice_starts(rest, ":|")) && scanner->opened < played) {
        scanner->group_start = scanner->opened;
        scanner->group_end = played;
        scanner->group_times = closes ? scanner->group_times : 2;
    }
    scanner->after_bar_line |= c == '|';
    scanner->depth += opens;
    scanner->depth -= closes && scanner->depth;
    scanner->at += c == ' ' ? slice_span(rest, " ") : 1;
}

static bool repeat_scan(Scanner *scanner) {
    Slice rest = slice_range(scanner_rest(scanner), 0, MAX_TOKEN_BYTES);
    size_t length = repeat_mark_take(draft_words(scanner->draft, rest), &scanner->group_times);
    scanner->at += length;
    return length > 0;
}

ChordLine chord_line_scan(const Draft *draft, const Row *row, size_t start) {
    Scanner scanner = {.draft = draft, .row = row, .at = start};
    scanner.depth = slice_count(slice_range(row->text, 0, start), '(') >
                    slice_count(slice_range(row->text, 0, start), ')');
    while (scanner.at < row->text.length) {
        int c = slice_at(row->text, scanner.at);
        bool may_count = ascii_is_digit(c) || ascii_lower(c) == 'x';
        if (!ascii_is_alphanumeric(c) && ascii_is_one_of(c, SEPARATORS))
            separator_scan(&scanner);
        else if (!(may_count && shape_scan(&scanner)) && !chord_scan(&scanner) &&
                 !repeat_scan(&scanner))
            word_scan(&scanner);
    }
    // A mark at the end repeats the whole line, words and all, unless it is tied to a group.
    if (group_first(&scanner) > 0)
        group_repeat(&scanner, group_first(&scanner));
    scanner.line.times = scanner.group_times;
    return scanner.line;
}

// The length of "[G]" or "[C G]" at the start of the text, whose chords it appends; or 0.
static size_t bracket_lift(Draft *draft, Row *row, Slice text, size_t column) {
    Slice inside = slice_range(text, 1, 2 * (size_t)MAX_CHORD_BYTES);
    inside.length = slice_find(inside, text.data[0] == '[' ? "]" : ")");
    if (!ascii_is_one_of(slice_at(text, inside.length + 1), "])"))
        return 0;
    if (slice_is_any_case(inside, "solo")) // it would be Sol, diminished
        return 0;
    size_t before = row->chords.count;
    Slice rest = inside;
    for (Slice name; slice_next_word(&rest, &name);) {
        Chord chord = {0};
        name = slice_at(name, 0) == '(' ? slice_strip(name, "()") : slice_strip(name, "|,");
        bool known = chord_name_read(name, draft->notation, &chord) &&
                     !(ascii_is_lower(name.data[0]) && name_is_word(name) &&
                       !draft->notation.lower_case && !before);
        bool odd = !known && slice_equals(name, inside) && name.length <= MAX_ODD_CHORD_BYTES &&
                   name.data[0] >= 'A' && name.data[0] <= 'G' && text.data[0] == '[' &&
                   (before || ascii_is_letter(slice_at(text, inside.length + 2)));
        if (known || odd) {
            PlacedChord placed = {slice_copy(draft->arena, name), known ? chord : (Chord){0},
                                  .column = column};
            PUSH(draft->arena, row->chords, placed);
        } else if (slice_span(name, "/-|.%()") < name.length) {
            row->chords.count = before;
            return 0;
        }
    }
    return row->chords.count > before || before ? inside.length + 2 : 0;
}

void inline_chords_lift(Draft *draft, Row *row) {
    const char *openers = draft->notation.parenthesised ? "[(" : "[";
    if (row->marks.count ||
        !(slice_contains(row->text, "[") || (openers[1] && slice_contains(row->text, "("))))
        return;
    Buffer words = buffer_new(draft->arena);
    size_t column = 0;
    for (Slice rest = row->text; rest.length;) {
        size_t next = row->chords.count;
        size_t lifted =
            ascii_is_one_of(rest.data[0], openers) ? bracket_lift(draft, row, rest, column) : 0;
        if (next < row->chords.count)
            row->chords.items[next].starts_bar = slice_ends_any_case(buffer_slice(&words), "| ") ||
                                                 slice_last(buffer_slice(&words)) == '|';
        Slice kept =
            slice_range(rest, 0, lifted ? 0 : 1 + slice_span_until(slice_from(rest, 1), openers));
        buffer_add(&words, kept);
        column += text_width(kept);
        rest = slice_from(rest, lifted + kept.length);
    }
    row->lifted = row->chords.count > 0;
    if (row->lifted)
        row->text = buffer_slice(&words);
}

int repeat_mark_strip(const Draft *draft, Slice *words) {
    Slice text = slice_trim_end(*words);
    bool bracketed = ascii_is_one_of(slice_last(text), ")]");
    int last = ascii_lower(slice_at(text, text.length - 1 - bracketed));
    if (!bracketed && !ascii_is_digit(last) && last != 'x')
        return 0;
    for (size_t at = text.length; at-- && text.length - at < MAX_REPEAT_MARK_BYTES;) {
        if (at && !ascii_is_one_of(text.data[at - 1], bracketed ? "([" : " "))
            continue;
        Slice mark = slice_trim(slice_range(text, at, text.length - bracketed));
        int times = 2;
        bool said_repeat = slice_starts_any_case(mark, "repeat");
        mark = said_repeat ? slice_trim(slice_from(mark, strlen("repeat"))) : mark;
        if ((mark.length || said_repeat) &&
            repeat_mark_take(draft_words(draft, mark), &times) == mark.length) {
            *words = slice_trim_end(slice_range(text, 0, at - (at && bracketed)));
            return times;
        }
    }
    return 0;
}
