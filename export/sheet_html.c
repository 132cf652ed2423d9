#include "export/sheet_html.h"

#include "base/embedded.h"
#include "base/text.h"
#include "export/diagram.h"
#include "export/html.h"
#include "export/plan.h"
#include "music/key.h"

static void fact_write(Buffer *out, const char *name, const char *value) {
    if (value)
        html_add(out, "<div><dt>%s</dt><dd>%s</dd></div>", name, value);
}

static void facts_write(Buffer *out, const Sheet *sheet) {
    Arena *arena = out->arena;
    Key key = sheet_key(sheet);
    Key sounding = key_transpose(key, sheet_sounding_shift(sheet));
    bool shifted = key.known && pitch_class(sheet_sounding_shift(sheet));
    html_add(out, "<dl class=\"facts\">");
    fact_write(out, key.stated ? "Key" : "Likely key",
               shifted ? arena_format(arena, "%s (sounds in %s)", key_name(arena, key),
                                      key_name(arena, sounding))
                       : key_name(arena, key));
    fact_write(out, "Capo",
               sheet->facts.capo ? arena_format(arena, "%d", sheet->facts.capo) : NULL);
    fact_write(out, "Tuning", tuning_text(arena, sheet->facts.tuning));
    fact_write(out, "Tempo",
               sheet->rhythm.tempo ? arena_format(arena, "%d", sheet->rhythm.tempo) : NULL);
    fact_write(out, "Time",
               sheet->rhythm.beats
                   ? arena_format(arena, "%d/%d", sheet->rhythm.beats, sheet->rhythm.unit)
                   : NULL);
    html_add(out, "</dl>\n");
}

static void diagrams_write(Buffer *out, const Sheet *sheet) {
    Fingerings fingerings = fingerings_new(out->arena, sheet);
    PlacedChords chords = sheet_chords(out->arena, sheet);
    Map drawn = {0};
    html_add(out, "<div class=\"diagrams\">");
    FOR_EACH(chord, chords) {
        const Fingering *fingering = fingering_of(&fingerings, chord);
        size_t count = drawn.count;
        if (fingering->voicing.strings &&
            map_number(out->arena, &drawn, slice_of(chord->text)) == count)
            diagram_write(out, fingering);
    }
    html_add(out, "</div>\n");
}

static const char *alternatives_text(Arena *arena, const Dispute *dispute) {
    Buffer text = buffer_new(arena);
    FOR_EACH(other, dispute->alternatives)
        buffer_format(&text, "%sor %s", text.length ? " " : "", **other ? *other : "nothing");
    return text.data;
}

// `words` is a stretch of the system's own. Disputed words in it are marked.
static void words_write(Buffer *out, const System *system, Slice words) {
    Slice all = slice_of(system->words);
    FOR_EACH(dispute, system->disputes) {
        size_t at = (size_t)(words.data - all.data);
        size_t start = text_offset_of_column(all, dispute->column);
        size_t end = start + strlen(dispute->chosen);
        if (!dispute->about_words || !words.length || end <= at || start >= at + words.length)
            continue;
        Slice marked = slice_range(words, MAX(start, at) - at, end - at);
        html_add(out, "%.*s<mark tabindex=\"0\" title=\"%s\">%.*s</mark>",
                 (int)(marked.data - words.data), words.data,
                 alternatives_text(out->arena, dispute), SLICE_ARGUMENTS(marked));
        words = slice_from(words, end - at);
    }
    html_text(out, words);
}

static void chord_write(Buffer *out, const System *system, const PlacedChord *chord) {
    const Dispute *dispute = chord_dispute(system, chord);
    if (chord->starts_bar && !system->words)
        html_add(out, "<b class=\"bar\">");
    else
        html_add(out, chord->inferred ? "<b class=\"inferred\">" : "<b>");
    if (dispute)
        html_add(out, "<mark tabindex=\"0\" title=\"%s\">%s</mark></b>",
                 alternatives_text(out->arena, dispute), chord->text);
    else
        html_add(out, "%s</b>", chord->text);
}

// A line may wrap only between words, so each word is a box, and holds the chords that fall in it.
static void pieces_write(Buffer *out, const System *system) {
    Pieces pieces = system_pieces(out->arena, system);
    bool open = false;
    FOR_EACH(piece, pieces) {
        Slice rest = piece->words;
        const PlacedChord *chord = piece->chord;
        do {
            // A long name may hang over the next word too, and so not push it away.
            size_t least = chord ? strlen(chord->text) + 1 : 0;
            size_t length = MIN(least, rest.length);
            length -= length && rest.data[length - 1] == ' ';
            length += slice_span_until(slice_from(rest, length), " ");
            length += slice_span(slice_from(rest, length), " ");
            html_add(out, open ? "<span>" : "<span class=\"word\"><span>");
            if (chord)
                chord_write(out, system, chord);
            html_add(out, "<span>");
            words_write(out, system, slice_range(rest, 0, length));
            open = length && rest.data[length - 1] != ' ' && piece < &LAST(pieces) &&
                   piece[1].words.length;
            html_add(out, open ? "</span></span>" : "</span></span></span>");
            rest = slice_from(rest, length);
            chord = NULL;
        } while (rest.length);
    }
}

// Over a stave the chords keep their columns.
static void stave_write(Buffer *out, const System *system) {
    size_t column = 0;
    html_add(out, "<pre tabindex=\"0\">");
    FOR_EACH(chord, system->chords) {
        size_t gap = MAX(chord->column, column + (column > 0)) - column;
        buffer_add_spaces(out, gap);
        html_add(out, "<b>%s</b>", chord->text);
        column += gap + text_width(slice_of(chord->text));
    }
    for (size_t i = 0; i < system->stave->tuning.count; i++)
        html_add(out, i || column ? "\n%s" : "%s", system->stave->written[i]);
    html_add(out, system->words ? "\n%s</pre>" : "%s</pre>", system->words);
}

static void entry_write(Buffer *out, const Entry *entry) {
    const System *system = entry->system;
    html_add(out, "<div class=\"line%s%s\" data-system=\"%zu\">", entry->after_gap ? " stanza" : "",
             system->words ? "" : " wordless", entry->number);
    if (system->stave)
        stave_write(out, system);
    else if (system->chords.count)
        pieces_write(out, system);
    else
        words_write(out, system, slice_trim(slice_of(system->words)));
    if (entry->times > 1)
        html_add(out, "<span class=\"times\">×%d</span>", entry->times);
    html_add(out, "</div>\n");
}

void sheet_write_html(Buffer *out, const Sheet *sheet, bool fold) {
    html_add(out, "<div class=\"sheet\">");
    if (sheet->kind == KIND_TAB) {
        facts_write(out, sheet);
        diagrams_write(out, sheet);
    }
    Plan plan = sheet_plan(out->arena, sheet, fold);
    const char *strokes = NULL;
    FOR_EACH(block, plan) {
        html_add(out, "<section class=\"%s\">", section_kind_name(block->kind));
        if (block->heading)
            html_add(out,
                     block->is_repeat ? "<h2>%s <small>as before</small></h2>\n" : "<h2>%s</h2>\n",
                     block->heading);
        FOR_EACH(entry, block->entries) {
            if (entry->system->strokes && !slice_is(slice_of(strokes), entry->system->strokes))
                html_add(out, "<p class=\"strokes\">Strumming: %s</p>",
                         strokes_text(out->arena, strokes = entry->system->strokes));
            entry_write(out, entry);
        }
        html_add(out, "</section>\n");
    }
    html_add(out, "</div>\n");
}

void sheet_write_page(Buffer *out, const Sheet *sheet, bool fold) {
    const char *title = sheet->facts.title ? sheet->facts.title : "Untitled";
    html_page_open(out, title, embedded_text("export/sheet.css").data);
    html_add(out, "<main><h1>%s</h1><p class=\"artist\">%s</p>\n", title, sheet->facts.artist);
    sheet_write_html(out, sheet, fold);
    html_add(out, "</main></body></html>\n");
}
