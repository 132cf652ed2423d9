// Every choice of frets within one hand's reach is tried, at each place on the neck.
#include "music/fingering.h"

enum {
    REACH = 4, // frets
    FINGERS = 4,
    HIGHEST_POSITION = 9,
    OPEN_POSITION = 3, // the highest fret that goes easily with open strings
    FIFTH = 7,
    UNPLAYABLE = 1000,

    // Efforts.
    EACH_FRET_UP = 2,
    EACH_FRET_OF_STRETCH = 2,
    FULL_STRETCH = 8,
    BARRE = 11,
    AWKWARD_OPEN_STRING = 24,
    LOW_STRING_LEFT_OUT = 4,
    OTHER_STRING_LEFT_OUT = 28,
    MUDDY_BASS = 6, // the two lowest notes are a second apart
    FIFTH_LEFT_OUT = 7,
    NOTE_LEFT_OUT = 40,
};

typedef struct {
    Tuning tuning;
    PitchSet pitches, fifth; // the fifth only where it can be spared
    int bass;                // a pitch class; negative if any will do
    bool is_power_chord;
    int position; // the lowest fret within reach
    Voicing tried;
    Fingering best;
} Search;

// The fret that needs a barre, 0 for none, or -1 if the fingers do not suffice.
static int barre_of(const Voicing *voicing) {
    int lowest = MAX_FRET;
    int fretted = 0;
    size_t first = voicing->strings;
    for (size_t s = voicing->strings; s--;) {
        int fret = voicing->frets[s];
        fretted += fret > 0;
        first = fret > 0 && fret <= lowest ? s : first;
        lowest = fret > 0 ? MIN(lowest, fret) : lowest;
    }
    if (fretted <= FINGERS)
        return 0;
    int fingers = 1;
    for (size_t s = 0; s < voicing->strings; s++) {
        if (s > first && voicing->frets[s] == 0)
            return -1;
        fingers += voicing->frets[s] > lowest;
    }
    return fingers <= FINGERS ? lowest : -1;
}

static int hand_effort(const Voicing *voicing, int barre) {
    int lowest = voicing_span(voicing).lowest;
    int highest = voicing_span(voicing).highest;
    int open = 0;
    int effort = barre ? BARRE : 0;
    for (size_t s = 0; s < voicing->strings; s++) {
        int fret = voicing->frets[s];
        open += fret == 0;
        effort += fret > 0 && !barre;
    }
    int stretch = highest - lowest;
    // A first finger far across the neck leaves the others no room to arch over open strings.
    const int *frets = voicing->frets;
    bool straddles =
        open && voicing->strings > MIN_STRINGS &&
        (frets[0] == 1 || ((frets[1] == 1 || frets[2] == 1) && highest >= OPEN_POSITION));
    return effort + EACH_FRET_UP * highest + EACH_FRET_OF_STRETCH * stretch +
           (stretch == REACH - 1 ? FULL_STRETCH : 0) +
           (straddles || (open && highest > OPEN_POSITION) ? AWKWARD_OPEN_STRING : 0);
}

static int sound_effort(const Search *search) {
    PitchSet heard = 0;
    int sounding = 0;
    int effort = 0;
    for (size_t s = 0; s < search->tuning.count; s++) {
        int fret = search->tried.frets[s];
        int pitch = pitch_class(search->tuning.pitches[s] + fret);
        if (fret == STRING_NOT_PLAYED) {
            bool spare = search->is_power_chord && sounding == 3;
            effort += spare                                   ? 0
                      : sounding || s > 1 || search->bass < 0 ? OTHER_STRING_LEFT_OUT
                                                              : LOW_STRING_LEFT_OUT;
            continue;
        }
        if (!sounding++ && search->bass >= 0 && pitch != search->bass)
            return UNPLAYABLE;
        effort += sounding == 2 && pitch_class(pitch - search->bass) == 2 && search->bass >= 0
                      ? MUDDY_BASS
                      : 0;
        heard |= (PitchSet)(1U << pitch);
    }
    unsigned missing = search->pitches & ~(unsigned)heard;
    if (sounding < 3 || (search->is_power_chord && search->bass >= 0 && sounding > 3))
        return UNPLAYABLE;
    return effort + (missing & search->fifth ? FIFTH_LEFT_OUT : 0) +
           NOTE_LEFT_OUT * __builtin_popcount(missing & ~(unsigned)search->fifth);
}

// NOLINTNEXTLINE(misc-no-recursion): as deep as there are strings
static void strings_try(Search *search, size_t string) {
    if (string == search->tuning.count) {
        int effort = sound_effort(search);
        int barre = effort < search->best.effort ? barre_of(&search->tried) : -1;
        effort += barre < 0 ? UNPLAYABLE : hand_effort(&search->tried, barre);
        if (effort < search->best.effort)
            search->best = (Fingering){search->tried, barre, effort};
        return;
    }
    for (int fret = STRING_NOT_PLAYED; fret < search->position + REACH;
         fret = fret ? fret + 1 : search->position) {
        search->tried.frets[string] = fret;
        if (fret == STRING_NOT_PLAYED ||
            search->pitches >> pitch_class(search->tuning.pitches[string] + fret) & 1)
            strings_try(search, string + 1);
    }
}

Fingering fingering_find(Chord chord, Tuning tuning) {
    PitchSet pitches = chord_pitches(chord);
    int notes = __builtin_popcount(pitches);
    bool is_small = tuning.count <= MIN_STRINGS;
    Search search = {
        .tuning = tuning,
        .pitches = pitches,
        .fifth = notes > 3 && chord.degrees & DEGREE_5
                     ? pitches_transpose(1, note_pitch_class(chord.root) + FIFTH)
                     : 0,
        .bass = is_small ? -1 : note_pitch_class(chord.bass),
        .is_power_chord = notes == 2,
        .tried = {.strings = tuning.count},
        .best = {.effort = UNPLAYABLE},
    };
    for (search.position = 1; pitches && search.position <= HIGHEST_POSITION &&
                              EACH_FRET_UP * search.position < search.best.effort;
         search.position++)
        strings_try(&search, 0);
    return search.best;
}

Fingerings fingerings_new(Arena *arena, const Sheet *sheet) {
    Tuning tuning = sheet->facts.tuning;
    // More strings than a guitar's add nothing to a chord.
    if (!tuning.count || tuning.count > GUITAR_STRINGS || tuning.pitches[0] < LOWEST_GUITAR_PITCH)
        tuning = tuning_standard(GUITAR_STRINGS);
    Fingerings fingerings = {arena, tuning_shift(tuning, -tuning_offset(tuning)), {0}};
    for (size_t i = sheet->voicings.count; i--;) { // so that the first definition wins
        const Voicing *own = &sheet->voicings.items[i];
        int barre = MAX(barre_of(own), 0);
        if (own->strings == tuning.count)
            *MAP_ENSURE(arena, &fingerings.known, slice_of(own->name), Fingering) =
                (Fingering){*own, barre, hand_effort(own, barre)};
    }
    return fingerings;
}

const Fingering *fingering_of(Fingerings *fingerings, const PlacedChord *chord) {
    static const Fingering NONE = {.effort = UNPLAYABLE};
    Fingering *fingering = map_get(&fingerings->known, slice_of(chord->text));
    if (!fingering && fingerings->known.count < MAX_DIFFERENT_CHORDS) {
        fingering =
            MAP_ENSURE(fingerings->arena, &fingerings->known, slice_of(chord->text), Fingering);
        *fingering = fingering_find(chord->chord, fingerings->tuning);
        fingering->voicing.name = chord->text;
    }
    return fingering ? fingering : &NONE;
}
