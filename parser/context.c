#include "parser/context.h"

#include "base/text.h"

enum {
    MIN_STANZA_LINES = 3, // fewer lines of words before a tab begins are its title and credits
    MIN_SUNG_WORDS = 4,
    LONG_LINE_WORDS = 16, // longer than anyone sings
};

static void row_demote(Row *row, LineType type) {
    row->type = type;
    row->played = (PlacedChords){0};
    row->words = (Slice){0};
}

static void row_make_lyrics(Row *row) {
    row->type = row->type == LINE_HEADING ? LINE_HEADING : LINE_LYRICS;
    row->words = row->type == LINE_HEADING ? row->words : row->text;
    row->chords = row->played = (PlacedChords){0};
}

// A rap may spell out a name in capitals, so a tab needs more than a stray line of chords.
static bool draft_is_tab(const Draft *draft, Kind declared) {
    size_t chord_rows = 0;
    size_t doubtful_rows = 0;
    size_t word_rows = 0;
    FOR_EACH(row, draft->rows) {
        if (row->type == LINE_TABLATURE || row->type == LINE_DRUMS)
            return true;
        bool bare_in_words =
            row->words.length && row->text.length && !row->lifted && !row->marks.count;
        chord_rows +=
            row_plays_chords(row) && !row->doubtful && !bare_in_words ? row->chords.count : 0;
        doubtful_rows += row->doubtful || (bare_in_words && row->chords.count > 1);
        word_rows += row->words.length > 0;
    }
    if (declared != KIND_NONE)
        return declared == KIND_TAB && chord_rows + doubtful_rows;
    return 8 * chord_rows > word_rows || chord_rows >= 12 || 3 * doubtful_rows > word_rows;
}

// "A" is a word if it is sung under a chord, and no chord of that name is played anywhere else.
static void doubts_settle(Draft *draft) {
    Map played = {0};
    FOR_EACH(row, draft->rows)
        for (size_t i = 0; i < row->chords.count && !row->doubtful; i++)
            map_put(draft->arena, &played, slice_of(row->chords.items[i].text), row);
    FOR_EACH(row, draft->rows) {
        if (!row->doubtful)
            continue;
        const Row *above = draft_neighbour(draft, row, -1);
        bool known = map_get(&played, slice_of(row->chords.items[0].text)) != NULL;
        bool sung = draft->notation.solfege && row->chords.count > 1 &&
                    !slice_contains(slice_trim(row->text), "  ");
        bool under_chords = above->type == LINE_CHORDS &&
                            draft_neighbour(draft, above, -1)->type != LINE_CHORDS &&
                            draft_neighbour(draft, row, 1)->type != LINE_LYRICS;
        if (under_chords && (!known || sung))
            row_make_lyrics(row);
    }
}

// Fingerings, beats, barrés and bar numbers: no word in them is as long as a sung one.
static bool row_annotates_stave(const Row *row) {
    if (row->type == LINE_CHORD_DEFINITION || row->type == LINE_STROKE_PATTERN)
        return row->type == LINE_CHORD_DEFINITION && !row->chords.count;
    if (row->type != LINE_LYRICS && row->type != LINE_COMMENT &&
        row->type != LINE_CHORDS_AND_LYRICS &&
        !(row->type == LINE_CHORDS &&
          (row->doubtful || slice_contains(row->text, "__") || slice_contains(row->text, "...."))))
        return false;
    size_t words = 0;
    Slice rest = row->text;
    for (Slice word; slice_next_word(&rest, &word);) {
        Slice letters = slice_strip(word, "0123456789.,-_|()[]/\\<>=*+~^:");
        words +=
            letters.length > 2 && slice_span(letters, "IVXCcBpima/0123456789._-") < letters.length;
    }
    return row->type == LINE_CHORDS ? !row->doubtful : 4 * words <= row->word_count;
}

static void stave_notes_settle(Draft *draft, int step) {
    bool beside = false;
    for (size_t i = 0; i < draft->rows.count; i++) {
        Row *row = &draft->rows.items[step > 0 ? i : draft->rows.count - 1 - i];
        if (beside && row_annotates_stave(row)) {
            row_demote(row, LINE_STAVE_NOTE);
            row->chords = (PlacedChords){0};
        }
        beside = row->type == LINE_TABLATURE || row->type == LINE_DRUMS ||
                 (beside && row->type == LINE_STAVE_NOTE);
    }
}

// Chords under "Chords used:", or above their frets, are a legend; with frets in brackets above
// words, they are the song.
static void legends_settle(Draft *draft) {
    bool in_legend = false;
    bool begun = false;
    FOR_EACH(row, draft->rows) {
        const Row *below = draft_neighbour(draft, row, 1);
        const Row *above = draft_neighbour(draft, row, -1);
        bool sung_to = below->type == LINE_LYRICS && below->jargon < 2;
        if (row->type == LINE_CHORD_DEFINITION && row->played.count && sung_to &&
            (above->type == LINE_LYRICS || above->type == LINE_HEADING ||
             row->chords.count > slice_count(row->text, '(') + slice_count(row->text, '=') + 1))
            row->type = LINE_CHORDS;
        if (row->type == LINE_HEADING || (row->type == LINE_CHORDS && sung_to) ||
            (row->type == LINE_EMPTY && begun))
            in_legend = false;
        bool above_frets = below->type == LINE_CHORD_DEFINITION && !below->chords.count;
        if ((row->type == LINE_CHORDS && (in_legend || above_frets)) ||
            (row->type == LINE_TABLATURE && in_legend)) {
            row_demote(row, LINE_CHORD_DEFINITION);
            row->stave = NULL;
        }
        begun = row->type == LINE_LEGEND_HEADING ? row->chords.count > 0
                                                 : begun || row->type != LINE_EMPTY;
        in_legend |= row->type == LINE_LEGEND_HEADING;
    }
}

// Inside the song it takes more to be sure: people do sing "please play that song".
static bool row_is_prose(const Row *row, bool outside_song) {
    bool aside = slice_at(slice_trim(row->text), 0) == '(';
    size_t weight = row->jargon * (aside ? 2 : 1) + (row->word_count > LONG_LINE_WORDS);
    return row->terms & TERM_JARGON || weight >= (outside_song ? 2U : 4U);
}

static bool row_is_music(const Row *row) {
    return row->type == LINE_TABLATURE || row->type == LINE_DRUMS || row->type == LINE_HEADING ||
           (row_plays_chords(row) && (row->type == LINE_CHORDS || row->lifted));
}

// A paragraph with no music in it is judged as a whole; in one with music, each line is.
static void paragraph_settle(Draft *draft, Row *first, Row *end, bool song_begun, bool song_over) {
    bool outside = !song_begun || song_over;
    size_t sung = 0;
    size_t prose = 0;
    size_t jargon = 0;
    bool music = false;
    for (const Row *row = first; row < end; row++) {
        sung += row->words.length > 0;
        prose +=
            row->words.length ? row_is_prose(row, outside) : row->word_count && !row->cues.count;
        jargon += row->words.length ? row->jargon : 0;
        music |= row_is_music(row);
    }
    bool all_prose =
        !music && ((prose && 2 * prose >= sung) || (outside && (prose || jargon > sung)) ||
                   (!song_begun && sung < MIN_STANZA_LINES));
    bool before_music = !song_begun && music;
    for (Row *row = first; row < end; row++) {
        before_music &= !row_is_music(row);
        const Row *above = draft_neighbour(draft, row, -1);
        bool under_chords = above->type == LINE_CHORDS;
        bool pickup = draft_neighbour(draft, row, 1)->type == LINE_CHORDS &&
                      row > draft->rows.items + 2 && !row->jargon;
        if (row->words.length && row->type != LINE_HEADING && !row->lifted &&
            (all_prose || (before_music && !pickup) ||
             (row_is_prose(row, false) && (!under_chords || row->jargon >= 4))))
            row_demote(row, LINE_COMMENT);
    }
}

// Whatever stands above remarks that come before the first music is remarks too.
static void preamble_settle(Draft *draft) {
    Row *row = draft->rows.items;
    while (row < &LAST(draft->rows) && !row_is_music(row))
        row++;
    for (bool above_remarks = false; row-- > draft->rows.items;) {
        above_remarks |= row->terms & TERM_JARGON && row->word_count > 3;
        if (above_remarks && row->type == LINE_LYRICS)
            row_demote(row, LINE_COMMENT);
    }
}

static void prose_settle(Draft *draft) {
    const Row *last_music = draft->rows.items;
    bool sung_to_chords = false;
    FOR_EACH(row, draft->rows) {
        last_music = row_is_music(row) ? row : last_music;
        sung_to_chords |= row_plays_chords(row) || row->type == LINE_HEADING;
    }
    preamble_settle(draft);
    bool song_begun = false;
    Row *stop = draft->rows.items + draft->rows.count;
    for (Row *first = draft->rows.items, *end = NULL; first < stop; first = end + (end < stop)) {
        for (end = first; end < stop && !draft_parts_stanzas(draft, end);)
            end++;
        paragraph_settle(draft, first, end, song_begun, first > last_music);
        for (Row *row = first; row < end; row++) {
            // Beside bare staves, words are remarks unless they stand right against one.
            LineType above = draft_neighbour(draft, row, -1)->type;
            bool beside =
                row->word_count >= MIN_SUNG_WORDS &&
                slice_span_until(row->text, "0123456789:") == row->text.length &&
                (above == LINE_TABLATURE || draft_neighbour(draft, row, 1)->type == LINE_TABLATURE);
            if (row->type == LINE_LYRICS && !draft->song_begun && draft->sheet->staves.count &&
                (row->jargon ||
                 (!beside && above != LINE_LYRICS && (!sung_to_chords || !song_begun))))
                row_demote(row, LINE_COMMENT);
            song_begun |= row_is_music(row);
        }
    }
}

// In a text with no music, only plain headings and notices are left out of the words.
static void lyrics_settle(Draft *draft) {
    FOR_EACH(row, draft->rows) {
        bool misread = row->type == LINE_CHORDS || row->type == LINE_CHORDS_AND_LYRICS ||
                       row->type == LINE_STROKE_PATTERN || row->type == LINE_TUNING ||
                       row->type == LINE_CAPO || row->type == LINE_CHORD_DEFINITION ||
                       (row->type == LINE_COMMENT && row->chords.count && !row->remark);
        if (!row->directive && (misread || row->chords.count))
            row_make_lyrics(row);
    }
    draft->sheet->facts.capo = 0;
    draft->sheet->facts.tuning = (Tuning){0};
    draft->sheet->voicings.count = 0;
}

void rows_settle(Draft *draft, Kind declared) {
    draft->sheet->kind = draft_is_tab(draft, draft->literal && !declared ? KIND_TAB : declared)
                             ? KIND_TAB
                             : KIND_LYRICS;
    if (draft->sheet->kind != KIND_TAB) {
        lyrics_settle(draft);
        return;
    }
    if (!draft->literal) {
        doubts_settle(draft);
        stave_notes_settle(draft, 1);
        stave_notes_settle(draft, -1);
        legends_settle(draft);
    }
    draft->song_begun = false;
    FOR_EACH(row, draft->rows) {
        draft->song_begun |= row_plays_chords(row);
        FOR_EACH(chord, row->played)
            if (chord->chord.kind == CHORD_UNKNOWN)
                draft_warn(draft, row, "\"%s\" is not a chord that tabrank knows", chord->text);
    }
    if (!draft->literal)
        prose_settle(draft);
}
