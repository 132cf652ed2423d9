// Notes and chords as musicians spell them, and as sets of pitch classes.
#pragma once

#include <stdbool.h>
#include <stdint.h>

#include "base/buffer.h"

enum { OCTAVE = 12 };

// Bit n stands for the pitch class n semitones above C.
typedef uint16_t PitchSet;

// A spelled note, as its place on the line of fifths: F is -1, C 0, G 1, F# 6 and Gb -6.
typedef int8_t NoteName;

// A chord is its root and a set of these.
typedef enum {
    DEGREE_1 = 1 << 0,
    DEGREE_2 = 1 << 1,
    DEGREE_FLAT_3 = 1 << 2,
    DEGREE_3 = 1 << 3,
    DEGREE_4 = 1 << 4,
    DEGREE_FLAT_5 = 1 << 5,
    DEGREE_5 = 1 << 6,
    DEGREE_SHARP_5 = 1 << 7,
    DEGREE_FLAT_6 = 1 << 8,
    DEGREE_6 = 1 << 9,
    DEGREE_DIMINISHED_7 = 1 << 10,
    DEGREE_FLAT_7 = 1 << 11,
    DEGREE_7 = 1 << 12,
    DEGREE_FLAT_9 = 1 << 13,
    DEGREE_9 = 1 << 14,
    DEGREE_SHARP_9 = 1 << 15,
    DEGREE_11 = 1 << 16,
    DEGREE_SHARP_11 = 1 << 17,
    DEGREE_FLAT_13 = 1 << 18,
    DEGREE_13 = 1 << 19,

    MAJOR_TRIAD = DEGREE_1 | DEGREE_3 | DEGREE_5,
    MINOR_TRIAD = DEGREE_1 | DEGREE_FLAT_3 | DEGREE_5,
    DIMINISHED_TRIAD = DEGREE_1 | DEGREE_FLAT_3 | DEGREE_FLAT_5,
} Degree;

typedef enum { CHORD_UNKNOWN, CHORD_SILENCE, CHORD_SOUNDING } ChordKind;

typedef struct {
    ChordKind kind;
    NoteName root, bass;
    uint32_t degrees;
} Chord;

// `letter` is 'A' to 'G'; `sharps` is negative for flats.
NoteName note_name(int letter, int sharps);
int note_pitch_class(NoteName note);
void note_write(Buffer *out, NoteName note);

// The spelling of a pitch class that lies nearest `centre` on the line of fifths.
NoteName note_spell(int wanted, NoteName centre);

int pitch_class(int semitones);

// The same pitch class, from -5 to 6 semitones.
int interval_nearest(int semitones);

PitchSet pitches_transpose(PitchSet pitches, int semitones);

// With the bass; empty unless the chord sounds.
PitchSet chord_pitches(Chord chord);

// Spelled nearest `centre`, which is usually the key.
Chord chord_transpose(Chord chord, int semitones, NoteName centre);

// The same for what chord_symbol wrote. Other text comes back as it is.
const char *symbol_transpose(Arena *arena, const char *symbol, int semitones, NoteName centre);

// The chord in Harte's syntax: "B:7/5", or "N" for silence and "X" for one not understood.
const char *chord_harte(Arena *arena, Chord chord);

// The chord as a guitarist writes it: "B7/F#".
const char *chord_symbol(Arena *arena, Chord chord);

// Reads Harte's syntax, and the few loose shorthands that public annotations use ("E:7sus4").
bool chord_from_harte(Slice label, Chord *chord);
