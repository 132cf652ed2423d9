// The public API, as a thin face over the use cases.
#include "include/tabrank.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#include "base/version.h"
#include "catalog/comparison.h"
#include "catalog/rendition.h"
#include "catalog/song_ranking.h"

struct tabrank {
    Engine engine;
};

struct tabrank_sheet {
    Arena *arena;
    Sheet *sheet;
    const char *chords, *key;
};

// Frees the arena, and passes on any failure.
static bool work_end(Arena *arena, Status status, const Error *cause, tabrank_error *error) {
    if (status != STATUS_OK && error)
        snprintf(error->message, sizeof error->message, "%s", cause->message);
    arena_free(arena);
    return status == STATUS_OK;
}

const char *tabrank_version(void) {
    return TABRANK_VERSION;
}

tabrank *tabrank_new(void) {
    Arena *arena = arena_new();
    tabrank *library = NEW(arena, tabrank);
    Settings settings = {.rules = "", .weights = "", .kernels = "", .jobs = 1};
    Error cause;
    if (engine_start(arena, &settings, (Reporter){0}, &library->engine, &cause) != STATUS_OK)
        abort(); // it reads only what is compiled in
    return library;
}

void tabrank_free(tabrank *library) {
    arena_free(library ? library->engine.arena : NULL);
}

tabrank_sheet *tabrank_parse(const tabrank *library, const void *bytes, size_t length,
                             const char *name, tabrank_error *error) {
    Arena *arena = arena_new();
    tabrank_sheet *made = NEW(arena, tabrank_sheet);
    Document document = {.source = name ? name : "-", .bytes = {length ? bytes : "", length}};
    Error cause;
    Status status =
        parser_read(library->engine.parser, arena, &document, &made->sheet, NULL, &cause);
    if (status != STATUS_OK) {
        work_end(arena, status, &cause, error);
        return NULL;
    }
    made->arena = arena;
    made->chords = sheet_harte(arena, made->sheet);
    made->key = key_name(arena, sheet_key(made->sheet));
    return made;
}

void tabrank_sheet_free(tabrank_sheet *sheet) {
    arena_free(sheet ? sheet->arena : NULL);
}

const char *tabrank_sheet_get(const tabrank_sheet *sheet, const char *field) {
    const char *const fields[][2] = {
        {"kind", kind_name(sheet->sheet->kind)}, {"artist", sheet->sheet->facts.artist},
        {"title", sheet->sheet->facts.title},    {"key", sheet->key},
        {"lyrics", sheet->sheet->lyrics},        {"chords", sheet->chords},
    };
    for (size_t i = 0; i < COUNT_OF(fields); i++)
        if (slice_is(slice_of(field), fields[i][0]))
            return fields[i][1];
    return NULL;
}

double tabrank_compare(const tabrank *library, const tabrank_sheet *a, const tabrank_sheet *b,
                       const char *measure) {
    Arena *arena = arena_new();
    Comparison comparison;
    Error cause;
    double value = NAN;
    if (sheets_compare(library->engine.ranker.comparer, arena, a->sheet, b->sheet, &comparison,
                       &cause) == STATUS_OK)
        FOR_EACH(measurement, comparison.measurements)
            value = slice_is(slice_of(measure), measurement->key) ? measurement->value : value;
    arena_free(arena);
    return value;
}

static Status sheets_gather(Arena *arena, tabrank_sheet *const *given, size_t count, Sheets *sheets,
                            Error *error) {
    if (!count || count > MAX_COMPARED_VERSIONS)
        return FAIL(error, STATUS_LIMIT, "from 1 to %d versions can be ranked, not %zu",
                    MAX_COMPARED_VERSIONS, count);
    for (size_t i = 0; i < count; i++) {
        Sheet *sheet = given[i]->sheet;
        if (sheet->kind != given[0]->sheet->kind ||
            (sheet->kind != KIND_TAB && sheet->kind != KIND_LYRICS))
            return FAIL(error, STATUS_INPUT,
                        "%s: its kind is %s, and the versions must be all tabs or all lyrics",
                        sheet->source, kind_name(sheet->kind));
        PUSH(arena, *sheets, sheet);
    }
    return STATUS_OK;
}

int tabrank_rank(const tabrank *library, tabrank_sheet *const *sheets, size_t count, size_t *order,
                 double *scores, tabrank_error *error) {
    Arena *arena = arena_new();
    Sheets versions = {0};
    Error cause;
    Status status = sheets_gather(arena, sheets, count, &versions, &cause);
    SongRanking ranked = status == STATUS_OK
                             ? song_rank(&library->engine, 1, arena, NULL, NULL, versions, NULL)
                             : (SongRanking){0};
    FOR_EACH(placing, ranked.placings) {
        order[placing->rank - 1] = (size_t)placing->id;
        if (scores)
            scores[placing->id] = placing->score;
    }
    return work_end(arena, status, &cause, error) ? 0 : -1;
}

static Status sheet_export(Buffer *out, const Sheet *sheet, const char *format, const char *options,
                           Error *error) {
    Rendition rendition = rendition_new();
    for (Slice rest = slice_of(options), value, name;
         slice_next_word(&rest, &value) && slice_next(&value, '=', &name);)
        TRY(rendition_set(&rendition, slice_copy(out->arena, name), slice_copy(out->arena, value),
                          error));
    TRY(rendition_set(&rendition, "to", slice_of(format).data, error));
    if (rendition.format == FORMAT_WAV)
        return FAIL(error, STATUS_USAGE, "the library renders no sound; ask for midi");
    return rendition_write(out, &rendition, sheet, error);
}

char *tabrank_export(const tabrank_sheet *sheet, const char *format, const char *options,
                     size_t *length, tabrank_error *error) {
    Buffer out = buffer_new(arena_new());
    Error cause;
    Status status = sheet_export(&out, sheet->sheet, format, options, &cause);
    char *bytes = status == STATUS_OK
                      ? memcpy(memory_require(malloc(out.length + 1)), out.data, out.length + 1)
                      : NULL;
    if (length)
        *length = bytes ? out.length : 0;
    work_end(out.arena, status, &cause, error);
    return bytes;
}
