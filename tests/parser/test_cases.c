// Each line of cases.jsonl is an invented input, and some of the JSON that it must give. The
// expected values are model-labelled. Chords are compared by their pitches; "columns" are those of
// the written chords, and "notes" are the pitches of the exported MIDI.

#include "base/json.h"
#include "base/text.h"
#include "music/chord.h"
#include "tests/support/check.h"

static void input_write(Arena *arena, const json_t *example, const char *path) {
    put(path, json_string_at(example, "input"));
    if (json_string_at(example, "encoding"))
        run(arena, 0, "iconv -f utf-8 -t %s -o converted %s && mv converted %s",
            json_string_at(example, "encoding"), path, path);
}

static json_t *pitches_of(const json_t *labels) {
    json_t *pitches = json_array();
    for (size_t i = 0; i < json_array_size(labels); i++) {
        Chord chord;
        assert_true(
            chord_from_harte(slice_of(json_string_value(json_array_get(labels, i))), &chord));
        json_array_append_new(pitches, json_integer(chord_pitches(chord)));
    }
    return pitches;
}

static json_t *value_found(Arena *arena, json_t *parsed, const char *key, const char *path) {
    if (strcmp(key, "chords") == 0)
        return pitches_of(json_object_get(parsed, key));
    if (strcmp(key, "lyrics") == 0)
        return json_string(
            text_replace(arena, slice_of(json_string_at(parsed, key)), "\n\n", "\n"));
    const char *command =
        strcmp(key, "columns") == 0 ? "tabrank parse --json %s | jq '[.lines[].chords[].column]'"
        : strcmp(key, "notes") == 0
            ? "tabrank export --to midi %s | midicsv | awk -F, '/Note_on/ {print $5}' | jq -s ."
            : NULL;
    if (!command)
        return json_incref(json_object_get(parsed, key));
    return json_incref(json_read(
        arena, slice_of(run(arena, 0, "%s", text_replace(arena, slice_of(command), "%s", path)))));
}

TEST(every_case_gives_its_values) {
    Slice cases = slice_of(run(arena, 0, "cat \"$PROJECT/tests/parser/cases.jsonl\""));
    Buffer wrong = buffer_new(arena);
    size_t count = 0;
    for (Slice line; slice_next(&cases, '\n', &line); count++) {
        json_t *example = json_read(arena, line);
        const char *path =
            arena_format(arena, "input.%s",
                         json_string_at(example, "as") ? json_string_at(example, "as") : "txt");
        input_write(arena, example, path);
        json_t *parsed = json_read(arena, slice_of(run(arena, 0, "tabrank parse --json %s", path)));
        const char *key = NULL;
        json_t *value = NULL;
        json_object_foreach(json_object_get(example, "expect"), key, value) {
            json_t *found = value_found(arena, parsed, key, path);
            json_t *expected = strcmp(key, "chords") == 0 ? pitches_of(value) : json_incref(value);
            if (!json_equal(found, expected))
                json_write(&wrong,
                           json_pack("[ssO?]", json_string_at(example, "name"), key, found));
            json_decref(found);
            json_decref(expected);
        }
    }
    assert_true(count > 0);
    assert_string_equal(wrong.data, "");
}

TEST(a_file_reads_the_same_however_it_was_saved) {
    put("clean.txt", "[Refrão]\nG\tD\nblårn café déjà très élevé\n");
    const char *clean = run(arena, 0, "tabrank parse --json - < clean.txt | jq -c .lines");
    const char *const forms[] = {
        "sed 's/$/\\r/'",  "tr '\\n' '\\r'",           "iconv -t utf-16",      "iconv -t utf-16be",
        "iconv -t cp1252", "sed '1s/^/\xEF\xBB\xBF/'", "sed 's/é/e\xCC\x81/g'"};
    for (size_t i = 0; i < COUNT_OF(forms); i++)
        assert_string_equal(
            run(arena, 0, "LC_ALL=C.UTF-8 %s < clean.txt | tabrank parse --json - | jq -c .lines",
                forms[i]),
            clean);
}

TEST(a_manifest_reads_as_a_spreadsheet_saves_it) {
    put("songs/a.txt", "G D\n");
    put("m.csv", "\xEF\xBB\xBFsep=;\r\nArtist;Title;Path;Rating\r\n\"Orbels; "
                 "The\";\"\"\"Fane\"\"\";songs\\a.txt;4,5\r\n;;;\r\nA;B;songs/a.txt;many\r\n");
    const char *output = run(arena, 1, "tabrank parse --json m.csv");
    assert_has(output, "\"artist\":\"Orbels; The\",\"title\":\"\\\"Fane\\\"\",\"rating\":4.5");
    put("t.tsv", "My songs\n\npath\tdate\tvotes\nsongs/a.txt\t1/2/2020\tn/a\n");
    assert_has(run(arena, 0, "tabrank parse t.tsv"),
               "t.tsv: line 4: the date \"1/2/2020\" is unclear");
    assert_has(output, "m.csv: line 5: the rating \"many\"");
}

TEST(input_past_a_limit_is_refused_by_name) {
    const char *const cases[][2] = {
        {"head -c 17000000 /dev/zero", "16 MiB"},
        {"yes la | head -n 100100", "100000 lines"},
        {"yes a | head -n 600000 | tr -d '\\n'", "512 KiB"},
        {"yes 'G D G D G D G D' | head -n 13000", "100000 chords"},
        {"(echo '[Chorus]'; yes 'G D x64' | head -n 200; echo '[Chorus] x64')", "after repeats"},
        {"(echo '<html>'; yes '<div>' | head -n 1100)", "1000 nested"},
        {"yes 'e|-1-2-3-4-5-6-7-8-9-0-|' | head -n 10200", "100000 notes"},
        {"echo '%PDF-1.4'", "a PDF file"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        assert_has(run(arena, 1, "%s > big; tabrank parse big", cases[i][0]), cases[i][1]);
}

TEST(a_user_adds_a_site_rule) {
    put("page.html", "<html><script id=d>{\"song\":{\"by\":\"The Orbels\",\"lines\":[\"G "
                     "D\",\"morrow\"]}}</script>");
    put("sites.ini", "[mine]\ndata = xpath //script[@id='d']\n  json song\ntext = json "
                     "lines\nartist = json by\n  regex The (.*)\n");
    assert_has(run(arena, 0, "tabrank parse --json page.html"),
               "\"kind\":\"tab\",\"artist\":\"Orbels\"");
    put("sites.ini", "[mine]\ntext = xpath //[\n");
    assert_has(run(arena, 1, "tabrank parse page.html"), "sites.ini:2: bad XPath");
}

RUN(CASE(every_case_gives_its_values), CASE(a_file_reads_the_same_however_it_was_saved),
    CASE(a_manifest_reads_as_a_spreadsheet_saves_it), CASE(input_past_a_limit_is_refused_by_name),
    CASE(a_user_adds_a_site_rule))
