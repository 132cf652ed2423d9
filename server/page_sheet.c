// The pages that show sheets. One form holds a sheet's choices, and sends them back to the same
// address: for the page, for a file ("to"), or for the notes that the script plays ("notes").
#include <math.h>

#include "catalog/comparison.h"
#include "catalog/lookup.h"
#include "export/html.h"
#include "export/sheet_html.h"
#include "export/sheet_text.h"
#include "music/arrangement.h"
#include "music/performance.h"
#include "server/pages.h"

enum { HIGHEST_OFFERED_CAPO = 9 };

// Times are in seconds. A tone is [start, end, pitch, velocity, bend, slide], and a step of the
// cursor [start, system, chord], where -1 is no chord.
static Status notes_reply(Exchange *exchange, const Rendition *rendition, const Sheet *written,
                          Error *error) {
    Sheet sheet = *rendition_arrange(exchange->arena, rendition, written);
    sheet.rhythm = rhythm_over(rendition->rhythm, sheet.rhythm);
    Performance played;
    TRY(sheet_perform(exchange->arena, &sheet, &played, error));
    json_t *tones = json_array();
    json_t *steps = json_array();
    FOR_EACH(tone, played.tones)
        json_array_append_new(tones,
                              json_pack("[ffiiii]", performance_seconds(&played, tone->start),
                                        performance_seconds(&played, tone->end), tone->pitch,
                                        tone->velocity, tone->bend, tone->slide));
    size_t next = 0;
    FOR_EACH(system, played.systems) {
        json_array_append_new(steps, json_pack("[fIi]", performance_seconds(&played, system->tick),
                                               (json_int_t)system->system, -1));
        for (int chord = 0;
             next < played.chords.count && played.chords.items[next].system == system->system;
             next++)
            json_array_append_new(
                steps,
                json_pack("[fIi]", performance_seconds(&played, played.chords.items[next].tick),
                          (json_int_t)system->system, chord++));
    }
    reply_json(exchange, json_pack("{soso}", "tones", tones, "steps", steps));
    return STATUS_OK;
}

static void option_write(Buffer *out, const char *value, bool selected, const char *label) {
    html_add(out, "<option value=\"%s\"%s>%s</option>", value, selected ? " selected" : "", label);
}

static void pitch_choices_write(Buffer *out, const Rendition *rendition, const Sheet *sheet) {
    Arena *arena = out->arena;
    Key key = sheet_key(sheet);
    html_add(out, "<label>Transpose <select name=\"transpose\">");
    for (int by = -5; by <= 6; by++) {
        const char *number = arena_format(arena, by ? "%+d" : "%d", by);
        Key moved = key_transpose(key, sheet_sounding_shift(sheet) + by);
        option_write(out, arena_format(arena, "%d", by), by == rendition->transpose,
                     key.known ? arena_format(arena, "%s (%s)", number, key_name(arena, moved))
                               : number);
    }
    html_add(out, "</select></label><label>Capo <select name=\"capo\">");
    option_write(out, "", rendition->capo == CAPO_AS_WRITTEN, "as written");
    option_write(out, "best", rendition->capo == CAPO_EASIEST, "easiest");
    for (int capo = 0; capo <= HIGHEST_OFFERED_CAPO; capo++)
        option_write(out, arena_format(arena, "%d", capo), capo == rendition->capo,
                     capo ? arena_format(arena, "fret %d", capo) : "none");
    html_add(out,
             "</select></label><label>Tempo <input name=\"tempo\" type=\"number\" min=\"%d\" "
             "max=\"%d\" value=\"%s\" placeholder=\"%d\"></label>",
             MIN_TEMPO, MAX_TEMPO,
             rendition->rhythm.tempo ? arena_format(arena, "%d", rendition->rhythm.tempo) : "",
             sheet->rhythm.tempo ? sheet->rhythm.tempo : USUAL_TEMPO);
}

static void controls_write(Exchange *exchange, const Rendition *rendition, const Sheet *sheet) {
    Buffer *out = &exchange->out;
    bool is_tab = sheet->kind == KIND_TAB;
    bool pasted = strcmp(exchange->method, "POST") == 0;
    html_add(out, "<form id=\"controls\" method=\"%s\" action=\"%s\"><div class=\"choices\">",
             pasted ? "post" : "get", exchange->path);
    const char *kept = pasted ? "text" : "kind";
    if (parameter(exchange, kept))
        html_add(out, "<input type=\"hidden\" name=\"%s\" value=\"%s\">", kept,
                 parameter(exchange, kept));
    if (is_tab)
        pitch_choices_write(out, rendition, sheet);
    html_add(out,
             "<label class=\"check\"><input type=\"checkbox\" name=\"fold\" value=\"true\"%s> Fold "
             "repeats</label>"
             "<button id=\"apply\">Apply</button></div><p class=\"actions\"><span "
             "class=\"faint\">Download</span>",
             rendition->fold ? " checked" : "");
    if (is_tab)
        html_add(out, "<button name=\"to\" value=\"midi\">MIDI</button>");
    html_add(out, "<button name=\"to\" value=\"chordpro\">ChordPro</button><button name=\"to\" "
                  "value=\"text\">Text</button></p></form>\n"
                  "<div id=\"player\" hidden>");
    if (is_tab)
        html_add(out, "<button id=\"play\" class=\"primary\">Play</button>");
    html_add(out, "<button id=\"scroll\" aria-pressed=\"false\">Scroll</button><input id=\"speed\" "
                  "type=\"range\" min=\"4\" max=\"80\" value=\"20\" "
                  "aria-label=\"Scrolling speed\"><button id=\"print\">Print</button><span "
                  "id=\"status\" role=\"status\"></span></div>\n");
}

static void standing_write(Buffer *out, const Holding *holding, bool merged) {
    html_add(out, "<p class=\"standing\">");
    if (merged) {
        html_add(out,
                 "A merge of <a href=\"/songs/%lld\">%zu versions</a>. Where they disagree it is "
                 "<mark>marked</mark>, and a tap shows what the others have.",
                 (long long)holding->song.id, holding->placings.count);
    } else if (holding->placing) {
        html_add(out, "Ranked %lld of <a href=\"/songs/%lld\">%zu version%s</a>: %s. From ",
                 (long long)holding->placing->rank, (long long)holding->song.id,
                 holding->placings.count, holding->placings.count == 1 ? "" : "s",
                 holding->placing->reason);
        source_write(out, holding->placing->url, holding->placing->source);
        html_add(out, ".");
    }
    html_add(out, "</p>\n");
}

static Status sheet_answer(Exchange *exchange, const Holding *holding, bool merged, Error *error) {
    Buffer *out = &exchange->out;
    const Sheet *sheet = holding->sheet;
    Rendition rendition;
    TRY(rendition_take(exchange, &rendition, error));
    if (parameter(exchange, "notes"))
        return notes_reply(exchange, &rendition, sheet, error);
    if (rendition.format != FORMATS)
        return reply_download(exchange, &rendition, sheet, error);
    const char *title = holding->song.id     ? holding->song.title
                        : sheet->facts.title ? sheet->facts.title
                                             : "Your tab";
    page_open(exchange, title, false);
    if (holding->song.id) {
        song_heading_write(out, &holding->song, true);
        standing_write(out, holding, merged);
    } else {
        html_add(out, "<h1>%s</h1><p class=\"artist\">%s</p>", title, sheet->facts.artist);
    }
    controls_write(exchange, &rendition, sheet);
    sheet_write_html(
        out, sheet_respell(exchange->arena, rendition_arrange(exchange->arena, &rendition, sheet)),
        rendition.fold);
    if (!merged)
        html_add(
            out,
            "<details><summary>As it was written</summary><pre tabindex=\"0\">%s</pre></details>",
            sheet_show(exchange->arena, sheet));
    page_close(exchange);
    return STATUS_OK;
}

Status page_version(Exchange *exchange, Error *error) {
    Holding holding;
    TRY(holding_of_version(exchange, exchange->id, &holding, error));
    return sheet_answer(exchange, &holding, false, error);
}

Status page_merged(Exchange *exchange, Error *error) {
    Holding holding;
    TRY(holding_of_best(exchange, true, &holding, error));
    return sheet_answer(exchange, &holding, true, error);
}

Status page_paste(Exchange *exchange, Error *error) {
    (void)error;
    page_open(exchange, "Paste a tab", false);
    html_add(&exchange->out,
             "<h1>Paste a tab</h1><p class=\"lead\">Chords over words, staves or ChordPro. Hear "
             "it, change its key, or take it away as MIDI. It is not kept.</p>"
             "<form method=\"post\" action=\"/paste\"><textarea name=\"text\" rows=\"18\" "
             "wrap=\"off\" spellcheck=\"false\" required aria-label=\"The tab\"></textarea>"
             "<p class=\"actions\"><button class=\"primary\">Show and play</button><button "
             "name=\"to\" value=\"midi\">Download MIDI</button></p></form>");
    page_close(exchange);
    return STATUS_OK;
}

Status page_pasted(Exchange *exchange, Error *error) {
    Holding holding = {0};
    form_read(exchange);
    TRY(posted_read(exchange, slice_of(parameter(exchange, "text")), NULL, &holding.sheet, error));
    if (holding.sheet->kind != KIND_TAB && holding.sheet->kind != KIND_LYRICS)
        return FAIL(error, STATUS_INPUT, "there is no tab in that text");
    return sheet_answer(exchange, &holding, false, error);
}

Status page_compare(Exchange *exchange, Error *error) {
    Buffer *out = &exchange->out;
    Holding holdings[2];
    Comparison comparison;
    TRY(holdings_of_pair(exchange, holdings, error));
    TRY(sheets_compare(exchange->engine.ranker.comparer, exchange->arena, holdings[0].sheet,
                       holdings[1].sheet, &comparison, error));
    page_open(exchange,
              song_label(exchange->arena, holdings[0].song.artist, holdings[0].song.title), true);
    song_heading_write(out, &holdings[0].song, true);
    html_add(out, "<dl class=\"facts\">");
    FOR_EACH(measurement, comparison.measurements)
        if (!isnan(measurement->value))
            html_add(out, "<div><dt class=\"sentence\">%s</dt><dd>%.0f</dd></div>",
                     measurement->name, measurement->value);
    html_add(out, "</dl><p class=\"standing\">%s that differ are <mark>marked</mark>.",
             comparison.by_chords ? "Chords" : "Words");
    if (comparison.shift)
        html_add(out, " The second is transposed by %s, to match the first.",
                 arena_format(exchange->arena, "%+d", interval_nearest(comparison.shift)));
    html_add(out, "</p><div class=\"sides\">");
    for (size_t i = 0; i < 2; i++) {
        html_add(out, "<div>");
        standing_write(out, &holdings[i], false);
        sheet_write_html(out, sheet_respell(exchange->arena, comparison.sheets[i]), false);
        html_add(out, "</div>");
    }
    html_add(out, "</div>");
    page_close(exchange);
    return STATUS_OK;
}
