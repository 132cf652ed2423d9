#include "ranking/merge.h"

#include "base/text.h"
#include "ranking/chord_consensus.h"
#include "ranking/layout.h"
#include "ranking/word_consensus.h"

// Points of expected accuracy over which trust in a version falls by a factor of e.
static const double CHORD_TRUST_SCALE = 10;
static const double WORD_TRUST_SCALE = 30;

static const double NEARLY_AS_FULL = 0.6;
// The CSS of a layout with the agreed chords. Far below, the base has much that no other tab has.
static const double FAITHFUL = 98;
static const double UNFAITHFUL = 90;

// How many of the version's chords stand over words.
static size_t sung_chords(const Sheet *sheet) {
    size_t count = 0;
    FOR_EACH(section, sheet->sections)
        FOR_EACH(system, section->systems)
            count += system->words ? system->chords.count : 0;
    return count;
}

static double layout_faithfulness(const Comparer *comparer, Arena *arena, const Witness *base,
                                  Sections sections, Tokens chords) {
    int shift = base->shift + sheet_sounding_shift(base->profile->sheet);
    PlacedChords played = sheet_chords(arena, &(Sheet){.sections = sections});
    Tokens tokens = {0};
    FOR_EACH(placed, played)
        chords_append(arena, &tokens, pitches_transpose(chord_pitches(placed->chord), shift));
    Progression laid_out = progression_make(arena, tokens);
    Progression agreed = progression_make(arena, chords);
    int32_t costs[OCTAVE];
    if (!laid_out.chords.count || !agreed.chords.count)
        return 0;
    progressions_warp(comparer, &laid_out, &agreed, false, costs);
    return warp_similarity(costs[0], tokens.count, chords.count);
}

// The best tab may be chords alone, so the words come from the best one that has most of them, and
// whose form can carry the agreed chords. Returns that witness.
static size_t tab_lay_out(const Comparer *comparer, Arena *arena, const Witnesses *witnesses,
                          Sections *sections) {
    Tokens chords = chords_agree(comparer, arena, witnesses);
    size_t most = 0;
    for (size_t w = 0; w < witnesses->count; w++)
        most = MAX(most, MIN(sung_chords(witnesses->items[w].profile->sheet), chords.count));
    size_t base = 0;
    double best = -1;
    for (size_t w = 0; w < witnesses->count && best < FAITHFUL; w++) {
        if ((double)sung_chords(witnesses->items[w].profile->sheet) < NEARLY_AS_FULL * (double)most)
            continue;
        Sections worded = words_agree(arena, witnesses, w, true);
        Sections tried = chords_lay_out(comparer, arena, witnesses, w, worded, chords, true);
        double faithfulness =
            layout_faithfulness(comparer, arena, &witnesses->items[w], tried, chords);
        if (faithfulness > best) {
            best = faithfulness;
            base = w;
            *sections = best < UNFAITHFUL
                            ? chords_lay_out(comparer, arena, witnesses, w, worded, chords, false)
                            : tried;
        }
    }
    return base;
}

static const char *lyrics_write(Arena *arena, Sections sections) {
    Buffer lyrics = buffer_new(arena);
    bool new_stanza = false;
    FOR_EACH(section, sections) {
        FOR_EACH(system, section->systems) {
            new_stanza |= system->starts_stanza;
            if (!system->words)
                continue;
            buffer_separate(&lyrics, new_stanza ? "\n\n" : "\n");
            buffer_add_string(&lyrics, text_squeeze(arena, slice_of(system->words)));
            new_stanza = false;
        }
    }
    return lyrics.data;
}

Sheet *versions_merge(const Comparer *comparer, Arena *arena, const Ranking *ranking) {
    bool is_tab = ranking->kind == KIND_TAB;
    Witnesses witnesses = witnesses_choose(ranking, is_tab ? CHORD_TRUST_SCALE : WORD_TRUST_SCALE);
    bool has_chords = is_tab && profile_length(witnesses.items[0].profile);
    Sections sections = has_chords ? (Sections){0} : words_agree(arena, &witnesses, 0, is_tab);
    size_t base = has_chords ? tab_lay_out(comparer, arena, &witnesses, &sections) : 0;
    const Sheet *model = witnesses.items[base].profile->sheet;
    Sheet *merged = NEW(arena, Sheet);
    *merged = (Sheet){
        .kind = ranking->kind,
        .source = model->source,
        .facts = {.artist = model->facts.artist,
                  .title = model->facts.title,
                  .key = model->facts.key,
                  .capo = model->facts.capo,
                  .tuning = model->facts.tuning},
        .rhythm = model->rhythm,
        .voicings = {model->voicings.items, model->voicings.count, 0},
        .sections = sections,
    };
    merged->lyrics = lyrics_write(arena, merged->sections);
    return merged;
}
