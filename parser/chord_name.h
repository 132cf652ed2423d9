// The grammar of chord names, as guitarists in many countries write them.
#pragma once

#include "music/chord.h"

typedef enum {
    LOWER_CASE_NONE,  // a lower-case letter is no chord
    LOWER_CASE_MINOR, // "a" is A minor
    LOWER_CASE_PLAIN, // "a" is A, and "am" A minor
} LowerCase;

// The choices that one document makes throughout. All zero is English.
typedef struct {
    LowerCase lower_case;
    bool b_is_flat;     // as in German, where H is the natural
    bool solfege;       // Do Re Mi, so that "Do" is not D diminished
    bool dash_is_minor; // "D-", where elsewhere a dash only parts two chords
    bool brazilian;     // "7+" is a major seventh, and "9" adds no seventh
    bool parenthesised; // chords stand inside the words as "(G)"
} Notation;

// The length of the longest chord name at the start of `text`; 0 if there is none.
size_t chord_name_take(Slice text, Notation notation, Chord *chord);

// Reads a text that is marked as one chord, and so may be in any notation; the document's is tried
// first.
bool chord_name_read(Slice text, Notation notation, Chord *chord);

// The length of the note name, in letters, at the start of `text`; 0 if there is none.
size_t note_name_take(Slice text, Notation notation, NoteName *note);
