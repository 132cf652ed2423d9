#include "parser/line_type.h"

#include "base/text.h"
#include "parser/chord_line.h"
#include "parser/declaration.h"
#include "parser/heading.h"

enum {
    MIN_STROKES = 4,
    MAX_PROSE_BYTES = 1000, // a longer line is a whole lyric that has lost its line breaks
};

static void terms_count(Draft *draft, Row *row) {
    WordReader reader = draft_words(draft, row->text);
    for (Word word; word_next(&reader, &word);) {
        Chord chord;
        Slice from_word = {word.text.data, word.text.length + reader.rest.length};
        size_t name =
            row->may_have_chords ? 0 : chord_name_take(from_word, draft->notation, &chord);
        row->may_have_chords |= name && !ascii_is_lower(slice_at(from_word, name));
        row->terms |= word.term.flags;
        row->word_count += !ascii_is_digit(word.text.data[0]);
        row->jargon += word.term.flags & TERM_JARGON ? 2 : (word.term.flags & TERM_SHOP_TALK) != 0;
    }
    draft->mentions_ukulele |= (row->terms & TERM_UKULELE) != 0;
}

// "D DU UDU", "Strumming: ↓ ↓↑ ↑↓↑", "v ^ v ^".
static bool stroke_pattern_is(const Row *row) {
    Slice text = row->text;
    if (row->terms & TERM_STRUM)
        text = slice_from(text, (slice_find(text, ":") + 1) % (text.length + 1));
    size_t downs = 0;
    size_t ups = 0;
    while (text.length) {
        int32_t c = text_next(&text);
        downs += stroke_of(c) == 'D';
        ups += stroke_of(c) == 'U';
        if (!stroke_of(c) && character_is_letter(c))
            return false;
    }
    return ups && downs && ups + downs >= MIN_STROKES;
}

// One string of several chord diagrams that stand side by side: "B-1  B-0  B-3".
static bool diagram_row_is(Slice text) {
    int string = slice_at(slice_trim(text), 0);
    size_t count = 0;
    for (Slice word; slice_next_word(&text, &word); count++) {
        Slice fret = slice_strip(slice_from(word, 1), "-|:");
        if (word.data[0] != string || !ascii_is_one_of(slice_at(word, 1), "-|:") || !fret.length ||
            slice_span(fret, "0123456789xXo") < fret.length)
            return false;
    }
    return count > 1;
}

// The same with no names for the strings: "0   2   x   3". A count has no 0 or x.
static bool fret_row_is(Slice text) {
    return slice_span(text, " 0123456789xX") == text.length &&
           slice_span_until(slice_trim(text), " ") <= 2 && slice_contains(slice_trim(text), "  ") &&
           (slice_contains(text, "0 ") || slice_contains(text, " 0") ||
            slice_contains(text, "x  "));
}

// The text with the chords, and everything before `start`, turned to spaces.
static Slice words_left(Arena *arena, Slice text, size_t start, PlacedChords chords) {
    if (!start && !chords.count)
        return text;
    Buffer words = buffer_new(arena);
    size_t column = text_width(slice_range(text, 0, start));
    buffer_add_spaces(&words, column);
    text = slice_from(text, start);
    FOR_EACH(chord, chords) {
        Slice before = slice_range(text, 0, text_offset_of_column(text, chord->column - column));
        size_t width = text_width(slice_of(chord->text));
        buffer_add(&words, before);
        buffer_add_spaces(&words, width);
        text = slice_from(text, before.length + strlen(chord->text));
        column = chord->column + width;
    }
    buffer_add(&words, text);
    return buffer_slice(&words);
}

static void words_set(Draft *draft, Row *row, Slice words) {
    int times = repeat_mark_strip(draft, &words);
    row->times = times ? times : row->times;
    row->words = words;
}

static bool prose_is(const Draft *draft, const Row *row) {
    // Every notice has one of these kinds of word in it, or one of these signs.
    bool suspect = row->terms & (TERM_JARGON | TERM_SHOP_TALK | TERM_LABEL) ||
                   slice_span_until(row->text, "@(:") < row->text.length ||
                   !text_is_ascii(row->text);
    return row->remark || (suspect && row->text.length < MAX_PROSE_BYTES &&
                           pattern_find(draft->language->notice, row->text, NULL));
}

static void chords_set(Draft *draft, Row *row, const ChordLine *line) {
    row->chords = line->chords;
    row->played = line->played;
    row->times = line->times;
    if (row->type != LINE_HEADING)
        row->cues = line->riffs;
    FOR_EACH(voicing, line->voicings)
        PUSH(draft->arena, draft->sheet->voicings, *voicing);
}

// Chords must outweigh the words, each of which could as well start a line of lyrics.
static bool chords_prevail(const ChordLine *line, Slice text) {
    bool spread_out = slice_contains(slice_trim(text), "   ");
    if (!line->words)
        return line->understood &&
               (line->sure.count || line->understood > 1 || !line->asides || spread_out);
    bool stutters = line->sure.count > 1 && slice_at(slice_trim(text), 1) == '-' &&
                    slice_at(slice_trim(text), 0) == slice_at(slice_trim(text), 2); // "F-F-Fade"
    return line->sure.count && !stutters && line->understood + spread_out > line->words;
}

// Chords among the words with no brackets to show them. A single capital needs space around it.
static PlacedChords chords_among_words(Arena *arena, const Row *row, const ChordLine *line) {
    PlacedChords chords = {0};
    size_t telling = 0;
    FOR_EACH(chord, line->sure) {
        size_t at = text_is_ascii(row->text) || row->text.length > MAX_PROSE_BYTES
                        ? chord->column
                        : text_offset_of_column(row->text, chord->column);
        int before = at ? slice_at(row->text, at - 1) : ' ';
        int after = slice_at(row->text, at + strlen(chord->text));
        bool apart = (at >= 2 && row->text.data[at - 2] == ' ') ||
                     slice_starts(slice_from(row->text, at + strlen(chord->text)), "  ");
        if (chord->text[1] || (!ascii_is_one_of(before, ".-&'") && !ascii_is_one_of(after, ".-&'")))
            PUSH(arena, chords, *chord);
        telling += chord->text[1] || apart || before == '(' || row->marks.count;
    }
    return telling ? chords : (PlacedChords){0};
}

// Reads what follows byte `start` as chords, words or both, and returns the type that this gives.
static LineType content_read(Draft *draft, Row *row, size_t start) {
    // Most rows are plainly words, and need no closer look.
    bool plain = !start && row->word_count > 2 && !row->may_have_chords && !row->marks.count &&
                 !(row->terms & (TERM_RIFF | TERM_REPEAT | TERM_NUMBER));
    ChordLine line =
        plain ? (ChordLine){.words = row->word_count} : chord_line_scan(draft, row, start);
    if (line.shapes && (line.words <= 2 * line.shapes || line.voicings.count) && !row->cues.count) {
        chords_set(draft, row, &line);
        row->chords.count = 0;
        FOR_EACH(chord, line.chords)
            if (chord->chord.kind != CHORD_UNKNOWN)
                row->chords.items[row->chords.count++] = *chord;
        return LINE_CHORD_DEFINITION;
    }
    if (chords_prevail(&line, row->text) && (!row->remark || row->directive || start)) {
        chords_set(draft, row, &line);
        row->doubtful = !line.sure.count && !start;
        return LINE_CHORDS;
    }
    if (!line.words && !line.understood &&
        (line.times || (line.riffs.count && !line.asides && !start))) {
        chords_set(draft, row, &line);
        return LINE_REPEAT;
    }
    row->chords = row->played = chords_among_words(draft->arena, row, &line);
    bool is_aside = start && !line.words;
    if (is_aside || prose_is(draft, row) || (row->chords.count && row->jargon >= 2 && !start)) {
        row->played = (PlacedChords){0};
        return LINE_COMMENT;
    }
    words_set(draft, row, words_left(draft->arena, row->text, start, row->chords));
    return row->chords.count ? LINE_CHORDS_AND_LYRICS : LINE_LYRICS;
}

// The same for a row whose chords stood in brackets.
static LineType inline_content_read(Draft *draft, Row *row, size_t start) {
    ChordLine line = chord_line_scan(draft, row, start);
    row->played = row->chords;
    if (line.shapes && !line.words) {
        row->played = (PlacedChords){0};
        return LINE_CHORD_DEFINITION;
    }
    // Backing words stand in parentheses too, but only a remark has jargon.
    bool sung_aside = draft->literal ? line.asides || line.directions : line.asides && !row->jargon;
    if (!line.words && !sung_aside && !line.chords.count &&
        (!line.directions || line.times || row->jargon)) {
        row->times = line.times;
        return LINE_CHORDS;
    }
    words_set(draft, row, words_left(draft->arena, row->text, start, (PlacedChords){0}));
    return LINE_CHORDS_AND_LYRICS;
}

// "Capo 2" declares, but "G  D  (capo 2)" is a line of the song as well.
static bool declaration_stands_alone(Draft *draft, Row *row, LineType type) {
    ChordLine line = chord_line_scan(draft, row, 0);
    bool song_too = type == LINE_CAPO && line.understood >= 2 && !line.words &&
                    line.chords.items[0].column <= slice_span(row->text, " ");
    if (type == LINE_CAPO && !song_too)
        row->chords = line.sure;
    return !song_too;
}

static LineType row_classify(Draft *draft, Row *row) {
    inline_chords_lift(draft, row);
    terms_count(draft, row);
    LineType type = row->lifted ? LINE_EMPTY : declaration_read(draft, row);
    if (type != LINE_EMPTY && declaration_stands_alone(draft, row, type))
        return type;
    if (!row->lifted && stroke_pattern_is(row))
        return LINE_STROKE_PATTERN;
    if (!row->lifted && (diagram_row_is(row->text) || fret_row_is(row->text)))
        return LINE_CHORD_DEFINITION;
    if (legend_heading_is(draft, row)) {
        if (!row->lifted)
            content_read(draft, row, MIN(slice_find(row->text, ":") + 1, row->text.length));
        return LINE_LEGEND_HEADING;
    }
    size_t start = heading_read(draft, row);
    if (start && draft->literal && row->cues.count)
        row->type = LINE_HEADING;
    if (start && row->type != LINE_HEADING)
        return row->type;
    if (start && row->lifted && !slice_contains(slice_range(row->text, 0, start), ":") &&
        row->chords.items[0].column < start) { // "[G]Break" is sung
        start = 0;
        row->cues = (Cues){0};
    }
    type = row->lifted ? inline_content_read(draft, row, start) : content_read(draft, row, start);
    if (!row->word_count && type == LINE_LYRICS &&
        slice_span_until(row->text, "0123456789") == row->text.length) {
        row->words = (Slice){0};
        return LINE_COMMENT;
    }
    return start ? LINE_HEADING : type;
}

void rows_classify(Draft *draft) {
    FOR_EACH(row, draft->rows) {
        if (!row->settled)
            row->type = row_classify(draft, row);
        draft->song_begun |= row_plays_chords(row) && !row->doubtful;
    }
}
