// The words that tell a line's type, in many languages, and a scanner that looks them up.
#pragma once

#include "base/map.h"
#include "music/sheet.h"

typedef enum {
    TERM_SECTION = 1 << 0,   // value: a SectionKind
    TERM_EVERYDAY = 1 << 1,  // names a section, but is also sung: "break", "solo"
    TERM_PRE = 1 << 2,       // as in "pre-chorus"
    TERM_POST = 1 << 3,      // as in "post-chorus"
    TERM_RIFF = 1 << 4,      // a figure that is named once and called for later
    TERM_QUALIFIER = 1 << 5, // may stand beside a section's name: "guitar solo"
    TERM_NUMBER = 1 << 6,    // value: the number
    TERM_TIMES = 1 << 7,     // follows a number of repeats
    TERM_REPEAT = 1 << 8,
    TERM_LAYOUT = 1 << 9,     // introduces the order of the sections
    TERM_LEGEND = 1 << 10,    // introduces chord definitions
    TERM_DIRECTION = 1 << 11, // may stand among chords without being sung
    TERM_JARGON = 1 << 12,    // is written about songs, and hardly ever sung
    TERM_SHOP_TALK = 1 << 13, // is written about songs, and sung too
    TERM_CAPO = 1 << 14,
    TERM_TUNING = 1 << 15,
    TERM_NEGATION = 1 << 16,
    TERM_LABEL = 1 << 17, // stands before a colon and a fact; value: a Label
    TERM_STRUM = 1 << 18,
    TERM_UKULELE = 1 << 19,
} TermFlag;

typedef enum { LABEL_OTHER, LABEL_ARTIST, LABEL_TITLE, LABEL_KEY } Label;

typedef struct {
    uint32_t flags;
    SectionKind section;
    Label label;
    int number;
} Term;

enum { SIEVE_PLACES = 8192 };

typedef struct {
    Map terms;
    bool sieve[SIEVE_PLACES]; // by a word's ends and length: false for most that are not terms
} Vocabulary;

// A run of letters or of digits. Digits have TERM_NUMBER, and take an ordinal ending with them.
typedef struct {
    Slice text;
    Term term;
} Word;

typedef struct {
    const Vocabulary *vocabulary;
    Arena *arena;
    Slice rest;
} WordReader;

const Vocabulary *vocabulary_new(Arena *arena);

// Takes the next word, and what stands before it, off the reader. False at the end.
bool word_next(WordReader *reader, Word *word);

// The value of a Roman numeral up to XXXIX, in either case; 0 for anything else.
int roman_value(Slice numeral);

// The length of the repeat mark at the start of the reader ("x2", "3 times", "twice"), or 0.
size_t repeat_mark_take(WordReader reader, int *times);
