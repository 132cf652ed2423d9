// Starts from the best tab. Each place where another differs suggests an edit, which is kept if it
// brings the sequence nearer, by weighted CSS, to all the tabs. The form is repaired first, then
// each chord name throughout the song, then single places. No long stretch is ever taken out: tabs
// leave repeats out far more often than they make them up.
#include "ranking/chord_consensus.h"

#include <math.h>

#include "ranking/alignment.h"

enum { SECTION_CHORDS = 4, MAX_SECTIONS_ADDED = 8 }; // an edit this long changes the form

static const double MAX_CELLS = 4e9;      // of DTW in one merge, a few seconds' worth
static const double PROPOSER_SHARE = 0.5; // an edit naturally suits the tab that it came from
static const double LENGTH_CREDIT = 2;    // points for each e-fold of length, when adding sections
static const double PLAIN_CREDIT = 0.05;  // share of a chord's worth: in doubt, the plain triad
static const double LEAST_RENAMED = 0.1;  // share of a chord's uses that others must name otherwise

typedef struct {
    double values[MAX_WITNESSES];
} Agreement;

typedef struct {
    const Comparer *comparer;
    Arena *arena;
    const Witnesses *witnesses;
    Progression tabs[MAX_WITNESSES];
    Tokens chords;
    Agreement agreement;
    double cells;
} Search;

// chords[start, end) become `chords`.
typedef struct {
    size_t start, end;
    Tokens chords;
    size_t proposer;
    double support;
} Edit;

typedef ARRAY(Edit) Edits;

static Tokens neighbours_merge(Arena *arena, Tokens chords) {
    Tokens merged = {0};
    FOR_EACH(chord, chords)
        chords_append(arena, &merged, *chord);
    return merged;
}

// False if the chords cannot be compared, or the search has run too long.
static bool agreement_measure(Search *search, Tokens chords, Agreement *agreement) {
    Arena *scratch = arena_new();
    Progression candidate = progression_make(scratch, neighbours_merge(scratch, chords));
    bool possible = candidate.chords.count && search->cells < MAX_CELLS;
    for (size_t i = 0; i < search->witnesses->count && possible; i++) {
        int32_t costs[OCTAVE];
        size_t length = search->tabs[i].chords.count;
        progressions_warp(search->comparer, &candidate, &search->tabs[i], false, costs);
        agreement->values[i] = warp_similarity(costs[0], candidate.chords.count, length);
        search->cells += (double)(candidate.chords.count * length);
    }
    arena_free(scratch);
    return possible;
}

static double gain_of(const Search *search, const Agreement *after, size_t proposer,
                      bool changes_form) {
    double gain = 0;
    for (size_t i = 0; i < search->witnesses->count; i++) {
        bool partial = i == proposer || (i == 0 && changes_form);
        gain += search->witnesses->items[i].weight * (partial ? PROPOSER_SHARE : 1) *
                (after->values[i] - search->agreement.values[i]);
    }
    return gain;
}

static Tokens edit_apply(Arena *arena, Tokens chords, const Edit *edit) {
    Tokens edited = {0};
    for (size_t i = 0; i < edit->start; i++)
        PUSH(arena, edited, AT(chords, i));
    FOR_EACH(chord, edit->chords)
        PUSH(arena, edited, *chord);
    for (size_t i = edit->end; i < chords.count; i++)
        PUSH(arena, edited, chords.items[i]);
    return edited;
}

// From the end backwards, so that one edit does not move the next.
static int edit_compare(const void *a, const void *b) {
    const Edit *first = a;
    const Edit *second = b;
    if (first->start != second->start)
        return ORDER(second->start, first->start);
    return ORDER(second->support, first->support) ? ORDER(second->support, first->support)
                                                  : ORDER(first->proposer, second->proposer);
}

static Edits edits_propose(const Search *search) {
    Edits edits = {0};
    for (size_t w = 0; w < search->witnesses->count; w++) {
        Tokens tab = search->tabs[w].chords;
        Alignment links = tokens_align(search->arena, search->comparer, search->chords, tab);
        FOR_EACH(link, links) {
            if (link->same)
                continue;
            Edit edit = {link->a_start,
                         link->a_end,
                         {tab.items + link->b_start, link_b_length(link), 0},
                         w,
                         0};
            size_t i = 0;
            while (i < edits.count &&
                   !(edits.items[i].start == edit.start && edits.items[i].end == edit.end &&
                     slice_equals(tokens_bytes(edits.items[i].chords), tokens_bytes(edit.chords))))
                i++;
            if (i == edits.count)
                PUSH(search->arena, edits, edit);
            edits.items[i].support += search->witnesses->items[w].weight;
        }
    }
    SORT(edits, edit_compare);
    return edits;
}

static bool section_add(Search *search) {
    Search best = *search;
    double best_gain = 0;
    Edits edits = edits_propose(search);
    FOR_EACH(edit, edits) {
        if (edit->chords.count < edit->end - edit->start + SECTION_CHORDS)
            continue;
        Agreement after;
        Tokens chords =
            neighbours_merge(search->arena, edit_apply(search->arena, search->chords, edit));
        if (!agreement_measure(search, chords, &after))
            continue;
        double gain = gain_of(search, &after, edit->proposer, true) +
                      LENGTH_CREDIT * log((double)chords.count / (double)search->chords.count);
        if (gain > best_gain) {
            best_gain = gain;
            best.chords = chords;
            best.agreement = after;
        }
    }
    search->chords = best.chords;
    search->agreement = best.agreement;
    return best_gain > 0;
}

static double ornaments_share(Tokens chords) {
    size_t ornate = 0;
    FOR_EACH(chord, chords)
        ornate += __builtin_popcount(*chord) != 3;
    return 100.0 * (double)ornate / (double)chords.count;
}

// Keeps a change of detail if it gains. The chords may still have equal neighbours.
static bool change_try(Search *search, Tokens chords, size_t proposer) {
    const double least_gain = 1e-3;
    Agreement after;
    if (!agreement_measure(search, chords, &after))
        return false;
    double plainer = chords.count == search->chords.count
                         ? ornaments_share(search->chords) - ornaments_share(chords)
                         : 0;
    if (gain_of(search, &after, proposer, false) + PLAIN_CREDIT * plainer <= least_gain)
        return false;
    search->chords.count = 0;
    FOR_EACH(chord, chords)
        PUSH(search->arena, search->chords, *chord);
    search->agreement = after;
    return true;
}

typedef struct {
    double share; // of the uses of `from`
    uint32_t from, to;
    size_t proposer;
} Renaming;

static int renaming_compare(const void *a, const void *b) {
    const Renaming *first = a;
    const Renaming *second = b;
    int by_share = ORDER(second->share, first->share);
    return by_share ? by_share
                    : ORDER(first->from << OCTAVE | first->to, second->from << OCTAVE | second->to);
}

static void chords_rename(Search *search) {
    ARRAY(Renaming) renamings = {0};
    Edits edits = edits_propose(search);
    FOR_EACH(edit, edits) {
        if (edit->end - edit->start != 1 || edit->chords.count != 1)
            continue;
        Renaming renaming = {0, AT(search->chords, edit->start), edit->chords.items[0],
                             edit->proposer};
        size_t i = 0;
        while (i < renamings.count &&
               (renamings.items[i].from != renaming.from || renamings.items[i].to != renaming.to))
            i++;
        if (i == renamings.count)
            PUSH(search->arena, renamings, renaming);
        double uses = 0;
        FOR_EACH(chord, search->chords)
            uses += *chord == renaming.from;
        renamings.items[i].share += edit->support / uses;
    }
    SORT(renamings, renaming_compare);
    FOR_EACH(renaming, renamings) {
        if (renaming->share < LEAST_RENAMED)
            break;
        Tokens renamed = {0};
        FOR_EACH(chord, search->chords)
            PUSH(search->arena, renamed, *chord == renaming->from ? renaming->to : *chord);
        change_try(search, renamed, renaming->proposer);
    }
    search->chords = neighbours_merge(search->arena, search->chords);
}

static void places_correct(Search *search) {
    Edits edits = edits_propose(search);
    size_t untouched = search->chords.count + 1;
    FOR_EACH(edit, edits) {
        size_t old = edit->end - edit->start;
        bool is_detail =
            MAX(old, edit->chords.count) - MIN(old, edit->chords.count) < SECTION_CHORDS;
        if (!is_detail || edit->end > untouched || edit->start >= untouched ||
            search->cells >= MAX_CELLS)
            continue;
        Arena *scratch = arena_new();
        if (change_try(search, edit_apply(scratch, search->chords, edit), edit->proposer))
            untouched = edit->start;
        arena_free(scratch);
    }
    search->chords = neighbours_merge(search->arena, search->chords);
}

Tokens chords_agree(const Comparer *comparer, Arena *arena, const Witnesses *witnesses) {
    Search search = {.comparer = comparer, .arena = arena, .witnesses = witnesses};
    for (size_t i = 0; i < witnesses->count; i++) {
        const Witness *witness = &witnesses->items[i];
        search.tabs[i] = progression_make(
            arena, tokens_transpose(arena, witness->profile->progression.chords, witness->shift));
    }
    search.chords = neighbours_merge(arena, search.tabs[0].chords);
    if (!agreement_measure(&search, search.chords, &search.agreement))
        return search.chords;
    for (int added = 0; added < MAX_SECTIONS_ADDED && section_add(&search);)
        added++;
    chords_rename(&search);
    places_correct(&search);
    return search.chords;
}
