#include "parser/inference.h"

#include <math.h>

#include "base/text.h"
#include "music/naming.h"

enum {
    MAX_MODELS = 32,     // stanzas kept to take chords from
    POOLED_COLUMNS = 16, // stands for a bar where a stave has no bar lines
};

// The least likeness at which chords are taken. Sharing a heading is enough by itself.
static const double MIN_LIKENESS = 0.6;

typedef struct {
    const Part *part;
    Step *steps;
    size_t count;
    size_t sung, chorded; // lines with words, and those of them with chords
} Stanza;

static Stanza stanza_at(const Part *part, size_t start) {
    Stanza stanza = {.part = part, .steps = part->steps.items + start};
    do {
        const System *system = &stanza.steps[stanza.count++].system;
        stanza.sung += system->words != NULL;
        stanza.chorded += system->words && (system->chords.count || system->stave);
    } while (start + stanza.count < part->steps.count &&
             !stanza.steps[stanza.count].system.starts_stanza);
    return stanza;
}

// The sung line after `*at`, going round to the start.
static const System *sung_line_next(const Stanza *stanza, size_t *at) {
    while (!stanza->steps[*at % stanza->count].system.words)
        ++*at;
    return &stanza->steps[(*at)++ % stanza->count].system;
}

// About 1 for stanzas whose lines are equally long; more for the same words or the same heading.
static double stanza_likeness(Arena *arena, const Stanza *bare, const Stanza *model) {
    double lengths = 0;
    double same_words = 0;
    size_t compared = MIN(MIN(bare->sung, model->sung), 8U);
    for (size_t i = 0, at = 0, model_at = 0; i < compared; i++) {
        Slice words =
            text_fold(arena, slice_range(slice_of(sung_line_next(bare, &at)->words), 0, 200));
        Slice other = text_fold(
            arena, slice_range(slice_of(sung_line_next(model, &model_at)->words), 0, 200));
        lengths += (double)MIN(words.length, other.length) /
                   (double)MAX(MAX(words.length, other.length), 1U);
        same_words += slice_equals(slice_range(words, 0, 12), slice_range(other, 0, 12));
    }
    double shape = (double)MIN(bare->sung, model->sung) / (double)MAX(bare->sung, model->sung);
    double likeness = (lengths * sqrt(shape) + 2 * same_words) / (double)compared;
    SectionKind kind = bare->part->cue.kind;
    SectionKind model_kind = model->part->cue.kind;
    if (kind != SECTION_UNKNOWN && model_kind != SECTION_UNKNOWN)
        return likeness + (kind == model_kind ? 1 : -1);
    return bare->sung < 2 && same_words < 1 ? 0 : likeness - (kind != model_kind) * 0.2;
}

// The same share of the way along the new words, moved back to the start of a word.
static size_t column_carry(size_t column, const char *from, const char *to) {
    Slice old = slice_of(from);
    Slice new = slice_of(to);
    size_t old_start = slice_span(old, " ");
    size_t start = slice_span(new, " ");
    size_t old_width = text_width(old);
    if (column >= old_width || column <= old_start)
        return column >= old_width ? text_width(new) + column - old_width : start;
    size_t at = text_offset_of_column(
        new,
        start + (column - old_start) * (text_width(new) - start) / (old_width - old_start) + 1);
    while (at > start && new.data[at - 1] != ' ')
        at--;
    return text_width(slice_range(new, 0, at));
}

static void stanza_take_chords(Arena *arena, const Stanza *bare, const Stanza *model,
                               size_t *budget) {
    size_t at = 0;
    for (Step *step = bare->steps; step < bare->steps + bare->count; step++) {
        if (!step->system.words)
            continue;
        const System *from = sung_line_next(model, &at);
        size_t cost = from->chords.count * (strlen(from->words) + strlen(step->system.words));
        if (cost > *budget)
            return;
        *budget -= cost;
        FOR_EACH(chord, from->chords) {
            size_t column = column_carry(chord->column, from->words, step->system.words);
            if (step->system.chords.count)
                column = MAX(column, LAST(step->system.chords).column + 1);
            PUSH(arena, step->system.chords,
                 (PlacedChord){chord->text, chord->chord, column, true, chord->starts_bar});
        }
    }
}

static void verses_infer(Arena *arena, Parts parts) {
    Stanza models[MAX_MODELS];
    size_t model_count = 0;
    size_t budget = 20 * (size_t)MAX_PLAYED_ITEMS; // bytes looked at, so that no input takes long
    FOR_EACH(part, parts) {
        for (size_t start = 0; start < part->steps.count;) {
            Stanza stanza = stanza_at(part, start);
            start += stanza.count;
            if (2 * stanza.chorded >= stanza.sung && stanza.sung && model_count < MAX_MODELS)
                models[model_count++] = stanza;
            bool has_music = stanza.chorded || stanza.sung < stanza.count;
            const Stanza *best = NULL;
            double best_likeness = MIN_LIKENESS;
            Arena *scratch = has_music ? NULL : arena_new();
            for (size_t i = 0; i < model_count && !has_music; i++) {
                double likeness = stanza_likeness(scratch, &stanza, &models[i]);
                // The first of several alike is the pattern; a later one must be clearly nearer.
                if (likeness > best_likeness + (best ? 0.05 : 0)) {
                    best = &models[i];
                    best_likeness = likeness;
                }
            }
            arena_free(scratch);
            if (best)
                stanza_take_chords(arena, &stanza, best, &budget);
        }
    }
}

// Names the notes [first, end) as a shape in standard tuning would be named, like a written chord.
static void notes_name(Arena *arena, System *system, const Note *first, const Note *end) {
    int counts[OCTAVE] = {0};
    int lowest = INT32_MAX;
    for (const Note *note = first; note < end; note++) {
        if (note->techniques & TECHNIQUE_MUTE)
            continue;
        int pitch = note_pitch(system->stave, *note) - tuning_offset(system->stave->tuning);
        counts[pitch_class(pitch)]++;
        lowest = MIN(lowest, pitch);
    }
    Chord chord = chord_from_notes(counts, pitch_class(lowest));
    if (chord.kind != CHORD_SOUNDING ||
        (system->chords.count && chord_pitches(LAST(system->chords).chord) == chord_pitches(chord)))
        return;
    PlacedChord placed = {chord_symbol(arena, chord), chord, system->stave->margin + first->column,
                          .inferred = true};
    PUSH(arena, system->chords, placed);
}

static const Note *strum_end(const Note *note, const Note *end) {
    uint32_t column = note->column;
    while (note < end && note->column == column)
        note++;
    return note;
}

// Strummed chords are named one by one. A bar with none is pooled, as an arpeggio.
static void bar_name(Arena *arena, System *system, const Bar *bar) {
    const Note *first = system->stave->notes.items + bar->first_note;
    const Note *end = first + bar->note_count;
    size_t strummed = 0;
    for (const Note *note = first, *next; note < end; note = next) {
        next = strum_end(note, end);
        strummed += next - note >= 2 ? (size_t)(next - note) : 0;
    }
    bool pooled = 4 * strummed < 3 * bar->note_count;
    size_t width = bar->end - bar->start > 3 * (size_t)POOLED_COLUMNS ? POOLED_COLUMNS : SIZE_MAX;
    for (const Note *note = first, *next; note < end; note = next) {
        next = strum_end(note, end);
        while (pooled && next < end && next->column - note->column < width)
            next++;
        notes_name(arena, system, note, next);
    }
}

void chords_infer(Arena *arena, Parts parts) {
    bool written = false;
    FOR_EACH(part, parts)
        FOR_EACH(step, part->steps)
            written |= step->system.chords.count > 0;
    if (written) {
        verses_infer(arena, parts);
        return;
    }
    FOR_EACH(part, parts) {
        FOR_EACH(step, part->steps) {
            const Stave *stave = step->system.stave;
            Indexes bars = stave ? stave_played_bars(arena, stave) : (Indexes){0};
            FOR_EACH(bar, bars)
                if (stave->notes.count)
                    bar_name(arena, &step->system, &stave->bars.items[*bar]);
        }
    }
}
