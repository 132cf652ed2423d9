#include "music/tuning.h"

#include <stdlib.h>

#include "base/array.h"

// Strings are slackened further than they can be tightened.
enum { MOST_TIGHTENED = 4 };

// The first with each number of strings is the standard one.
static const Tuning INSTRUMENTS[] = {
    {4, {28, 33, 38, 43}},                 // bass
    {4, {67, 60, 64, 69}},                 // ukulele
    {4, {50, 55, 59, 64}},                 // baritone ukulele, or a guitar's top strings
    {5, {23, 28, 33, 38, 43}},             // bass
    {5, {45, 50, 55, 59, 64}},             // a guitar without its bottom string
    {5, {67, 50, 55, 59, 62}},             // banjo
    {6, {40, 45, 50, 55, 59, 64}},         // guitar
    {7, {35, 40, 45, 50, 55, 59, 64}},     // guitar
    {8, {30, 35, 40, 45, 50, 55, 59, 64}}, // guitar
};

Tuning tuning_standard(size_t strings) {
    for (size_t i = 0; i < COUNT_OF(INSTRUMENTS); i++)
        if (INSTRUMENTS[i].count == strings)
            return INSTRUMENTS[i];
    return (Tuning){0};
}

Tuning tuning_ukulele(void) {
    return INSTRUMENTS[1];
}

// Retunes the nearest instrument to the names, and returns how far that is from its usual tuning.
// Moving all strings alike is commoner than moving one, so it counts for less.
static int instrument_retune(const int *names, size_t count, bool reversed, Tuning *best) {
    int least = INT32_MAX;
    for (size_t i = 0; i < COUNT_OF(INSTRUMENTS); i++) {
        Tuning tuning = INSTRUMENTS[i];
        int distance = 0;
        int previous = 0;
        for (size_t string = 0; string < count && tuning.count == count; string++) {
            int name = names[reversed ? count - 1 - string : string];
            int change =
                MOST_TIGHTENED - pitch_class(tuning.pitches[string] + MOST_TIGHTENED - name);
            distance += abs(change) + (string ? 2 * abs(change - previous) : 0);
            tuning.pitches[string] += change;
            previous = change;
        }
        if (tuning.count == count && distance < least) {
            least = distance;
            *best = tuning;
        }
    }
    return least;
}

bool tuning_names_are_reversed(const int *names, size_t count) {
    Tuning unused;
    return instrument_retune(names, count, true, &unused) <
           instrument_retune(names, count, false, &unused) / 2;
}

Tuning tuning_from_names(const int *names, size_t count) {
    Tuning tuning = {0};
    instrument_retune(names, count, tuning_names_are_reversed(names, count), &tuning);
    return tuning;
}

NoteName tuning_string_name(Tuning tuning, size_t string) {
    return note_spell(tuning.pitches[string], note_name('D', tuning_offset(tuning) == -1 ? -1 : 0));
}

Tuning tuning_shift(Tuning tuning, int semitones) {
    for (size_t string = 0; string < tuning.count; string++)
        tuning.pitches[string] += semitones;
    return tuning;
}

bool tuning_equals(Tuning a, Tuning b) {
    return a.count == b.count && memcmp(a.pitches, b.pitches, a.count * sizeof *a.pitches) == 0;
}

int tuning_offset(Tuning tuning) {
    if (tuning.count < GUITAR_STRINGS)
        return 0;
    Tuning standard = tuning_standard(tuning.count);
    int offset = tuning.pitches[1] - standard.pitches[1];
    // The bottom string is left out: dropping it does not rename the shapes.
    for (size_t string = 2; string < tuning.count; string++)
        if (tuning.pitches[string] - standard.pitches[string] != offset)
            return 0;
    return offset;
}
