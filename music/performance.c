// A written bar lasts one bar, and its notes are placed by their columns. A chord lasts a bar too,
// unless bar lines or close spacing show that it shares one. A note rings until its string is used
// again.
#include "music/performance.h"

#include <math.h>

#include "base/text.h"
#include "music/fingering.h"

enum {
    WHOLE_NOTE = 4 * TICKS_A_BEAT,
    USUAL_BAR_COLUMNS = 32, // for cutting a stave with no bar lines into bars
    BAR_MARGIN = 2,         // the columns that may stand empty before a note on the first beat
    SHARING_COLUMNS = 7,    // chords over words that are closer than this share a bar
    STRUM_TICKS = 7,        // from one string to the next
    DAMPED_TICKS = TICKS_A_BEAT / 4,
    CHOPPED_TICKS = TICKS_A_BEAT / 16,
    HIGHEST_PITCH = 127,

    ACCENTED = 96, // velocities
    PICKED = 84,
    BRUSHED = 68,
    SLURRED = 58,
};

typedef struct {
    Arena *arena;
    Performance *out;
    Fingerings fingerings;
    size_t bar_ticks, bar_columns;
    Moment place;                // its tick is the start of the next bar
    size_t ringing[MAX_STRINGS]; // 1 + the index of each string's last tone
    const PlacedChord *held;     // the last chord strummed
    size_t first_chord;          // of the system, among the moments
} Player;

static Instrument instrument_of(const Tuning *tuning) {
    if (tuning->count < GUITAR_STRINGS && tuning->pitches[0] < LOWEST_GUITAR_PITCH)
        return INSTRUMENT_BASS;
    return tuning->count == MIN_STRINGS && tuning->pitches[0] > tuning->pitches[1]
               ? INSTRUMENT_UKULELE
               : INSTRUMENT_GUITAR;
}

// Returns the tone that it stops, or NULL.
static Tone *string_stop(Player *player, size_t string, size_t tick) {
    Tone *tone =
        player->ringing[string] ? &AT(player->out->tones, player->ringing[string] - 1) : NULL;
    player->ringing[string] = 0;
    if (!tone || tone->end <= tick)
        return NULL;
    tone->end = MAX(tick, tone->start);
    return tone;
}

// An `end` of 0 lets it ring.
static void string_sound(Player *player, Tone tone, int pitch) {
    Tone *before = string_stop(player, tone.string, tone.start);
    if (pitch < 0 || pitch > HIGHEST_PITCH || player->out->tones.count > MAX_PLAYED_ITEMS)
        return;
    if (before && tone.techniques & TECHNIQUE_SLIDE)
        before->slide = pitch - before->pitch;
    tone.pitch = (uint8_t)pitch;
    tone.end = tone.end ? tone.end : SIZE_MAX;
    PUSH(player->arena, player->out->tones, tone);
    player->ringing[tone.string] = player->out->tones.count;
}

static Moment *moment_add(Player *player, Moments *moments, size_t tick) {
    PUSH(player->arena, *moments, player->place);
    LAST(*moments).tick = tick;
    return &LAST(*moments);
}

// How a bar's columns become ticks.
typedef struct {
    size_t origin;
    double ticks_a_column;
    size_t grid; // ticks
} Ruler;

static size_t ruler_ticks(const Ruler *ruler, size_t column) {
    double exact = (double)(column - MIN(column, ruler->origin)) * ruler->ticks_a_column;
    return (size_t)lround(exact / (double)ruler->grid) * ruler->grid;
}

// Whether the grid keeps the notes apart, and moves none by as much as a column.
static bool ruler_fits(const Ruler *ruler, const Note *notes, size_t count, size_t length) {
    for (size_t i = 0; i < count; i++) {
        size_t ticks = ruler_ticks(ruler, notes[i].column);
        double moved =
            (double)ticks / ruler->ticks_a_column - (double)(notes[i].column - ruler->origin);
        if (ticks >= length || fabs(moved) >= 1 ||
            (i && notes[i - 1].column != notes[i].column &&
             ruler_ticks(ruler, notes[i - 1].column) == ticks))
            return false;
    }
    return true;
}

// Spacing is rough, so notes go to the coarsest grid of note values that fits them.
static Ruler ruler_make(const Stave *stave, const Bar *bar, size_t length) {
    static const size_t PARTS_OF_A_BEAT[] = {1, 2, 4, 3, 6, 8, 12, 16};
    const Note *notes = bar->note_count ? &AT(stave->notes, bar->first_note) : NULL;
    Ruler ruler = {.origin = notes && notes->column <= bar->start + BAR_MARGIN ? notes->column
                                                                               : bar->start + 1};
    ruler.ticks_a_column =
        (double)length / (double)(MAX(bar->end, ruler.origin + 1) - ruler.origin);
    for (size_t i = 0; i < COUNT_OF(PARTS_OF_A_BEAT); i++) {
        ruler.grid = TICKS_A_BEAT / PARTS_OF_A_BEAT[i];
        if (!notes || ruler_fits(&ruler, notes, bar->note_count, length))
            return ruler;
    }
    ruler.grid = 1;
    return ruler;
}

static void bar_play(Player *player, const System *system, const Bar *bar) {
    const Stave *stave = system->stave;
    size_t start = player->place.tick;
    size_t bars = (bar->end - bar->start + player->bar_columns / 2) / player->bar_columns;
    size_t length = player->bar_ticks * (stave->bars.count > 1 && bars < 3 ? 1 : MAX(bars, 1U));
    Ruler ruler = ruler_make(stave, bar, length);
    for (size_t i = 0; i < bar->note_count; i++) {
        Note note = AT(stave->notes, bar->first_note + i);
        size_t tick = start + ruler_ticks(&ruler, note.column);
        if (!i || note.column != stave->notes.items[bar->first_note + i - 1].column)
            moment_add(player, &player->out->strikes, tick)->column = stave->margin + note.column;
        bool slurred = note.techniques &
                       (TECHNIQUE_HAMMER_ON | TECHNIQUE_PULL_OFF | TECHNIQUE_SLIDE | TECHNIQUE_TAP);
        Tone tone = {tick,
                     note.techniques & TECHNIQUE_PALM_MUTE ? tick + DAMPED_TICKS : 0,
                     instrument_of(&stave->tuning),
                     note.string,
                     .velocity = slurred         ? SLURRED
                                 : tick == start ? ACCENTED
                                                 : PICKED,
                     .techniques = note.techniques,
                     .bend = note.bend};
        string_sound(player, tone,
                     note.techniques & TECHNIQUE_MUTE
                         ? -1
                         : note_pitch(stave, note) + player->out->sheet->facts.capo);
    }
    size_t previous = 0;
    FOR_EACH(chord, system->chords) {
        size_t column = chord->column - MIN(chord->column, stave->margin);
        if (chord > system->chords.items && column < previous)
            break; // the rest are copies, for a repeat
        previous = column;
        if ((column + 1 >= bar->start || bar == stave->bars.items) &&
            (column + 1 <= bar->end || bar == &LAST(stave->bars)))
            moment_add(player, &player->out->chords,
                       start + MIN(ruler_ticks(&ruler, column), length - 1))
                ->chord = chord;
    }
    player->place.tick += length;
}

static void chord_strum(Player *player, const PlacedChord *chord, size_t tick, int stroke) {
    const Voicing *voicing = &fingering_of(&player->fingerings, chord)->voicing;
    const Tuning *tuning = &player->fingerings.tuning;
    bool up = stroke == 'U';
    for (size_t i = 0; i < MAX_STRINGS; i++) {
        size_t string = up && i < voicing->strings ? voicing->strings - 1 - i : i;
        if (string >= voicing->strings || voicing->frets[string] == STRING_NOT_PLAYED) {
            string_stop(player, string, tick);
            continue;
        }
        Tone tone = {tick, stroke == 'X' ? tick + CHOPPED_TICKS : 0, instrument_of(tuning),
                     (uint8_t)string,
                     .velocity = stroke != 'D'                                 ? SLURRED
                                 : tick % player->bar_ticks < TICKS_A_BEAT / 4 ? PICKED
                                                                               : BRUSHED};
        string_sound(player, tone,
                     tuning->pitches[string] + voicing->frets[string] +
                         sheet_sounding_shift(player->out->sheet));
        tick += stroke == 'X' ? 0 : MIN((size_t)STRUM_TICKS, player->bar_ticks / 256);
    }
}

// Without a pattern there is a down stroke on each beat. A new chord is always struck.
static void chords_play_bar(Player *player, const char *strokes, const PlacedChord *chords,
                            size_t count) {
    size_t half_beats =
        2 * (size_t)player->out->rhythm.beats / (player->out->rhythm.unit == 8 ? 2 : 1);
    Slice pattern = slice_of(strokes);
    size_t slots = half_beats * MAX((pattern.length + half_beats - 1) / half_beats, 1U);
    size_t beat = player->out->rhythm.unit == 8 && half_beats % 3 == 0 ? 3 : 2;
    while (slots < count)
        slots *= 2;
    for (size_t slot = 0, next = 0; slot < slots; slot++) {
        size_t tick = player->place.tick + player->bar_ticks * slot / slots;
        int stroke = strokes ? slice_at(pattern, slot) : slot % beat ? '.' : 'D';
        size_t due = slots * next / MAX(count, 1U);
        if (next < count &&
            slot >= (slots >= beat * count ? (due + beat - 1) / beat * beat : due)) {
            player->held = moment_add(player, &player->out->chords, tick)->chord = &chords[next++];
            stroke = ascii_is_letter(stroke) ? stroke : 'D';
        }
        if (player->held && ascii_is_letter(stroke))
            chord_strum(player, player->held, tick, stroke);
    }
    player->place.tick += player->bar_ticks;
}

static void chords_play(Player *player, const System *system) {
    enum { MOST_IN_A_BAR = 8 };
    const PlacedChord *chords = system->chords.items;
    bool barred = system_has_bar_lines(system);
    for (size_t first = 0, end = 0; first < system->chords.count; first = end) {
        for (end++; barred && end < system->chords.count && !chords[end].starts_bar &&
                    end - first < MOST_IN_A_BAR;)
            end++;
        end += !barred && system->words && end < system->chords.count &&
               chords[end].column - chords[first].column < SHARING_COLUMNS;
        chords_play_bar(player, system->strokes, chords + first, end - first);
    }
    if (!system->chords.count && system->words && player->held)
        chords_play_bar(player, system->strokes, NULL, 0);
}

// Each word comes between the chords around it, by its column.
static void words_place(Player *player, const System *system, size_t start) {
    Slice rest = slice_of(system->words);
    size_t width = text_width(rest);
    size_t from_column = 0;
    size_t column = 0;
    size_t next = player->first_chord;
    const Moments *chords = &player->out->chords;
    for (Slice word, before = rest; slice_next_word(&rest, &word); before = rest) {
        column += (size_t)(word.data - before.data);
        for (; next < chords->count && chords->items[next].chord->column <= column; next++) {
            from_column = chords->items[next].chord->column;
            start = chords->items[next].tick;
        }
        size_t to_column = next < chords->count ? chords->items[next].chord->column : width;
        size_t end = next < chords->count ? chords->items[next].tick : player->place.tick;
        size_t tick =
            start + (end - start) * (column - from_column) / MAX(to_column - from_column, 1U);
        moment_add(player, &player->out->words, tick)->word = slice_copy(player->arena, word);
        column += text_width(word);
    }
}

static void system_play(Player *player, const System *system) {
    player->place.source = system;
    size_t start = moment_add(player, &player->out->systems, player->place.tick)->tick;
    player->first_chord = player->out->chords.count;
    if (system->stave && system->stave->notes.count) {
        Indexes bars = stave_played_bars(player->arena, system->stave);
        FOR_EACH(bar, bars)
            bar_play(player, system, &system->stave->bars.items[*bar]);
        player->held = NULL;
    } else {
        chords_play(player, system);
    }
    words_place(player, system, start);
    player->place.system++;
}

// The mean width of the bars that bar lines mark off.
static size_t bar_columns_usual(const Sheet *sheet) {
    size_t columns = 0;
    size_t bars = 0;
    FOR_EACH(stave, sheet->staves) {
        if ((*stave)->bars.count < 2)
            continue;
        columns += LAST((*stave)->bars).end - (*stave)->bars.items[0].start;
        bars += (*stave)->bars.count;
    }
    return MAX(bars ? columns / bars : 0, (size_t)USUAL_BAR_COLUMNS);
}

Status sheet_perform(Arena *arena, const Sheet *sheet, Performance *performance, Error *error) {
    Rhythm metre = rhythm_over(sheet->rhythm, (Rhythm){USUAL_TEMPO, 4, 4});
    *performance = (Performance){.sheet = sheet, .rhythm = metre};
    Player player = {arena, performance, fingerings_new(arena, sheet),
                     (size_t)(WHOLE_NOTE * metre.beats / metre.unit),
                     .bar_columns = bar_columns_usual(sheet)};
    FOR_EACH(section, sheet->sections) {
        FOR_EACH(system, section->systems)
            if (performance->tones.count <= MAX_PLAYED_ITEMS)
                system_play(&player, system);
        player.place.section++;
    }
    performance->length = player.place.tick;
    for (size_t string = 0; string < MAX_STRINGS; string++)
        string_stop(&player, string, performance->length + TICKS_A_BEAT);
    if (performance->tones.count > MAX_PLAYED_ITEMS || performance->length > MAX_PLAYED_TICKS)
        return FAIL(error, STATUS_LIMIT, "over the limit of %d notes, or of %d beats, to play",
                    MAX_PLAYED_ITEMS, MAX_PLAYED_TICKS / TICKS_A_BEAT);
    return performance->tones.count
               ? STATUS_OK
               : FAIL(error, STATUS_INPUT, "it has no chords or notes to play");
}

double performance_seconds(const Performance *performance, size_t tick) {
    return 60.0 * (double)tick / TICKS_A_BEAT / performance->rhythm.tempo;
}
