#include "music/key.h"

#include <math.h>

enum { KEYS = 2 * OCTAVE, LETTERS = 7, RELATIVE_MINOR = 3 }; // that tonic is three fifths sharper

static const double PROFILES[2][OCTAVE] = {
    {6.35, 2.23, 3.48, 2.33, 4.38, 4.09, 2.52, 5.19, 2.39, 3.66, 2.29, 2.88},
    {6.33, 2.68, 3.52, 5.38, 2.60, 3.53, 2.54, 4.75, 3.98, 2.69, 3.34, 3.17},
};

static const double END_BONUS = 0.2;      // of correlation, for opening or for closing on the tonic
static const double STATED_LEEWAY = 0.35; // how much worse than the best a stated key may fit
static const double CHANGE_PENALTY = 0.4; // in correlation, summed over sections
static const double HOME_BONUS = 0.2;     // of correlation, for each section in the home key
static const double FULL_SECTION = 8;     // chords; a section with fewer has less say

static const char *const NUMERALS[LETTERS] = {"I", "II", "III", "IV", "V", "VI", "VII"};

// What a stretch of song says about its key.
typedef struct {
    double weights[OCTAVE];
    size_t chords;
    Chord first, last;
} Evidence;

Key key_make(int tonic, bool minor) {
    // From five flats to six sharps for a major key, and from six to five for a minor one.
    int flattest = minor ? RELATIVE_MINOR - 6 : -5;
    return (Key){(NoteName)(flattest + pitch_class(tonic * LETTERS - flattest)), minor,
                 .known = true};
}

Key key_transpose(Key key, int semitones) {
    return key.known ? key_make(note_pitch_class(key.tonic) + semitones, key.minor) : key;
}

bool key_read(Slice text, Key *key) {
    text = slice_trim(text);
    int letter = ascii_lower(slice_at(text, 0)) - 'a' + 'A';
    text = slice_from(text, 1);
    int sharps = slice_skip(&text, "#") || slice_skip(&text, "♯")
                     ? 1
                     : -(slice_skip(&text, "b") || slice_skip(&text, "♭"));
    text = slice_trim(text);
    bool minor = slice_in_list(text, "m min minor Minor");
    if (letter < 'A' || letter > 'G' ||
        (text.length && !minor && !slice_in_list(text, "maj major Major")))
        return false;
    *key = (Key){note_name(letter, sharps), minor, true, true};
    return true;
}

const char *key_name(Arena *arena, Key key) {
    Chord tonic = {CHORD_SOUNDING, key.tonic, key.tonic, key.minor ? MINOR_TRIAD : MAJOR_TRIAD};
    return key.known ? chord_symbol(arena, tonic) : NULL;
}

NoteName key_signature(Key key) {
    int sharps = key.tonic - (key.minor ? RELATIVE_MINOR : 0);
    return (NoteName)(sharps > LETTERS    ? sharps - OCTAVE
                      : sharps < -LETTERS ? sharps + OCTAVE
                                          : sharps);
}

double key_correlation(Key key, const double weights[OCTAVE]) {
    double x = 0;
    double y = 0;
    double xx = 0;
    double yy = 0;
    double xy = 0;
    for (int degree = 0; degree < OCTAVE; degree++) {
        double weight = weights[(note_pitch_class(key.tonic) + degree) % OCTAVE];
        double expected = PROFILES[key.minor][degree];
        x += weight;
        y += expected;
        xx += weight * weight;
        yy += expected * expected;
        xy += weight * expected;
    }
    double spread = (OCTAVE * xx - x * x) * (OCTAVE * yy - y * y);
    return spread > 0 ? (OCTAVE * xy - x * y) / sqrt(spread) : 0;
}

static void evidence_add(Evidence *evidence, const Section *section) {
    FOR_EACH(system, section->systems) {
        FOR_EACH(placed, system->chords) {
            PitchSet pitches = chord_pitches(placed->chord);
            for (int pitch = 0; pitch < OCTAVE; pitch++)
                evidence->weights[pitch] += pitches >> pitch & 1;
            if (pitches && !evidence->chords++)
                evidence->first = placed->chord;
            evidence->last = pitches ? placed->chord : evidence->last;
        }
    }
}

static Evidence evidence_of(const Sheet *sheet) {
    Evidence evidence = {0};
    FOR_EACH(section, sheet->sections)
        evidence_add(&evidence, section);
    return evidence;
}

static bool chord_is_tonic(Chord chord, Key key) {
    return note_pitch_class(chord.root) == note_pitch_class(key.tonic) &&
           !(chord.degrees & (key.minor ? DEGREE_3 : DEGREE_FLAT_3));
}

static double key_merit(Key key, const Evidence *evidence) {
    return key_correlation(key, evidence->weights) +
           END_BONUS * (chord_is_tonic(evidence->first, key) + chord_is_tonic(evidence->last, key));
}

static Key key_at(size_t index) {
    return key_make((int)index % OCTAVE, index >= OCTAVE);
}

static Key key_best(const Evidence *evidence) {
    Key best = {0};
    for (size_t i = 0; i < KEYS && evidence->chords; i++)
        if (!best.known || key_merit(key_at(i), evidence) > key_merit(best, evidence))
            best = key_at(i);
    return best;
}

Key key_find(const Sheet *sheet) {
    Evidence evidence = evidence_of(sheet);
    return key_best(&evidence);
}

Key sheet_key(const Sheet *sheet) {
    Evidence evidence = evidence_of(sheet);
    Key found = key_best(&evidence);
    Key stated;
    if (!key_read(slice_of(sheet->facts.key), &stated))
        return found;
    // Some state the key of the shapes, and some the key that sounds.
    Key shapes = key_transpose(stated, -sheet_sounding_shift(sheet));
    shapes.stated = true;
    if (key_merit(shapes, &evidence) > key_merit(stated, &evidence))
        stated = shapes;
    return !found.known ||
                   key_merit(stated, &evidence) >= key_merit(found, &evidence) - STATED_LEEWAY
               ? stated
               : found;
}

static size_t totals_best(const double totals[KEYS]) {
    size_t best = 0;
    for (size_t k = 1; k < KEYS; k++)
        best = totals[k] > totals[best] ? k : best;
    return best;
}

// Viterbi's algorithm. The song is taken to set out from its home key.
Keys section_keys(Arena *arena, Sections sections, Key home) {
    size_t home_index = (size_t)note_pitch_class(home.tonic) + (home.minor ? OCTAVE : 0U);
    uint8_t(*came_from)[KEYS] = arena_allocate(arena, sections.count, KEYS);
    double totals[KEYS] = {0};
    totals[home_index] = CHANGE_PENALTY;
    for (size_t s = 0; s < sections.count; s++) {
        Evidence evidence = {0};
        evidence_add(&evidence, &sections.items[s]);
        size_t best = totals_best(totals);
        double changed = totals[best] - CHANGE_PENALTY;
        double say = fmin((double)evidence.chords / FULL_SECTION, 1);
        for (size_t k = 0; k < KEYS; k++) {
            came_from[s][k] = (uint8_t)(totals[k] >= changed ? k : best);
            totals[k] =
                fmax(totals[k], changed) + say * (key_correlation(key_at(k), evidence.weights) +
                                                  HOME_BONUS * (k == home_index));
        }
    }
    Keys keys = {NEW_ARRAY(arena, Key, sections.count), sections.count, sections.count};
    for (size_t s = sections.count, k = totals_best(totals); s--; k = came_from[s][k])
        keys.items[s] = k == home_index || !home.known ? home : key_at(k);
    return keys;
}

// Appends any accidental of an interval, and returns its step of the major scale, from 0.
static int step_write(Buffer *out, int semitones) {
    static const char SIGNS[] = " b b  # b b ";
    static const int STEPS[OCTAVE] = {0, 1, 1, 2, 2, 3, 3, 4, 5, 5, 6, 6};
    if (SIGNS[pitch_class(semitones)] != ' ')
        buffer_add_byte(out, SIGNS[pitch_class(semitones)]);
    return STEPS[pitch_class(semitones)];
}

const char *chord_numeral(Arena *arena, Chord chord, Key key) {
    if (chord.kind != CHORD_SOUNDING)
        return chord_harte(arena, chord);
    Buffer out = buffer_new(arena);
    int root = note_pitch_class(chord.root);
    bool minor = chord.degrees & DEGREE_FLAT_3 && !(chord.degrees & DEGREE_3);
    for (const char *c = NUMERALS[step_write(&out, root - note_pitch_class(key.tonic))]; *c; c++)
        buffer_add_byte(&out, minor ? ascii_lower(*c) : *c);
    Slice suffix =
        slice_of(chord_symbol(arena, (Chord){CHORD_SOUNDING, .degrees = chord.degrees}) + 1);
    if (minor && !slice_starts(suffix, "maj"))
        slice_skip(&suffix, "m");
    buffer_add(&out, suffix);
    if (note_pitch_class(chord.bass) != root) {
        buffer_add_byte(&out, '/');
        buffer_add_byte(&out, '1' + step_write(&out, note_pitch_class(chord.bass) - root));
    }
    return out.data;
}

bool numeral_read(Slice text, bool minor, Chord *chord) {
    int sharps = slice_skip(&text, "#") || slice_skip(&text, "♯")
                     ? 1
                     : -(slice_skip(&text, "b") || slice_skip(&text, "♭"));
    Slice numeral = slice_range(text, 0, slice_span(text, "IViv"));
    Slice suffix = slice_from(text, numeral.length);
    bool lower = ascii_is_lower(slice_at(numeral, 0));
    bool diminished = slice_starts(suffix, "dim") || slice_starts(suffix, "o") ||
                      slice_starts(suffix, "°") || slice_starts(suffix, "ø") ||
                      slice_contains(suffix, "7b5");
    bool with_m = slice_starts(suffix, "m") && !slice_starts(suffix, "maj");
    Slice letters = slice_range(suffix, 0, 0);
    while (ascii_is_letter(slice_at(suffix, letters.length)))
        letters.length++;
    if (letters.length && !slice_in_list(letters, "m o maj dim aug sus add"))
        return false; // it is a word
    for (int step = 0; step < LETTERS; step++) {
        if (!slice_is_any_case(numeral, NUMERALS[step]))
            continue;
        bool flat_in_minor = minor && !lower && !sharps && (step == 2 || step >= 5);
        NoteName root = note_name("CDEFGAB"[step], flat_in_minor ? -1 : sharps);
        *chord = (Chord){CHORD_SOUNDING, root, root,
                         diminished        ? DIMINISHED_TRIAD
                         : lower || with_m ? MINOR_TRIAD
                                           : MAJOR_TRIAD};
        return true;
    }
    return false;
}
