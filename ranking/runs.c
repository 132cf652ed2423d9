#include "ranking/runs.h"

#include "music/key.h"

enum { FIRST_CHARACTER = '0', QUALITIES = 3, TRIADS = QUALITIES * OCTAVE };

static const uint32_t QUALITY_DEGREES[QUALITIES] = {MAJOR_TRIAD, MINOR_TRIAD, DIMINISHED_TRIAD};

static int triad_root(int triad) {
    return (triad - FIRST_CHARACTER) % OCTAVE;
}

static int triad_quality(int triad) {
    return (triad - FIRST_CHARACTER) / OCTAVE % QUALITIES;
}

static int triad_make(int root, int quality) {
    return FIRST_CHARACTER + OCTAVE * quality + pitch_class(root);
}

static Chord triad_chord(int triad) {
    NoteName root = note_spell(triad_root(triad), 0);
    return (Chord){CHORD_SOUNDING, root, root, QUALITY_DEGREES[triad_quality(triad)]};
}

const char *triads_of(Arena *arena, PlacedChords chords) {
    Buffer triads = buffer_with_limit(arena, MAX_COMPARED_CHORDS);
    FOR_EACH(placed, chords) {
        uint32_t degrees = placed->chord.degrees;
        bool minor = degrees & DEGREE_FLAT_3 && !(degrees & DEGREE_3);
        int triad = triad_make(note_pitch_class(placed->chord.root),
                               minor + (minor && degrees & DEGREE_FLAT_5));
        if (placed->chord.kind == CHORD_SOUNDING && triad != slice_last(buffer_slice(&triads)))
            buffer_add_byte(&triads, triad);
    }
    return triads.data;
}

const char *triads_show(Arena *arena, Slice triads) {
    System system = {0};
    for (size_t i = 0; i < triads.length; i++)
        PUSH(arena, system.chords, (PlacedChord){.chord = triad_chord(triads.data[i])});
    Key key = key_find(&(Sheet){.sections = {&(Section){.systems = {&system, 1, 1}}, 1, 1}});
    Buffer shown = buffer_new(arena);
    FOR_EACH(placed, system.chords) {
        buffer_separate(&shown, " ");
        buffer_add_string(
            &shown, chord_symbol(arena, chord_transpose(placed->chord, 0, key_signature(key))));
    }
    return shown.data;
}

Slice triads_transpose(Arena *arena, Slice triads, int semitones) {
    Buffer moved = buffer_new(arena);
    for (size_t i = 0; i < triads.length; i++)
        buffer_add_byte(&moved, triad_make(triad_root(triads.data[i]) + semitones,
                                           triad_quality(triads.data[i])));
    return buffer_slice(&moved);
}

// Digits in base TRIADS after a leading 1, so that runs of different lengths differ.
static int64_t run_number(const char *triads, size_t length) {
    int64_t number = 1;
    for (size_t i = 0; i < length; i++) {
        int interval = i ? triad_root(triads[i]) - triad_root(triads[i - 1]) : 0;
        number = number * TRIADS + triad_make(interval, triad_quality(triads[i])) - FIRST_CHARACTER;
    }
    return number;
}

static int run_compare(const void *a, const void *b) {
    return ORDER(((const Run *)a)->run, ((const Run *)b)->run);
}

Runs triads_runs(Arena *arena, Slice triads) {
    Runs runs = {0};
    for (size_t length = SHORTEST_RUN; length <= MIN((size_t)LONGEST_RUN, triads.length);
         length++) {
        Runs all = {0};
        for (size_t start = 0; start + length <= triads.length; start++)
            PUSH(arena, all, (Run){run_number(triads.data + start, length), 0});
        SORT(all, run_compare);
        for (size_t first = 0, end = 0; first < all.count; first = end) {
            while (end < all.count && all.items[end].run == all.items[first].run)
                end++;
            PUSH(arena, runs,
                 (Run){all.items[first].run,
                       (int64_t)MAX(WHOLE_SHARE * (end - first) / MAX(all.count, 1U), 1U)});
        }
    }
    return runs;
}

static Progression triads_progression(Arena *arena, Slice triads) {
    Tokens tokens = {0};
    for (size_t i = 0; i < triads.length; i++)
        PUSH(arena, tokens, chord_pitches(triad_chord(triads.data[i])));
    return progression_make(arena, tokens);
}

Occurrence triads_find(const Comparer *comparer, Arena *arena, Slice wanted, Slice song) {
    Progression a = triads_progression(arena, wanted);
    Progression b = triads_progression(arena, song);
    Occurrence best = {0};
    int32_t costs[OCTAVE];
    if (!a.chords.count || !b.chords.count)
        return best;
    progressions_warp(comparer, &a, &b, true, costs);
    for (int shift = 0; shift < OCTAVE; shift++) {
        Occurrence found = {warp_similarity(costs[shift], wanted.length, 0), pitch_class(-shift),
                            0};
        Slice moved = triads_transpose(arena, wanted, found.shift);
        for (size_t at = 0; !costs[shift] && at < song.length; at++)
            found.times += slice_starts(slice_from(song, at), moved.data);
        if (found.similarity > best.similarity || found.times > best.times)
            best = found;
    }
    return best;
}
