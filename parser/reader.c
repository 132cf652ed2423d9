// The stages, in order: markup, staves, notation, each line's type, its neighbours, the form.
#include "parser/reader.h"

#include "base/text.h"
#include "parser/context.h"
#include "parser/form.h"
#include "parser/line_type.h"
#include "parser/markup.h"
#include "parser/names.h"
#include "parser/notation.h"
#include "parser/rhythm.h"
#include "parser/stave.h"

enum { MAX_WORDLESS_LINES = 3 }; // a note that there are no words is no longer than this

static void promotions_remove(Draft *draft) {
    FOR_EACH(row, draft->rows) {
        if (row->settled || !pattern_find(draft->language->promotion, row->text, NULL))
            continue;
        Slice rest = pattern_remove(draft->arena, draft->language->promotion, row->text);
        if (slice_trim(rest).length)
            row->text = rest;
        else
            row_settle(row, LINE_COMMENT);
    }
}

static const char *lyrics_collect(const Draft *draft) {
    Buffer lyrics = buffer_new(draft->arena);
    buffer_reserve(&lyrics, strlen(draft->sheet->text));
    bool stanza_ended = false;
    FOR_EACH(row, draft->rows) {
        stanza_ended |= draft_parts_stanzas(draft, row) || row->type == LINE_HEADING;
        Slice rest = row->type == LINE_LEGEND_HEADING ? (Slice){0} : row->words;
        const char *gap = !lyrics.length ? "" : stanza_ended ? "\n\n" : "\n";
        for (Slice word; rest.length && slice_next_word(&rest, &word); gap = " ") {
            // Bar lines and the strokes that hold a chord's place are not sung.
            if (draft->sheet->kind == KIND_TAB && slice_span(word, "|/_*") == word.length)
                continue;
            buffer_add_string(&lyrics, *gap == ' ' && stanza_ended ? "\n" : gap);
            buffer_add(&lyrics, word);
            stanza_ended = false;
        }
    }
    return lyrics.data;
}

// "[Instrumental]" and "No lyrics yet" are not lyrics.
static Kind wordless_kind(const Draft *draft) {
    size_t lines = 0;
    Kind kind = *draft->sheet->lyrics ? KIND_LYRICS : KIND_NONE;
    FOR_EACH(row, draft->rows) {
        Match match;
        lines += row->words.length > 0;
        if (lines > MAX_WORDLESS_LINES)
            return KIND_LYRICS;
        if (pattern_find(draft->language->no_words, row->text, &match) && lines <= 1 &&
            (row->words.length || !*draft->sheet->lyrics))
            kind = match.groups[1].length ? KIND_INSTRUMENTAL : KIND_NONE;
    }
    return kind;
}

static Status lines_keep(const Draft *draft, Error *error) {
    Sheet *sheet = draft->sheet;
    sheet->lines.items = NEW_ARRAY(draft->arena, Line, draft->rows.count);
    size_t chords = 0;
    size_t notes = 0;
    FOR_EACH(row, draft->rows) {
        sheet->lines.items[sheet->lines.count++] =
            (Line){row->type, row->text.data, row->chords, row->lifted};
        chords += row->chords.count;
        notes += row->stave ? row->stave->notes.count : 0;
    }
    if (notes > MAX_WRITTEN_NOTES)
        return FAIL(error, STATUS_LIMIT, "over the limit of %d notes", MAX_WRITTEN_NOTES);
    if (chords > MAX_WRITTEN_CHORDS)
        return FAIL(error, STATUS_LIMIT, "over the limit of %d chords", MAX_WRITTEN_CHORDS);
    return STATUS_OK;
}

Status text_read(const Language *language, Arena *arena, Slice text, Kind declared, Sheet *sheet,
                 Error *error) {
    if (text.length > MAX_TEXT_BYTES)
        return FAIL(error, STATUS_LIMIT, "over the limit of %d MiB for a song's text",
                    MAX_TEXT_BYTES / MIB);
    Facts given = sheet->facts;
    sheet->facts = (Facts){.tuning = given.tuning};
    sheet->text = slice_copy(arena, text);
    Draft draft = {.language = language, .arena = arena, .sheet = sheet};
    TRY(rows_read(&draft, text, error));
    if (text_may_promote(text))
        promotions_remove(&draft);
    StaveOutlines staves = staves_find(&draft);
    draft.notation = notation_decide(&draft);
    rows_classify(&draft);
    staves_read(&draft, staves);
    rows_settle(&draft, declared);
    if (!draft.literal)
        names_from_first_row(&draft);
    TRY(lines_keep(&draft, error));
    TRY(form_play(&draft, error));
    rhythm_read(&draft);

    facts_complete(&given, &sheet->facts);
    sheet->facts = given;
    sheet->lyrics = lyrics_collect(&draft);
    if (sheet->kind == KIND_TAB && !sheet->facts.tuning.count)
        sheet->facts.tuning = tuning_standard(GUITAR_STRINGS);
    if (sheet->kind == KIND_LYRICS)
        sheet->kind = wordless_kind(&draft);
    if (sheet->kind == KIND_NONE || sheet->kind == KIND_INSTRUMENTAL) {
        sheet->lyrics = "";
        sheet->sections.count = 0;
    }
    return STATUS_OK;
}
