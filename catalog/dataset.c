// Songs are read a page at a time in the order of their names, so memory stays small, and the bytes
// hang neither on the store nor on the order in which it was filled.
#include "catalog/dataset.h"

#include "base/file.h"
#include "base/parallel.h"
#include "base/random.h"
#include "base/staging.h"
#include "base/text.h"
#include "catalog/records.h"
#include "catalog/rerank.h"
#include "crawler/url.h"
#include "db/songs.h"
#include "export/data_card.h"
#include "export/dataset_row.h"
#include "music/song.h"

enum { SONGS_AT_ONCE = 64 };

static void jsonl_write_row(Buffer *out, json_t *row) {
    json_write(out, json_incref(row));
}

static const struct {
    void (*header)(Buffer *out, bool with_lyrics);
    void (*row)(Buffer *out, json_t *row);
} WRITERS[] = {
    [DATASET_JSONL] = {NULL, jsonl_write_row},
    [DATASET_CSV] = {csv_write_header, csv_write_row},
    [DATASET_TURTLE] = {turtle_write_header, turtle_write_row},
    [DATASET_JAMS] = {NULL, jams_write_row},
};

typedef struct {
    Arena *arena;
    ARRAY(json_t *) rows;
    size_t copies;
} Crop;

typedef struct {
    Engine *engine;
    const DatasetRequest *request;
    Staging *output;
    DataCard card;
    Status status;
    Error *error;
    SongRecords songs; // the present page
    Crop crops[SONGS_AT_ONCE];
} Export;

static uint64_t name_hash(uint64_t seed, const char *name) {
    return random_next(&(Random){hash_bytes(slice_of(name)) ^ random_next(&(Random){seed})});
}

// By a hash of the name, so that a song keeps its split as the catalogue grows. Songs of one title
// go together: they may be covers of each other.
static const char *split_choose(Arena *arena, const DatasetRequest *request,
                                const SongRecord *song) {
    const char *key = song_name_key(arena, request->split_by_artist ? song->artist : song->title);
    const double *shares = request->shares;
    double place = random_share(&(Random){name_hash((uint64_t)request->seed, key)}) *
                   (shares[0] + shares[1] + shares[2]);
    return place < shares[0] ? "train" : place < shares[0] + shares[1] ? "validation" : "test";
}

static bool artist_is_wanted(Arena *arena, const DatasetRequest *request, const char *artist) {
    FOR_EACH(wanted, request->artists)
        if (strcmp(song_name_key(arena, *wanted), song_name_key(arena, artist)) == 0)
            return true;
    return !request->artists.count;
}

static bool site_is_wanted(Arena *arena, const DatasetRequest *request, const char *address) {
    Url url;
    Error error;
    if (!request->sites.count || !address ||
        url_read(arena, NULL, address, &url, &error) != STATUS_OK)
        return !request->sites.count;
    FOR_EACH(wanted, request->sites)
        if (slice_ends_any_case(slice_of(arena_format(arena, ".%s", url.site)),
                                arena_format(arena, ".%s", *wanted)))
            return true;
    return false;
}

// A copy stands in for its original where the filters have taken that away.
static Placings placings_choose(const DatasetRequest *request, const SongRecord *song, Crop *crop,
                                size_t *independent) {
    Placings chosen = {0};
    bool *has_voice = NEW_ARRAY(crop->arena, bool, song->placings.count + 1); // by rank
    FOR_EACH(placing, song->placings) {
        if (strcmp(placing->kind, "tab") != 0 || !placing->difficulty ||
            (size_t)placing->rank > song->placings.count)
            continue;
        *independent += !placing->copy_of && !placing->other_song;
        bool spare = placing->other_song || has_voice[placing->copy_of];
        bool wanted = (request->min_score <= 0 || placing->score >= request->min_score) &&
                      site_is_wanted(crop->arena, request, placing->url);
        crop->copies += spare && wanted;
        has_voice[placing->rank] = wanted || has_voice[placing->copy_of];
        has_voice[placing->copy_of] |= wanted && placing->copy_of;
        if (wanted && !spare)
            PUSH(crop->arena, chosen, *placing);
    }
    return chosen;
}

static void row_add(Crop *crop, DatasetRow row, const char *name) {
    row.id = arena_format(crop->arena, "%016llx", (unsigned long long)name_hash(0, name));
    PUSH(crop->arena, crop->rows, dataset_row_json(crop->arena, &row));
}

// A merge is credited to the version that gave it its words.
static void merge_add(const Engine *engine, Crop *crop, const SongRecord *song, Sheets sheets,
                      DatasetRow row) {
    SongRanking ranked = song_rank(engine, 1, crop->arena, NULL, NULL, sheets, song);
    Sheet *merged =
        ranking_merge(engine, crop->arena, song->artist, song->title, ranked.rankings.items);
    FOR_EACH(sheet, sheets)
        merged->facts.url =
            (*sheet)->source == merged->source ? (*sheet)->facts.url : merged->facts.url;
    FOR_EACH(version, song->versions)
        row.fetched_at =
            strcmp(version->source, merged->source) == 0 ? version->fetched_at : row.fetched_at;
    row.sheet = merged;
    row.rank = 0;
    row_add(crop, row, song_key(crop->arena, song->artist, song->title));
}

static void song_reap(void *context, size_t index) {
    Export *export = context;
    const DatasetRequest *request = export->request;
    const SongRecord *song = &export->songs.items[index];
    Crop *crop = &export->crops[index];
    *crop = (Crop){.arena = arena_new()};
    DatasetRow row = {.artist = song->artist,
                      .title = song->title,
                      .split = split_choose(crop->arena, request, song),
                      .with_lyrics = request->with_lyrics};
    Placings chosen = placings_choose(request, song, crop, &row.versions);
    Sheets sheets = {0};
    DatasetRow best = row;
    for (size_t i = 0; i < chosen.count && row.versions >= (size_t)request->min_versions &&
                       (request->rows != ROWS_BEST || !sheets.count);
         i++) {
        const Placing *placing = &chosen.items[i];
        const VersionRecord *version = song_version(song, placing->id);
        Sheet *sheet = NULL;
        Error error;
        if (!version ||
            version_sheet(export->engine, crop->arena, version, &sheet, &error) != STATUS_OK ||
            sheet->kind != KIND_TAB)
            continue; // it has changed since it was ranked
        row.sheet = sheet;
        row.rank = placing->rank;
        row.score = placing->score;
        row.confidence = placing->confidence;
        row.fetched_at = version->fetched_at;
        best = sheets.count ? best : row;
        PUSH(crop->arena, sheets, sheet);
        if (request->rows != ROWS_MERGED)
            row_add(crop, row, version->source);
    }
    if (request->rows == ROWS_MERGED && sheets.count)
        merge_add(export->engine, crop, song, sheets, best);
}

static void song_write(void *context, size_t index) {
    Export *export = context;
    Crop *crop = &export->crops[index];
    const SongRecord *song = &export->songs.items[index];
    export->card.songs += crop->rows.count > 0;
    export->card.copies += crop->rows.count ? crop->copies : 0;
    FOR_EACH(row, crop->rows) {
        Buffer out = buffer_new(crop->arena);
        WRITERS[export->request->format].row(&out, *row);
        card_count(&export->card, *row);
        const char *name = arena_format(
            crop->arena, "%s-%s.jams",
            text_slug(crop->arena, arena_format(crop->arena, "%s %s", song->artist, song->title)),
            json_string_at(*row, "id"));
        if (export->status == STATUS_OK)
            export->status = staging_add(export->output, name, buffer_slice(&out), export->error);
        json_decref(*row);
    }
    arena_free(crop->arena);
}

// `after` is the last song of the page before, and becomes that of this one, or empty at the end.
static Status page_export(Export *export, Database *database, Arena *arena, Buffer *after,
                          Error *error) {
    SongSummaries page;
    TRY(songs_with_chords(database, arena, after, SONGS_AT_ONCE, &page, error));
    export->songs = (SongRecords){0};
    FOR_EACH(song, page) {
        SongRecord record = {.id = song->id, .artist = song->artist, .title = song->title};
        if (!artist_is_wanted(arena, export->request, song->artist))
            continue;
        TRY(rankings_read(database, arena, song->id, &record.placings, error));
        PUSH(arena, export->songs, record);
    }
    TRY(songs_load(database, arena, export->songs, error));
    parallel_stream(export->engine->jobs, export->songs.count, song_reap, song_write, export);
    engine_progress(export->engine, "writing", export->card.songs, 0);
    return export->status;
}

static Status rows_export(Export *export, Database *database, Error *error) {
    const DatasetRequest *request = export->request;
    Arena *arena = export->card.arena;
    TRY((request->format == DATASET_JAMS ? staging_open_folder : staging_open_file)(
        arena, request->path, &export->output, error));
    Buffer header = buffer_new(arena);
    if (WRITERS[request->format].header) {
        WRITERS[request->format].header(&header, request->with_lyrics);
        TRY(staging_add(export->output, NULL, buffer_slice(&header), error));
    }
    Buffer after = buffer_new(arena);
    Status status = STATUS_OK;
    do {
        Arena *scratch = arena_new();
        status = page_export(export, database, scratch, &after, error);
        arena_free(scratch);
    } while (status == STATUS_OK && after.length);
    return status;
}

static Status card_publish(Export *export, DatasetOutcome *outcome, Error *error) {
    const DatasetRequest *request = export->request;
    Arena *arena = export->card.arena;
    Buffer card = buffer_new(arena);
    card_write(&card, &export->card, request->command);
    if (request->format == DATASET_JAMS) {
        outcome->card = path_join(arena, request->path, "README.md");
        TRY(staging_add(export->output, "README.md", buffer_slice(&card), error));
    } else if (!slice_starts(slice_of(request->path), "/dev/")) {
        Staging *beside = NULL;
        outcome->card = arena_format(arena, "%s.card.md", request->path);
        TRY(staging_open_file(arena, outcome->card, &beside, error));
        TRY(staging_add(beside, NULL, buffer_slice(&card), error));
        TRY(staging_publish(export->output, error));
        return staging_publish(beside, error);
    }
    return staging_publish(export->output, error);
}

Status dataset_write(Engine *engine, Database *database, const DatasetRequest *request,
                     DatasetOutcome *outcome, Error *error) {
    size_t ranked = 0;
    TRY(catalogue_rerank(engine, database, &ranked, error));
    Export export = {engine, request, .card = {.arena = engine->arena}, .error = error};
    Status status = rows_export(&export, database, error);
    *outcome = (DatasetOutcome){export.card.songs, export.card.rows, NULL};
    if (status == STATUS_OK && !outcome->rows)
        return FAIL(error, STATUS_NOT_FOUND,
                    "no tab in the catalogue passes the filters, so nothing was written");
    status = status == STATUS_OK ? card_publish(&export, outcome, error) : status;
    return status == STATUS_SYSTEM ? FAIL(error, status, "%s: %s", request->path, error->message)
                                   : status;
}
