// A chorus is the stanza whose words come again most; a pre-chorus is a repeated stanza that leads
// into it. Of the rest, those that share their chords with another are verses, and one that shares
// them with none, late in the song, is a bridge. Stanzas without words are named by their place.
#include "music/outline.h"

#include "base/map.h"
#include "base/text.h"

enum { MAX_STANZAS = 64, SKETCH_WORDS = 8, SKETCH_BITS = 64 * SKETCH_WORDS };

static const double SAME_WORDS = 0.5;
static const double SAME_CHORDS = 0.5;

// A set of neighbouring pairs, hashed into bits.
typedef struct {
    uint64_t bits[SKETCH_WORDS];
} Sketch;

typedef struct {
    ARRAY(const System *) systems;
    Sketch words, chords;
    size_t sung_lines;
    bool has_chords;
    size_t family;  // the first stanza with the same words
    size_t repeats; // how many stanzas are in the family
} Stanza;

typedef ARRAY(Stanza) Stanzas;

static void sketch_add(Sketch *sketch, uint64_t previous, uint64_t next) {
    uint64_t pair[2] = {previous, next};
    size_t bit = (hash_bytes((Slice){(const char *)pair, sizeof pair}) >> 16) % SKETCH_BITS;
    sketch->bits[bit / 64] |= 1ULL << bit % 64;
}

// Dice's coefficient.
static double sketch_overlap(const Sketch *a, const Sketch *b) {
    int shared = 0;
    int total = 0;
    for (size_t i = 0; i < SKETCH_WORDS; i++) {
        shared += __builtin_popcountll(a->bits[i] & b->bits[i]);
        total += __builtin_popcountll(a->bits[i]) + __builtin_popcountll(b->bits[i]);
    }
    return total ? 2.0 * shared / total : 0;
}

static Stanzas stanzas_sketch(Arena *arena, const Sheet *sheet) {
    Stanzas stanzas = {0};
    uint64_t last_word = 0;
    uint64_t last_chord = 0;
    FOR_EACH(section, sheet->sections) {
        FOR_EACH(system, section->systems) {
            if (system->starts_stanza || !stanzas.count) {
                PUSH(arena, stanzas, (Stanza){0});
                last_word = last_chord = 0;
            }
            Stanza *stanza = &LAST(stanzas);
            PUSH(arena, stanza->systems, system);
            stanza->sung_lines += system->words != NULL;
            stanza->has_chords |= system->chords.count > 0;
            Slice words = text_fold(arena, slice_of(system->words));
            for (Slice word; slice_next_word(&words, &word); last_word = hash_bytes(word))
                sketch_add(&stanza->words, last_word, hash_bytes(word));
            FOR_EACH(chord, system->chords) {
                sketch_add(&stanza->chords, last_chord, chord_pitches(chord->chord));
                last_chord = chord_pitches(chord->chord);
            }
        }
    }
    return stanzas;
}

static void families_find(Stanzas stanzas) {
    for (size_t i = 0; i < stanzas.count; i++) {
        Stanza *stanza = &stanzas.items[i];
        while (stanza->family < i &&
               sketch_overlap(&stanza->words, &stanzas.items[stanza->family].words) < SAME_WORDS)
            stanza->family++;
        stanza->family = stanzas.items[stanza->family].family;
        stanzas.items[stanza->family].repeats++;
    }
    FOR_EACH(stanza, stanzas)
        stanza->repeats = stanzas.items[stanza->family].repeats;
}

// The opening stanza often comes again at the end without being the chorus, so it loses a tie.
static size_t chorus_find(Stanzas stanzas) {
    size_t chorus = SIZE_MAX;
    size_t best = 0;
    bool opening = true;
    for (size_t i = 0; i < stanzas.count; i++) {
        const Stanza *stanza = &stanzas.items[i];
        size_t merit = 2 * stanza->repeats - opening - 2 * (size_t)(stanza->sung_lines < 2);
        bool follows_best = chorus + 1 == i;
        if (stanza->family == i && stanza->repeats > 1 &&
            (merit > best || (merit == best && follows_best))) {
            chorus = i;
            best = merit;
        }
        opening &= !stanza->sung_lines;
    }
    return chorus;
}

static SectionKind sung_kind(Stanzas stanzas, size_t index, size_t chorus) {
    const Stanza *stanza = &stanzas.items[index];
    if (stanza->family == chorus)
        return SECTION_CHORUS;
    bool leads_in = index + 1 < stanzas.count && stanzas.items[index + 1].family == chorus;
    bool like_verse = !stanza->has_chords;
    size_t sung_before = 0;
    for (size_t i = 0; i < stanza->family; i++) {
        const Stanza *earlier = &stanzas.items[i];
        sung_before += earlier->sung_lines && earlier->family != chorus;
        like_verse |= earlier->sung_lines && earlier->family != chorus &&
                      sketch_overlap(&stanza->chords, &earlier->chords) >= SAME_CHORDS;
    }
    if (!sung_before)
        return SECTION_VERSE;
    if (stanza->repeats > 1 && leads_in && stanza->family < chorus)
        return SECTION_PRE_CHORUS;
    if (index + 1 == stanzas.count && (!like_verse || stanza->sung_lines <= 2))
        return SECTION_OUTRO;
    if (like_verse)
        return SECTION_VERSE;
    return chorus == SIZE_MAX && sung_before == 1 ? SECTION_CHORUS
           : stanza->family < chorus && leads_in  ? SECTION_PRE_CHORUS
                                                  : SECTION_BRIDGE;
}

Sections outline_sections(Arena *arena, const Sheet *sheet) {
    Sections sections = {0};
    Stanzas stanzas = stanzas_sketch(arena, sheet);
    if (sheet_structure(arena, sheet).count || stanzas.count < 2 || stanzas.count > MAX_STANZAS)
        return sections;
    families_find(stanzas);
    size_t chorus = chorus_find(stanzas);
    size_t last_sung = 0;
    for (size_t i = 0; i < stanzas.count; i++)
        last_sung = stanzas.items[i].sung_lines ? i : last_sung;
    bool sung = false;
    for (size_t i = 0; i < stanzas.count; i++) {
        bool has_words = stanzas.items[i].sung_lines > 0;
        sung |= has_words;
        SectionKind kind = has_words       ? sung_kind(stanzas, i, chorus)
                           : !sung         ? SECTION_INTRO
                           : i > last_sung ? SECTION_OUTRO
                                           : SECTION_INSTRUMENTAL;
        // One section is often written as several stanzas; only a chorus is plainly played twice.
        if (!sections.count || LAST(sections).kind != kind ||
            (kind == SECTION_VERSE && stanzas.items[i].sung_lines > 4))
            PUSH(arena, sections, (Section){.kind = kind});
        FOR_EACH(system, stanzas.items[i].systems)
            PUSH(arena, LAST(sections).systems, **system);
    }
    return sung ? sections : (Sections){0};
}

Structure outline_infer(Arena *arena, const Sheet *sheet) {
    Structure structure = {0};
    Sections sections = outline_sections(arena, sheet);
    FOR_EACH(section, sections)
        PUSH(arena, structure, section->kind);
    return structure;
}
