#include "db/documents.h"

#include "base/map.h"

#define SONG_ID "(SELECT id FROM songs WHERE title_key = $1 AND artist_key = $2)"
#define DOCUMENT_COLUMNS "id, source, site, fetched_at, content_type, given, digest, size, body"

// Marks the songs of some documents, and deletes the documents.
#define REMOVAL(documents)                                                                         \
    {                                                                                              \
        "UPDATE songs SET changes = changes + 1 WHERE id IN (SELECT song_id FROM versions WHERE "  \
        "document_id IN (" documents "))",                                                         \
            "DELETE FROM documents WHERE id IN (" documents ") RETURNING id"                       \
    }

static void song_add(Batch *batch, const SongNames *song) {
    Value title_key = value_text(song->title_key);
    Value artist_key = value_text(song->artist_key);
    batch_add(batch,
              "INSERT INTO songs (title_key, artist_key, artist, title, words) VALUES ($1, $2, $3, "
              "$4, ' ' || $5) "
              "ON CONFLICT (title_key, artist_key) DO UPDATE SET changes = songs.changes + 1",
              VALUES(title_key, artist_key, value_text(song->artist), value_text(song->title),
                     value_text(song->words)));
    Slice words = slice_of(song->words);
    for (Slice word; slice_next_word(&words, &word);) {
        Value text = value_text(slice_copy(batch->arena, word));
        batch_add(batch, "INSERT INTO song_words VALUES ($3, " SONG_ID ") ON CONFLICT DO NOTHING",
                  VALUES(title_key, artist_key, text));
    }
}

static void document_add(Batch *batch, const DocumentRecord *record, int64_t old_id, Map *songs) {
    if (old_id) {
        batch_add(batch,
                  "UPDATE songs SET changes = changes + 1 WHERE id = (SELECT song_id FROM versions "
                  "WHERE document_id = $1)",
                  VALUES(value_integer(old_id)));
        batch_add(batch, "DELETE FROM versions WHERE document_id = $1",
                  VALUES(value_integer(old_id)));
    }
    batch_add(
        batch,
        "INSERT INTO documents (source, site, digest, fetched_at, content_type, given, size, body) "
        "VALUES ($1, $2, $3, $4, $5, $6, $7, $8) ON CONFLICT (source) DO UPDATE SET site = $2, "
        "digest = $3, "
        "fetched_at = $4, content_type = $5, given = $6, size = $7, body = $8",
        VALUES(value_text(record->source), value_text(record->site), value_integer(record->digest),
               value_text(record->fetched_at), value_text(record->content_type),
               value_text(record->given), value_integer((int64_t)record->size),
               value_bytes(record->body)));
    if (!record->kind)
        return;
    size_t known = songs->count;
    if (map_number(batch->arena, songs, slice_of(record->song.key)) == known)
        song_add(batch, &record->song);
    batch_add(
        batch,
        "INSERT INTO versions (document_id, song_id, kind, url, rating, votes, date, facts, text) "
        "VALUES ((SELECT id FROM documents WHERE source = $3), " SONG_ID
        ", $4, $5, $6, $7, $8, $9, $10)",
        VALUES(value_text(record->song.title_key), value_text(record->song.artist_key),
               value_text(record->source), value_text(record->kind), value_text(record->url),
               value_real(record->rating),
               value_if(record->votes >= 0, value_integer(record->votes)), value_text(record->date),
               value_text(record->facts), value_text(record->text)));
}

Status documents_store(Database *database, Arena *arena, DocumentRecords records, bool force,
                       StoreCounts *counts, Error *error) {
    Batch lookups = {.arena = arena};
    Map latest = {0};
    FOR_EACH(record, records) {
        map_put(arena, &latest, slice_of(record->source), record);
        batch_add(
            &lookups,
            "SELECT d.id, d.digest, (SELECT count(*) FROM removals WHERE name IN ($1, $2, $3, $4)) "
            "FROM (SELECT 1) AS one LEFT JOIN documents d ON d.source = $1",
            VALUES(value_text(record->source), value_text(record->site),
                   value_text(record->song.key), value_text(record->url)));
    }
    TRY(batch_run(database, &lookups, error));

    Batch writes = {.arena = arena};
    Map songs = {0};
    for (size_t i = 0; i < records.count; i++) {
        const DocumentRecord *record = &records.items[i];
        const Slice *found = rows_at(&lookups.statements.items[i].rows, 0);
        int64_t old_id = cell_integer(found[0]);
        bool is_latest = map_get(&latest, slice_of(record->source)) == record;
        size_t *fate =
            cell_integer(found[2]) ? &counts->removed
            : !is_latest || (old_id && cell_integer(found[1]) == record->digest && !force)
                ? &counts->unchanged
            : old_id ? &counts->changed
                     : &counts->added;
        *fate += record->kind != NULL;
        if (fate == &counts->added || fate == &counts->changed)
            document_add(&writes, record, old_id, &songs);
    }
    return batch_run(database, &writes, error);
}

static Status documents_read(Database *database, Arena *arena, const char *sql, Value value,
                             DocumentRecords *records, Error *error) {
    Rows rows;
    TRY(database_query(database, arena, sql, &value, 1, &rows, error));
    *records = (DocumentRecords){0};
    for (size_t i = 0; i < rows.count; i++) {
        const Slice *cells = rows_at(&rows, i);
        PUSH(arena, *records,
             (DocumentRecord){cell_integer(cells[0]), cells[1].data, cells[2].data, cells[3].data,
                              cells[4].data, cells[5].data, cell_integer(cells[6]),
                              (size_t)cell_integer(cells[7]), .body = cells[8]});
    }
    return STATUS_OK;
}

Status documents_after(Database *database, Arena *arena, int64_t id, DocumentRecords *records,
                       Error *error) {
    return documents_read(database, arena,
                          "SELECT " DOCUMENT_COLUMNS
                          " FROM documents WHERE id > $1 ORDER BY id LIMIT 128",
                          value_integer(id), records, error);
}

Status documents_of_source(Database *database, Arena *arena, const char *source,
                           DocumentRecords *records, Error *error) {
    return documents_read(database, arena,
                          "SELECT " DOCUMENT_COLUMNS " FROM documents WHERE source = $1",
                          value_text(source), records, error);
}

Status documents_remove(Database *database, Arena *arena, RemovalScope scope, const char *name,
                        size_t *count, Error *error) {
    static const char *const REMOVALS[][2] = {
        [REMOVE_SOURCE] = REMOVAL("SELECT id FROM documents WHERE source = $1 UNION SELECT "
                                  "document_id FROM versions WHERE url = $1"),
        [REMOVE_SITE] = REMOVAL("SELECT id FROM documents WHERE site = $1 AND site <> ''"),
        [REMOVE_SONG] = REMOVAL("SELECT document_id FROM songs JOIN versions ON song_id = id WHERE "
                                "artist_key || '\t' || title_key = $1"),
    };
    Batch batch = {.arena = arena};
    batch_add(&batch, REMOVALS[scope][0], VALUES(value_text(name)));
    batch_add(&batch, REMOVALS[scope][1], VALUES(value_text(name)));
    batch_add(&batch, "DELETE FROM frontier WHERE url = $1 OR site = $1", VALUES(value_text(name)));
    batch_add(&batch, "INSERT INTO removals VALUES ($1) ON CONFLICT DO NOTHING",
              VALUES(value_text(name)));
    TRY(batch_run(database, &batch, error));
    *count = batch.statements.items[1].rows.count;
    return STATUS_OK;
}

Status removal_undo(Database *database, Arena *arena, const char *name, bool *found, Error *error) {
    Rows rows;
    TRY(database_query(database, arena, "DELETE FROM removals WHERE name = $1 RETURNING name",
                       VALUES(value_text(name)), &rows, error));
    *found = rows.count > 0;
    return STATUS_OK;
}
