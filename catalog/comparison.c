#include "catalog/comparison.h"

#include <math.h>

#include "base/text.h"
#include "music/arrangement.h"
#include "ranking/alignment.h"

static const struct {
    const char *key, *name;
    Similarity similarity;
} MEASURED[] = {
    {"css", "chords (CSS)", SIMILARITY_CSS},
    {"css_key_free", "chords in any key", SIMILARITY_CSS_KEY_FREE},
    {"css_lcsseq", "chords (LCSSeq)", SIMILARITY_CSS_LCSSEQ},
    {"ss", "sections (SS)", SIMILARITY_SS},
    {"ls", "lyrics (LS)", SIMILARITY_LS},
    {"ls_ns", "lyrics without spaces", SIMILARITY_LS_NS},
};

typedef struct {
    System *system;
    size_t column;
    const char *text;
} Spot;

// The chords or the words of one version.
typedef struct {
    Tokens tokens;
    ARRAY(Spot) spots;
} Side;

static void words_add(Arena *arena, Side *side, System *system) {
    size_t column = 0;
    for (Slice rest = slice_of(system->words), before = rest, word; slice_next_word(&rest, &word);
         before = rest) {
        column += (size_t)(word.data - before.data);
        PUSH(arena, side->tokens, word_token(text_fold(arena, word)));
        PUSH(arena, side->spots, (Spot){system, column, slice_copy(arena, word)});
        column += text_width(word);
    }
}

static Side side_make(Arena *arena, Sheet *sheet, bool by_chords) {
    Side side = {0};
    FOR_EACH(section, sheet->sections) {
        FOR_EACH(system, section->systems) {
            system->disputes.count = system->disputes.capacity = 0;
            if (!by_chords)
                words_add(arena, &side, system);
            FOR_EACH(placed, system->chords)
                if (by_chords && chords_append(arena, &side.tokens, chord_pitches(placed->chord)))
                    PUSH(arena, side.spots,
                         (Spot){system, placed->column, chord_symbol(arena, placed->chord)});
        }
    }
    return side;
}

static void counterparts_add(Arena *arena, Comparison *comparison, const Spot *spots[2],
                             bool same) {
    Counterparts pair = {{spots[0] ? spots[0]->text : NULL, spots[1] ? spots[1]->text : NULL},
                         same};
    PUSH(arena, comparison->alignment, pair);
    for (size_t i = 0; i < 2 && !same; i++) {
        if (!spots[i])
            continue;
        Dispute dispute = {spots[i]->column, !comparison->by_chords, spots[i]->text, {0}};
        PUSH(arena, dispute.alternatives, slice_of(pair.texts[1 - i]).data);
        PUSH(arena, spots[i]->system->disputes, dispute);
    }
}

static void sides_align(const Comparer *comparer, Arena *arena, Comparison *comparison) {
    Side a = side_make(arena, comparison->sheets[0], comparison->by_chords);
    Side b = side_make(arena, comparison->sheets[1], comparison->by_chords);
    Alignment links =
        tokens_align(arena, comparison->by_chords ? comparer : NULL, a.tokens, b.tokens);
    FOR_EACH(link, links) {
        for (size_t i = 0; i < MAX(link_a_length(link), link_b_length(link)); i++) {
            const Spot *spots[] = {i < link_a_length(link) ? &AT(a.spots, link->a_start + i) : NULL,
                                   i < link_b_length(link) ? &AT(b.spots, link->b_start + i)
                                                           : NULL};
            counterparts_add(arena, comparison, spots, link->same);
        }
    }
}

Status sheets_compare(const Comparer *comparer, Arena *arena, const Sheet *a, const Sheet *b,
                      Comparison *comparison, Error *error) {
    Profile profiles[] = {profile_make(arena, a), profile_make(arena, b)};
    for (size_t i = 0; i < 2; i++) {
        profiles[i].letters = letters_of(arena, slice_of(profiles[i].sheet->lyrics), true);
        profiles[i].letters_ns = letters_of(arena, slice_of(profiles[i].sheet->lyrics), false);
    }
    Pairs pairs = pairs_compare(comparer, 1, arena, profiles, 2, (Slice){0});
    const Pair *pair = pair_at(&pairs, 0, 1);
    *comparison = (Comparison){.by_chords = !isnan(pair->values[SIMILARITY_CSS])};
    if (!comparison->by_chords && isnan(pair->values[SIMILARITY_LS_NS]))
        return FAIL(error, STATUS_INPUT,
                    "%s and %s: they do not both have chords or words, or are too long to compare",
                    a->source, b->source);
    for (size_t i = 0; i < COUNT_OF(MEASURED); i++)
        PUSH(
            arena, comparison->measurements,
            (Measurement){MEASURED[i].key, MEASURED[i].name, pair->values[MEASURED[i].similarity]});
    if (comparison->by_chords)
        comparison->shift =
            pitch_class(pair->shift + sheet_sounding_shift(b) - sheet_sounding_shift(a));
    comparison->sheets[0] = sheet_copy(arena, a);
    comparison->sheets[1] =
        sheet_arrange(arena, b, interval_nearest(comparison->shift), b->facts.capo);
    sides_align(comparer, arena, comparison);
    return STATUS_OK;
}

json_t *comparison_json(const Comparison *comparison) {
    json_t *measures = json_object();
    json_t *alignment = json_array();
    FOR_EACH(measurement, comparison->measurements)
        json_object_set_new(measures, measurement->key,
                            json_number_or_null(round(measurement->value * 1e4) / 1e4));
    FOR_EACH(pair, comparison->alignment)
        json_array_append_new(alignment,
                              json_pack("{sososb}", "a", json_string_or_null(pair->texts[0]), "b",
                                        json_string_or_null(pair->texts[1]), "same", pair->same));
    return json_pack("{sososososo}", "a", json_string_or_null(comparison->sheets[0]->source), "b",
                     json_string_or_null(comparison->sheets[1]->source), "measures", measures,
                     "shift", comparison->by_chords ? json_integer(comparison->shift) : json_null(),
                     "alignment", alignment);
}
