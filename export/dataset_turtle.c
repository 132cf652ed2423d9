// RDF in the Music and Chord ontologies. What they have no term for is under urn:tabrank:.
#include "base/map.h"
#include "base/text.h"
#include "export/dataset_row.h"
#include "music/song.h"

void turtle_write_header(Buffer *out, bool with_lyrics) {
    (void)with_lyrics;
    buffer_add_string(out, "@prefix chord: <http://purl.org/ontology/chord/> .\n"
                           "@prefix dc: <http://purl.org/dc/terms/> .\n"
                           "@prefix foaf: <http://xmlns.com/foaf/0.1/> .\n"
                           "@prefix mo: <http://purl.org/ontology/mo/> .\n"
                           "@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .\n"
                           "@prefix tabrank: <urn:tabrank:> .\n");
}

// JSON's strings, numbers and booleans are Turtle's too.
static void property_write(Buffer *out, const char *before, const char *property, json_t *value) {
    if (!value || json_is_null(value))
        return;
    buffer_format(out, "%s%s ", before, property);
    json_write(out, json_incref(value));
    buffer_truncate(out, out->length - 1);
}

// The Chord Ontology writes a sharp as "s".
static void symbol_write(Buffer *out, const char *label) {
    if (strcmp(label, "N") == 0)
        buffer_add_string(out, "; chord:chord chord:noChord");
    else if (strcmp(label, "X") != 0)
        buffer_format(out, "; chord:chord <http://purl.org/ontology/chord/symbol/%s>",
                      text_replace(out->arena, slice_of(label), "#", "s"));
}

static void section_write(Buffer *out, json_t *row, json_t *section, size_t *next_inferred) {
    size_t first = (size_t)json_int_at(section, "first");
    property_write(out, "\n    [ ", "rdfs:label", json_object_get(section, "kind"));
    property_write(out, "; ", "tabrank:key", json_object_get(section, "key"));
    property_write(out, "; ", "tabrank:lyrics", json_object_get(section, "lyrics"));
    buffer_add_string(out, "; tabrank:chords (");
    for (size_t i = first; i < first + (size_t)json_int_at(section, "count"); i++) {
        json_t *label = json_array_get(json_object_get(row, "chords"), i);
        const json_t *inferred =
            json_array_get(json_object_get(row, "inferred_chords"), *next_inferred);
        property_write(out, "\n      [ a chord:ChordEvent; ", "rdfs:label", label);
        property_write(out, "; ", "tabrank:numeral",
                       json_array_get(json_object_get(row, "numerals"), i));
        symbol_write(out, json_string_value(label));
        if (inferred && (size_t)json_integer_value(inferred) == i) {
            buffer_add_string(out, "; tabrank:inferred true");
            ++*next_inferred;
        }
        buffer_add_string(out, " ]");
    }
    buffer_add_string(out, " ) ]");
}

static unsigned long long name_number(const char *key) {
    return hash_bytes(slice_of(key));
}

void turtle_write_row(Buffer *out, json_t *row) {
    static const char OWN[] = "split merged rank score confidence versions fetched_at key "
                              "key_inferred capo shift sections_inferred";
    const char *artist = json_string_at(row, "artist");
    unsigned long long song =
        name_number(song_key(out->arena, artist, json_string_at(row, "title")));
    buffer_format(out, "\ntabrank:song-%016llx a mo:MusicalWork", song);
    property_write(out, "; ", "dc:title", json_object_get(row, "title"));
    if (artist) {
        unsigned long long maker = name_number(song_name_key(out->arena, artist));
        buffer_format(
            out, "; foaf:maker tabrank:artist-%016llx .\ntabrank:artist-%016llx a mo:MusicArtist",
            maker, maker);
        property_write(out, "; ", "foaf:name", json_object_get(row, "artist"));
    }
    buffer_format(out, " .\ntabrank:version-%s a mo:Score; dc:isVersionOf tabrank:song-%016llx",
                  json_string_at(row, "id"), song);
    property_write(out, ";\n  ", "dc:source",
                   json_object_get(row, json_string_at(row, "url") ? "url" : "source"));
    for (Slice rest = slice_of(OWN), name; slice_next_word(&rest, &name);)
        property_write(out, ";\n  ",
                       arena_format(out->arena, "tabrank:%.*s", SLICE_ARGUMENTS(name)),
                       json_object_getn(row, name.data, name.length));
    buffer_add_string(out, ";\n  tabrank:sections (");
    json_t *sections = json_object_get(row, "sections");
    for (size_t s = 0, next_inferred = 0; s < json_array_size(sections); s++)
        section_write(out, row, json_array_get(sections, s), &next_inferred);
    buffer_add_string(out, " ) .\n");
}
