// A sheet as it is played: every note, chord and word in time (thesis §5.6.1).
#pragma once

#include "music/key.h"

enum { TICKS_A_BEAT = 480, USUAL_TEMPO = 100 }; // a beat is a quarter note

typedef enum { INSTRUMENT_GUITAR, INSTRUMENT_BASS, INSTRUMENT_UKULELE } Instrument;

typedef struct {
    size_t start, end; // ticks
    Instrument instrument;
    uint8_t string, pitch, velocity;
    uint16_t techniques;
    int bend;  // semitones
    int slide; // the semitones by which it glides, as it ends, into its string's next note
} Tone;

// A place in the sheet, and when it is reached.
typedef struct {
    size_t tick;
    size_t section, system; // the latter counts through the whole sheet
    const System *source;
    const PlacedChord *chord; // for a chord
    const char *word;         // for a word
    size_t column;            // for a strike: where it is in its stave's lines
} Moment;

typedef ARRAY(Moment) Moments;

typedef struct {
    const Sheet *sheet;
    Rhythm rhythm; // all known
    size_t length;
    ARRAY(Tone) tones; // in order of start on each string; the notes of a string never overlap
    Moments systems, chords, words;
    Moments strikes; // each column of a stave that has notes
} Performance;

// Plays the staves, and the chords of systems that have none. Refuses a sheet with nothing to play,
// or with more than MAX_PLAYED_ITEMS tones.
MUST_CHECK Status sheet_perform(Arena *arena, const Sheet *sheet, Performance *performance,
                                Error *error);

double performance_seconds(const Performance *performance, size_t tick);
