// A version as the measures see it: its chords, sections and letters as tokens.
#pragma once

#include "music/sheet.h"
#include "ranking/comparer.h"

typedef enum { DIFFICULTY_NONE, DIFFICULTY_EASY, DIFFICULTY_MEDIUM, DIFFICULTY_HARD } Difficulty;

// Fewer written sections say too little about the form to be compared.
enum { MIN_SECTIONS = 3 };

// A sequence that is missing, or too long to compare, is empty.
typedef struct {
    const Sheet *sheet;
    uint64_t digest; // of all that is compared

    Progression progression; // as they sound, without N and X, equal neighbours merged
    Tokens sections;         // lettered by first appearance
    Difficulty difficulty;

    Tokens letters, letters_ns; // code points, with and without white space
    Tokens words;               // hashes of the folded words, sorted
} Profile;

Profile profile_make(Arena *arena, const Sheet *sheet);

// The same with only letters_ns, for lyrics; it is all that LC_ns needs.
Profile profile_make_lean(Arena *arena, const Sheet *sheet);

// Chords, or letters; 0 if the version cannot be compared.
size_t profile_length(const Profile *profile);

// Appends the chord's pitch set, unless it has none or repeats the last. True if it was appended.
bool chords_append(Arena *arena, Tokens *chords, uint32_t pitches);

// Renames tokens 0, 1, 2… in order of first appearance.
Tokens tokens_letter(Arena *arena, Tokens tokens);

// The token of a word that text_fold has folded.
uint32_t word_token(Slice folded);

Tokens letters_of(Arena *arena, Slice text, bool with_spaces);

// NULL for DIFFICULTY_NONE.
const char *difficulty_name(Difficulty difficulty);
