#include "music/sheet.h"

const char *kind_name(Kind kind) {
    static const char *const NAMES[] = {"none", "tab", "lyrics", "instrumental"};
    return NAMES[kind];
}

Kind kind_from_name(Slice name) {
    for (Kind kind = KIND_TAB; kind <= KIND_INSTRUMENTAL; kind++)
        if (slice_is_any_case(name, kind_name(kind)))
            return kind;
    return KIND_NONE;
}

const char *line_type_name(LineType type) {
    static const char *const NAMES[] = {
        [LINE_EMPTY] = "empty",
        [LINE_CAPO] = "capo_declaration",
        [LINE_CHORD_DEFINITION] = "chord_definition",
        [LINE_TUNING] = "tuning_declaration",
        [LINE_LAYOUT] = "structure_layout",
        [LINE_LEGEND_HEADING] = "chord_definition_structural_indicator",
        [LINE_HEADING] = "structural_marker",
        [LINE_TABLATURE] = "tablature",
        [LINE_CHORDS] = "chords",
        [LINE_CHORDS_AND_LYRICS] = "chords_and_lyrics",
        [LINE_STROKE_PATTERN] = "stroke_pattern",
        [LINE_LYRICS] = "lyrics",
        [LINE_REPEAT] = "repeat",
        [LINE_DRUMS] = "drum_tablature",
        [LINE_STAVE_NOTE] = "stave_note",
        [LINE_METADATA] = "metadata",
        [LINE_COMMENT] = "comment",
    };
    return NAMES[type];
}

const char *section_kind_name(SectionKind kind) {
    static const char *const NAMES[SECTION_KINDS] = {
        "unknown", "intro", "verse",        "pre-chorus", "chorus",
        "bridge",  "solo",  "instrumental", "interlude",  "outro",
    };
    return NAMES[kind];
}

const char *technique_name(size_t bit) {
    static const char *const NAMES[TECHNIQUE_COUNT] = {
        "hammer-on", "pull-off", "slide",    "tap",  "bend",
        "release",   "vibrato",  "harmonic", "mute", "palm-mute",
    };
    return NAMES[bit];
}

#define COMPLETE(field) (facts->field = facts->field ? facts->field : fallback->field)

void facts_complete(Facts *facts, const Facts *fallback) {
    if (!facts->title)
        facts->names_guessed = fallback->names_guessed;
    // Half of a guess is worth nothing beside a name that is known.
    if (!facts->title || !fallback->names_guessed)
        COMPLETE(artist);
    COMPLETE(title);
    COMPLETE(key);
    COMPLETE(url);
    COMPLETE(date);
    COMPLETE(serp_rank);
    COMPLETE(capo);
    if (facts->rating <= 0)
        facts->rating = fallback->rating;
    if (!facts->votes_known) {
        facts->votes = fallback->votes;
        facts->votes_known = fallback->votes_known;
    }
    if (!facts->tuning.count)
        facts->tuning = fallback->tuning;
}

Sheet *sheet_copy(Arena *arena, const Sheet *sheet) {
    Sheet *copy = NEW(arena, Sheet);
    *copy = *sheet;
    copy->sections = (Sections){0};
    FOR_EACH(section, sheet->sections) {
        PUSH(arena, copy->sections, (Section){section->kind, section->heading, {0}});
        FOR_EACH(system, section->systems)
            PUSH(arena, LAST(copy->sections).systems, *system);
    }
    return copy;
}

Rhythm rhythm_over(Rhythm rhythm, Rhythm fallback) {
    Rhythm metre = rhythm.beats ? rhythm : fallback;
    return (Rhythm){rhythm.tempo ? rhythm.tempo : fallback.tempo, metre.beats, metre.unit};
}

FretSpan voicing_span(const Voicing *voicing) {
    FretSpan span = {0};
    for (size_t string = 0; string < voicing->strings; string++) {
        int fret = voicing->frets[string];
        span.lowest = fret > 0 && (!span.lowest || fret < span.lowest) ? fret : span.lowest;
        span.highest = MAX(span.highest, fret);
    }
    return span;
}

size_t system_size(const System *system) {
    enum { BYTES_AN_ITEM = 16 };
    const Stave *stave = system->stave;
    size_t bytes = slice_of(system->words).length + (stave ? strlen(stave->written[0]) : 0);
    return 1 + system->chords.count + (stave ? stave->notes.count : 0) + bytes / BYTES_AN_ITEM;
}

bool system_has_bar_lines(const System *system) {
    for (size_t i = 1; i < system->chords.count; i++)
        if (system->chords.items[i].starts_bar)
            return true;
    return false;
}

int stroke_of(int32_t c) {
    if (ascii_is_one_of(c, "DdVv") || c == U'↓')
        return 'D';
    return ascii_is_one_of(c, "Uu^") || c == U'↑' ? 'U' : ascii_lower(c) == 'x' ? 'X' : 0;
}

PlacedChords sheet_chords(Arena *arena, const Sheet *sheet) {
    PlacedChords chords = {0};
    FOR_EACH(section, sheet->sections)
        FOR_EACH(system, section->systems)
            FOR_EACH(chord, system->chords)
                PUSH(arena, chords, *chord);
    return chords;
}

const char *sheet_harte(Arena *arena, const Sheet *sheet) {
    Buffer labels = buffer_new(arena);
    PlacedChords chords = sheet_chords(arena, sheet);
    FOR_EACH(placed, chords) {
        buffer_separate(&labels, " ");
        buffer_add_string(&labels, chord_harte(arena, placed->chord));
    }
    return labels.data;
}

Structure sheet_structure(Arena *arena, const Sheet *sheet) {
    Structure structure = {0};
    bool headed = false;
    FOR_EACH(section, sheet->sections) {
        PUSH(arena, structure, section->kind);
        headed |= section->heading != NULL;
    }
    return headed ? structure : (Structure){0};
}

int sheet_sounding_shift(const Sheet *sheet) {
    return sheet->facts.capo + tuning_offset(sheet->facts.tuning);
}

int note_pitch(const Stave *stave, Note note) {
    // Semitones above the open string of the natural harmonic over each fret; 0 where there is
    // none.
    static const int HARMONICS[MAX_FRET + 1] = {
        [3] = 31,  [4] = 28,  [5] = 24,  [7] = 19,  [9] = 28,
        [12] = 12, [16] = 28, [19] = 19, [24] = 24,
    };
    bool harmonic =
        note.techniques & TECHNIQUE_HARMONIC && note.fret <= MAX_FRET && HARMONICS[note.fret];
    return stave->tuning.pitches[note.string] + (harmonic ? HARMONICS[note.fret] : note.fret);
}

Indexes stave_played_bars(Arena *arena, const Stave *stave) {
    Indexes played = {0};
    size_t repeat_from = SIZE_MAX;
    for (size_t bar = 0; bar < stave->bars.count; bar++) {
        PUSH(arena, played, bar);
        if (stave->bars.items[bar].opens_repeat)
            repeat_from = bar;
        if (!stave->bars.items[bar].closes_repeat)
            continue;
        for (size_t again = repeat_from; again <= bar; again++)
            PUSH(arena, played, again);
        repeat_from = SIZE_MAX;
    }
    return played;
}
