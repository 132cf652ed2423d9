#include "export/dataset_row.h"

#include "base/text.h"
#include "music/key.h"
#include "music/outline.h"

typedef struct {
    json_t *chords, *numerals, *inferred, *sections;
} Lists;

static void section_add(Arena *arena, Lists *lists, const Section *section, Key key,
                        bool with_lyrics) {
    size_t first = json_array_size(lists->chords);
    Buffer lyrics = buffer_new(arena);
    FOR_EACH(system, section->systems) {
        FOR_EACH(placed, system->chords) {
            if (placed->inferred)
                json_array_append_new(lists->inferred,
                                      json_integer((json_int_t)json_array_size(lists->chords)));
            json_array_append_new(lists->chords, json_string(chord_harte(arena, placed->chord)));
            json_array_append_new(lists->numerals,
                                  json_string(chord_numeral(arena, placed->chord, key)));
        }
        if (system->words)
            buffer_format(&lyrics, "%s%s", lyrics.length ? "\n" : "",
                          text_squeeze(arena, slice_of(system->words)));
    }
    json_array_append_new(lists->sections,
                          json_pack("{sssosIsIss*}", "kind", section_kind_name(section->kind),
                                    "key", json_string_or_null(key_name(arena, key)), "first",
                                    (json_int_t)first, "count",
                                    (json_int_t)(json_array_size(lists->chords) - first), "lyrics",
                                    with_lyrics ? lyrics.data : NULL));
}

json_t *dataset_row_json(Arena *arena, const DatasetRow *row) {
    const Sheet *sheet = row->sheet;
    Sections guessed = outline_sections(arena, sheet);
    Sections sections = guessed.count ? guessed : sheet->sections;
    Key home = sheet_key(sheet);
    Keys keys = section_keys(arena, sections, home);
    Lists lists = {json_array(), json_array(), json_array(), json_array()};
    for (size_t s = 0; s < sections.count; s++)
        section_add(arena, &lists, &sections.items[s], AT(keys, s), row->with_lyrics);
    const JsonMember members[] = {
        {"id", json_string(row->id)},
        {"split", json_string(row->split)},
        {"artist", json_string_or_null(*row->artist ? row->artist : NULL)},
        {"title", json_string_or_null(row->title)},
        {"merged", json_boolean(!row->rank)},
        {"rank", row->rank ? json_integer(row->rank) : json_null()},
        {"score", json_number_or_null(row->score)},
        {"confidence", json_string(row->confidence)},
        {"versions", json_integer((json_int_t)row->versions)},
        {"url", json_string_or_null(sheet->facts.url)},
        {"source", json_string_or_null(sheet->source)},
        {"fetched_at", json_string_or_null(row->fetched_at)},
        {"key", json_string_or_null(key_name(arena, home))},
        {"key_inferred", json_boolean(!home.stated)},
        {"capo", json_integer(sheet->facts.capo)},
        {"shift", json_integer(sheet_sounding_shift(sheet))},
        {"chords", lists.chords},
        {"numerals", lists.numerals},
        {"inferred_chords", lists.inferred},
        {"sections", lists.sections},
        {"sections_inferred", json_boolean(guessed.count)},
        {"lyrics", row->with_lyrics ? json_string_or_null(sheet->lyrics) : NULL},
    };
    return json_object_of(members, COUNT_OF(members) - !row->with_lyrics);
}
