#include "parser/parts.h"

#include "base/text.h"

typedef struct {
    Draft *draft;
    Parts parts;
    bool open;          // the last part takes further systems
    bool verses_headed; // if not, a heading governs only one stanza
    bool stanza_ended;
    size_t stanza_start;      // its first step in the last part
    const Row *last_row;      // the last that added to a system
    unsigned kinds_written;   // a bit for each kind of section that has had steps
    const char *chorus_start; // the first words of the first chorus, folded
} Gatherer;

static void part_open(Gatherer *gatherer, const Row *row, const Cue *cue) {
    Arena *arena = gatherer->draft->arena;
    Part part = {.row = row};
    if (cue) {
        part.cue = *cue;
        part.heading = row->type == LINE_HEADING && row->label.length && !cue->times
                           ? text_squeeze(arena, slice_strip(row->label, " *#=-_~<>|[]{}:"))
                           : section_kind_name(cue->kind);
    }
    PUSH(arena, gatherer->parts, part);
    gatherer->open = true;
    gatherer->stanza_ended = true;
    gatherer->stanza_start = 0;
    gatherer->last_row = NULL;
}

// "Chorus:" and then {soc}, or the same heading twice, open one section and not two.
static void heading_add(Gatherer *gatherer, const Row *row) {
    const Cue *cue = &row->cues.items[0];
    const Part *last = gatherer->open ? &LAST(gatherer->parts) : NULL;
    bool restated =
        last && !gatherer->draft->literal && last->heading && !last->steps.count &&
        last->cue.kind == cue->kind && !last->cue.is_riff && !cue->is_riff &&
        (row->directive || last->row->directive || !(gatherer->kinds_written >> cue->kind & 1));
    gatherer->parts.count -= restated;
    part_open(gatherer, row, cue);
    if (row->times && !row->played.count && !row->words.length)
        LAST(gatherer->parts).cue.times = row->times;
}

// Where verses have no headings, the stanza after a chorus, or after a bare "Chorus", is not part
// of it. A riff always ends with its stanza.
static bool part_has_ended(const Gatherer *gatherer, const Row *row) {
    const Part *part = &LAST(gatherer->parts);
    if (!gatherer->stanza_ended || !part->heading || part->row->directive)
        return false;
    const Row *sung = row->words.length ? row : draft_neighbour(gatherer->draft, row, 1);
    if (part->cue.is_riff)
        return part->steps.count ? sung->words.length || !row->stave : sung->words.length > 0;
    if (gatherer->verses_headed || !sung->words.length || part->cue.kind == SECTION_UNKNOWN)
        return false;
    if (part->steps.count)
        return true;
    bool set_apart = draft_neighbour(gatherer->draft, part->row, 1)->type == LINE_EMPTY;
    if (part->cue.kind != SECTION_CHORUS)
        return set_apart && part->cue.kind != SECTION_BRIDGE &&
               part->cue.kind != SECTION_PRE_CHORUS && part->cue.kind != SECTION_OUTRO;
    return set_apart && gatherer->chorus_start &&
           !slice_starts(text_fold(gatherer->draft->arena, sung->words), gatherer->chorus_start);
}

static Step *step_add(Gatherer *gatherer, const Row *row) {
    if (!gatherer->open || part_has_ended(gatherer, row))
        part_open(gatherer, row, NULL);
    Part *part = &LAST(gatherer->parts);
    if (gatherer->stanza_ended)
        gatherer->stanza_start = part->steps.count;
    Step step = {.system = {.line = draft_line_number(gatherer->draft, row),
                            .starts_stanza = gatherer->stanza_ended}};
    PUSH(gatherer->draft->arena, part->steps, step);
    gatherer->stanza_ended = false;
    gatherer->kinds_written |= (unsigned)!part->cue.is_riff << part->cue.kind;
    return &LAST(part->steps);
}

// Words join the chords or the stave just above them, and a stave joins its chords.
static Step *step_to_join(Gatherer *gatherer, const Row *row) {
    if (!gatherer->last_row || gatherer->stanza_ended || row->played.count)
        return NULL;
    Step *step = &LAST(LAST(gatherer->parts).steps);
    bool from_heading = gatherer->last_row->type == LINE_HEADING;
    bool joins = row->stave ? !step->system.stave && step->system.chords.count
                            : !step->system.words && !from_heading;
    return joins && !step->riff ? step : NULL;
}

static void content_add(Gatherer *gatherer, const Row *row) {
    Arena *arena = gatherer->draft->arena;
    Step *step = step_to_join(gatherer, row);
    step = step ? step : step_add(gatherer, row);
    step->times = MAX(step->times, row->times);
    if (row->played.count)
        step->system.chords = row->played;
    if (row->stave)
        step->system.stave = row->stave;
    if (row->words.length)
        step->system.words = slice_copy(arena, slice_trim_end(row->words));
    if (row->words.length && !gatherer->chorus_start &&
        LAST(gatherer->parts).cue.kind == SECTION_CHORUS)
        gatherer->chorus_start =
            slice_copy(arena, slice_range(text_fold(arena, row->words), 0, 10));
    gatherer->last_row = row;
}

// "x2" on a line of its own repeats the stanza above it.
static void stanza_repeat(Gatherer *gatherer, int times) {
    Part *part = &LAST(gatherer->parts);
    if (!part->steps.count)
        part->cue.times = times;
    size_t end = part->steps.count;
    for (int again = 1; again < times && part->steps.count < MAX_LINES; again++)
        for (size_t i = gatherer->stanza_start; i < end; i++)
            PUSH(gatherer->draft->arena, part->steps, part->steps.items[i]);
    gatherer->stanza_start = part->steps.count;
}

static void repeat_add(Gatherer *gatherer, const Row *row) {
    FOR_EACH(cue, row->cues) {
        if (cue->is_riff) {
            Step *step = step_add(gatherer, row);
            step->riff = cue;
            step->times = MAX(cue->times, row->times);
            continue;
        }
        part_open(gatherer, row, cue);
        LAST(gatherer->parts).is_call = true;
        gatherer->open = false;
    }
    if (!row->cues.count && gatherer->open)
        stanza_repeat(gatherer, row->times);
    else if (!row->cues.count && gatherer->parts.count)
        LAST(gatherer->parts).cue.times = row->times;
    gatherer->last_row = NULL;
}

// "Chorus (repeat x2)" over the first chorus is its heading: there is nothing yet to call for.
static bool repeat_is_heading(const Gatherer *gatherer, const Row *row) {
    const Row *below = draft_neighbour(gatherer->draft, row, 1);
    return row->type == LINE_REPEAT && row->cues.count == 1 && !row->cues.items[0].is_riff &&
           !(gatherer->kinds_written >> row->cues.items[0].kind & 1) &&
           (below->played.count || below->words.length || below->stave);
}

Parts parts_gather(Draft *draft) {
    Gatherer gatherer = {.draft = draft, .verses_headed = draft->literal};
    FOR_EACH(row, draft->rows)
        gatherer.verses_headed |=
            row->type == LINE_HEADING && row->cues.items[0].kind == SECTION_VERSE;
    FOR_EACH(row, draft->rows) {
        bool heads = row->type == LINE_HEADING || repeat_is_heading(&gatherer, row);
        if (heads)
            heading_add(&gatherer, row);
        if (row->type == LINE_REPEAT && !heads)
            repeat_add(&gatherer, row);
        else if ((row_plays_chords(row) && row->played.count) || row->stave ||
                 (row->words.length && row->type != LINE_LEGEND_HEADING))
            content_add(&gatherer, row);
        gatherer.stanza_ended |= draft_parts_stanzas(draft, row);
        gatherer.open &= !row->ends_section;
    }
    return gatherer.parts;
}
