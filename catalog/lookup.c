#include "catalog/lookup.h"

#include "base/text.h"
#include "catalog/rerank.h"
#include "music/song.h"

enum { MAX_NEAR = 300, STEM_COLUMNS = 3, MAX_QUERY_WORDS = 8 };

static const double NEAR_ENOUGH = 60; // similarity of the names' keys

const char *song_label(Arena *arena, const char *artist, const char *title) {
    return artist && *artist ? arena_format(arena, "%s - %s", artist, title) : title;
}

static Strings words_of(Arena *arena, const char *query) {
    Strings words = {0};
    Slice folded = text_fold(arena, slice_range(slice_of(query), 0, 2 * (size_t)MAX_NAME_BYTES));
    for (Slice word; slice_next_word(&folded, &word) && words.count < MAX_QUERY_WORDS;)
        if (!slice_in_list(word, "the and") || (!words.count && !folded.length))
            PUSH(arena, words, slice_copy(arena, word));
    return words;
}

static double names_similarity(Arena *arena, const char *typed, const SongSummary *song) {
    const char *artist = song_name_key(arena, song->artist);
    const char *title = song_name_key(arena, song->title);
    const char *forms[] = {arena_format(arena, "%s%s", artist, title),
                           arena_format(arena, "%s%s", title, artist), title, artist};
    Tokens wanted = letters_of(arena, slice_of(song_name_key(arena, typed)), false);
    double best = 0;
    for (size_t i = 0; i < COUNT_OF(forms); i++) {
        Tokens form = letters_of(arena, slice_of(forms[i]), false);
        double value =
            similarity((double)edit_distance(wanted, form), wanted.count, MAX(form.count, 1U));
        best = MAX(best, value);
    }
    return best;
}

// The candidates share the start of a word with what was typed.
static Status not_found(Arena *arena, Database *database, const char *typed, Error *error) {
    Strings words = words_of(arena, typed);
    SongSummary nearest = {0};
    double most = NEAR_ENOUGH;
    for (size_t i = 0; i < 2 * words.count; i++) {
        Slice word = slice_of(words.items[i / 2]);
        const char *stem = slice_copy(
            arena,
            slice_range(word, 0, i % 2 ? text_offset_of_column(word, STEM_COLUMNS) : word.length));
        SongSummaries songs;
        TRY(songs_by_words(database, arena, (Strings){&stem, 1, 1}, MAX_NEAR, &songs, error));
        FOR_EACH(song, songs) {
            double value = names_similarity(arena, typed, song);
            nearest = value > most ? *song : nearest;
            most = MAX(most, value);
        }
    }
    if (!nearest.title)
        return FAIL(error, STATUS_NOT_FOUND, "the catalogue has no \"%.200s\"", typed);
    return FAIL(error, STATUS_NOT_FOUND, "the catalogue has no \"%.200s\"; did you mean \"%s\"?",
                typed, song_label(arena, nearest.artist, nearest.title));
}

// An artist may have a dash in its name too, so each one is tried.
static Status songs_named(Arena *arena, Database *database, Slice name, SongSummaries *songs,
                          Error *error) {
    Slice artist;
    Slice title;
    for (Slice rest = name; song_name_split(rest, &artist, &title); rest = title) {
        artist = slice_range(name, 0, (size_t)(artist.data - name.data) + artist.length);
        TRY(songs_by_key(database, arena, song_name_key(arena, slice_copy(arena, artist)),
                         song_name_key(arena, slice_copy(arena, title)), songs, error));
        if (songs->count)
            return STATUS_OK;
    }
    return songs_by_key(database, arena, NULL, song_name_key(arena, slice_copy(arena, name)), songs,
                        error);
}

Status song_find(Engine *engine, Database *database, const char *name, SongSummary *song,
                 Error *error) {
    Arena *arena = engine->arena;
    name = text_printable(arena, slice_range(slice_of(name), 0, 2 * (size_t)MAX_NAME_BYTES + 3));
    SongSummaries songs;
    TRY(songs_named(arena, database, slice_of(name), &songs, error));
    if (songs.count == 1 && songs.items[0].unranked) { // a crawl or an import was cut short
        size_t ranked = 0;
        TRY(catalogue_rerank(engine, database, &ranked, error));
        TRY(songs_named(arena, database, slice_of(name), &songs, error));
    }
    if (!songs.count)
        return not_found(arena, database, name, error);
    *song = songs.items[0];
    if (songs.count > 1)
        return FAIL(error, STATUS_INPUT,
                    "several songs are called \"%s\"; did you mean \"%s\" or \"%s\"?", name,
                    song_label(arena, song->artist, song->title),
                    song_label(arena, songs.items[1].artist, songs.items[1].title));
    return STATUS_OK;
}

Status songs_search(Engine *engine, Database *database, const char *query, size_t limit,
                    SongSummaries *songs, Error *error) {
    Strings words = words_of(engine->arena, query);
    *songs = (SongSummaries){0};
    if (words.count)
        TRY(songs_by_words(database, engine->arena, words, limit, songs, error));
    if (songs->count == limit)
        engine_note(engine, NULL, "there may be more; add a word to narrow the search");
    return songs->count ? STATUS_OK : not_found(engine->arena, database, query, error);
}

Status song_placings(Engine *engine, Database *database, const SongSummary *song, Kind kind,
                     Placings *placings, Error *error) {
    Placings all;
    TRY(rankings_read(database, engine->arena, song->id, &all, error));
    *placings = (Placings){0};
    FOR_EACH(placing, all)
        if (kind == KIND_NONE || strcmp(placing->kind, kind_name(kind)) == 0)
            PUSH(engine->arena, *placings, *placing);
    if (!placings->count)
        return FAIL(error, STATUS_NOT_FOUND, "the catalogue has \"%s\", but no %s of it",
                    song_label(engine->arena, song->artist, song->title),
                    kind ? kind_name(kind) : "ranked version");
    return STATUS_OK;
}

Status song_sheet(Engine *engine, Database *database, const SongSummary *song,
                  const Placing *placing, bool merged, Sheet **sheet, Error *error) {
    Arena *arena = engine->arena;
    SongRecord record = {.id = song->id};
    TRY(songs_load(database, arena, (SongRecords){&record, 1, 1}, error));
    size_t kept = 0;
    FOR_EACH(version, record.versions)
        if (merged ? strcmp(version->kind, placing->kind) == 0 : version->id == placing->id)
            record.versions.items[kept++] = *version;
    record.versions.count = kept;
    Indexes versions = {0};
    Sheets sheets = song_sheets(engine, arena, &record, &versions);
    if (!sheets.count)
        return FAIL(error, STATUS_NOT_FOUND, "%s: it has just been removed", placing->source);
    *sheet = sheets.items[0];
    if (merged)
        *sheet = ranking_merge(
            engine, arena, song->artist, song->title,
            song_rank(engine, engine->jobs, arena, NULL, NULL, sheets, &record).rankings.items);
    return STATUS_OK;
}
