// The base's chords are slots, and the agreed chords are aligned with them. A chord takes the slot
// that it meets; a few extra ones are fitted into the line; a long run of them becomes a section of
// its own, with the words of the base's chorus if those are its chords.
#include "ranking/layout.h"

#include "base/text.h"
#include "ranking/alignment.h"

enum { SECTION_CHORDS = 6, CHORDS_A_LINE = 4, PITCH_SETS = 1 << OCTAVE };

static const double SAME_SECTION = 80; // CSS
static const double NOTABLE_SUPPORT = 0.35;

// The agreed chords [start, end) that one slot is given.
typedef struct {
    size_t start, end;
    size_t run_end; // [end, run_end) follow as a section of their own
    bool keeps_own;
} Filling;

typedef struct {
    const Comparer *comparer;
    Arena *arena;
    Tokens chords;
    Chord *spellings;      // for each pitch set, in the base's written key
    Strings *alternatives; // for each agreed chord
    bool keep_lines;
    Sections out;
} Layout;

static void spellings_learn(Layout *layout, const Witnesses *witnesses, size_t base) {
    const Witness *model = &witnesses->items[base];
    int to_written = -model->shift - sheet_sounding_shift(model->profile->sheet);
    long centre = 0;
    for (size_t step = 0; step < witnesses->count; step++) {
        const Witness *witness = &witnesses->items[step ? step - (step <= base) : base];
        int to_agreed = witness->shift + sheet_sounding_shift(witness->profile->sheet);
        PlacedChords chords = sheet_chords(layout->arena, witness->profile->sheet);
        FOR_EACH(placed, chords) {
            Chord *spelling =
                &layout->spellings[pitches_transpose(chord_pitches(placed->chord), to_agreed)];
            centre += step ? 0 : placed->chord.root;
            if (spelling->kind != CHORD_SOUNDING)
                *spelling =
                    step ? chord_transpose(placed->chord, to_agreed + to_written, (NoteName)centre)
                         : placed->chord;
        }
        centre = step ? centre : centre / (long)MAX(chords.count, 1U) - 1;
    }
}

static void alternatives_find(Layout *layout, const Witnesses *witnesses) {
    size_t count = layout->chords.count;
    uint32_t(*others)[MAX_WITNESSES] = arena_allocate(layout->arena, count, sizeof *others);
    for (size_t w = 0; w < witnesses->count; w++) {
        const Witness *witness = &witnesses->items[w];
        Tokens tab =
            tokens_transpose(layout->arena, witness->profile->progression.chords, witness->shift);
        Alignment links = tokens_align(layout->arena, layout->comparer, layout->chords, tab);
        FOR_EACH(link, links)
            if (link_a_length(link) == 1 && link_b_length(link) == 1 && !link->same)
                others[link->a_start][w] = tab.items[link->b_start];
    }
    for (size_t i = 0; i < count; i++) {
        for (size_t w = 0; w < witnesses->count; w++) {
            uint32_t other = others[i][w];
            double support = 0;
            for (size_t backer = w; backer < witnesses->count && other; backer++) {
                support += others[i][backer] == other ? witnesses->items[backer].weight : 0;
                others[i][backer] = others[i][backer] == other ? 0 : others[i][backer];
            }
            if (support >= NOTABLE_SUPPORT)
                PUSH(layout->arena, layout->alternatives[i],
                     chord_symbol(layout->arena, layout->spellings[other]));
        }
    }
}

// Appends an agreed chord at `column`, or as soon after it as there is room.
static void chord_place(const Layout *layout, System *system, size_t index, size_t column,
                        bool mark) {
    Chord chord = layout->spellings[layout->chords.items[index]];
    if (system->chords.count)
        column = MAX(column, LAST(system->chords).column + strlen(LAST(system->chords).text) + 1);
    PlacedChord placed = {chord_symbol(layout->arena, chord), chord, .column = column};
    PUSH(layout->arena, system->chords, placed);
    if (mark && layout->alternatives[index].count)
        PUSH(layout->arena, system->disputes,
             (Dispute){column, false, placed.text, layout->alternatives[index]});
}

// For each written chord of the systems, its slot; SIZE_MAX for N.C. and chords not understood.
static Indexes slots_number(Arena *arena, const Section *sections, size_t count, int shift,
                            Tokens *slots) {
    Indexes numbers = {0};
    for (size_t s = 0; s < count; s++) {
        FOR_EACH(system, sections[s].systems) {
            FOR_EACH(placed, system->chords) {
                PitchSet pitches = pitches_transpose(chord_pitches(placed->chord), shift);
                chords_append(arena, slots, pitches);
                PUSH(arena, numbers, pitches ? slots->count - 1 : SIZE_MAX);
            }
        }
    }
    return numbers;
}

// Shares the agreed chords [first, end) out among the slots. A run before them all is `*lead`.
static Filling *fillings_plan(const Layout *layout, Tokens slots, size_t first, size_t end,
                              size_t *lead) {
    Filling *fillings = NEW_ARRAY(layout->arena, Filling, slots.count + 1);
    Tokens chords = {layout->chords.items + first, end - first, 0};
    Alignment links = tokens_align(layout->arena, layout->comparer, slots, chords);
    size_t given = *lead = first;
    FOR_EACH(link, links) {
        size_t until = first + link->b_end;
        for (size_t slot = link->a_start; slot < link->a_end; slot++) {
            size_t next = first + MIN(link->b_start + slot - link->a_start + 1, link->b_end);
            fillings[slot] = (Filling){
                given, next, next,
                link_a_length(link) >= link_b_length(link) + SECTION_CHORDS && next == given};
            given = next;
        }
        bool is_run = until - given >= SECTION_CHORDS;
        if (link->a_end) {
            fillings[link->a_end - 1].run_end = until;
            fillings[link->a_end - 1].end = is_run ? given : until;
        } else if (is_run || !slots.count) {
            *lead = until;
        }
        given = link->a_end || is_run ? until : given;
    }
    return fillings;
}

// The state of one pass over the written chords.
typedef struct {
    const Filling *fillings;
    Indexes numbers; // of the written chords' slots
    size_t next;
    size_t last_slot;
    size_t run_start, run_end; // agreed chords that wait for the end of the line
} Pour;

static void chord_pour(const Layout *layout, Pour *pour, const PlacedChord *own, size_t next_column,
                       System *system) {
    size_t slot = AT(pour->numbers, pour->next);
    pour->next++;
    const Filling *filling = slot == SIZE_MAX ? NULL : &pour->fillings[slot];
    bool repeats = slot == pour->last_slot;
    if (!filling || filling->keeps_own) {
        if (own->chord.kind != CHORD_UNKNOWN && (!filling || (layout->keep_lines && system->words)))
            PUSH(layout->arena, system->chords, *own);
        return;
    }
    pour->last_slot = slot;
    // A chord that is written again is struck again.
    size_t start = repeats && filling->end > filling->start ? filling->end - 1 : filling->start;
    if (pour->run_end > pour->run_start) { // the rest of the line goes with the run
        pour->run_end = MAX(pour->run_end, filling->run_end);
        return;
    }
    for (size_t i = start; i < filling->end; i++)
        chord_place(layout, system, i,
                    own->column +
                        (i - start) * (next_column - own->column) / (filling->end - start),
                    !repeats);
    if (!repeats && filling->run_end > filling->end) {
        pour->run_start = filling->end;
        pour->run_end = filling->run_end;
    }
}

static System system_pour(const Layout *layout, Pour *pour, const System *own) {
    System system = *own;
    system.chords = (PlacedChords){0};
    system.disputes.capacity = system.disputes.count; // so that adding one copies them
    size_t width = text_width(slice_of(own->words));
    FOR_EACH(chord, own->chords) {
        size_t next_column = chord < &LAST(own->chords) ? chord[1].column : width;
        chord_pour(layout, pour, chord, MAX(next_column, chord->column), &system);
    }
    if (!layout->keep_lines && own->chords.count && !system.chords.count)
        return (System){0};
    return system;
}

static void bare_lines_add(Layout *layout, size_t start, size_t end) {
    Section section = {.heading = "Chords from other versions"};
    for (size_t i = start; i < end; i++) {
        if ((i - start) % CHORDS_A_LINE == 0)
            PUSH(layout->arena, section.systems, (System){.starts_stanza = i == start});
        chord_place(layout, &LAST(section.systems), i, 8 * ((i - start) % CHORDS_A_LINE), true);
    }
    if (section.systems.count)
        PUSH(layout->arena, layout->out, section);
}

// Plays the section again with the agreed chords from `start`, if they are its chords. Returns how
// many it took. Another verse has other words, so only its chords are repeated.
static size_t section_replay(Layout *layout, const Section *section, int shift, size_t start,
                             size_t end) {
    Tokens slots = {0};
    Indexes numbers = slots_number(layout->arena, section, 1, shift, &slots);
    if (!section->heading || slots.count < CHORDS_A_LINE || slots.count > end - start + 1)
        return 0;
    Tokens run = {layout->chords.items + start, MIN(slots.count, end - start), 0};
    Progression ours = progression_make(layout->arena, slots);
    Progression theirs = progression_make(layout->arena, run);
    int32_t costs[OCTAVE];
    progressions_warp(layout->comparer, &ours, &theirs, false, costs);
    if (warp_similarity(costs[0], slots.count, run.count) < SAME_SECTION)
        return 0;
    size_t lead = 0;
    Filling *fillings = fillings_plan(layout, slots, start, start + run.count, &lead);
    for (size_t i = 0; i < slots.count; i++)
        fillings[i].end = fillings[i].run_end;
    Pour pour = {fillings, numbers, 0, SIZE_MAX, 0, 0};
    Section again = {.kind = section->kind,
                     .heading =
                         section->kind ? section_kind_name(section->kind) : section->heading};
    FOR_EACH(system, section->systems) {
        System poured = system_pour(layout, &pour, system);
        poured.words = section->kind == SECTION_VERSE ? NULL : poured.words;
        if (poured.chords.count || poured.words)
            PUSH(layout->arena, again.systems, poured);
    }
    PUSH(layout->arena, layout->out, again);
    return run.count;
}

static void run_add(Layout *layout, Sections sections, int shift, size_t start, size_t end) {
    enum { MAX_SECTIONS_TRIED = 24 };
    size_t bare_from = start;
    while (start < end) {
        size_t before = layout->out.count;
        size_t taken = 0;
        for (size_t s = 0; s < MIN(sections.count, (size_t)MAX_SECTIONS_TRIED) && !taken; s++)
            taken = section_replay(layout, &sections.items[s], shift, start, end);
        if (taken && bare_from < start) {
            Section replayed = layout->out.items[before];
            layout->out.count = before;
            bare_lines_add(layout, bare_from, start);
            PUSH(layout->arena, layout->out, replayed);
        }
        start += MAX(taken, 1U);
        bare_from = taken ? start : bare_from;
    }
    bare_lines_add(layout, bare_from, end);
}

Sections chords_lay_out(const Comparer *comparer, Arena *arena, const Witnesses *witnesses,
                        size_t base, Sections sections, Tokens chords, bool keep_lines) {
    Layout layout = {comparer,
                     arena,
                     chords,
                     NEW_ARRAY(arena, Chord, PITCH_SETS),
                     NEW_ARRAY(arena, Strings, chords.count),
                     keep_lines,
                     {0}};
    spellings_learn(&layout, witnesses, base);
    alternatives_find(&layout, witnesses);
    int shift =
        witnesses->items[base].shift + sheet_sounding_shift(witnesses->items[base].profile->sheet);
    Tokens slots = {0};
    Indexes numbers = slots_number(arena, sections.items, sections.count, shift, &slots);
    size_t lead = 0;
    Pour pour = {fillings_plan(&layout, slots, 0, chords.count, &lead), numbers, 0, SIZE_MAX, 0, 0};
    run_add(&layout, sections, shift, 0, lead);
    FOR_EACH(section, sections) {
        bool open = section->systems.count == 0;
        if (open)
            PUSH(arena, layout.out, *section);
        FOR_EACH(system, section->systems) {
            System poured = system_pour(&layout, &pour, system);
            bool has_content = poured.chords.count || poured.words || poured.stave;
            if (has_content && !open)
                PUSH(arena, layout.out,
                     (Section){.kind = section->kind, .heading = section->heading});
            if (has_content)
                PUSH(arena, LAST(layout.out).systems, poured);
            open = (open || has_content) && pour.run_end == pour.run_start;
            run_add(&layout, sections, shift, pour.run_start, pour.run_end);
            pour.run_start = pour.run_end;
        }
    }
    return layout.out;
}
