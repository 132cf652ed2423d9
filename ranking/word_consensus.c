// Every version is aligned with the base, word by word, ignoring case and punctuation. Each
// difference is a proposal, and wins if its backers outweigh the versions that have the base's
// words there. Words are never taken out by vote: a version that lacks them is most often just cut
// short.
#include "ranking/word_consensus.h"

#include "base/map.h"
#include "base/text.h"
#include "ranking/alignment.h"

enum { MAX_DISPUTED_WORDS = 6, LINE_WORDS = 4, MAX_LINE_WORDS = 14 };

static const double NOTABLE_SUPPORT = 0.25;
static const double LINE_CREDIT = 1.4;  // a line is more often left out than made up
static const double MERE_SPELLING = 70; // LS_ns of "goin'" and "going", which is no dispute

typedef enum { GAP_SPACE, GAP_HYPHEN, GAP_LINE, GAP_STANZA } Gap;

typedef struct {
    Slice text;
    Gap before;
    size_t section, system; // where it stands
    size_t column;          // in bytes
} SungWord;

typedef struct {
    ARRAY(SungWord) words;
    Tokens tokens;
} Lyric;

typedef struct {
    size_t start, end;     // in the base
    const SungWord *words; // that would stand there instead
    Tokens tokens;
    double support, opposition;
    bool accepted;
} Proposal;

typedef ARRAY(Proposal) Proposals;

static void line_split(Arena *arena, Slice line, SungWord place, Lyric *lyric) {
    Slice rest = line;
    for (Slice run; slice_next_word(&rest, &run); place.before = GAP_SPACE) {
        while (run.length) {
            place.text = slice_range(run, 0, 1 + slice_find(slice_from(run, 1), "-"));
            place.text.length += place.text.length + 1 == run.length;
            place.column = (size_t)(place.text.data - line.data);
            run = slice_from(run, place.text.length + 1);
            Slice folded = text_fold(arena, place.text);
            PUSH(arena, lyric->words, place);
            PUSH(arena, lyric->tokens, word_token(folded));
            place.before = GAP_HYPHEN;
        }
    }
}

static Lyric lyric_of(Arena *arena, const Sheet *sheet) {
    Lyric lyric = {0};
    FOR_EACH(section, sheet->sections) {
        FOR_EACH(system, section->systems) {
            SungWord place = {.before = system->starts_stanza ? GAP_STANZA : GAP_LINE,
                              .section = (size_t)(section - sheet->sections.items),
                              .system = (size_t)(system - section->systems.items)};
            line_split(arena, slice_of(system->words), place, &lyric);
        }
    }
    return lyric;
}

// Neighbouring differences become one, unless both are single words replaced.
static Alignment differences_find(Arena *arena, const Lyric *base, const Lyric *other) {
    Alignment links = tokens_align(arena, NULL, base->tokens, other->tokens);
    Alignment differences = {0};
    for (size_t first = 0, end = 0; first < links.count; first = MAX(end, first + 1)) {
        for (end = first; end < links.count && !links.items[end].same;)
            end++;
        if (end == first)
            continue;
        Link whole = {links.items[first].a_start, links.items[end - 1].a_end,
                      links.items[first].b_start, links.items[end - 1].b_end, false};
        if (link_a_length(&whole) != link_b_length(&whole))
            PUSH(arena, differences, whole);
        for (size_t i = 0;
             i < link_a_length(&whole) && link_a_length(&whole) == link_b_length(&whole); i++)
            PUSH(arena, differences,
                 (Link){whole.a_start + i, whole.a_start + i + 1, whole.b_start + i,
                        whole.b_start + i + 1, false});
    }
    return differences;
}

static bool link_touches(const Link *link, const Proposal *proposal) {
    bool both_insert = link->a_start == link->a_end && proposal->start == proposal->end;
    return both_insert ? link->a_start == proposal->start
                       : link->a_start < proposal->end && link->a_end > proposal->start;
}

static int proposal_compare(const void *a, const void *b) {
    const Proposal *first = a;
    const Proposal *second = b;
    if (first->start != second->start)
        return ORDER(first->start, second->start);
    int by_support = ORDER(second->support, first->support);
    return by_support ? by_support
                      : ORDER(first->end + first->tokens.count, second->end + second->tokens.count);
}

static void proposal_back(Arena *arena, Proposals *proposals, Map *places, const Link *link,
                          const Lyric *lyric, double weight) {
    Proposal proposal = {link->a_start, link->a_end, lyric->words.items + link->b_start,
                         .tokens = {lyric->tokens.items + link->b_start, link_b_length(link), 0}};
    uint64_t key[] = {link->a_start, link->a_end, hash_bytes(tokens_bytes(proposal.tokens))};
    size_t place = map_number(arena, places, (Slice){(const char *)key, sizeof key});
    if (place == proposals->count)
        PUSH(arena, *proposals, proposal);
    proposals->items[place].support += weight;
}

static Proposals proposals_gather(Arena *arena, const Witnesses *witnesses, const Lyric *lyrics,
                                  size_t base) {
    Proposals proposals = {0};
    Map places = {0};
    Alignment differences[MAX_WITNESSES] = {0};
    for (size_t w = 0; w < witnesses->count; w++) {
        if (w != base && lyrics[w].words.count)
            differences[w] = differences_find(arena, &lyrics[base], &lyrics[w]);
        // Lines that a version has in another place would be doubled, as none are taken out. So it
        // may add only about as many words as it has over the base.
        size_t spare = lyrics[w].words.count + LINE_WORDS -
                       MIN(lyrics[base].words.count, lyrics[w].words.count);
        FOR_EACH(link, differences[w]) {
            size_t added = link_b_length(link) - MIN(link_a_length(link), link_b_length(link));
            if (added > spare + spare / 4)
                continue;
            spare -= added >= LINE_WORDS ? MIN(added, spare - LINE_WORDS) : 0;
            proposal_back(arena, &proposals, &places, link, &lyrics[w], witnesses->items[w].weight);
        }
    }
    FOR_EACH(proposal, proposals) {
        for (size_t w = 0; w < witnesses->count; w++) {
            bool differs = !lyrics[w].words.count;
            FOR_EACH(link, differences[w])
                differs |= link_touches(link, proposal);
            proposal->opposition += differs ? 0 : witnesses->items[w].weight;
        }
    }
    SORT(proposals, proposal_compare);
    return proposals;
}

// A word that has lost its apostrophe or its capital matches, so the base's own spelling is kept.
static void proposals_decide(Proposals proposals, bool fixed_lines) {
    size_t free_from = 0;
    FOR_EACH(proposal, proposals) {
        size_t old = proposal->end - proposal->start;
        size_t new = proposal->tokens.count;
        bool allowed = fixed_lines ? old == 1 && new == 1 : new >= old;
        proposal->accepted =
            allowed && proposal->start >= free_from &&
            proposal->support * (new >= old + LINE_WORDS ? LINE_CREDIT : 1) > proposal->opposition;
        if (proposal->accepted)
            free_from = MAX(proposal->end, proposal->start + 1);
    }
}

static const char *words_quote(Arena *arena, const SungWord *words, size_t count) {
    Buffer quote = buffer_new(arena);
    for (size_t i = 0; i < count; i++) {
        buffer_separate(&quote, " ");
        buffer_add(&quote, slice_strip(words[i].text, ",.;:!?\"()"));
    }
    return quote.data;
}

static Sections sections_copy(Arena *arena, Sections sections) {
    Sections copy = {0};
    FOR_EACH(section, sections) {
        PUSH(arena, copy, (Section){.kind = section->kind, .heading = section->heading});
        FOR_EACH(system, section->systems)
            PUSH(arena, LAST(copy).systems, *system);
    }
    return copy;
}

// The losing side of each vote that was close is kept as an alternative.
static void dispute_add(Arena *arena, System *system, size_t column, const Lyric *base,
                        const Proposal *proposal) {
    size_t old = proposal->end - proposal->start;
    double loser = proposal->accepted ? proposal->opposition : proposal->support;
    const char *ours =
        words_quote(arena, base->words.items + proposal->start, MIN(old, MAX_DISPUTED_WORDS + 0U));
    const char *theirs =
        words_quote(arena, proposal->words, MIN(proposal->tokens.count, MAX_DISPUTED_WORDS + 0U));
    Tokens a = letters_of(arena, text_fold(arena, slice_of(ours)), false);
    Tokens b = letters_of(arena, text_fold(arena, slice_of(theirs)), false);
    if (loser < NOTABLE_SUPPORT * (proposal->support + proposal->opposition) ||

        MAX(old, proposal->tokens.count) > MAX_DISPUTED_WORDS ||
        (!proposal->accepted && !(old && proposal->tokens.count)))
        return;
    if (similarity((double)edit_distance(a, b), a.count, MAX(b.count, 1U)) >= MERE_SPELLING)
        return;
    const char *chosen = proposal->accepted ? theirs : ours;
    if (!system->disputes.count || LAST(system->disputes).column != column ||
        strcmp(LAST(system->disputes).chosen, chosen) != 0)
        PUSH(arena, system->disputes,
             (Dispute){.column = column, .chosen = chosen, .about_words = true});
    PUSH(arena, LAST(system->disputes).alternatives, proposal->accepted ? ours : theirs);
}

static Sections words_replace(Arena *arena, const Sheet *sheet, const Lyric *base,
                              Proposals proposals) {
    Sections sections = sections_copy(arena, sheet->sections);
    for (size_t i = proposals.count; i--;) { // backwards, so that the columns before stay true
        const Proposal *proposal = &proposals.items[i];
        if (!proposal->accepted)
            continue;
        const SungWord *word = &base->words.items[proposal->start];
        System *system = &sections.items[word->section].systems.items[word->system];
        Slice line = slice_of(system->words);
        size_t column = text_width(slice_range(line, 0, word->column));
        size_t end = column + text_width(word->text);
        size_t width = text_width(proposal->words->text);
        system->words = arena_format(arena, "%.*s%.*s%s", (int)word->column, line.data,
                                     SLICE_ARGUMENTS(proposal->words->text),
                                     line.data + word->column + word->text.length);
        PlacedChords chords = system->chords;
        system->chords = (PlacedChords){0};
        FOR_EACH(chord, chords) {
            PUSH(arena, system->chords, *chord);
            if (chord->column >= end)
                LAST(system->chords).column = chord->column - end + column + width;
        }
        dispute_add(arena, system, column, base, proposal);
    }
    return sections;
}

// Starts a new line where the word calls for one, and returns the word's column.
static size_t word_write(Arena *arena, Section *section, Buffer *line, Slice word, Gap before) {
    if (before >= GAP_LINE || !section->systems.count) {
        PUSH(arena, section->systems, (System){.starts_stanza = before == GAP_STANZA});
        *line = buffer_new(arena);
    }
    if (line->length)
        buffer_add_byte(line, before == GAP_HYPHEN ? '-' : ' ');
    size_t column = text_width(buffer_slice(line));
    buffer_add_string(line, text_replace(arena, word, "’", "'"));
    LAST(section->systems).words = line->data;
    return column;
}

// A base whose lines have been run together takes the line breaks of a version that has them, and a
// hyphen stays only if no other version writes the two words apart.
static void gaps_borrow(Arena *arena, Lyric *base, const Lyric *lyrics, size_t count) {
    size_t lines = 0;
    FOR_EACH(word, base->words)
        lines += word->before >= GAP_LINE;
    bool run_together = base->words.count > 3 * (size_t)MAX_LINE_WORDS * lines;
    for (const Lyric *other = lyrics; other < lyrics + count; other++) {
        Alignment links =
            other == base ? (Alignment){0} : tokens_align(arena, NULL, base->tokens, other->tokens);
        size_t borrowed = 0;
        FOR_EACH(link, links) {
            if (link_a_length(link) != 1 || link_b_length(link) != 1)
                continue;
            Gap *ours = &base->words.items[link->a_start].before;
            Gap theirs = AT(other->words, link->b_start).before;
            borrowed += run_together && theirs >= GAP_LINE;
            if (run_together && theirs >= GAP_LINE)
                *ours = theirs;
            else if (*ours == GAP_HYPHEN && theirs != GAP_HYPHEN && link->same)
                *ours = GAP_SPACE;
        }
        run_together &= borrowed <= 1;
    }
}

static Sections words_rewrite(Arena *arena, const Lyric *base, Proposals proposals) {
    Section section = {0};
    Buffer line = buffer_new(arena);
    const Proposal *next = proposals.items;
    const Proposal *last = next ? next + proposals.count : NULL;
    size_t replaced_until = 0;
    for (size_t i = 0; i <= base->words.count; i++) {
        const Proposal *first = next;
        const SungWord *word = i < base->words.count ? &base->words.items[i] : NULL;
        for (; next != last && next->start == i; next++) {
            for (size_t j = 0; next->accepted && j < next->tokens.count; j++) {
                Gap before = word && !j && next->end > i ? word->before : next->words[j].before;
                size_t column = word_write(arena, &section, &line, next->words[j].text, before);
                if (!j)
                    dispute_add(arena, &LAST(section.systems), column, base, next);
                replaced_until = next->end;
            }
        }
        if (!word || i < replaced_until)
            continue;
        size_t column = word_write(arena, &section, &line, word->text, word->before);
        for (; first != next; first++)
            if (!first->accepted)
                dispute_add(arena, &LAST(section.systems), column, base, first);
    }
    Sections sections = {0};
    PUSH(arena, sections, section);
    return sections;
}

Sections words_agree(Arena *arena, const Witnesses *witnesses, size_t base, bool fixed_lines) {
    const Sheet *sheet = witnesses->items[base].profile->sheet;
    Lyric lyrics[MAX_WITNESSES] = {0};
    for (size_t w = 0; w < witnesses->count; w++)
        lyrics[w] = lyric_of(arena, witnesses->items[w].profile->sheet);
    if (!lyrics[base].words.count || lyrics[base].words.count > MAX_COMPARED_LETTERS / 4)
        return sections_copy(arena, sheet->sections);
    Proposals proposals = proposals_gather(arena, witnesses, lyrics, base);
    proposals_decide(proposals, fixed_lines);
    if (fixed_lines)
        return words_replace(arena, sheet, &lyrics[base], proposals);
    gaps_borrow(arena, &lyrics[base], lyrics, witnesses->count);
    return words_rewrite(arena, &lyrics[base], proposals);
}
