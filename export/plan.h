// A sheet's sections as they go on a page, whatever its format.
#pragma once

#include "music/sheet.h"

typedef struct {
    const System *system;
    size_t number; // among all the sheet's systems, as played
    int times;
    bool after_gap; // it starts a stanza, and not the block
} Entry;

typedef struct {
    SectionKind kind;
    const char *heading; // NULL only at the start of a song, or in one that has no headings
    bool is_repeat;      // folded: it is played as last written, and has no entries
    ARRAY(Entry) entries;
} Block;

typedef ARRAY(Block) Plan;

// With `fold`, a section or a line that comes again is not written out again.
Plan sheet_plan(Arena *arena, const Sheet *sheet, bool fold);

// Whether a reader would take the system's words or stave to go with the one just above it.
bool systems_would_join(const System *above, const System *system);

// A chord and the words up to the next one. Only the first piece of a system may have no chord.
typedef struct {
    const PlacedChord *chord;
    Slice words;
} Piece;

typedef ARRAY(Piece) Pieces;

Pieces system_pieces(Arena *arena, const System *system);

// NULL if the chord is not disputed.
const Dispute *chord_dispute(const System *system, const PlacedChord *chord);

// The strings' names, as "D A D G B E"; NULL for a guitar in standard tuning.
const char *tuning_text(Arena *arena, Tuning tuning);

// The frets, as "x32010" or "x-10-12-12-12-10".
const char *voicing_text(Arena *arena, const Voicing *voicing);

// The strokes, as "D - D U - U D U".
const char *strokes_text(Arena *arena, const char *strokes);
