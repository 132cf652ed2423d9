#include "music/chord.h"

#include "base/array.h"

enum { LETTERS = 7, FIFTH = 7, MAX_ACCIDENTALS = 2 };

static const char LETTERS_BY_FIFTHS[] = "FCGDAEB";

// In the order of Degree's bits.
static const struct {
    const char *name;
    int semitones;
} DEGREES[] = {
    {"1", 0},  {"2", 2},  {"b3", 3}, {"3", 4},   {"4", 5},   {"b5", 6}, {"5", 7},
    {"#5", 8}, {"b6", 8}, {"6", 9},  {"bb7", 9}, {"b7", 10}, {"7", 11}, {"b9", 1},
    {"9", 2},  {"#9", 3}, {"11", 5}, {"#11", 6}, {"b13", 8}, {"13", 9},
};

enum {
    SEVENTH = MAJOR_TRIAD | DEGREE_FLAT_7,
    MAJOR_SEVENTH = MAJOR_TRIAD | DEGREE_7,
    MINOR_SEVENTH = MINOR_TRIAD | DEGREE_FLAT_7,
    SUSPENDED = DEGREE_1 | DEGREE_4 | DEGREE_5,
    AUGMENTED = DEGREE_1 | DEGREE_3 | DEGREE_SHARP_5,
};

typedef struct {
    const char *harte, *symbol;
    uint32_t degrees;
    bool loose; // read, but not written: not every reader of Harte's syntax knows it
} Quality;

static const Quality QUALITIES[] = {
    {"maj", "", MAJOR_TRIAD, false},
    {"min", "m", MINOR_TRIAD, false},
    {"dim", "dim", DIMINISHED_TRIAD, false},
    {"aug", "aug", AUGMENTED, false},
    {"sus4", "sus4", SUSPENDED, false},
    {"sus2", "sus2", DEGREE_1 | DEGREE_2 | DEGREE_5, false},
    {"5", "5", DEGREE_1 | DEGREE_5, false},
    {"7", "7", SEVENTH, false},
    {"maj7", "maj7", MAJOR_SEVENTH, false},
    {"min7", "m7", MINOR_SEVENTH, false},
    {"minmaj7", "mMaj7", MINOR_TRIAD | DEGREE_7, false},
    {"dim7", "dim7", DIMINISHED_TRIAD | DEGREE_DIMINISHED_7, false},
    {"hdim7", "m7b5", DIMINISHED_TRIAD | DEGREE_FLAT_7, false},
    {"maj6", "6", MAJOR_TRIAD | DEGREE_6, false},
    {"min6", "m6", MINOR_TRIAD | DEGREE_6, false},
    {"9", "9", SEVENTH | DEGREE_9, false},
    {"maj9", "maj9", MAJOR_SEVENTH | DEGREE_9, false},
    {"min9", "m9", MINOR_SEVENTH | DEGREE_9, false},
    {"min11", "m11", MINOR_SEVENTH | DEGREE_9 | DEGREE_11, false},
    {"11", "11", SEVENTH | DEGREE_9 | DEGREE_11, true},
    {"13", "13", SEVENTH | DEGREE_9 | DEGREE_11 | DEGREE_13, true},
    {"maj11", "maj11", MAJOR_SEVENTH | DEGREE_9 | DEGREE_11, true},
    {"maj13", "maj13", MAJOR_SEVENTH | DEGREE_9 | DEGREE_11 | DEGREE_13, true},
    {"min13", "m13", MINOR_SEVENTH | DEGREE_9 | DEGREE_11 | DEGREE_13, true},
    {"7sus4", "7sus4", SUSPENDED | DEGREE_FLAT_7, true},
    {"aug7", "aug7", AUGMENTED | DEGREE_FLAT_7, true},
    {"6", "6", MAJOR_TRIAD | DEGREE_6, true},
    {"1", "1", DEGREE_1, true},
};

int pitch_class(int semitones) {
    return (semitones % OCTAVE + OCTAVE) % OCTAVE;
}

int interval_nearest(int semitones) {
    return pitch_class(semitones + 5) - 5;
}

NoteName note_name(int letter, int sharps) {
    return (NoteName)((int)(strchr(LETTERS_BY_FIFTHS, letter) - LETTERS_BY_FIFTHS) - 1 +
                      LETTERS * sharps);
}

int note_pitch_class(NoteName note) {
    return pitch_class(note * FIFTH);
}

void note_write(Buffer *out, NoteName note) {
    int letter = ((note + 1) % LETTERS + LETTERS) % LETTERS;
    int sharps = (note + 1 - letter) / LETTERS;
    buffer_add_byte(out, LETTERS_BY_FIFTHS[letter]);
    for (; sharps; sharps += sharps > 0 ? -1 : 1)
        buffer_add_byte(out, sharps > 0 ? '#' : 'b');
}

NoteName note_spell(int wanted, NoteName centre) {
    // A key's notes lie from one fifth below its tonic to five above, so the window leans sharp.
    // It never reaches Cb or E#, which no guitarist wants to read.
    int lowest = MAX(MIN(centre - 4, note_name('F', 0)), note_name('G', -1));
    return (NoteName)(lowest + pitch_class(wanted * FIFTH - lowest));
}

PitchSet pitches_transpose(PitchSet pitches, int semitones) {
    unsigned shifted = (unsigned)pitches << pitch_class(semitones);
    return (PitchSet)((shifted | shifted >> OCTAVE) & ((1U << OCTAVE) - 1));
}

PitchSet chord_pitches(Chord chord) {
    if (chord.kind != CHORD_SOUNDING)
        return 0;
    unsigned above_root = 0;
    for (uint32_t left = chord.degrees; left; left &= left - 1)
        above_root |= 1U << DEGREES[__builtin_ctz(left)].semitones;
    return (PitchSet)(pitches_transpose((PitchSet)above_root, note_pitch_class(chord.root)) |
                      1U << note_pitch_class(chord.bass));
}

Chord chord_transpose(Chord chord, int semitones, NoteName centre) {
    chord.root = note_spell(note_pitch_class(chord.root) + semitones, centre);
    chord.bass = note_spell(note_pitch_class(chord.bass) + semitones, chord.root);
    return chord;
}

// The quality that needs the fewest degrees added or taken away; taking away counts for more.
static const Quality *quality_nearest(uint32_t degrees, bool loose_too) {
    const Quality *nearest = QUALITIES;
    int fewest = INT32_MAX;
    for (const Quality *quality = QUALITIES; quality < QUALITIES + COUNT_OF(QUALITIES); quality++) {
        bool bare = __builtin_popcount(quality->degrees) < 3;
        int changes = 2 * __builtin_popcount(degrees & ~quality->degrees) +
                      5 * __builtin_popcount(quality->degrees & ~degrees) + 3 * bare;
        if (changes < fewest && (loose_too || !quality->loose)) {
            nearest = quality;
            fewest = changes;
        }
    }
    return nearest;
}

static void degrees_write(Buffer *out, uint32_t degrees, const char *prefix) {
    for (; degrees; degrees &= degrees - 1) {
        if (slice_last(buffer_slice(out)) != '(')
            buffer_add_byte(out, ',');
        buffer_format(out, "%s%s", prefix, DEGREES[__builtin_ctz(degrees)].name);
    }
}

static const char *bass_degree(Chord chord) {
    static const char *const NAMES[OCTAVE] = {"1",  "b2", "2",  "b3", "3",  "4",
                                              "b5", "5",  "b6", "6",  "b7", "7"};
    int semitones = pitch_class(note_pitch_class(chord.bass) - note_pitch_class(chord.root));
    return semitones == 8 && chord.degrees & DEGREE_SHARP_5 ? "#5" : NAMES[semitones];
}

static bool chord_is_inverted(Chord chord) {
    return note_pitch_class(chord.bass) != note_pitch_class(chord.root);
}

const char *chord_harte(Arena *arena, Chord chord) {
    if (chord.kind != CHORD_SOUNDING)
        return chord.kind == CHORD_SILENCE ? "N" : "X";
    Buffer label = buffer_new(arena);
    note_write(&label, chord.root);
    const Quality *quality = quality_nearest(chord.degrees, false);
    if (chord.degrees != MAJOR_TRIAD)
        buffer_format(&label, ":%s", quality->harte);
    if (chord.degrees != quality->degrees) {
        buffer_add_byte(&label, '(');
        degrees_write(&label, quality->degrees & ~chord.degrees, "*");
        degrees_write(&label, chord.degrees & ~quality->degrees, "");
        buffer_add_byte(&label, ')');
    }
    if (chord_is_inverted(chord))
        buffer_format(&label, "/%s", bass_degree(chord));
    return label.data;
}

const char *chord_symbol(Arena *arena, Chord chord) {
    enum { FIFTHS = DEGREE_FLAT_5 | DEGREE_SHARP_5 };
    if (chord.kind != CHORD_SOUNDING)
        return chord.kind == CHORD_SILENCE ? "N.C." : "?";
    Buffer symbol = buffer_new(arena);
    note_write(&symbol, chord.root);
    const Quality *quality = quality_nearest(chord.degrees, true);
    uint32_t added = chord.degrees & ~quality->degrees;
    uint32_t missing = quality->degrees & ~chord.degrees & ~(added & FIFTHS ? DEGREE_5 : 0U);
    buffer_add_string(&symbol, quality->symbol);
    if (added == DEGREE_9 && !missing) {
        buffer_add_string(&symbol, "add9");
    } else if (added || missing) {
        buffer_add_byte(&symbol, '(');
        degrees_write(&symbol, added & FIFTHS, "");
        degrees_write(&symbol, added & ~(uint32_t)FIFTHS, "add");
        degrees_write(&symbol, missing, "no");
        buffer_add_byte(&symbol, ')');
    }
    if (chord_is_inverted(chord)) {
        buffer_add_byte(&symbol, '/');
        note_write(&symbol, chord.bass);
    }
    return symbol.data;
}

static int accidentals_take(Slice *text) {
    int sharps = 0;
    for (int i = 0; i < MAX_ACCIDENTALS; i++)
        sharps += slice_skip(text, "#") ? 1 : -slice_skip(text, "b");
    return sharps;
}

const char *symbol_transpose(Arena *arena, const char *symbol, int semitones, NoteName centre) {
    Buffer moved = buffer_new(arena);
    for (Slice rest = slice_of(symbol); rest.length;) {
        int c = slice_at(rest, 0);
        bool is_note =
            c >= 'A' && c <= 'G' && (!moved.length || slice_last(buffer_slice(&moved)) == '/');
        rest = slice_from(rest, 1);
        if (is_note)
            note_write(&moved, note_spell(note_pitch_class(note_name(c, accidentals_take(&rest))) +
                                              semitones,
                                          centre));
        else
            buffer_add_byte(&moved, c);
    }
    return moved.data;
}

// Semitones above the root, within an octave, of a degree such as "b7".
static bool degree_read(Slice name, int *semitones) {
    static const int MAJOR_SCALE[LETTERS] = {0, 2, 4, 5, 7, 9, 11};
    int sharps = accidentals_take(&name);
    int number = 0;
    if (!slice_take_integer(&name, &number) || name.length || number < 1 || number > 13)
        return false;
    *semitones = pitch_class(MAJOR_SCALE[(number - 1) % LETTERS] + sharps);
    return true;
}

// Applies one entry of a label's list: "9" adds a degree, "*3" takes one away.
static bool degree_apply(Slice name, uint32_t *degrees) {
    bool omit = slice_skip(&name, "*");
    int semitones = 0;
    if (!degree_read(name, &semitones))
        return false;
    uint32_t same_pitch = 0;
    uint32_t same_name = 0;
    for (size_t i = 0; i < COUNT_OF(DEGREES); i++) {
        same_pitch |= (uint32_t)(DEGREES[i].semitones == semitones) << i;
        same_name |= (uint32_t)slice_is(name, DEGREES[i].name) << i;
    }
    if (omit)
        *degrees &= ~same_pitch;
    else
        *degrees |= same_name ? same_name : same_pitch & -same_pitch;
    return true;
}

static bool quality_read(Slice text, uint32_t *degrees) {
    Slice shorthand = slice_range(text, 0, slice_find(text, "("));
    Slice list = slice_from(text, shorthand.length);
    *degrees = shorthand.length || !list.length ? 0 : DEGREE_1;
    for (size_t i = 0; i < COUNT_OF(QUALITIES); i++)
        if (slice_is(shorthand, QUALITIES[i].harte))
            *degrees = QUALITIES[i].degrees;
    if (!*degrees || (list.length && slice_last(list) != ')'))
        return false;
    list = slice_strip(list, "()");
    for (Slice name; slice_next(&list, ',', &name);)
        if (!degree_apply(slice_trim(name), degrees))
            return false;
    return true;
}

bool chord_from_harte(Slice label, Chord *chord) {
    *chord = (Chord){.kind = slice_is(label, "N") ? CHORD_SILENCE : CHORD_UNKNOWN};
    if (slice_is(label, "N") || slice_is(label, "X"))
        return true;
    int letter = slice_at(label, 0);
    if (letter < 'A' || letter > 'G')
        return false;
    Slice body = slice_range(label, 1, slice_find(label, "/"));
    Slice bass = slice_from(label, 1 + body.length);
    NoteName root = note_name(letter, accidentals_take(&body));

    uint32_t degrees = MAJOR_TRIAD;
    if (body.length && !(slice_skip(&body, ":") && quality_read(body, &degrees)))
        return false;
    int bass_semitones = 0;
    if (slice_skip(&bass, "/") && !degree_read(bass, &bass_semitones))
        return false;
    *chord = (Chord){CHORD_SOUNDING, root, root, degrees};
    if (bass_semitones)
        chord->bass = note_spell(note_pitch_class(root) + bass_semitones, root);
    return true;
}
