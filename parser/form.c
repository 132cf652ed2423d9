#include "parser/form.h"

#include "parser/inference.h"
#include "parser/parts.h"

typedef struct {
    Draft *draft;
    Parts parts;
    Map written; // the parts that have steps, under each key that can call for them
    size_t items;
} Player;

typedef enum { ANY_NUMBER, SAME_NUMBER } Exactness;

static Slice cue_key(Arena *arena, Cue cue, Exactness exactness) {
    return slice_of(arena_format(arena, "%d %d %s", cue.is_riff ? -1 : (int)cue.kind,
                                 exactness == SAME_NUMBER ? cue.number : -1,
                                 cue.name ? cue.name : ""));
}

// A bare "Chorus" calls for the latest one; a bare "Verse" for the first, which has the chords.
static void part_remember(Player *player, Part *part) {
    Arena *arena = player->draft->arena;
    Slice any = cue_key(arena, part->cue, ANY_NUMBER);
    Slice same = cue_key(arena, part->cue, SAME_NUMBER);
    const Part *known = map_get(&player->written, same);
    // A chorus that is cut short ("Hey now, etc.") does not replace the whole one.
    if (known && 2 * part->steps.count <= known->steps.count)
        return;
    map_put(arena, &player->written, same, part);
    if (part->cue.kind != SECTION_VERSE || !map_get(&player->written, any))
        map_put(arena, &player->written, any, part);
}

static const Part *part_recall(const Player *player, Cue cue) {
    Arena *arena = player->draft->arena;
    const Part *part = map_get(&player->written, cue_key(arena, cue, SAME_NUMBER));
    bool number_names_it = cue.number && (cue.is_riff || cue.kind == SECTION_UNKNOWN);
    return part || number_names_it ? part
                                   : map_get(&player->written, cue_key(arena, cue, ANY_NUMBER));
}

// NOLINTNEXTLINE(misc-no-recursion): a riff's own calls for riffs are not followed
static void steps_play(Player *player, const Part *part, bool follow_riffs) {
    Section *section = &LAST(player->draft->sheet->sections);
    FOR_EACH(step, part->steps) {
        const Part *riff = step->riff && follow_riffs ? part_recall(player, *step->riff) : NULL;
        System system = step->system;
        for (int i = 0; i < MAX(step->times, 1) && player->items <= MAX_PLAYED_ITEMS; i++) {
            player->items += system_size(&system);
            if (riff)
                steps_play(player, riff, false);
            else if (!step->riff)
                PUSH(player->draft->arena, section->systems, system);
            system.starts_stanza = false;
        }
    }
}

// A riff, and whatever follows it without a heading, belongs to the section that it stands in.
static void part_play(Player *player, const Part *part, const Part *source, Cue cue,
                      bool continues) {
    Sections *sections = &player->draft->sheet->sections;
    for (int i = 0; i < MAX(cue.times, 1) && player->items++ <= MAX_PLAYED_ITEMS; i++) {
        if (!(continues || cue.is_riff) || !sections->count) {
            Section section = {.kind = cue.kind, .heading = cue.is_riff ? NULL : part->heading};
            PUSH(player->draft->arena, *sections, section);
        }
        if (source)
            steps_play(player, source, true);
    }
}

// Riffs that are set out before the song, and called for in it, are played only where called for.
static bool part_only_defines(const Player *player, const Part *part) {
    if (!part->cue.is_riff || player->draft->sheet->sections.count)
        return false;
    for (const Part *later = part + 1; later <= &LAST(player->parts); later++) {
        if (later->cue.is_riff && !later->steps.count)
            return true;
        FOR_EACH(step, later->steps)
            if (step->riff)
                return true;
    }
    return false;
}

// Before the intro, chords with no words, each named once, only show what the song will use.
static bool part_lists_chords(const Player *player, const Part *part) {
    if (player->draft->literal || part != player->parts.items || part->heading ||
        player->parts.count < 2 || part[1].cue.kind != SECTION_INTRO)
        return false;
    Map names = {0};
    size_t count = 0;
    FOR_EACH(step, part->steps) {
        FOR_EACH(chord, step->system.chords)
            map_number(player->draft->arena, &names, slice_of(chord->text));
        count += step->system.chords.count + (step->system.words != NULL);
    }
    return count && names.count == count;
}

static void written_order_play(Player *player) {
    bool after_riff = false;
    bool riffs_defined_first =
        player->parts.count && part_only_defines(player, player->parts.items);
    FOR_EACH(part, player->parts) {
        const Part *source = part->steps.count ? part : part_recall(player, part->cue);
        if (!source && part->is_call)
            draft_warn(player->draft, part->row, "there is no earlier %s to repeat", part->heading);
        riffs_defined_first &= part->cue.is_riff && part->steps.count;
        // A bare heading of no known kind is more likely a remark in brackets than a section.
        if (!riffs_defined_first && !part_lists_chords(player, part) &&
            (source || (part->cue.kind != SECTION_UNKNOWN && !part->is_call)))
            part_play(player, part, source, part->cue, after_riff && !part->heading);
        if (part->steps.count && part->heading)
            part_remember(player, part);
        after_riff = part->cue.is_riff;
    }
}

// The nth "Verse" of a layout is the nth verse that is written, or the last if there are fewer.
static const Part *layout_part(const Player *player, Cue cue, size_t occurrence) {
    const Part *found = NULL;
    FOR_EACH(part, player->parts) {
        bool matches = part->heading && part->steps.count && part->cue.kind == cue.kind &&
                       part->cue.is_riff == cue.is_riff;
        if (matches && cue.number && part->cue.number == cue.number)
            return part;
        if (matches && occurrence) {
            found = part;
            occurrence--;
        }
    }
    return found;
}

// A layout is followed if it says more than the headings do, and leaves out no kind of section.
static const Row *layout_find(const Player *player) {
    FOR_EACH(row, player->draft->rows) {
        if (row->type != LINE_LAYOUT)
            continue;
        unsigned kinds = 0;
        FOR_EACH(cue, row->cues)
            kinds |= 1U << cue->kind;
        FOR_EACH(part, player->parts)
            if (!part->cue.is_riff && (!part->heading || !(kinds >> part->cue.kind & 1)))
                return NULL;
        return row->cues.count >= player->parts.count ? row : NULL;
    }
    return NULL;
}

static void layout_play(Player *player, const Row *layout) {
    size_t occurrences[SECTION_KINDS] = {0};
    FOR_EACH(cue, layout->cues) {
        for (int i = 0; i < MAX(cue->times, 1); i++) {
            const Part *source = layout_part(player, *cue, ++occurrences[cue->kind]);
            Part unwritten = {.heading = section_kind_name(cue->kind)};
            Cue once = {.kind = cue->kind, .is_riff = cue->is_riff};
            part_play(player, source ? source : &unwritten, source, once, false);
        }
    }
}

Status form_play(Draft *draft, Error *error) {
    Player player = {.draft = draft, .parts = parts_gather(draft)};
    if (draft->sheet->kind == KIND_TAB && !draft->literal)
        chords_infer(draft->arena, player.parts);
    const Row *layout = layout_find(&player);
    if (layout)
        layout_play(&player, layout);
    else
        written_order_play(&player);
    if (player.items > MAX_PLAYED_ITEMS)
        return FAIL(error, STATUS_LIMIT,
                    "over the limit of %d lines, chords and notes after repeats", MAX_PLAYED_ITEMS);
    return STATUS_OK;
}
