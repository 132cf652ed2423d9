// Whatever the song, key and format, reading an exported sheet gives its chords, sections and
// words.
#include "tests/support/check.h"

#include "base/random.h"
#include "base/text.h"
#include "catalog/rendition.h"
#include "parser/parser.h"

#define PICK(random, table) (table)[random_below(random, COUNT_OF(table))]

static const char *chord_invent(Arena *arena, Random *random) {
    static const char *const ROOTS[] = {"A", "Bb", "B", "C", "C#", "D", "Eb", "E", "F", "F#", "G"};
    static const char *const SUFFIXES[] = {"",     "",    "m", "7",    "m7", "maj7", "sus4",
                                           "add9", "dim", "5", "m7b5", "/E", "7#9"};
    const char *root = PICK(random, ROOTS);
    return arena_format(arena, "%s%s", root, PICK(random, SUFFIXES));
}

static void line_invent(Buffer *text, Random *random) {
    static const char *const WORDS[] = {"morrow",  "lindle", "I",     "fane",  "på",        "(oh)",
                                        "tarrow,", "海の",   "don't", "twice", "orbel-quay"};
    size_t shape = random_below(random, 8);
    if (shape == 0) {
        buffer_format(text,
                      "\ne|--%zu--|--0--|\nB|--1--|-3h5-|\nG|-----|-----|\nD|-----|--x--|\nA|--3--|"
                      "-----|\nE|-----|-----|\n",
                      random_below(random, 10));
        return;
    }
    buffer_add_string(text, shape == 1 ? "" : "solby ");
    for (size_t count = 2 + random_below(random, 6); count; count--) {
        if (shape == 1 || (shape > 2 && random_below(random, 2)))
            buffer_format(text, "[%s]", chord_invent(text->arena, random));
        buffer_format(text, "%s ", shape == 1 ? "" : PICK(random, WORDS));
    }
    buffer_add_string(text, random_below(random, 6) ? "\n" : "(x2)\n");
}

static const char *song_invent(Arena *arena, Random *random) {
    static const char *const HEADINGS[] = {
        "[Intro]", "[Verse 1]", "[Verse]",  "Chorus:", "[Chorus x2]", "[Pre-Chorus]", "[Solo]",
        "Refrão:", "[Bridge]",  "[Part B]", ""};
    Buffer text = buffer_new(arena);
    buffer_format(&text, "Capo %zu\n\n[G]morrow [C]lindle [D]fane\n", random_below(random, 4));
    for (size_t sections = random_below(random, 8); sections; sections--) {
        buffer_format(&text, "\n%s\n", PICK(random, HEADINGS));
        for (size_t lines = random_below(random, 5); lines; lines--)
            line_invent(&text, random);
    }
    return text.data;
}

static Sheet *sheet_read(const Parser *parser, Arena *arena, const char *text) {
    Sheet *sheet = NULL;
    Error error;
    assert_ok(parser_read(parser, arena, &(Document){.source = "-", .bytes = slice_of(text)},
                          &sheet, NULL, &error));
    return sheet;
}

// All that must survive, with every chord and note as it sounds, less `semitones`.
static const char *substance(Arena *arena, const Sheet *sheet, int semitones) {
    Buffer out = buffer_new(arena);
    FOR_EACH(section, sheet->sections) {
        buffer_format(&out, "\n%s:", section_kind_name(section->kind));
        FOR_EACH(system, section->systems) {
            FOR_EACH(placed, system->chords)
                buffer_format(
                    &out, " %x",
                    pitches_transpose(chord_pitches(placed->chord), sheet->facts.capo - semitones));
            if (system->words)
                buffer_format(&out, " %s", text_squeeze(arena, slice_of(system->words)));
            unsigned heard = 0;
            for (size_t i = 0; system->stave && i < system->stave->notes.count; i++) {
                Note note = system->stave->notes.items[i];
                heard += note.techniques & TECHNIQUE_MUTE
                             ? 0
                             : 1U << pitch_class(note_pitch(system->stave, note) +
                                                 sheet->facts.capo - semitones);
            }
            buffer_format(&out, " (%u)", heard);
        }
    }
    return out.data;
}

TEST(an_exported_sheet_reads_back_the_same) {
    const Parser *parser = parser_new(arena);
    for (uint64_t seed = 0; seed < 400; seed++) {
        Arena *scratch = arena_new();
        Random random = {seed};
        const Sheet *sheet = sheet_read(parser, scratch, song_invent(scratch, &random));
        Rendition rendition = rendition_new();
        rendition.format = seed % 2 ? FORMAT_TEXT : FORMAT_CHORDPRO;
        rendition.fold = random_below(&random, 2);
        rendition.transpose = seed % 3 ? 0 : (int)random_below(&random, 13) - 6;
        rendition.capo = seed % 5 ? CAPO_AS_WRITTEN : (int)random_below(&random, 6);
        Buffer out = buffer_new(scratch);
        Error error;
        assert_ok(rendition_write(&out, &rendition, sheet, &error));
        const char *before = substance(scratch, sheet, 0);
        const char *after =
            substance(scratch, sheet_read(parser, scratch, out.data), rendition.transpose);
        size_t same = 0;
        while (before[same] && before[same] == after[same])
            same++;
        if (before[same] != after[same])
            fail_msg("seed %d: \"%.80s\" became \"%.80s\" in\n%s", (int)seed, before + same,
                     after + same, out.data);
        arena_free(scratch);
    }
}

RUN(CASE(an_exported_sheet_reads_back_the_same))
