#include "ranking/merge.h"

#include "base/text.h"
#include "ranking/chord_consensus.h"
#include "ranking/layout.h"
#include "ranking/word_consensus.h"

// Points of expected accuracy over which trust in a version falls by a factor of e.
static const double CHORD_TRUST_SCALE = 10;
static const double WORD_TRUST_SCALE = 30;

static const double NEARLY_AS_FULL = 0.75;

// How many of the version's chords stand over words.
static size_t sung_chords(const Sheet *sheet) {
    size_t count = 0;
    FOR_EACH(section, sheet->sections)
        FOR_EACH(system, section->systems)
            count += system->words ? system->chords.count : 0;
    return count;
}

// The best tab may be chords alone, so the words come from the best that has most of them.
static size_t base_choose(const Witnesses *witnesses) {
    size_t most = 0;
    for (size_t w = 0; w < witnesses->count; w++)
        most = MAX(most, sung_chords(witnesses->items[w].profile->sheet));
    size_t base = 0;
    while ((double)sung_chords(witnesses->items[base].profile->sheet) <
           NEARLY_AS_FULL * (double)most)
        base++;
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
    size_t base = is_tab ? base_choose(&witnesses) : 0;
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
        .voicings = {model->voicings.items, model->voicings.count, 0},
        .sections = words_agree(arena, &witnesses, base, is_tab),
    };
    if (is_tab && profile_length(witnesses.items[0].profile)) {
        Tokens chords = chords_agree(comparer, arena, &witnesses);
        merged->sections =
            chords_lay_out(comparer, arena, &witnesses, base, merged->sections, chords);
    }
    merged->lyrics = lyrics_write(arena, merged->sections);
    return merged;
}
