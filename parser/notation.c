// Every row that holds nothing but chords in some notation, and every chord in brackets, votes.
#include "parser/notation.h"

enum { MAX_BRACKETED_BYTES = 16 };

typedef struct {
    size_t letters, syllables; // names that can be read in only one of the two ways
    size_t telling_syllables;  // those that cannot be "La La La"
    size_t capitals, lower_case, lower_case_with_m;
    size_t with_m, with_dash;
    size_t h, b_flat, brazilian;
} Votes;

static bool name_is(Slice name, Notation notation, Chord *chord) {
    return chord_name_take(name, notation, chord) == name.length;
}

// False if the name is no chord in any notation.
static bool name_vote(Slice name, bool stands_apart, Votes *votes) {
    Notation notation = {.lower_case = LOWER_CASE_PLAIN, .dash_is_minor = true};
    Chord chord;
    bool as_letter = name_is(name, notation, &chord);
    notation.solfege = true;
    Chord as_solfege;
    if (!as_letter || ascii_is_one_of(ascii_lower(slice_at(name, 1)), "oa")) {
        notation.b_is_flat = true;
        if (!name_is(name, notation, &as_solfege))
            return false;
        bool syllable = !ascii_is_one_of(slice_at(name, 1), "ies") || slice_at(name, 2) != 's';
        syllable &= !slice_is_any_case(name, "as") && !slice_is_any_case(name, "es");
        votes->syllables += syllable && !as_letter;
        votes->telling_syllables += syllable && !as_letter && (stands_apart || name.length > 3);
        chord = as_solfege;
    } else {
        votes->letters++;
    }
    bool lower = ascii_is_lower(name.data[0]);
    bool dash = slice_last(name) == '-';
    bool with_m = chord.degrees & DEGREE_FLAT_3 && chord.degrees & DEGREE_5 && !dash;
    votes->capitals += !lower;
    votes->lower_case += lower && (stands_apart || as_letter);
    votes->lower_case_with_m += lower && with_m;
    votes->with_m += with_m;
    votes->with_dash += dash;
    votes->h += name.data[0] == 'H' || slice_ends_any_case(name, "/H");
    votes->b_flat += slice_starts(name, "Bb") || slice_starts(name, "B♭");
    votes->brazilian += slice_contains(name, "7M");
    return true;
}

static void row_vote(Slice text, Votes *votes) {
    Votes with_row = *votes;
    Slice label = slice_range(text, 0, slice_span_until(slice_range(text, 0, 16), ":") + 1);
    Slice rest = slice_last(label) == ':' ? slice_from(text, label.length) : text;
    size_t names = 0;
    for (Slice word; slice_next_word(&rest, &word);) {
        Slice name = slice_strip(word, "|,*");
        if (slice_at(name, 0) == '(')
            name = slice_strip(name, "()");
        bool stands_apart =
            slice_starts(rest, "  ") || (word.data - text.data >= 2 && word.data[-2] == ' ');
        if (!ascii_is_letter(slice_at(name, 0)) || ascii_lower(name.data[0]) == 'x')
            continue;
        if (!name_vote(name, stands_apart, &with_row))
            return;
        names++;
    }
    // A lone "a" is a word, and a lone "H" may be one.
    if (names > 1 || (with_row.lower_case == votes->lower_case && slice_span(text, " ") > 1) ||
        with_row.letters + with_row.syllables - with_row.h - with_row.lower_case >
            votes->letters + votes->syllables - votes->h - votes->lower_case)
        *votes = with_row;
}

// Returns how many of the row's brackets hold a chord.
static size_t brackets_vote(Slice text, const char *open, const char *close, Votes *votes) {
    size_t chords = 0;
    for (size_t at; (at = slice_find(text, open)) < text.length;) {
        text = slice_from(text, at + 1);
        Slice name = slice_range(text, 0, MAX_BRACKETED_BYTES);
        name.length = slice_find(name, close);
        chords +=
            name.length && slice_at(text, name.length) == *close && name_vote(name, true, votes);
    }
    return chords;
}

// A chord in parentheses counts only where it stands among words, not among other chords.
static size_t parentheses_vote(Slice text, Votes *votes) {
    size_t close = slice_find(text, ")");
    Slice after = slice_trim(slice_from(text, close + 1));
    Chord chord;
    bool word_follows = ascii_is_letter(slice_at(after, 0)) && ascii_is_lower(slice_at(after, 1)) &&
                        chord_name_take(after, (Notation){0}, &chord) < 2;
    return word_follows ? brackets_vote(text, "(", ")", votes) : 0;
}

Notation notation_decide(const Draft *draft) {
    Votes votes = {0};
    Votes parenthesised = {0};
    size_t in_parentheses = 0;
    FOR_EACH(row, draft->rows) {
        if (row->settled || row->remark)
            continue;
        if (!brackets_vote(row->text, "[", "]", &votes))
            row_vote(row->text, &votes);
        in_parentheses += parentheses_vote(row->text, &parenthesised);
    }
    Notation notation = {.parenthesised =
                             in_parentheses >= 2 && 4 * in_parentheses > votes.letters};
    if (notation.parenthesised && in_parentheses > votes.letters)
        votes = parenthesised;
    notation.solfege = votes.telling_syllables >= 2 && votes.syllables > votes.letters;
    notation.b_is_flat = votes.h && !votes.b_flat;
    notation.dash_is_minor =
        votes.with_dash && !votes.with_m && 3 * votes.with_dash < 2 * votes.capitals;
    notation.brazilian = votes.brazilian > 0;
    // A few lower-case letters beside "Am" and "Em" are the notes of a run, not chords.
    if (votes.lower_case_with_m >= 2 || (votes.lower_case >= 4 && !votes.capitals))
        notation.lower_case = LOWER_CASE_PLAIN;
    else if (!votes.with_m && votes.capitals && 10 * votes.lower_case > votes.capitals)
        notation.lower_case = LOWER_CASE_MINOR;
    if (!notation.solfege && votes.letters < 3)
        notation.lower_case = LOWER_CASE_NONE;
    return notation;
}
