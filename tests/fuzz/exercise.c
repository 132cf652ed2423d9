#include "tests/fuzz/exercise.h"

#include <stdlib.h>

#include "catalog/rendition.h"
#include "catalog/song_ranking.h"
#include "export/sheet_text.h"

enum { MOST_MERGED_CHORDS = 150 }; // merging more would slow the search, and reach no new code

static const Engine *engine_get(void) {
    static Engine engine;
    Settings settings;
    Error error;
    Arena *arena = engine.arena ? NULL : arena_new();
    if (arena && (settings_load(arena, "/dev/null", &settings, &error) != STATUS_OK ||
                  engine_start(arena, &settings, (Reporter){0}, &engine, &error) != STATUS_OK))
        abort();
    return &engine;
}

void document_exercise(const char *source, const uint8_t *data, size_t size) {
    const Engine *engine = engine_get();
    Arena *arena = arena_new();
    Slice whole = {(const char *)data, size};
    Slice parts[] = {whole, slice_range(whole, 0, size * 2 / 3), slice_from(whole, size / 3)};
    Sheets sheets = {0};
    Buffer out = buffer_new(arena);
    for (size_t i = 0; i < COUNT_OF(parts); i++) {
        Sheet *sheet = NULL;
        Error error;
        if (parser_read(engine->parser, arena, &(Document){.source = source, .bytes = parts[i]},
                        &sheet, &(Links){0}, &error) != STATUS_OK ||
            sheet_chords(arena, sheet).count > MOST_MERGED_CHORDS)
            continue;
        PUSH(arena, sheets, sheet);
        Rendition rendition = rendition_new();
        rendition.transpose = (int)i * 3;
        rendition.fold = i % 2;
        while (rendition.format < FORMAT_WAV &&
               rendition_write(&out, &rendition, sheet, &error) == STATUS_OK)
            rendition.format++;
        sheet_show(arena, sheet);
    }
    SongRanking ranked = song_rank(engine, 1, arena, NULL, NULL, sheets, NULL);
    FOR_EACH(ranking, ranked.rankings)
        ranking_merge(engine, arena, NULL, NULL, ranking);
    arena_free(arena);
}
