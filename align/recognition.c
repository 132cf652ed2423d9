// Viterbi's algorithm over templates, with one cost for any change of chord.
#include "align/recognition.h"

#include <math.h>

#include "align/pooling.h"

// A rarer chord must fit better by its handicap.
static const struct {
    uint32_t degrees;
    float handicap;
} QUALITIES[] = {
    {MAJOR_TRIAD, 0},
    {MINOR_TRIAD, 0},
    {MAJOR_TRIAD | DEGREE_FLAT_7, 0.04F},
    {MINOR_TRIAD | DEGREE_FLAT_7, 0.04F},
    {MAJOR_TRIAD | DEGREE_7, 0.06F},
    {DEGREE_1 | DEGREE_4 | DEGREE_5, 0.08F},
};

enum { CHORDS = OCTAVE * COUNT_OF(QUALITIES), SILENCE = CHORDS, STATES };

static const float CHANGE = 1; // in the unit of frame_cost for a tenth of a second

typedef struct {
    uint8_t best_before;
    bool stayed[STATES];
} Step;

static Chord chord_at(size_t state) {
    NoteName root = note_spell((int)state % OCTAVE, 0);
    return state == SILENCE
               ? (Chord){.kind = CHORD_SILENCE}
               : (Chord){CHORD_SOUNDING, root, root, QUALITIES[state / OCTAVE].degrees};
}

Status chords_recognise(Arena *arena, Track *audio, PlacedChords *chords, Error *error) {
    Frame templates[STATES];
    for (size_t state = 0; state < STATES; state++) {
        float strengths[OCTAVE];
        for (int pitch = 0; pitch < OCTAVE; pitch++)
            strengths[pitch] = (float)(chord_pitches(chord_at(state)) >> pitch & 1);
        templates[state] = pitches_expect(strengths);
    }
    ARRAY(Step) steps = {0};
    float costs[STATES] = {0};
    size_t best = 0;
    for (Frame heard; track_pool(audio, steps.count * POOLED_FRAMES, &heard);) {
        if (steps.count * POOLED_FRAMES > MAX_WARP_FRAMES)
            return FAIL(error, STATUS_LIMIT, "over the limit of %.0f minutes for one song",
                        MAX_WARP_FRAMES * FRAME_SECONDS / 60);
        Step step = {.best_before = (uint8_t)best};
        float least = costs[best];
        best = 0;
        for (size_t state = 0; state < STATES; state++) {
            step.stayed[state] = costs[state] - least <= CHANGE;
            costs[state] = MIN(costs[state] - least, CHANGE) +
                           frame_cost(&templates[state], &heard) +
                           (state < CHORDS ? QUALITIES[state / OCTAVE].handicap : 0);
            best = costs[state] < costs[best] ? state : best;
        }
        PUSH(arena, steps, step);
    }
    Indexes backwards = {0};
    for (size_t step = steps.count; step--;
         best = steps.items[step].stayed[best] ? best : steps.items[step].best_before)
        if (best != SILENCE && (!backwards.count || LAST(backwards) != best))
            PUSH(arena, backwards, best);
    *chords = (PlacedChords){0};
    while (backwards.count)
        PUSH(arena, *chords, (PlacedChord){.chord = chord_at(backwards.items[--backwards.count])});
    return STATUS_OK;
}
