#include "export/sheet_json.h"

#include <math.h>

#include "music/key.h"
#include "music/outline.h"

static json_t *chord_json(Arena *arena, const PlacedChord *chord) {
    json_t *json = json_pack("{sosssI}", "text", json_string_or_null(chord->text), "harte",
                             chord_harte(arena, chord->chord), "column", (json_int_t)chord->column);
    if (chord->inferred)
        json_object_set_new(json, "inferred", json_true());
    return json;
}

static json_t *lines_json(Arena *arena, const Sheet *sheet) {
    json_t *lines = json_array();
    FOR_EACH(line, sheet->lines) {
        json_t *chords = json_array();
        FOR_EACH(chord, line->chords)
            json_array_append_new(chords, chord_json(arena, chord));
        json_array_append_new(lines,
                              json_pack("{sssoso}", "type", line_type_name(line->type), "text",
                                        json_string_or_null(line->text), "chords", chords));
    }
    return lines;
}

static json_t *structure_json(Structure structure) {
    json_t *names = json_array();
    FOR_EACH(kind, structure)
        json_array_append_new(names, json_string(section_kind_name(*kind)));
    return names;
}

static json_t *numbers_json(const int *numbers, size_t count) {
    json_t *array = count ? json_array() : json_null();
    for (size_t i = 0; i < count; i++)
        json_array_append_new(array, numbers[i] < 0 ? json_null() : json_integer(numbers[i]));
    return array;
}

static json_t *voicings_json(const Sheet *sheet) {
    json_t *voicings = json_array();
    FOR_EACH(voicing, sheet->voicings)
        json_array_append_new(voicings,
                              json_pack("{soso}", "name", json_string_or_null(voicing->name),
                                        "frets", numbers_json(voicing->frets, voicing->strings)));
    return voicings;
}

static json_t *note_json(const Stave *stave, Note note, int capo) {
    bool muted = note.techniques & TECHNIQUE_MUTE;
    json_t *json =
        json_pack("{sIsisoso}", "column", (json_int_t)stave->margin + note.column, "string",
                  note.string, "fret", muted ? json_null() : json_integer(note.fret), "pitch",
                  muted ? json_null() : json_integer(note_pitch(stave, note) + capo));
    json_t *techniques = note.techniques ? json_array() : NULL;
    for (size_t bit = 0; bit < TECHNIQUE_COUNT; bit++)
        if (note.techniques >> bit & 1)
            json_array_append_new(techniques, json_string(technique_name(bit)));
    if (techniques)
        json_object_set_new(json, "techniques", techniques);
    return json;
}

static json_t *staves_json(const Sheet *sheet) {
    json_t *staves = json_array();
    FOR_EACH(each, sheet->staves) {
        const Stave *stave = *each;
        json_t *notes = json_array();
        FOR_EACH(note, stave->notes)
            json_array_append_new(notes, note_json(stave, *note, sheet->facts.capo));
        json_array_append_new(staves,
                              json_pack("{sIsoso}", "line", (json_int_t)stave->line, "tuning",
                                        numbers_json(stave->tuning.pitches, stave->tuning.count),
                                        "notes", notes));
    }
    return staves;
}

static json_t *disputes_json(const Sheet *sheet) {
    json_t *disputes = json_array();
    FOR_EACH(section, sheet->sections) {
        FOR_EACH(system, section->systems) {
            FOR_EACH(dispute, system->disputes) {
                json_t *others = json_array();
                FOR_EACH(other, dispute->alternatives)
                    json_array_append_new(others, json_string_or_null(*other));
                json_array_append_new(disputes,
                                      json_pack("{sIsssoso}", "line", (json_int_t)system->line,
                                                "about", dispute->about_words ? "words" : "chord",
                                                "chosen", json_string_or_null(dispute->chosen),
                                                "alternatives", others));
            }
        }
    }
    return disputes;
}

static json_t *harmony_json(Arena *arena, const Sheet *sheet) {
    Key home = sheet_key(sheet);
    if (!home.known)
        return json_null();
    Keys keys = section_keys(arena, sheet->sections, home);
    json_t *names = json_array();
    json_t *numerals = json_array();
    for (size_t s = 0; s < keys.count; s++) {
        json_array_append_new(names, json_string(key_name(arena, keys.items[s])));
        FOR_EACH(system, AT(sheet->sections, s).systems)
            FOR_EACH(placed, system->chords)
                json_array_append_new(
                    numerals, json_string(chord_numeral(arena, placed->chord, keys.items[s])));
    }
    return json_pack("{sssbsoso}", "key", key_name(arena, home), "inferred", !home.stated,
                     "section_keys", names, "numerals", numerals);
}

static json_t *warnings_json(const Sheet *sheet) {
    json_t *warnings = json_array();
    FOR_EACH(warning, sheet->warnings)
        json_array_append_new(warnings,
                              json_pack("{sIso}", "line", (json_int_t)warning->line, "message",
                                        json_string_or_null(warning->message)));
    return warnings;
}

json_t *sheet_json(Arena *arena, const Sheet *sheet) {
    const Facts *facts = &sheet->facts;
    json_t *chords = json_array();
    json_t *inferred = json_array();
    PlacedChords played = sheet_chords(arena, sheet);
    FOR_EACH(chord, played) {
        if (chord->inferred)
            json_array_append_new(inferred, json_integer(chord - played.items));
        json_array_append_new(chords, json_string(chord_harte(arena, chord->chord)));
    }
    const JsonMember members[] = {
        {"source", json_string_or_null(sheet->source)},
        {"url", json_string_or_null(facts->url)},
        {"kind", json_string(kind_name(sheet->kind))},
        {"artist", json_string_or_null(facts->artist)},
        {"title", json_string_or_null(facts->title)},
        {"rating", json_number_or_null(facts->rating > 0 ? facts->rating : NAN)},
        {"votes", facts->votes_known ? json_integer(facts->votes) : json_null()},
        {"date", json_string_or_null(facts->date)},
        {"key", json_string_or_null(facts->key)},
        {"harmony", harmony_json(arena, sheet)},
        {"tempo", sheet->rhythm.tempo ? json_integer(sheet->rhythm.tempo) : json_null()},
        {"metre", sheet->rhythm.beats
                      ? json_sprintf("%d/%d", sheet->rhythm.beats, sheet->rhythm.unit)
                      : json_null()},
        {"capo", json_integer(facts->capo)},
        {"tuning", numbers_json(facts->tuning.pitches, facts->tuning.count)},
        {"lines", lines_json(arena, sheet)},
        {"chords", chords},
        {"inferred_chords", inferred},
        {"structure", structure_json(sheet_structure(arena, sheet))},
        {"inferred_structure", structure_json(outline_infer(arena, sheet))},
        {"voicings", voicings_json(sheet)},
        {"staves", staves_json(sheet)},
        {"lyrics", json_string_or_null(sheet->lyrics)},
        {"disputes", disputes_json(sheet)},
        {"warnings", warnings_json(sheet)},
    };
    return json_object_of(members, COUNT_OF(members));
}
