#include "db/rankings.h"

Status songs_claim(Database *database, Arena *arena, size_t limit, SongRecords *songs,
                   Error *error) {
    Rows rows;
    TRY(database_query(database, arena,
                       "UPDATE songs SET worker = " SQL_THIS_WORKER ", lease_until = " SQL_NOW
                       " + 600 WHERE id IN ("
                       "SELECT id FROM songs WHERE changes > 0 AND " SQL_UNLEASED
                       " ORDER BY id LIMIT $1" SQL_SKIP_LOCKED ") "
                       "RETURNING id, changes, artist, title",
                       VALUES(value_integer((int64_t)limit)), &rows, error));
    *songs = (SongRecords){0};
    for (size_t i = 0; i < rows.count; i++) {
        const Slice *cells = rows_at(&rows, i);
        PUSH(arena, *songs,
             (SongRecord){cell_integer(cells[0]), cell_integer(cells[1]), cells[2].data,
                          .title = cells[3].data});
    }
    return STATUS_OK;
}

Status songs_load(Database *database, Arena *arena, SongRecords songs, Error *error) {
    Batch batch = {.arena = arena};
    FOR_EACH(song, songs) {
        batch_add(&batch,
                  "SELECT id, source, kind, facts, text, fetched_at FROM versions JOIN documents "
                  "ON id = document_id "
                  "WHERE song_id = $1 ORDER BY source",
                  VALUES(value_integer(song->id)));
        batch_add(&batch, "SELECT kind, pairs FROM comparisons WHERE song_id = $1",
                  VALUES(value_integer(song->id)));
    }
    TRY(batch_run(database, &batch, error));
    for (size_t s = 0; s < songs.count; s++) {
        const Rows *versions = &batch.statements.items[2 * s].rows;
        const Rows *saved = &batch.statements.items[2 * s + 1].rows;
        for (size_t i = 0; i < versions->count; i++) {
            const Slice *cells = rows_at(versions, i);
            PUSH(arena, songs.items[s].versions,
                 (VersionRecord){cell_integer(cells[0]), cells[1].data, cells[2].data,
                                 cells[3].data, cells[4].data, cells[5].data});
        }
        for (size_t i = 0; i < saved->count; i++)
            PUSH(arena, songs.items[s].saved,
                 (SavedPairs){rows_at(saved, i)[0].data, rows_at(saved, i)[1]});
    }
    return STATUS_OK;
}

static void song_write(Batch *batch, const SongRecord *song) {
    Value id = value_integer(song->id);
    progression_write(batch, song->id, &song->progression);
    if (!song->versions.count) {
        batch_add(batch, "DELETE FROM songs WHERE id = $1", &id, 1);
        return;
    }
    // One by one: as a join, it may be planned while the table is empty, and then scan all of it.
    FOR_EACH(version, song->versions)
        batch_add(batch, "DELETE FROM rankings WHERE document_id = $1",
                  VALUES(value_integer(version->id)));
    batch_add(batch, "DELETE FROM comparisons WHERE song_id = $1", &id, 1);
    FOR_EACH(placing, song->placings) {
        const double *measures = placing->measures;
        batch_add(batch,
                  "INSERT INTO rankings VALUES ($1, $2, $3, $4, $5, $6, $7, $8, $9, $10, $11, $12, "
                  "$13, $14, $15)",
                  VALUES(value_integer(placing->id), value_integer(placing->rank),
                         value_real(placing->score), value_real(measures[0]),
                         value_real(measures[1]), value_real(measures[2]), value_real(measures[3]),
                         value_real(measures[4]), value_real(measures[5]),
                         value_text(placing->confidence), value_text(placing->difficulty),
                         value_if(placing->copy_of, value_integer(placing->copy_of)),
                         value_integer(placing->other_song), value_text(placing->reason),
                         value_text(placing->words)));
    }
    FOR_EACH(saved, song->saved)
        batch_add(batch, "INSERT INTO comparisons VALUES ($1, $2, $3)",
                  VALUES(id, value_text(saved->kind), value_bytes(saved->pairs)));
}

Status rankings_store(Database *database, Arena *arena, SongRecords songs, Error *error) {
    Batch checks = {.arena = arena};
    FOR_EACH(song, songs)
        batch_add(&checks,
                  "UPDATE songs SET artist = $3, title = $4, worker = 0, lease_until = 0, "
                  "changes = CASE WHEN changes = $2 THEN 0 ELSE changes END "
                  "WHERE id = $1 AND changes > 0 AND worker = " SQL_THIS_WORKER
                  " RETURNING changes",
                  VALUES(value_integer(song->id), value_integer(song->changes),
                         value_text(song->artist), value_text(song->title)));
    TRY(database_begin(database, error));
    TRY(batch_run(database, &checks, error));
    Batch writes = {.arena = arena};
    for (size_t s = 0; s < songs.count; s++) {
        const Rows *check = &checks.statements.items[s].rows;
        if (check->count && cell_integer(rows_at(check, 0)[0]) == 0)
            song_write(&writes, &songs.items[s]);
    }
    TRY(batch_run(database, &writes, error));
    return database_commit(database, error);
}

Status rankings_read(Database *database, Arena *arena, int64_t song, Placings *placings,
                     Error *error) {
    Rows rows;
    TRY(database_query(database, arena,
                       "SELECT version_id, artist, title, kind, source, url, date, rank, score, "
                       "cc, cc_key_free, cc_lcsseq, sc, lc, "
                       "lc_ns, rating, votes, copy_of, other_song, confidence, difficulty, reason "
                       "FROM ranked_versions WHERE song_id = $1 ORDER BY kind DESC, rank",
                       VALUES(value_integer(song)), &rows, error));
    *placings = (Placings){0};
    for (size_t i = 0; i < rows.count; i++) {
        const Slice *cells = rows_at(&rows, i);
        Placing placing = {
            .id = cell_integer(cells[0]),
            .artist = cells[1].data,
            .title = cells[2].data,
            .kind = cells[3].data,
            .source = cells[4].data,
            .url = cells[5].data,
            .date = cells[6].data,
            .rank = cell_integer(cells[7]),
            .score = cell_real(cells[8]),
            .rating = cell_real(cells[15]),
            .votes = cells[16].data ? cell_integer(cells[16]) : -1,
            .copy_of = cell_integer(cells[17]),
            .other_song = cell_integer(cells[18]),
            .confidence = cells[19].data,
            .difficulty = cells[20].data,
            .reason = cells[21].data,
        };
        for (size_t m = 0; m < MEASURES; m++)
            placing.measures[m] = cell_real(cells[9 + m]);
        PUSH(arena, *placings, placing);
    }
    return STATUS_OK;
}
