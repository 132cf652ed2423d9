#include "export/plan.h"

#include "base/text.h"

enum { MIN_HEADING_LETTERS = 3, MAX_FOLDED_TIMES = 16 };

// A heading that is a mere sign ("1.", "C:") is spelled out, and an aside after one is dropped.
static const char *heading_tidy(Arena *arena, const Section *section) {
    Slice heading = slice_of(section->heading);
    heading = slice_strip(slice_range(heading, 0, slice_span_until(heading, "([]{}:")), " -.,");
    size_t letters = 0;
    for (Slice rest = heading; rest.length;)
        letters += character_is_letter(text_next(&rest));
    Buffer tidy = buffer_new(arena);
    if ((letters < MIN_HEADING_LETTERS && text_is_ascii(heading)) || slice_is(heading, "unknown")) {
        buffer_add_string(&tidy, section->kind ? section_kind_name(section->kind) : "part");
        heading = slice_from(heading, slice_span_until(heading, "0123456789"));
        heading.length = slice_span(heading, "0123456789");
        buffer_add_spaces(&tidy, heading.length > 0);
    }
    buffer_add(&tidy, heading);
    if (ascii_is_lower(tidy.data[0]))
        tidy.data[0] = (char)(tidy.data[0] - 'a' + 'A');
    return tidy.data;
}

static bool systems_equal(const System *a, const System *b) {
    if (a->stave != b->stave || a->chords.count != b->chords.count ||
        a->disputes.count != b->disputes.count ||
        !slice_is(slice_of(a->words), slice_of(b->words).data))
        return false;
    for (size_t i = 0; i < a->chords.count; i++)
        if (strcmp(a->chords.items[i].text, b->chords.items[i].text) != 0)
            return false;
    return true;
}

// What a bare heading of one kind of section would call for.
typedef struct {
    const Section *section;
    const char *heading;
    size_t entries,
        most_entries; // a reader passes over one that is far shorter than an earlier one
} Written;

static bool section_repeats(const Section *section, const char *heading, const Written *last) {
    if (!heading || !last->section || !slice_is(slice_of(last->heading), heading) ||
        last->section->systems.count != section->systems.count ||
        2 * last->entries <= last->most_entries)
        return false;
    for (size_t i = 0; i < section->systems.count; i++)
        if (!systems_equal(&section->systems.items[i], &last->section->systems.items[i]))
            return false;
    return true;
}

static void entries_add(Arena *arena, Block *block, const Section *section, size_t number,
                        bool fold) {
    FOR_EACH(system, section->systems) {
        Entry *last = block->entries.count ? &LAST(block->entries) : NULL;
        if (fold && last && !system->starts_stanza && !system->stave &&
            last->times < MAX_FOLDED_TIMES && systems_equal(system, last->system))
            last->times++;
        else
            PUSH(arena, block->entries, (Entry){system, number, 1, last && system->starts_stanza});
        number++;
    }
}

Plan sheet_plan(Arena *arena, const Sheet *sheet, bool fold) {
    Plan plan = {0};
    Written written[SECTION_KINDS] = {0};
    bool headed = sheet_structure(arena, sheet).count > 0;
    size_t number = 0;
    FOR_EACH(section, sheet->sections) {
        Block block = {.kind = section->kind};
        if (section->heading || (headed && plan.count))
            block.heading = heading_tidy(arena, section);
        Written *last = &written[section->kind];
        block.is_repeat = fold && section_repeats(section, block.heading, last);
        if (!block.is_repeat && section->systems.count) {
            entries_add(arena, &block, section, number, fold);
            *last = (Written){section, block.heading, block.entries.count,
                              MAX(last->most_entries, block.entries.count)};
        }
        number += section->systems.count;
        PUSH(arena, plan, block);
    }
    return plan;
}

bool systems_would_join(const System *above, const System *system) {
    return !system->chords.count && (!above->words || (system->stave && !above->stave));
}

Pieces system_pieces(Arena *arena, const System *system) {
    Pieces pieces = {0};
    Piece piece = {.words = slice_of(system->words)};
    size_t column = 0;
    FOR_EACH(chord, system->chords) {
        Slice rest = piece.words;
        piece.words.length =
            text_offset_of_column(rest, chord->column - MIN(column, chord->column));
        column += text_width(piece.words);
        if (piece.chord || slice_trim(piece.words).length)
            PUSH(arena, pieces, piece);
        piece = (Piece){chord, slice_from(rest, piece.words.length)};
    }
    if (piece.chord || piece.words.length)
        PUSH(arena, pieces, piece);
    return pieces;
}

const Dispute *chord_dispute(const System *system, const PlacedChord *chord) {
    FOR_EACH(dispute, system->disputes)
        if (!dispute->about_words && dispute->column == chord->column)
            return dispute;
    return NULL;
}

const char *tuning_text(Arena *arena, Tuning tuning) {
    if (!tuning.count || tuning_equals(tuning, tuning_standard(GUITAR_STRINGS)))
        return NULL;
    Buffer text = buffer_new(arena);
    for (size_t string = 0; string < tuning.count; string++) {
        buffer_separate(&text, " ");
        note_write(&text, tuning_string_name(tuning, string));
    }
    return text.data;
}

const char *voicing_text(Arena *arena, const Voicing *voicing) {
    bool wide = false;
    for (size_t string = 0; string < voicing->strings; string++)
        wide |= voicing->frets[string] > 9;
    Buffer text = buffer_new(arena);
    for (size_t string = 0; string < voicing->strings; string++) {
        buffer_add_string(&text, wide && string ? "-" : "");
        if (voicing->frets[string] == STRING_NOT_PLAYED)
            buffer_add_byte(&text, 'x');
        else
            buffer_format(&text, "%d", voicing->frets[string]);
    }
    return text.data;
}

const char *strokes_text(Arena *arena, const char *strokes) {
    Buffer text = buffer_new(arena);
    for (; *strokes; strokes++)
        buffer_format(&text, "%s%c", text.length ? " " : "", *strokes == '.' ? '-' : *strokes);
    return text.data;
}
