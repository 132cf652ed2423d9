#include "catalog/store.h"

#include "base/clock.h"
#include "base/file.h"
#include "base/parallel.h"
#include "base/text.h"
#include "catalog/inputs.h"
#include "catalog/records.h"
#include "catalog/rerank.h"
#include "crawler/warc.h"
#include "music/song.h"

enum { ITEMS_AT_ONCE = 256, BYTES_AT_ONCE = 16 * MIB };

typedef struct {
    ManifestEntry entry; // its path is NULL if `document` is already loaded
    Document document;
    const char *fetched_at;
    Arena *arena;
    DocumentRecord record;
    const char *problem;
} Item;

// Documents that are read together and stored in one transaction.
typedef struct {
    Engine *engine;
    Database *database;
    Outcome *outcome;
    bool force;
    Arena *arena;
    Item items[ITEMS_AT_ONCE];
    size_t count, bytes, done;
} Load;

static Status item_read(const Engine *engine, Arena *scratch, Item *item, Error *error) {
    Document *document = &item->document;
    if (item->entry.path) {
        TRY(entry_load(engine, scratch, &item->entry, document, error));
        document->source = path_canonical(scratch, item->entry.path);
    }
    if (strlen(document->source) > MAX_URL_BYTES)
        return FAIL(error, STATUS_LIMIT, "over the limit of %d bytes for a path", MAX_URL_BYTES);
    Sheet *sheet = NULL;
    TRY(parser_read(engine->parser, scratch, document, &sheet, NULL, error));
    item->record =
        record_copy(item->arena, record_make(scratch, document, sheet, item->fetched_at));
    if (item->entry.path && !item->record.kind &&
        (sheet->kind == KIND_TAB || sheet->kind == KIND_LYRICS))
        return FAIL(error, STATUS_INPUT,
                    "it does not name its song; list it in a manifest, or call it or its folder "
                    "\"Artist - Title\"");
    return STATUS_OK;
}

static void item_prepare(void *context, size_t index) {
    Load *load = context;
    Item *item = &load->items[index];
    Arena *scratch = arena_new();
    Error error;
    item->arena = arena_new();
    if (item_read(load->engine, scratch, item, &error) != STATUS_OK)
        item->problem = arena_string(item->arena, error.message);
    arena_free(scratch);
}

static Status records_commit(const Load *load, DocumentRecords records, Error *error) {
    TRY(database_begin(load->database, error));
    TRY(documents_store(load->database, load->arena, records, load->force, &load->outcome->versions,
                        error));
    return database_commit(load->database, error);
}

static Status load_flush(Load *load, Error *error) {
    parallel_for(load->engine->jobs, load->count, item_prepare, load);
    DocumentRecords records = {0};
    for (const Item *item = load->items; item < load->items + load->count; item++) {
        arena_adopt(load->arena, item->arena);
        if (item->problem)
            engine_fail(load->engine, item->entry.path ? item->entry.path : item->document.source,
                        item->problem);
        else
            PUSH(load->arena, records, item->record);
        load->outcome->songless += !item->problem && !item->record.kind;
    }
    Status status = records_commit(load, records, error);
    arena_free(load->arena);
    load->arena = arena_new();
    load->done += load->count;
    load->count = load->bytes = 0;
    return status;
}

static Status load_add(Load *load, Item item, Error *error) {
    load->items[load->count++] = item;
    load->bytes += item.document.bytes.length;
    return load->count == ITEMS_AT_ONCE || load->bytes >= BYTES_AT_ONCE ? load_flush(load, error)
                                                                        : STATUS_OK;
}

static Status warc_import(Load *load, Arena *arena, const char *path, Error *error) {
    Warc *warc = NULL;
    Error problem;
    Status status = warc_open(arena, path, &warc, &problem);
    while (status == STATUS_OK || status == STATUS_LIMIT) {
        Arena *record = arena_new();
        WarcPage page = {0};
        Url url;
        status = warc_next(warc, record, &page, &problem);
        if (status == STATUS_LIMIT)
            engine_fail(load->engine, path, problem.message);
        if (status != STATUS_OK || !page.url ||
            url_read(record, NULL, page.url, &url, &problem) != STATUS_OK) {
            arena_free(record);
            continue;
        }
        arena_adopt(load->arena, record);
        TRY(load_add(load,
                     (Item){.document = {url.whole, page.body, .content_type = page.content_type},
                            .fetched_at = page.date},
                     error));
        engine_progress(load->engine, "importing", load->done, 0);
    }
    if (status != STATUS_NOT_FOUND)
        engine_fail(load->engine, path, problem.message);
    return STATUS_OK;
}

static Status paths_import(Load *load, Arena *arena, Strings paths, Error *error) {
    const char *now = clock_timestamp(arena);
    Inputs *inputs = inputs_open(load->engine, arena, paths);
    for (ManifestEntry entry; inputs_next(inputs, load->arena, &entry);) {
        if (path_is_warc(entry.path))
            TRY(warc_import(load, arena, arena_string(arena, entry.path), error));
        else if (entry.role == ROLE_VERSION)
            TRY(load_add(load, (Item){.entry = entry, .fetched_at = now}, error));
        if (!load->count)
            engine_progress(load->engine, "importing", load->done, inputs_expected(inputs));
    }
    return load_flush(load, error);
}

static Status stored_reparse(Load *load, Error *error) {
    for (int64_t last = 0;;) {
        DocumentRecords records;
        TRY(documents_after(load->database, load->arena, last, &records, error));
        if (!records.count)
            return STATUS_OK;
        last = LAST(records).id;
        FOR_EACH(record, records) {
            Item *item = &load->items[load->count];
            *item = (Item){.fetched_at = record->fetched_at};
            if (record_document(load->arena, record, &item->document, error) == STATUS_OK)
                load->count++;
            else
                engine_fail(load->engine, record->source, error->message);
        }
        TRY(load_flush(load, error));
        engine_progress(load->engine, "reading", load->done, 0);
    }
}

// With no paths, it is the stored documents that are read.
static Status load_run(Engine *engine, Database *database, const Strings *paths, Outcome *outcome,
                       Error *error) {
    Arena *arena = arena_new();
    Load *load = NEW(arena, Load);
    *load = (Load){engine, database, outcome, .force = !paths, .arena = arena_new()};
    Status status = paths ? paths_import(load, arena, *paths, error) : stored_reparse(load, error);
    arena_free(load->arena);
    arena_free(arena);
    return status == STATUS_OK ? catalogue_rerank(engine, database, &outcome->ranked, error)
                               : status;
}

Status catalogue_import(Engine *engine, Database *database, Strings paths, Outcome *outcome,
                        Error *error) {
    return load_run(engine, database, &paths, outcome, error);
}

Status catalogue_reparse(Engine *engine, Database *database, Outcome *outcome, Error *error) {
    return load_run(engine, database, NULL, outcome, error);
}

static Status target_read(Arena *arena, const char *target, RemovalScope *scope, const char **name,
                          Error *error) {
    Slice artist;
    Slice title;
    Url url;
    bool is_path = !text_is_url(target) && (target[0] == '/' || file_exists(target));
    if (is_path) {
        *scope = REMOVE_SOURCE;
        *name = path_canonical(arena, target);
    } else if (!text_is_url(target) && song_name_split(slice_of(target), &artist, &title)) {
        *scope = REMOVE_SONG;
        *name = song_key(arena, slice_copy(arena, artist), slice_copy(arena, title));
    } else if (url_read(arena, NULL,
                        text_is_url(target) ? target : arena_format(arena, "http://%s", target),
                        &url, error) == STATUS_OK &&
               (text_is_url(target) || (strchr(url.site, '.') && strcmp(url.path, "/") == 0))) {
        *scope = text_is_url(target) ? REMOVE_SOURCE : REMOVE_SITE;
        *name = text_is_url(target) ? url.whole : url.site;
    } else {
        return FAIL(error, STATUS_USAGE,
                    "%s: expected a URL, a file, a site such as example.org, or \"ARTIST - TITLE\"",
                    target);
    }
    return STATUS_OK;
}

Status catalogue_remove(Engine *engine, Database *database, const char *target, bool undo,
                        size_t *count, Error *error) {
    RemovalScope scope = REMOVE_SOURCE;
    const char *name = NULL;
    TRY(target_read(engine->arena, text_printable(engine->arena, slice_of(target)), &scope, &name,
                    error));
    bool found = false;
    if (undo) {
        TRY(removal_undo(database, engine->arena, name, &found, error));
        return found ? STATUS_OK
                     : FAIL(error, STATUS_NOT_FOUND, "%s: it had not been removed", target);
    }
    size_t ranked = 0;
    TRY(database_begin(database, error));
    TRY(documents_remove(database, engine->arena, scope, name, count, error));
    TRY(database_commit(database, error));
    return catalogue_rerank(engine, database, &ranked, error);
}
