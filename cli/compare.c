#include <math.h>

#include "base/map.h"
#include "base/text.h"
#include "catalog/inputs.h"
#include "cli/show.h"
#include "ranking/alignment.h"

enum { LINE_COLUMNS = 90 };

static const struct {
    const char *key, *name;
    Similarity similarity;
} SHOWN[] = {
    {"css", "chords (CSS)", SIMILARITY_CSS},
    {"css_key_free", "chords in any key", SIMILARITY_CSS_KEY_FREE},
    {"css_lcsseq", "chords (LCSSeq)", SIMILARITY_CSS_LCSSEQ},
    {"ss", "sections (SS)", SIMILARITY_SS},
    {"ls", "lyrics (LS)", SIMILARITY_LS},
    {"ls_ns", "lyrics without spaces", SIMILARITY_LS_NS},
};

// The chords or the words of one version.
typedef struct {
    Tokens tokens;
    Strings texts;
} Side;

// `shift` raises the written chords; they are spelled near `centre`.
static Side chords_side(Arena *arena, const Sheet *sheet, int shift, NoteName centre) {
    Side side = {0};
    PlacedChords chords = sheet_chords(arena, sheet);
    FOR_EACH(placed, chords)
        if (chords_append(arena, &side.tokens,
                          pitches_transpose(chord_pitches(placed->chord), shift)))
            PUSH(arena, side.texts,
                 chord_symbol(arena, pitch_class(shift)
                                         ? chord_transpose(placed->chord, shift, centre)
                                         : placed->chord));
    return side;
}

static Side words_side(Arena *arena, const Sheet *sheet) {
    Side side = {0};
    for (Slice rest = slice_of(sheet->lyrics), word; slice_next_word(&rest, &word);) {
        PUSH(arena, side.tokens, word_token(text_fold(arena, word)));
        PUSH(arena, side.texts, slice_copy(arena, word));
    }
    return side;
}

// Three rows at a time: A, B, and the marks.
typedef struct {
    Buffer out, rows[3];
    size_t width;
    json_t *json;
} Display;

static void display_flush(Display *display) {
    for (size_t row = 0; row < 3 && display->width; row++) {
        buffer_format(&display->out, "%s%.*s\n", (const char *[]){"A  ", "B  ", "   "}[row],
                      SLICE_ARGUMENTS(slice_trim_end(buffer_slice(&display->rows[row]))));
        buffer_truncate(&display->rows[row], 0);
    }
    display->width = 0;
}

static void display_add(Display *display, const Terminal *terminal, const char *a, const char *b,
                        bool same) {
    json_array_append_new(display->json, json_pack("{sososb}", "a", json_string_or_null(a), "b",
                                                   json_string_or_null(b), "same", same));
    const char *texts[] = {a ? a : "-", b ? b : "-", same ? "" : "^"};
    size_t width = 1 + MAX(text_width(slice_of(texts[0])), text_width(slice_of(texts[1])));
    if (display->width + width > LINE_COLUMNS)
        display_flush(display);
    for (size_t row = 0; row < 3; row++) {
        styled_add(&display->rows[row], terminal, same ? NULL : ALERT, texts[row]);
        buffer_add_spaces(&display->rows[row], width - text_width(slice_of(texts[row])));
    }
    display->width += width;
}

static void sides_display(Display *display, const Invocation *call, const Comparer *comparer,
                          const Side *sides) {
    Alignment links = tokens_align(call->arena, comparer, sides[0].tokens, sides[1].tokens);
    FOR_EACH(link, links)
        for (size_t i = 0; i < MAX(link_a_length(link), link_b_length(link)); i++)
            display_add(display, &call->terminal,
                        i < link_a_length(link) ? sides[0].texts.items[link->a_start + i] : NULL,
                        i < link_b_length(link) ? sides[1].texts.items[link->b_start + i] : NULL,
                        link->same);
    display_flush(display);
}

// Tabs are compared by their chords and, if both have them, by their words too.
static Status profiles_read(Invocation *call, Profile *profiles, Error *error) {
    for (size_t i = 0; i < 2; i++) {
        Sheet *sheet = NULL;
        const char *path = call->arguments.items[i];
        if (entry_parse(&call->engine, call->arena, &(ManifestEntry){.path = path}, &sheet,
                        error) != STATUS_OK)
            return FAIL(error, STATUS_INPUT, "%s: %s", path, error->message);
        profiles[i] = profile_make(call->arena, sheet);
        profiles[i].letters = letters_of(call->arena, slice_of(sheet->lyrics), true);
        profiles[i].letters_ns = letters_of(call->arena, slice_of(sheet->lyrics), false);
    }
    return STATUS_OK;
}

Status compare_run(Invocation *call, Error *error) {
    Arena *arena = call->arena;
    const Comparer *comparer = call->engine.ranker.comparer;
    Profile profiles[2];
    TRY(profiles_read(call, profiles, error));
    const Sheet *a = profiles[0].sheet;
    const Sheet *b = profiles[1].sheet;
    Pairs pairs = pairs_compare(comparer, 1, arena, profiles, 2, (Slice){0});
    const Pair *pair = pair_at(&pairs, 0, 1);
    bool by_chords = !isnan(pair->values[SIMILARITY_CSS]);
    if (!by_chords && isnan(pair->values[SIMILARITY_LS_NS]))
        return FAIL(error, STATUS_INPUT,
                    "%s and %s: they do not both have chords or words, or are too long to compare",
                    a->source, b->source);

    Display display = {buffer_new(arena),
                       {buffer_new(arena), buffer_new(arena), buffer_new(arena)},
                       0,
                       json_array()};
    json_t *measures = json_object();
    styled_add(&display.out, &call->terminal, BOLD,
               arena_format(arena, "A  %s\nB  %s\n\n", a->source, b->source));
    for (size_t i = 0; i < COUNT_OF(SHOWN); i++) {
        double value = pair->values[SHOWN[i].similarity];
        json_object_set_new(measures, SHOWN[i].key, json_number_or_null(round(value * 1e4) / 1e4));
        if (!isnan(value))
            buffer_format(&display.out, "%-22s %5.1f\n", SHOWN[i].name, value);
    }
    int shift = pitch_class(pair->shift + sheet_sounding_shift(b) - sheet_sounding_shift(a));
    buffer_format(&display.out,
                  by_chords && shift ? "\nB's chords are shown %d semitones up, to match A's.\n\n"
                                     : "\n",
                  shift);
    NoteName centre = (NoteName)(by_chords ? sheet_chords(arena, a).items[0].chord.root : 0);
    Side sides[] = {by_chords ? chords_side(arena, a, 0, centre) : words_side(arena, a),
                    by_chords ? chords_side(arena, b, shift, centre) : words_side(arena, b)};
    sides_display(&display, call, by_chords ? comparer : NULL, sides);

    json_t *json =
        json_pack("{sososososo}", "a", json_string_or_null(a->source), "b",
                  json_string_or_null(b->source), "measures", measures, "shift",
                  by_chords ? json_integer(shift) : json_null(), "alignment", display.json);
    if (option_value(call, OPTION_JSON))
        json_print(call, json_incref(json));
    else
        terminal_print(&call->terminal, buffer_slice(&display.out));
    json_decref(json);
    return STATUS_OK;
}
