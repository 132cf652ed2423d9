#include "music/arrangement.h"

#include "music/fingering.h"
#include "music/stave_text.h"

enum {
    HIGHEST_SUGGESTED_CAPO = 7,
    MAX_WEIGHED_CHORDS = 32,
    HARDEST_WEIGHED = 60, // effort
};

static const double EFFORT_A_FRET = 0.5; // a high capo thins the sound
static const double CLEARLY_EASIER = 2;  // mean effort

typedef struct {
    Arena *arena;
    int shift;  // of what is written
    Map staves; // the moved one for each address
} Move;

// A note that runs off its string goes to the nearest free one that has it, or else by octaves.
static void note_move(const Tuning *tuning, Note *note, int shift, unsigned *strings_taken) {
    int pitch = tuning->pitches[note->string] + note->fret +
                (note->techniques & TECHNIQUE_MUTE ? 0 : shift);
    int own = note->string;
    for (int distance = 0; distance < 2 * MAX_STRINGS; distance++) {
        int string = own + (distance % 2 ? -(distance + 1) : distance) / 2;
        if (string < 0 || string >= (int)MIN(tuning->count, (size_t)MAX_STRINGS) ||
            (distance && *strings_taken >> string & 1))
            continue;
        int fret = pitch - tuning->pitches[string];
        if (fret >= 0 && fret <= MAX_FRET) {
            *strings_taken = (*strings_taken & ~(1U << note->string)) | 1U << string;
            note->string = (uint8_t)string;
            note->fret = (uint8_t)fret;
            return;
        }
    }
    int fret = pitch - tuning->pitches[own];
    note->fret = (uint8_t)(pitch_class(fret) + (fret < 0 ? 0 : OCTAVE));
}

static void strum_move(const Stave *stave, Note *first, const Note *end, int shift) {
    unsigned strings_taken = 0;
    for (const Note *note = first; note < end; note++)
        strings_taken |= 1U << note->string;
    for (Note *note = first; note < end; note++) {
        if (note->techniques &
            TECHNIQUE_HARMONIC) // it cannot be moved, but its pitch can be fretted
            note->fret = (uint8_t)(note_pitch(stave, *note) - stave->tuning.pitches[note->string]);
        note->techniques &= (uint16_t)~TECHNIQUE_HARMONIC;
        note_move(&stave->tuning, note, shift, &strings_taken);
    }
}

static const Stave *stave_move(Move *move, const Stave *from) {
    uintptr_t address = (uintptr_t)from;
    Stave *stave = MAP_ENSURE(move->arena, &move->staves,
                              ((Slice){(const char *)&address, sizeof address}), Stave);
    if (stave->tuning.count)
        return stave;
    *stave = *from;
    stave->notes.count = stave->notes.capacity = 0;
    FOR_EACH(note, from->notes)
        PUSH(move->arena, stave->notes, *note);
    for (size_t first = 0, end = 0; first < stave->notes.count; first = end) {
        while (end < stave->notes.count &&
               stave->notes.items[end].column == stave->notes.items[first].column)
            end++;
        strum_move(stave, stave->notes.items + first, stave->notes.items + end, move->shift);
    }
    stave_write(move->arena, stave);
    return stave;
}

static const char *name_move(const Move *move, Chord *chord, const char *text, Key key) {
    if (chord->kind != CHORD_SOUNDING)
        return text;
    *chord = chord_transpose(*chord, move->shift, key_signature(key));
    return chord_symbol(move->arena, *chord);
}

static System system_move(Move *move, const System *from, Key key) {
    System system = *from;
    system.chords = (PlacedChords){0};
    FOR_EACH(chord, from->chords) {
        PUSH(move->arena, system.chords, *chord);
        LAST(system.chords).text = name_move(move, &LAST(system.chords).chord, chord->text, key);
    }
    system.disputes.count = system.disputes.capacity = 0;
    FOR_EACH(dispute, from->disputes) {
        Dispute moved = *dispute;
        if (!dispute->about_words) {
            moved.chosen =
                symbol_transpose(move->arena, dispute->chosen, move->shift, key_signature(key));
            moved.alternatives = (Strings){0};
            FOR_EACH(other, dispute->alternatives)
                PUSH(move->arena, moved.alternatives,
                     symbol_transpose(move->arena, *other, move->shift, key_signature(key)));
        }
        PUSH(move->arena, system.disputes, moved);
    }
    system.stave = from->stave ? stave_move(move, from->stave) : NULL;
    return system;
}

Sheet *sheet_arrange(Arena *arena, const Sheet *from, int semitones, int capo) {
    Move move = {.arena = arena, .shift = semitones + from->facts.capo - capo};
    Sheet *sheet = sheet_copy(arena, from);
    sheet->facts.capo = capo;
    if (!move.shift)
        return sheet;
    Key home = sheet_key(from);
    Keys keys = section_keys(arena, from->sections, home);
    sheet->facts.key = home.stated ? key_name(arena, key_transpose(home, move.shift)) : NULL;
    sheet->voicings.count = sheet->voicings.capacity = 0;
    for (size_t s = 0; s < sheet->sections.count; s++)
        FOR_EACH(system, sheet->sections.items[s].systems)
            *system = system_move(&move, system, key_transpose(AT(keys, s), move.shift));
    sheet->staves.count = sheet->staves.capacity = 0;
    FOR_EACH(stave, from->staves)
        PUSH(arena, sheet->staves, stave_move(&move, *stave));
    return sheet;
}

static PlacedChords chords_respell(Arena *arena, PlacedChords from, const Map *defined) {
    PlacedChords chords = {0};
    FOR_EACH(placed, from) {
        PUSH(arena, chords, *placed);
        if (placed->chord.kind != CHORD_UNKNOWN && !map_get(defined, slice_of(placed->text)))
            LAST(chords).text = chord_symbol(arena, placed->chord);
    }
    return chords;
}

Sheet *sheet_respell(Arena *arena, const Sheet *from) {
    Sheet *sheet = sheet_copy(arena, from);
    Map defined = {0};
    FOR_EACH(voicing, sheet->voicings)
        map_put(arena, &defined, slice_of(voicing->name), voicing);
    FOR_EACH(section, sheet->sections)
        FOR_EACH(system, section->systems)
            system->chords = chords_respell(arena, system->chords, &defined);
    return sheet;
}

int sheet_interval_to(const Sheet *sheet, Key key) {
    Key now = sheet_key(sheet);
    int interval = note_pitch_class(key_signature(key)) - note_pitch_class(key_signature(now)) -
                   sheet->facts.capo;
    return now.known ? interval_nearest(interval) : 0;
}

typedef struct {
    Chord chord;
    double share;
} Use;

int capo_suggest(Arena *arena, const Sheet *sheet) {
    ARRAY(Use) uses = {0};
    Map numbers = {0};
    PlacedChords chords = sheet_chords(arena, sheet);
    FOR_EACH(placed, chords) {
        size_t number = map_number(arena, &numbers, slice_of(placed->text));
        if (number == uses.count)
            PUSH(arena, uses, (Use){placed->chord, 0});
        AT(uses, number).share += 1 / (double)chords.count;
    }
    Tuning tuning = fingerings_new(arena, sheet).tuning;
    int best = sheet->facts.capo;
    double least = INT32_MAX;
    for (int capo = 0;
         capo <= MAX(sheet->facts.capo, HIGHEST_SUGGESTED_CAPO) && !sheet->staves.count; capo++) {
        double effort = EFFORT_A_FRET * capo - (capo == sheet->facts.capo ? CLEARLY_EASIER : 0);
        for (size_t i = 0; i < MIN(uses.count, (size_t)MAX_WEIGHED_CHORDS); i++) {
            Chord shape = chord_transpose(uses.items[i].chord, sheet->facts.capo - capo, 0);
            int hardness = fingering_find(shape, tuning).effort;
            effort += uses.items[i].share * MIN(hardness, HARDEST_WEIGHED);
        }
        best = effort < least && uses.count ? capo : best;
        least = MIN(least, effort);
    }
    return best;
}
