#include "parser/annotations.h"

#include "base/encoding.h"
#include "base/json.h"
#include "music/chord.h"
#include "music/song.h"

static Status span_add(Arena *arena, Span span, AnnotationKind kind, Annotation *annotation,
                       Error *error) {
    Chord chord;
    if (kind == ANNOTATION_CHORDS && !chord_from_harte(slice_of(span.label), &chord))
        return FAIL(error, STATUS_INPUT, "\"%.40s\" is not a chord in Harte's syntax", span.label);
    if (annotation->count >= MAX_LINES)
        return FAIL(error, STATUS_LIMIT, "over the limit of %d labels", MAX_LINES);
    PUSH(arena, *annotation, span);
    return STATUS_OK;
}

static Status lab_read(Arena *arena, Slice text, AnnotationKind kind, Annotation *annotation,
                       Error *error) {
    size_t number = 0;
    for (Slice line; number++, slice_next(&text, '\n', &line);) {
        Slice start;
        Slice end;
        Span span = {0};
        if (!slice_next_word(&line, &start) || start.data[0] == '#')
            continue;
        if (!slice_to_number(start, &span.start) || !slice_next_word(&line, &end) ||
            !slice_to_number(end, &span.end) || !slice_trim(line).length)
            return FAIL(error, STATUS_INPUT, "line %zu: expected a start, an end and a label",
                        number);
        span.label = slice_copy(arena, slice_trim(line));
        if (span_add(arena, span, kind, annotation, error) != STATUS_OK)
            return FAIL(error, STATUS_INPUT, "line %zu: %s", number, error->message);
    }
    return STATUS_OK;
}

static Status jams_read(Arena *arena, Slice text, AnnotationKind kind, Annotation *annotation,
                        Error *error) {
    const json_t *all = json_follow(json_read(arena, text), "annotations");
    if (!all)
        return FAIL(error, STATUS_INPUT, "this is not JAMS: it is not JSON with \"annotations\"");
    for (size_t a = 0; a < json_array_size(all) && !annotation->count; a++) {
        json_t *one = json_array_get(all, a);
        Slice space = slice_of(json_string_at(one, "namespace"));
        const json_t *data = json_object_get(one, "data");
        bool fits = kind == ANNOTATION_CHORDS ? slice_in_list(space, "chord chord_harte")
                                              : slice_starts(space, "segment");
        for (size_t i = 0; fits && i < json_array_size(data); i++) {
            const json_t *item = json_array_get(data, i);
            double start = json_number_value(json_object_get(item, "time"));
            Span span = {start, start + json_number_value(json_object_get(item, "duration")),
                         json_string_at(item, "value")};
            if (span.label)
                TRY(span_add(arena, span, kind, annotation, error));
        }
    }
    return STATUS_OK;
}

Status annotation_read(Arena *arena, Slice bytes, AnnotationKind kind, Annotation *annotation,
                       Error *error) {
    Decoded decoded;
    TRY(encoding_decode(arena, bytes, NULL, &decoded, error));
    *annotation = (Annotation){0};
    bool is_jams = slice_starts(slice_trim(decoded.text), "{");
    TRY((is_jams ? jams_read : lab_read)(arena, decoded.text, kind, annotation, error));
    if (!annotation->count)
        return FAIL(error, STATUS_INPUT, "it has no %s",
                    kind == ANNOTATION_CHORDS ? "chords" : "sections");
    return STATUS_OK;
}

// A line is TRACK<SEP>artist<SEP>title<SEP>number<SEP>artist<SEP>title; either pair of names will
// do.
static void tracks_match(Arena *arena, Slice matches, const Map *bags, Map *tracks) {
    static const char SEPARATOR[] = "<SEP>";
    for (Slice line; slice_next(&matches, '\n', &line);) {
        Arena *scratch = arena_new();
        const char *fields[6];
        Slice track = slice_range(line, 0, slice_find(line, SEPARATOR));
        for (size_t i = 0; i < COUNT_OF(fields); i++) {
            size_t end = slice_find(line, SEPARATOR);
            fields[i] = slice_copy(scratch, slice_trim(slice_range(line, 0, end)));
            line = slice_from(line, end + strlen(SEPARATOR));
        }
        Bag *bag = map_get(bags, slice_of(song_key(scratch, fields[1], fields[2])));
        bag = bag ? bag : map_get(bags, slice_of(song_key(scratch, fields[4], fields[5])));
        if (bag && *fields[2])
            map_put(arena, tracks, track, bag);
        arena_free(scratch);
    }
}

Status mxm_read(Arena *arena, Slice data, Slice matches, const Map *bags, Error *error) {
    Map tracks = {0};
    tracks_match(arena, matches, bags, &tracks);
    Strings stems = {0};
    size_t number = 0;
    for (Slice line, field; number++, slice_next(&data, '\n', &line);) {
        line = slice_trim(line);
        if (slice_skip(&line, "%"))
            while (slice_next(&line, ',', &field))
                PUSH(arena, stems, slice_copy(arena, field));
        Bag *bag = slice_next(&line, ',', &field) ? map_get(&tracks, field) : NULL;
        if (!bag || bag->count || !slice_next(&line, ',', &field))
            continue;
        while (slice_next(&line, ',', &field)) {
            int index = 0;
            int count = 0;
            if (!slice_take_integer(&field, &index) || !slice_skip(&field, ":") ||
                !slice_take_integer(&field, &count) || index < 1 || (size_t)index > stems.count)
                return FAIL(error, STATUS_INPUT,
                            "line %zu: expected INDEX:COUNT, with an index into the %% line",
                            number);
            PUSH(arena, *bag, (StemCount){stems.items[index - 1], count});
        }
    }
    return stems.count
               ? STATUS_OK
               : FAIL(error, STATUS_INPUT,
                      "this is not musiXmatch data: it has no line of stems that starts with %%");
}

// With spaces between the cells. Where something else parts them, a comma is a decimal point.
static Slice cells_part(Arena *arena, Slice text) {
    bool decimal_commas = slice_span_until(text, "\t;") < text.length;
    char *cells = slice_copy(arena, text);
    for (char *c = cells; *c; c++)
        *c = (char)(*c == ',' && decimal_commas ? '.' : ascii_is_one_of(*c, ",;\"") ? ' ' : *c);
    return slice_of(cells);
}

Status onsets_read(Arena *arena, Slice bytes, Path *onsets, Error *error) {
    Decoded decoded;
    TRY(encoding_decode(arena, bytes, NULL, &decoded, error));
    *onsets = (Path){0};
    Slice rest = cells_part(arena, decoded.text);
    bool audio_first = false;
    size_t number = 1;
    for (Slice line, first, second; slice_next(&rest, '\n', &line); number++) {
        double times[2];
        if (!slice_next_word(&line, &first) || slice_is(first, "#"))
            continue;
        if (slice_next_word(&line, &second) && slice_to_number(first, &times[0]) &&
            slice_to_number(second, &times[1]))
            PUSH(arena, *onsets, (Point){times[audio_first], times[!audio_first], false});
        else if (!onsets->count && ascii_is_letter(first.data[0]) &&
                 !ascii_is_digit(slice_at(second, 0)))
            audio_first = slice_starts_any_case(first, "audio");
        else
            return FAIL(error, STATUS_INPUT, "line %zu is not two times in seconds", number);
    }
    return onsets->count ? STATUS_OK : FAIL(error, STATUS_INPUT, "it has no onsets");
}
