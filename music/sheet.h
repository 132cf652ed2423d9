// The Sheet: the one parsed form of a version. Every reader makes one; every writer and measure
// takes one.
//
// It holds the song twice. `lines` is the text as written. `sections` is the song as played, with
// repeats expanded: each section is a list of systems, and a system is the chords, words and stave
// that sound together. Everything lives in the arena that the Sheet was made in.
#pragma once

#include "base/array.h"
#include "music/chord.h"
#include "music/tuning.h"

typedef enum { KIND_NONE, KIND_TAB, KIND_LYRICS, KIND_INSTRUMENTAL } Kind;

// The types of the thesis (§5.3.1), and after them the lines that it discards.
typedef enum {
    LINE_EMPTY,
    LINE_CAPO,
    LINE_CHORD_DEFINITION,
    LINE_TUNING,
    LINE_LAYOUT,
    LINE_LEGEND_HEADING,
    LINE_HEADING,
    LINE_TABLATURE,
    LINE_CHORDS,
    LINE_CHORDS_AND_LYRICS,
    LINE_STROKE_PATTERN,
    LINE_LYRICS,
    LINE_REPEAT,
    LINE_DRUMS,
    LINE_STAVE_NOTE,
    LINE_METADATA,
    LINE_COMMENT,
} LineType;

typedef enum {
    SECTION_UNKNOWN,
    SECTION_INTRO,
    SECTION_VERSE,
    SECTION_PRE_CHORUS,
    SECTION_CHORUS,
    SECTION_BRIDGE,
    SECTION_SOLO,
    SECTION_INSTRUMENTAL,
    SECTION_INTERLUDE,
    SECTION_OUTRO,
    SECTION_KINDS,
} SectionKind;

typedef struct {
    const char *text; // as written
    Chord chord;
    size_t column;   // display column from 0, in the line without its markup
    bool inferred;   // not written here: named from frets, or taken from an earlier verse
    bool starts_bar; // a bar line stands before it
} PlacedChord;

typedef ARRAY(PlacedChord) PlacedChords;

typedef struct {
    LineType type;
    const char *text;
    PlacedChords chords;
    bool inline_chords; // they stood in brackets, and are not in the text
} Line;

// How a note is played. The first four say how it is reached from the note before it.
typedef enum {
    TECHNIQUE_HAMMER_ON = 1 << 0,
    TECHNIQUE_PULL_OFF = 1 << 1,
    TECHNIQUE_SLIDE = 1 << 2,
    TECHNIQUE_TAP = 1 << 3,
    TECHNIQUE_BEND = 1 << 4,
    TECHNIQUE_RELEASE = 1 << 5,
    TECHNIQUE_VIBRATO = 1 << 6,
    TECHNIQUE_HARMONIC = 1 << 7,
    TECHNIQUE_MUTE = 1 << 8,
    TECHNIQUE_PALM_MUTE = 1 << 9,
    TECHNIQUE_COUNT = 10,
} Technique;

typedef struct {
    uint32_t column;     // from the stave's left edge; notes struck together share one
    uint16_t techniques; // a set of Technique
    uint8_t string;      // 0 is the bottom line
    uint8_t fret;
    uint8_t bend; // semitones
} Note;

// The columns [start, end) between two bar lines, and the notes in them.
typedef struct {
    size_t start, end;
    size_t first_note, note_count;
    bool opens_repeat, closes_repeat;
} Bar;

typedef struct {
    size_t line;                      // of its top string, from 1
    size_t margin;                    // the display column of its left edge
    const char *written[MAX_STRINGS]; // its lines, from the top, without any repeat mark
    Tuning tuning;
    ARRAY(Note) notes; // by column, then from the bottom string up
    ARRAY(Bar) bars;   // as written
} Stave;

// One place where the versions behind a merged sheet disagree.
typedef struct {
    size_t column;
    bool about_words; // and not about a chord
    const char *chosen;
    Strings alternatives; // best supported first; "" stands for leaving it out
} Dispute;

typedef struct {
    size_t line; // where it is written, from 1
    PlacedChords chords;
    const char *words; // NULL if none; chords' columns count from its first character
    const Stave *stave;
    const char
        *strokes; // a bar of strumming in equal steps: D, U, X (damped) or a dot; may be NULL
    bool starts_stanza;
    ARRAY(Dispute) disputes;
} System;

typedef ARRAY(System) Systems;

typedef struct {
    SectionKind kind;
    const char *heading; // as written; NULL for a stretch of song that has none
    Systems systems;
} Section;

typedef ARRAY(Section) Sections;
typedef ARRAY(SectionKind) Structure;

enum { STRING_NOT_PLAYED = -1 };

typedef struct {
    const char *name;
    size_t strings;
    int frets[MAX_STRINGS]; // bottom string first
} Voicing;

typedef struct {
    size_t line; // from 1; 0 for the whole input
    const char *message;
} Warning;

// What is said about a version, by its own text, its page or a manifest. Zero means unknown.
typedef struct {
    const char *artist, *title;
    bool names_guessed; // from a first line, which may as well be "Title - Artist"
    const char *key;
    const char *url;
    const char *date; // YYYY-MM-DD
    double rating;    // out of 5
    int votes;
    bool votes_known;
    int serp_rank;
    int capo;
    Tuning tuning;
} Facts;

enum { MIN_TEMPO = 20, MAX_TEMPO = 400 };

// Zero means unknown.
typedef struct {
    int tempo;       // quarter notes a minute
    int beats, unit; // the metre: 6 and 8 for 6/8
} Rhythm;

typedef struct {
    Kind kind;
    const char *source;
    const char *text; // the version alone, out of its page, from which it can be parsed again
    Facts facts;
    Rhythm rhythm;
    ARRAY(Line) lines;
    ARRAY(Voicing) voicings;
    ARRAY(const Stave *) staves; // as written
    Sections sections;
    const char *lyrics; // as written, with an empty line between stanzas
    ARRAY(Warning) warnings;
} Sheet;

// A line of a tab that tabrank has laid out. There every line is what it looks like and every chord
// is written, so a reader need not guess.
#define LITERAL_MARK "# Laid out by tabrank"

// The names used in JSON and SQL.
const char *kind_name(Kind kind);
const char *line_type_name(LineType type);
const char *section_kind_name(SectionKind kind);
const char *technique_name(size_t bit);

// KIND_NONE for a name that is not a kind.
Kind kind_from_name(Slice name);

// Fills what `facts` does not know from `fallback`.
void facts_complete(Facts *facts, const Facts *fallback);

// A copy with sections and systems of its own. All else is shared.
Sheet *sheet_copy(Arena *arena, const Sheet *sheet);

// What `rhythm` knows, and the rest from `fallback`.
Rhythm rhythm_over(Rhythm rhythm, Rhythm fallback);

// Of the frets that are pressed; both are 0 if there is none.
typedef struct {
    int lowest, highest;
} FretSpan;

FretSpan voicing_span(const Voicing *voicing);

// What it counts for against MAX_PLAYED_ITEMS.
size_t system_size(const System *system);

bool system_has_bar_lines(const System *system);

// D, U or X for a character that stands for a stroke; otherwise 0.
int stroke_of(int32_t character);

// All chords in playing order.
PlacedChords sheet_chords(Arena *arena, const Sheet *sheet);

// The same as Harte labels, parted by spaces.
const char *sheet_harte(Arena *arena, const Sheet *sheet);

// The sections' kinds in playing order; empty if none has a heading.
Structure sheet_structure(Arena *arena, const Sheet *sheet);

// The semitones that capo and tuning add to a written chord.
int sheet_sounding_shift(const Sheet *sheet);

// The MIDI number that a note sounds, before any capo. A muted note has none.
int note_pitch(const Stave *stave, Note note);

// The stave's bars in playing order, as indexes into stave->bars.
Indexes stave_played_bars(Arena *arena, const Stave *stave);
