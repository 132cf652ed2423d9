// The pitches of an instrument's open strings.
#pragma once

#include <stdbool.h>
#include <stddef.h>

#include "music/chord.h"

enum { MIN_STRINGS = 4, MAX_STRINGS = 8, GUITAR_STRINGS = 6, MAX_FRET = 24, MAX_CAPO = 12 };
enum { LOWEST_GUITAR_PITCH = 33 }; // an instrument that goes lower is a bass

typedef struct {
    size_t count;             // 0 where the tuning is not known
    int pitches[MAX_STRINGS]; // MIDI numbers, from the bottom line of a stave upwards
} Tuning;

// A bass for 4 or 5 strings, a guitar for 6 to 8.
Tuning tuning_standard(size_t strings);
Tuning tuning_ukulele(void);

// Gives octaves to string names (pitch classes, bottom string first) by taking them for the usual
// instrument that needs the least retuning. Names written top string first are turned round.
Tuning tuning_from_names(const int *names, size_t count);

// Whether the names fit an instrument better when they are turned round.
bool tuning_names_are_reversed(const int *names, size_t count);

NoteName tuning_string_name(Tuning tuning, size_t string);

Tuning tuning_shift(Tuning tuning, int semitones);
bool tuning_equals(Tuning a, Tuning b);

// The semitones by which chord shapes sound away from their names: -1 for "half a step down". A
// tuning that changes the shapes, such as an open one, gives 0, since its chords are named as
// heard.
int tuning_offset(Tuning tuning);
