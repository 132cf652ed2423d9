#include "catalog/rerank.h"

#include "base/map.h"
#include "base/parallel.h"
#include "catalog/progression_search.h"
#include "catalog/records.h"
#include "db/songs.h"
#include "music/song.h"
#include "parser/markup.h"

enum { SONGS_AT_ONCE = 64 };

typedef struct {
    const Engine *engine;
    SongRecords songs;
    Arena *arenas[SONGS_AT_ONCE];
} Work;

Sheets song_sheets(const Engine *engine, Arena *arena, const SongRecord *song, Indexes *versions) {
    Sheets sheets = {0};
    for (size_t i = 0; i < song->versions.count; i++) {
        Sheet *sheet = NULL;
        Error error;
        if (version_sheet(engine, arena, &song->versions.items[i], &sheet, &error) == STATUS_OK) {
            PUSH(arena, sheets, sheet);
            PUSH(arena, *versions, i);
        }
    }
    return sheets;
}

static bool is_mixed_case(const char *name) {
    bool upper = false;
    bool lower = false;
    for (; *name; name++) {
        upper |= ascii_is_upper(*name);
        lower |= ascii_is_lower(*name);
    }
    return upper && lower;
}

// The spelling that most versions use, so that it does not hang on which was stored first.
static const char *name_commonest(Arena *arena, Sheets sheets, bool of_artist,
                                  const char *fallback) {
    Map counts = {0};
    size_t most = 0;
    FOR_EACH(sheet, sheets) {
        const char *name =
            song_name_tidy(arena, of_artist ? (*sheet)->facts.artist : (*sheet)->facts.title);
        size_t merit = ++*MAP_ENSURE(arena, &counts, slice_of(name), size_t) +
                       (is_mixed_case(name) ? sheets.count : 0);
        fallback = merit > most ? name : fallback;
        most = MAX(most, merit);
    }
    return fallback;
}

static void song_prepare(void *context, size_t index) {
    Work *work = context;
    SongRecord *song = &work->songs.items[index];
    Arena *kept = work->arenas[index] = arena_new();
    Arena *arena = arena_new();
    Indexes versions = {0};
    Sheets sheets = song_sheets(work->engine, arena, song, &versions);
    size_t jobs = work->songs.count == 1 ? work->engine->jobs : 1;
    SongRanking ranked = song_rank(work->engine, jobs, arena, NULL, NULL, sheets, song);
    song->artist = arena_string(kept, name_commonest(arena, sheets, true, song->artist));
    song->title = arena_string(kept, name_commonest(arena, sheets, false, song->title));
    FOR_EACH(placing, ranked.placings) {
        const Sheet *sheet = AT(sheets, placing->id);
        if (!song->progression.triads && placing->difficulty)
            song->progression = progression_index(kept, sheet);
        if (sheet->kind == KIND_LYRICS && placing->rank == 1 &&
            !timed_lines(arena, slice_of(sheet->text)))
            placing->words = arena_string(kept, sheet->lyrics);
        placing->id = song->versions.items[AT(versions, placing->id)].id;
        placing->reason = arena_string(kept, placing->reason);
        placing->source = placing->url = placing->date = NULL; // they go with the sheets
        PUSH(kept, song->placings, *placing);
    }
    song->saved.count = song->saved.capacity = 0;
    FOR_EACH(ranking, ranked.rankings)
        PUSH(kept, song->saved,
             (SavedPairs){kind_name(ranking->kind),
                          pairs_save(kept, &ranking->pairs, ranking->profiles)});
    arena_free(arena);
}

static Status some_rerank(const Engine *engine, Database *database, Arena *arena, size_t *count,
                          Error *error) {
    Work work = {.engine = engine};
    TRY(songs_claim(database, arena, SONGS_AT_ONCE, &work.songs, error));
    TRY(songs_load(database, arena, work.songs, error));
    parallel_for(engine->jobs, work.songs.count, song_prepare, &work);
    for (size_t i = 0; i < work.songs.count; i++)
        arena_adopt(arena, work.arenas[i]);
    *count = work.songs.count;
    return *count ? rankings_store(database, arena, work.songs, error) : STATUS_OK;
}

Status catalogue_rerank(Engine *engine, Database *database, size_t *ranked, Error *error) {
    size_t total = 0;
    Arena *arena = arena_new();
    Status status = songs_count_unranked(database, arena, &total, error);
    arena_free(arena);
    for (size_t done = 0, count = total; status == STATUS_OK && count; done += count) {
        engine_progress(engine, "ranking", done, total);
        arena = arena_new();
        status = some_rerank(engine, database, arena, &count, error);
        arena_free(arena);
        *ranked += count;
    }
    return status;
}
