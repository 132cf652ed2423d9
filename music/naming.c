// Every template is tried on every root. A chord scores for the notes that it explains, and loses
// for the notes that it leaves over, for its own notes that are missing, and for being unusual.
#include "music/naming.h"

#include "base/array.h"

static const double MISSING_NOTE_COST = 0.5;
static const double MISSING_FIFTH_COST = 0.1; // guitarists often leave the fifth out
static const double INVERSION_COST = 0.15;

static const struct {
    uint32_t degrees;
    double cost;
} TEMPLATES[] = {
    {MAJOR_TRIAD, 0},
    {MINOR_TRIAD, 0},
    {DEGREE_1 | DEGREE_5, 0.05},
    {MAJOR_TRIAD | DEGREE_FLAT_7, 0.1},
    {MINOR_TRIAD | DEGREE_FLAT_7, 0.12},
    {MAJOR_TRIAD | DEGREE_7, 0.14},
    {DEGREE_1 | DEGREE_4 | DEGREE_5, 0.14},
    {DEGREE_1 | DEGREE_2 | DEGREE_5, 0.14},
    {DIMINISHED_TRIAD, 0.14},
    {DEGREE_1 | DEGREE_3 | DEGREE_SHARP_5, 0.2},
    {DIMINISHED_TRIAD | DEGREE_FLAT_7, 0.2},
    {DIMINISHED_TRIAD | DEGREE_DIMINISHED_7, 0.2},
    {MAJOR_TRIAD | DEGREE_6, 0.24},
    {MAJOR_TRIAD | DEGREE_9, 0.24},
};

// From 1, for a chord that is exactly the notes, downwards.
static double chord_fit(Chord chord, const int counts[OCTAVE], int total) {
    PitchSet pitches = chord_pitches(chord);
    int fifth = pitch_class(note_pitch_class(chord.root) + 7);
    double fit = 0;
    for (int pitch = 0; pitch < OCTAVE; pitch++) {
        bool in_chord = pitches >> pitch & 1;
        fit += (in_chord ? 1.0 : -1.0) * counts[pitch] / total;
        if (in_chord && !counts[pitch])
            fit -= pitch == fifth ? MISSING_FIFTH_COST : MISSING_NOTE_COST;
    }
    return fit;
}

Chord chord_from_notes(const int counts[OCTAVE], int bass) {
    int total = 0;
    for (int pitch = 0; pitch < OCTAVE; pitch++)
        total += counts[pitch];
    Chord best = {0};
    double best_fit = -OCTAVE;
    for (int root = 0; root < OCTAVE && total; root++) {
        NoteName name = note_spell(root, note_name('G', 0));
        for (size_t i = 0; i < COUNT_OF(TEMPLATES) && counts[root]; i++) {
            Chord chord = {CHORD_SOUNDING, name, name, TEMPLATES[i].degrees};
            double fit = chord_fit(chord, counts, total) - TEMPLATES[i].cost -
                         (root == bass ? 0 : INVERSION_COST);
            if (fit > best_fit) {
                best = chord;
                best_fit = fit;
            }
        }
    }
    if (chord_pitches(best) >> bass & 1 && note_pitch_class(best.root) != bass)
        best.bass = note_spell(bass, best.root);
    return best;
}
