#include "parser/directive.h"

#include "base/text.h"
#include "parser/declaration.h"
#include "parser/heading.h"

static const struct {
    const char *names;
    SectionKind kind;
} ENVIRONMENTS[] = {
    {"soc start_of_chorus", SECTION_CHORUS},
    {"sov start_of_verse", SECTION_VERSE},
    {"sob start_of_bridge", SECTION_BRIDGE},
};

// Staves and grids are read for what they are, and do not part the song.
static const char LAYOUT_ENVIRONMENTS[] =
    "sot eot sog eog start_of_tab end_of_tab start_of_grid end_of_grid";

static void fact_read(Draft *draft, Row *row, Slice name, Slice value) {
    Facts *facts = &draft->sheet->facts;
    row_settle(row, LINE_METADATA);
    if (slice_in_list(name, "title t ti")) {
        label_apply(draft, LABEL_TITLE, value);
    } else if (slice_in_list(name, "artist ar")) {
        facts->artist = NULL; // wins over a subtitle
        label_apply(draft, LABEL_ARTIST, value);
    } else if (slice_in_list(name, "subtitle st") &&
               slice_span_until(value, "/;(") == value.length) {
        slice_skip(&value, "by ");
        label_apply(draft, LABEL_ARTIST, value);
    } else if (slice_is(name, "key")) {
        label_apply(draft, LABEL_KEY, value);
    } else if (slice_in_list(name, "capo tuning")) {
        row->settled = false; // left for the reader of declarations
        row->remark = true;
    }
}

// {define: Am base-fret 1 frets x 0 2 2 1 0}
static void definition_read(Draft *draft, Row *row, Slice value) {
    row_settle(row, LINE_CHORD_DEFINITION);
    Slice word;
    slice_next_word(&value, &word);
    Voicing voicing = {.name = slice_copy(draft->arena, slice_strip(word, ":"))};
    int base = 1;
    while (slice_next_word(&value, &word) && !slice_is(word, "fingers")) {
        int fret = STRING_NOT_PLAYED;
        if (slice_is(word, "base-fret") && slice_next_word(&value, &word))
            slice_take_integer(&word, &base);
        else if (!slice_is(word, "frets") && voicing.strings < MAX_STRINGS)
            voicing.frets[voicing.strings++] =
                slice_take_integer(&word, &fret) && fret ? MIN(fret + base - 1, MAX_FRET) : fret;
    }
    if (voicing.strings >= MIN_STRINGS)
        PUSH(draft->arena, draft->sheet->voicings, voicing);
}

static void section_start(Draft *draft, Row *row, Slice name, Slice label) {
    Cue cue = {0};
    for (size_t i = 0; i < COUNT_OF(ENVIRONMENTS); i++)
        if (slice_in_list(name, ENVIRONMENTS[i].names))
            cue.kind = ENVIRONMENTS[i].kind;
    slice_skip(&name, "start_of_");
    if (slice_skip(&label, "label="))
        label = slice_strip(label, "\"'");
    Cue labelled = cue_from_label(draft, label.length ? label : name);
    if (labelled.kind != SECTION_UNKNOWN || cue.kind == SECTION_UNKNOWN)
        cue = labelled;
    PUSH(draft->arena, row->cues, cue);
    row->label = cue.kind == labelled.kind ? label : (Slice){0};
    row_settle(row, LINE_HEADING);
}

static void chordpro_read(Draft *draft, Row *row, Slice name, Slice value) {
    row->directive = true;
    if (slice_in_list(name, "c comment ci comment_italic cb comment_box highlight")) {
        row->text = slice_of(slice_copy(draft->arena, value));
        row->remark = true;
    } else if (slice_in_list(name, LAYOUT_ENVIRONMENTS)) {
        row_settle(row, LINE_METADATA);
    } else if (slice_in_list(name, "soc sov sob") || slice_starts(name, "start_of_")) {
        section_start(draft, row, name, value);
    } else if (slice_in_list(name, "eoc eov eob") || slice_starts(name, "end_of_")) {
        row_settle(row, LINE_METADATA);
        row->ends_section = true;
    } else if (slice_is(name, "chorus")) {
        PUSH(draft->arena, row->cues, (Cue){.kind = SECTION_CHORUS});
        row_settle(row, LINE_REPEAT);
    } else if (slice_in_list(name, "define chord")) {
        definition_read(draft, row, value);
    } else if (slice_is(name, "meta") && slice_next_word(&value, &name)) {
        fact_read(draft, row, name, slice_trim(value));
    } else {
        fact_read(draft, row, name, value);
    }
}

// Splits "name: value", and gives the name in lower case.
static Slice name_take(Arena *arena, Slice *text) {
    Slice name = slice_range(*text, 0, slice_span_until(*text, ": "));
    *text = slice_strip(slice_from(*text, name.length), ": ");
    char *lower = slice_copy(arena, name);
    for (char *c = lower; *c; c++)
        *c = (char)ascii_lower(*c);
    return slice_of(lower);
}

void directive_read(Draft *draft, Row *row) {
    static const char WITHOUT_COLON[] =
        "soc sov sob eoc eov eob sot eot sog eog chorus new_song ns "
        "np new_page colb column_break title artist key capo define";
    Slice text = slice_trim(row->text);
    bool braces = slice_at(text, 0) == '{' && slice_last(text) == '}';
    if (!braces && !(slice_at(text, 0) == '[' && slice_last(text) == ']'))
        return;
    Slice value = slice_trim(slice_range(text, 1, text.length - 1));
    bool has_colon = slice_at(value, slice_span_until(value, ": ")) == ':';
    Slice name = name_take(draft->arena, &value);
    if (!braces) {
        if (has_colon && slice_in_list(name, "ar ti al au by length offset re ve id la tool"))
            fact_read(draft, row, name, value);
    } else if (has_colon || slice_in_list(name, WITHOUT_COLON) || slice_contains(name, "_of_")) {
        chordpro_read(draft, row, name, value);
    }
}

void front_matter_read(Draft *draft, Row *row) {
    Slice value = row->text;
    Slice name = name_take(draft->arena, &value);
    fact_read(draft, row, name, slice_strip(value, "\"'"));
}
