// Keys: finding them from chords (Krumhansl and Kessler), and naming chords within them.
#pragma once

#include "music/sheet.h"

typedef struct {
    NoteName tonic;
    bool minor;
    bool known;
    bool stated; // the version says so; otherwise it is inferred
} Key;

typedef ARRAY(Key) Keys;

// Spelled with the fewest sharps or flats.
Key key_make(int tonic, bool minor);

// A key that is not known stays so.
Key key_transpose(Key key, int semitones);

// Reads "G", "F#m", "Bb major" or "e minor".
bool key_read(Slice text, Key *key);

// "G" or "F#m"; NULL if it is not known.
const char *key_name(Arena *arena, Key key);

// The number of sharps, negative for flats. It is also the centre for spelling the key's notes.
NoteName key_signature(Key key);

// The correlation of the key's profile with how much each pitch class sounds.
double key_correlation(Key key, const double weights[OCTAVE]);

// From the chords alone. Like them, it leaves out the capo.
Key key_find(const Sheet *sheet);

// The key that the version states, if its chords bear that out, and otherwise key_find's.
Key sheet_key(const Sheet *sheet);

// A key for each section. One leaves `home` only if its chords clearly do.
Keys section_keys(Arena *arena, Sections sections, Key home);

// "V7", "ii", "bVII", "I/3". Degrees count along the major scale, in a minor key too.
const char *chord_numeral(Arena *arena, Chord chord, Key key);

// Reads a numeral's degree and triad as a chord in C. In a `minor` key a plain III, VI or VII is
// the flat one.
bool numeral_read(Slice text, bool minor, Chord *chord);
