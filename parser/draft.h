// A text on its way to becoming a Sheet: what the stages of parser/reader.c pass to each other.
#pragma once

#include "base/pattern.h"
#include "parser/chord_name.h"
#include "parser/vocabulary.h"

// The name of a section or a riff, in a heading or in a call to play it again.
typedef struct {
    SectionKind kind;
    bool is_riff;
    const char *name; // tells apart riffs, and sections of unknown kind; may be NULL
    int number;       // the 2 of "Verse 2", or 0
    int times;        // 0 if not said
} Cue;

typedef ARRAY(Cue) Cues;

// One line, and what has been learnt about it.
typedef struct {
    Slice text; // without markup; ends in a NUL
    LineType type;
    bool settled;      // the type is final
    bool remark;       // its markup says that it is not sung
    bool directive;    // it is a ChordPro directive
    bool ends_section; // ChordPro's {eoc} and its like
    bool lifted;       // its chords stood in brackets inside the words
    bool doubtful;     // chords that could as well be words: "A"
    Indexes marks;     // the offsets at which a site has marked a chord

    uint32_t terms;       // the flags of all its words
    bool may_have_chords; // false if its words alone show that it has none
    size_t word_count;    // of runs of letters
    size_t jargon; // how strongly its words speak about a song: 2 for jargon, 1 for shop talk

    PlacedChords chords; // as written
    PlacedChords played; // with the repeats inside the line written out
    Slice words;         // what is sung, in its own columns; empty if nothing is
    Slice label;         // a heading's own text, without the chords or words after it
    Cues cues;
    int times;    // 0 if not said
    Stave *stave; // on a stave's top line
} Row;

// The patterns that the stages share, compiled once.
typedef struct {
    const Vocabulary *vocabulary;
    const Pattern *retuning, *named_tuning, *string_tuning, *key, *notice, *promotion, *no_words;
    const Pattern *tempo, *metre;
} Language;

typedef struct {
    const Language *language;
    Arena *arena;
    Sheet *sheet;
    Notation notation;
    ARRAY(Row) rows;
    bool double_spaced; // an empty line follows every line
    bool literal;       // it has the LITERAL_MARK
    bool capo_declared;
    bool abbreviates; // a verse has been headed "V:"
    bool mentions_ukulele;
    bool song_begun; // a line of chords has been read
} Draft;

const Language *language_new(Arena *arena);

// False if no line can match the promotion pattern, which is slow over a whole text.
bool text_may_promote(Slice text);

WordReader draft_words(const Draft *draft, Slice text);

// From 1.
size_t draft_line_number(const Draft *draft, const Row *row);

// The next row up (-1) or down (1), passing over the padding of a double-spaced text. Beyond either
// end is an empty row.
const Row *draft_neighbour(const Draft *draft, const Row *row, int step);

// Whether the row is the empty line between two stanzas.
bool draft_parts_stanzas(const Draft *draft, const Row *row);

PRINTF_LIKE(3) void draft_warn(Draft *draft, const Row *row, const char *format, ...);

void row_settle(Row *row, LineType type);

// Whether the row's chords are part of the song, and not of a definition or a comment.
bool row_plays_chords(const Row *row);
