// A name is a root, any run of parts, and a bass: F# m 7 (b5) /C. Each part changes a Recipe, and
// the longest run that ends outside brackets wins. Where conventions differ, those of the
// chord-symbol library hold: 2 adds a ninth, 4 suspends, 11 drops the third, a major 13 has no 11.
#include "parser/chord_name.h"

#include "base/array.h"

enum {
    MAX_PARTS = 12,
    THIRDS = DEGREE_FLAT_3 | DEGREE_3,
    SEVENTHS = DEGREE_DIMINISHED_7 | DEGREE_FLAT_7 | DEGREE_7,
    NINTHS = DEGREE_FLAT_9 | DEGREE_9 | DEGREE_SHARP_9,
};

typedef enum {
    PART_MAJOR,
    PART_MINOR,
    PART_DIMINISHED,
    PART_HALF_DIMINISHED,
    PART_AUGMENTED,
    PART_SUSPENDED,
    PART_ADD,
    PART_OMIT,
    PART_ALTERED,
    PART_PLAIN,
} Part;

// A spelling stands before any that is a prefix of it.
static const struct {
    const char *spelling;
    Part part;
} PARTS[] = {
    {"major", PART_MAJOR},   {"maj", PART_MAJOR},         {"minor", PART_MINOR},
    {"min", PART_MINOR},     {"moll", PART_MINOR},        {"mi", PART_MINOR},
    {"sus", PART_SUSPENDED}, {"add", PART_ADD},           {"dim", PART_DIMINISHED},
    {"aug", PART_AUGMENTED}, {"aum", PART_AUGMENTED},     {"omit", PART_OMIT},
    {"no", PART_OMIT},       {"alt", PART_ALTERED},       {"dom", PART_PLAIN},
    {"dur", PART_PLAIN},     {"Δ", PART_MAJOR},           {"∆", PART_MAJOR},
    {"△", PART_MAJOR},       {"°", PART_DIMINISHED},      {"º", PART_DIMINISHED},
    {"˚", PART_DIMINISHED},  {"ø", PART_HALF_DIMINISHED}, {"Ø", PART_HALF_DIMINISHED},
};

typedef struct {
    Notation notation;
    Slice rest;
    uint32_t degrees;
    size_t parts, depth;
    bool major_seventh; // "maj" was said, so any seventh is major
    bool numbered;      // a plain number was said
    int late_sharps;    // the sign of "Fm#"
} Recipe;

static int accidental_take(Slice *text) {
    int first = slice_at(*text, 0);
    if (first != '#' && first != 'b' && first < 0x80)
        return 0;
    if (slice_skip(text, "#") || slice_skip(text, "♯") || slice_skip(text, "＃"))
        return 1;
    return -(slice_skip(text, "b") || slice_skip(text, "♭"));
}

// The endings of Fis, Des, Es and As. "Esus" and "Asus" have none.
static int german_ending_take(Slice *text, int letter) {
    if (slice_skip(text, "is") || slice_skip(text, "IS"))
        return 1;
    if (letter != 'A' && letter != 'E')
        return -slice_skip(text, "es");
    return slice_starts(*text, "su") || slice_starts(*text, "s4") ? 0 : -slice_skip(text, "s");
}

size_t note_name_take(Slice text, Notation notation, NoteName *note) {
    int letter = slice_at(text, 0);
    if (ascii_is_lower(letter) && notation.lower_case != LOWER_CASE_NONE)
        letter += 'A' - 'a';
    if (letter < 'A' || letter > 'H')
        return 0;
    Slice rest = slice_from(text, 1);
    int sharps = accidental_take(&rest);
    if (!sharps && notation.b_is_flat)
        sharps = letter == 'B' ? -1 : german_ending_take(&rest, letter);
    *note = note_name(letter == 'H' ? 'B' : letter, sharps);
    return text.length - rest.length;
}

static size_t syllable_take(Slice text, Notation notation, NoteName *note) {
    static const struct {
        const char *syllable;
        char letter;
    } SYLLABLES[] = {{"do", 'C'}, {"dó", 'C'}, {"re", 'D'},  {"ré", 'D'}, {"rÉ", 'D'}, {"mi", 'E'},
                     {"fa", 'F'}, {"fá", 'F'}, {"sol", 'G'}, {"la", 'A'}, {"lá", 'A'}, {"si", 'B'}};
    if (ascii_is_lower(slice_at(text, 0)) && notation.lower_case == LOWER_CASE_NONE)
        return 0;
    for (size_t i = 0; i < COUNT_OF(SYLLABLES); i++) {
        if (!slice_starts_any_case(text, SYLLABLES[i].syllable))
            continue;
        Slice rest = slice_from(text, strlen(SYLLABLES[i].syllable));
        *note = note_name(SYLLABLES[i].letter, accidental_take(&rest));
        return text.length - rest.length;
    }
    return 0;
}

static void degrees_swap(Recipe *recipe, uint32_t old, uint32_t new) {
    recipe->degrees = (recipe->degrees & ~old) | new;
}

// The degree that "add9" or "b13" names; 0 if there is none such.
static uint32_t degree_of(int number, int sharps) {
    static const uint32_t DEGREES[][3] = {
        [2] = {DEGREE_FLAT_9, DEGREE_9, DEGREE_SHARP_9},
        [3] = {DEGREE_FLAT_3, DEGREE_3, 0},
        [4] = {0, DEGREE_11, DEGREE_SHARP_11},
        [5] = {DEGREE_FLAT_5, DEGREE_5, DEGREE_SHARP_5},
        [6] = {DEGREE_FLAT_6, DEGREE_6, 0},
        [7] = {DEGREE_FLAT_7, DEGREE_FLAT_7, DEGREE_7},
        [9] = {DEGREE_FLAT_9, DEGREE_9, DEGREE_SHARP_9},
        [11] = {0, DEGREE_11, DEGREE_SHARP_11},
        [13] = {DEGREE_FLAT_13, DEGREE_13, 0},
    };
    return (size_t)number < COUNT_OF(DEGREES) ? DEGREES[number][sharps + 1] : 0;
}

static void seventh_add(Recipe *recipe) {
    bool diminished = (recipe->degrees & ~(uint32_t)DEGREE_6) == DIMINISHED_TRIAD;
    if (recipe->major_seventh)
        degrees_swap(recipe, SEVENTHS, DEGREE_7);
    else if (!(recipe->degrees & SEVENTHS))
        recipe->degrees |= diminished ? DEGREE_DIMINISHED_7 : DEGREE_FLAT_7;
}

// 9, 11 and 13 bring the degrees below them.
static void extension_apply(Recipe *recipe, int number) {
    bool minor = recipe->degrees & DEGREE_FLAT_3;
    bool added_only = recipe->degrees & DEGREE_6 ||
                      (recipe->notation.brazilian && (recipe->numbered || !recipe->major_seventh));
    recipe->degrees |= degree_of(number, 0);
    if (added_only)
        return;
    seventh_add(recipe);
    if (!(recipe->degrees & NINTHS))
        recipe->degrees |= DEGREE_9;
    if (number == 13 && minor)
        recipe->degrees |= DEGREE_11;
    if (number == 11 && !recipe->numbered)
        recipe->degrees &= ~(uint32_t)DEGREE_3;
}

static bool number_apply(Recipe *recipe, int number) {
    bool bare = recipe->degrees == MAJOR_TRIAD && !recipe->major_seventh;
    switch (number) {
    case 1:
    case 3: // "G3" is a fingering of G
        return !recipe->numbered;
    case 2:
    case 6:
        recipe->degrees |= degree_of(number, 0);
        return true;
    case 4:
        degrees_swap(recipe, DEGREE_3, DEGREE_4);
        return true;
    case 5:
        degrees_swap(recipe, bare ? DEGREE_3 : 0, 0);
        return true;
    case 69:
        recipe->degrees |= DEGREE_6 | DEGREE_9;
        return true;
    case 7:
        seventh_add(recipe);
        return true;
    case 9:
    case 11:
    case 13:
        extension_apply(recipe, number);
        return true;
    default:
        return false;
    }
}

static bool alteration_apply(Recipe *recipe, int number, int sharps) {
    uint32_t degree = degree_of(number, sharps);
    degrees_swap(recipe, number == 5 || number == 9 ? degree_of(number, 0) : 0, degree);
    return degree && number != 3;
}

static int sign_take(Slice *text) {
    int sharps = accidental_take(text);
    return sharps ? sharps : slice_skip(text, "+") ? 1 : -slice_skip(text, "-");
}

// A sign after its number, as in "5+" or "7/9-". In "7+9" and "A5-B5" it belongs to what follows.
static int late_sign_take(Recipe *recipe, int number) {
    Slice after = recipe->rest;
    bool dash = slice_at(after, 0) == '-';
    int sharps = sign_take(&after);
    if (number == 7 || ascii_is_alphanumeric(slice_at(after, 0)) || slice_at(after, 0) == '-' ||
        (dash && !recipe->depth && !recipe->parts))
        return 0;
    if (degree_of(number, sharps))
        recipe->rest = after;
    return degree_of(number, sharps) ? sharps : 0;
}

static bool number_take(Recipe *recipe) {
    int sharps = sign_take(&recipe->rest);
    int number = 0;
    if (slice_at(recipe->rest, 0) == '0' || !slice_take_integer(&recipe->rest, &number))
        return false;
    sharps = sharps ? sharps : late_sign_take(recipe, number);
    if (sharps)
        return alteration_apply(recipe, number, sharps);
    bool plus_is_major = recipe->notation.brazilian && !ascii_is_digit(slice_at(recipe->rest, 1));
    if (number == 7 && !slice_starts_any_case(recipe->rest, "mi") &&
        !slice_starts_any_case(recipe->rest, "ma"))
        recipe->major_seventh |=
            slice_skip(&recipe->rest, "M") || (plus_is_major && slice_skip(&recipe->rest, "+"));
    bool known = number_apply(recipe, number);
    recipe->numbered = true;
    return known;
}

static bool suspension_take(Recipe *recipe) {
    bool second = slice_skip(&recipe->rest, "2");
    bool fourth = slice_skip(&recipe->rest, "4") || !second;
    degrees_swap(recipe, THIRDS, (second ? DEGREE_2 : 0U) | (fourth ? DEGREE_4 : 0U));
    return true;
}

static bool degree_take(Recipe *recipe, Part part) {
    int sharps = sign_take(&recipe->rest);
    int number = 0;
    slice_take_integer(&recipe->rest, &number);
    uint32_t degree = degree_of(number, sharps);
    if (part == PART_ADD)
        recipe->degrees |= degree;
    else
        recipe->degrees &= ~(number == 3 ? THIRDS : number == 1 ? DEGREE_1 : degree);
    slice_skip(&recipe->rest, number == 3 ? "rd" : "th");
    return degree || (number == 1 && part == PART_OMIT);
}

static bool part_apply(Recipe *recipe, Part part) {
    switch (part) {
    case PART_MAJOR:
        recipe->major_seventh = true;
        if (recipe->degrees & SEVENTHS)
            seventh_add(recipe);
        return true;
    case PART_MINOR: // but not twice, as in "Hmm"
        if (recipe->degrees & DEGREE_FLAT_3 && recipe->parts)
            return false;
        degrees_swap(recipe, DEGREE_3, DEGREE_FLAT_3);
        return true;
    case PART_HALF_DIMINISHED:
        recipe->degrees |= DEGREE_FLAT_7;
        __attribute__((fallthrough));
    case PART_DIMINISHED:
        degrees_swap(recipe, DEGREE_3 | DEGREE_5, DIMINISHED_TRIAD);
        return true;
    case PART_AUGMENTED:
        return alteration_apply(recipe, 5, 1);
    case PART_SUSPENDED:
        return suspension_take(recipe);
    case PART_ADD:
    case PART_OMIT:
        return degree_take(recipe, part);
    case PART_ALTERED:
        degrees_swap(recipe, DEGREE_5, DEGREE_FLAT_7 | DEGREE_SHARP_5 | DEGREE_SHARP_9);
        return true;
    case PART_PLAIN:
        return true;
    }
    return false;
}

// The parts of one character, whose meaning hangs on their case and on what follows.
static bool short_part_take(Recipe *recipe) {
    int c = slice_at(recipe->rest, 0);
    int next = slice_at(recipe->rest, 1);
    bool first = !recipe->parts;
    bool before_seventh = next == '7' || next == '6' || (next == '9' && first);
    bool dash_ends = next != '-' && !ascii_is_alphanumeric(next);
    Part part = PART_PLAIN;
    if (c == 'm' ||
        (c == '-' && first && (before_seventh || (dash_ends && recipe->notation.dash_is_minor))))
        part = PART_MINOR;
    else if (c == 'M' || (c == 'j' && next == '7'))
        part = PART_MAJOR;
    else if ((c == 'o' || c == 'O') && first)
        part = PART_DIMINISHED;
    else if (c == '+' && (!ascii_is_digit(next) || before_seventh))
        part = PART_AUGMENTED;
    else if (c == 's' && (next == '2' || next == '4'))
        part = PART_SUSPENDED;
    else
        return number_take(recipe);
    recipe->rest = slice_from(recipe->rest, 1);
    if (part == PART_MINOR && first && !ascii_is_digit(slice_at(recipe->rest, 1)))
        recipe->late_sharps = accidental_take(&recipe->rest);
    return part_apply(recipe, part);
}

static bool part_take(Recipe *recipe) {
    Slice *rest = &recipe->rest;
    int first = ascii_lower(slice_at(*rest, 0));
    if (first == 'm' && slice_at(*rest, 1) == 'a' && ascii_is_digit(slice_at(*rest, 2))) {
        *rest = slice_from(*rest, 2);
        return part_apply(recipe, PART_MAJOR);
    }
    for (size_t i = 0; i < COUNT_OF(PARTS); i++) {
        if ((unsigned char)PARTS[i].spelling[0] != first ||
            !slice_starts_any_case(*rest, PARTS[i].spelling))
            continue;
        *rest = slice_from(*rest, strlen(PARTS[i].spelling));
        if (first >= 0x80 && PARTS[i].part == PART_MAJOR)
            recipe->degrees |= DEGREE_7; // a triangle alone is a major seventh
        return part_apply(recipe, PARTS[i].part);
    }
    return short_part_take(recipe);
}

// Where on the neck the chord is played: "(VII)", "(5fr)", "ii".
static bool position_take(Slice *text) {
    Slice rest = *text;
    bool bracketed = slice_skip(&rest, "(");
    size_t numeral = slice_span(rest, bracketed ? "IVXivx" : "IVi");
    int fret = 0;
    if (numeral >= (bracketed ? 1U : 2U) && numeral <= 4 && !slice_starts(rest, "x)"))
        rest = slice_from(rest, numeral);
    else if (!bracketed || !slice_take_integer(&rest, &fret) || !slice_skip(&rest, "fr"))
        return false;
    if (bracketed && !slice_skip(&rest, ")"))
        return false;
    *text = rest;
    return true;
}

static bool punctuation_take(Recipe *recipe) {
    int c = slice_at(recipe->rest, 0);
    Slice after = slice_from(recipe->rest, 1);
    Slice degree = after;
    sign_take(&degree);
    bool joins = (c == '/' && (ascii_is_digit(slice_at(degree, 0)) || slice_starts(after, "add") ||
                               slice_starts(after, "maj") || slice_starts(after, "sus"))) ||
                 (c == ',' && recipe->depth);
    if (!joins && !(c == '(' && !recipe->depth) && !(c == ')' && recipe->depth))
        return false;
    recipe->depth = joins ? recipe->depth : c == '(';
    recipe->rest = after;
    return true;
}

// Takes as many parts as make sense.
static Recipe recipe_take(Recipe recipe) {
    Recipe whole = recipe;
    while (recipe.rest.length && slice_at(recipe.rest, 0) != ' ' && recipe.parts < MAX_PARTS) {
        bool empty_brackets = slice_starts(recipe.rest, "()");
        bool position = position_take(&recipe.rest);
        if (!position && !empty_brackets && punctuation_take(&recipe)) {
            if (recipe.depth || recipe.rest.data[-1] != ')')
                continue;
        } else if (position || part_take(&recipe)) {
            recipe.parts++;
        } else {
            break;
        }
        whole = recipe.depth ? whole : recipe;
    }
    return whole;
}

static size_t root_take(Slice text, Notation notation, NoteName *note) {
    size_t length = notation.solfege ? syllable_take(text, notation, note) : 0;
    return length ? length : note_name_take(text, notation, note);
}

// In "C/Am" and "G/D7" the slash parts two chords.
static bool bass_take(Slice *text, Notation notation, NoteName *bass) {
    Slice rest = *text;
    if (!slice_skip(&rest, "/") && !slice_skip(&rest, "\\") && !slice_skip(&rest, "on"))
        return false;
    notation.lower_case = LOWER_CASE_PLAIN;
    NoteName note = 0;
    size_t length = root_take(rest, notation, &note);
    rest = slice_from(rest, length);
    if (!length || ascii_is_alphanumeric(slice_at(rest, 0)))
        return false;
    *text = rest;
    *bass = note;
    return true;
}

static size_t silence_take(Slice text) {
    static const char *const SPELLINGS[] = {"N.C.", "N.C", "NC", "N/C", "n.c.", "n/c"};
    for (size_t i = 0; i < COUNT_OF(SPELLINGS); i++)
        if (slice_starts(text, SPELLINGS[i]))
            return strlen(SPELLINGS[i]);
    return 0;
}

// Most names, and most words that start like one, end at their root.
static bool may_follow_root(int c) {
    return c > ' ' && (!ascii_is_letter(c) || ascii_is_one_of(ascii_lower(c), "adijmnosv"));
}

size_t chord_name_take(Slice text, Notation notation, Chord *chord) {
    int first = slice_at(text, 0);
    if (ascii_is_lower(first) && first != 'n' && notation.lower_case == LOWER_CASE_NONE)
        return 0;
    if (!notation.solfege && ascii_lower(first) > 'h' && ascii_lower(first) != 'n')
        return 0;
    NoteName root = 0;
    size_t length = root_take(text, notation, &root);
    if (!length) {
        *chord = (Chord){.kind = CHORD_SILENCE};
        return ascii_lower(first) == 'n' ? silence_take(text) : 0;
    }
    bool minor = ascii_is_lower(text.data[0]) && notation.lower_case == LOWER_CASE_MINOR;
    *chord = (Chord){CHORD_SOUNDING, root, root, minor ? MINOR_TRIAD : MAJOR_TRIAD};
    if (!may_follow_root(slice_at(text, length)))
        return length;
    Recipe recipe = recipe_take((Recipe){
        .notation = notation, .rest = slice_from(text, length), .degrees = chord->degrees});
    if (length == 1)
        root = (NoteName)(root + recipe.late_sharps * note_name('C', 1));
    *chord = (Chord){CHORD_SOUNDING, root, root, recipe.degrees};
    if (bass_take(&recipe.rest, notation, &chord->bass))
        position_take(&recipe.rest);
    return text.length - recipe.rest.length;
}

bool chord_name_read(Slice text, Notation notation, Chord *chord) {
    text = slice_strip(text, " *'/?!");
    notation.dash_is_minor = true;
    Notation loose = notation;
    loose.lower_case = notation.lower_case ? notation.lower_case : LOWER_CASE_PLAIN;
    Notation other = loose;
    other.solfege = !notation.solfege;
    return text.length && (chord_name_take(text, notation, chord) == text.length ||
                           chord_name_take(text, other, chord) == text.length ||
                           chord_name_take(text, loose, chord) == text.length);
}
