#include "db/songs.h"

#define SUMMARY "SELECT " SONG_SUMMARY_COLUMNS " FROM songs "
#define STARTING_WITH "FROM song_words WHERE word >= $1 AND word < $1 || '\U0010FFFF'"
#define UNRANKED "SELECT count(*) FROM songs WHERE changes > 0"

enum { MAX_SEARCH_WORDS = 8 };

SongSummary song_summary_read(const Slice *cells) {
    return (SongSummary){cell_integer(cells[0]), cells[1].data,
                         cells[2].data,          cell_integer(cells[3]),
                         cell_integer(cells[4]), cell_integer(cells[5]) > 0};
}

static Status summaries_read(Database *database, Arena *arena, const char *sql, const Value *values,
                             size_t count, SongSummaries *songs, Error *error) {
    Rows rows;
    TRY(database_query(database, arena, sql, values, count, &rows, error));
    *songs = (SongSummaries){0};
    for (size_t i = 0; i < rows.count; i++)
        PUSH(arena, *songs, song_summary_read(rows_at(&rows, i)));
    return STATUS_OK;
}

Status songs_with_chords(Database *database, Arena *arena, Buffer *after, size_t limit,
                         SongSummaries *songs, Error *error) {
    Slice artist = buffer_slice(after);
    Slice title = {0};
    slice_next(&artist, '\t', &title);
    Rows rows;
    TRY(database_query(
        database, arena,
        "SELECT " SONG_SUMMARY_COLUMNS
        ", title_key || '\t' || artist_key FROM songs WHERE (title_key, artist_key) > ($1, $2) "
        "AND EXISTS (SELECT 1 FROM progressions p WHERE p.song_id = id) ORDER BY title_key, "
        "artist_key LIMIT $3",
        VALUES(value_text(slice_copy(arena, title)), value_text(slice_copy(arena, artist)),
               value_integer((int64_t)limit)),
        &rows, error));
    *songs = (SongSummaries){0};
    for (size_t i = 0; i < rows.count; i++)
        PUSH(arena, *songs, song_summary_read(rows_at(&rows, i)));
    buffer_truncate(after, 0);
    if (rows.count == limit)
        buffer_add(after, rows_at(&rows, limit - 1)[rows.width - 1]);
    return STATUS_OK;
}

Status song_by_id(Database *database, Arena *arena, int64_t id, SongSummary *song, Error *error) {
    SongSummaries songs;
    TRY(summaries_read(database, arena, SUMMARY "WHERE id = $1", VALUES(value_integer(id)), &songs,
                       error));
    *song = songs.count ? songs.items[0] : (SongSummary){0};
    return STATUS_OK;
}

Status songs_newest(Database *database, Arena *arena, size_t limit, SongSummaries *songs,
                    Error *error) {
    return summaries_read(database, arena, SUMMARY "ORDER BY id DESC LIMIT $1",
                          VALUES(value_integer((int64_t)limit)), songs, error);
}

Status songs_by_key(Database *database, Arena *arena, const char *artist_key, const char *title_key,
                    SongSummaries *songs, Error *error) {
    if (artist_key)
        return summaries_read(database, arena, SUMMARY "WHERE title_key = $1 AND artist_key = $2",
                              VALUES(value_text(title_key), value_text(artist_key)), songs, error);
    return summaries_read(database, arena,
                          SUMMARY "WHERE title_key = $1 ORDER BY artist_key LIMIT 20",
                          VALUES(value_text(title_key)), songs, error);
}

// The rarest word is looked up in the index, and the others are checked on the songs that it gives.
Status songs_by_words(Database *database, Arena *arena, Strings words, size_t limit,
                      SongSummaries *songs, Error *error) {
    Batch counts = {.arena = arena};
    Value values[2 + MAX_SEARCH_WORDS] = {value_text(""), value_integer((int64_t)limit)};
    for (size_t i = 0; i < MAX_SEARCH_WORDS; i++) {
        values[2 + i] =
            value_text(i < words.count ? arena_format(arena, "%% %s%%", words.items[i]) : "%");
        if (i < words.count)
            batch_add(&counts,
                      "SELECT count(*) FROM (SELECT 1 " STARTING_WITH " LIMIT 2000) AS sample",
                      VALUES(value_text(words.items[i])));
    }
    TRY(batch_run(database, &counts, error));
    int64_t fewest = INT64_MAX;
    for (size_t i = 0; i < counts.statements.count; i++) {
        int64_t count = cell_integer(rows_at(&counts.statements.items[i].rows, 0)[0]);
        values[0] = count < fewest ? value_text(words.items[i]) : values[0];
        fewest = MIN(fewest, count);
    }
    return summaries_read(database, arena,
                          SUMMARY "WHERE id IN (SELECT song_id " STARTING_WITH
                                  " AND (SELECT words LIKE $3 AND words LIKE $4 AND "
                                  "words LIKE $5 AND words LIKE $6 AND words LIKE $7 AND words "
                                  "LIKE $8 AND words LIKE $9 AND words LIKE $10 "
                                  "FROM songs WHERE id = song_id) ORDER BY word, song_id LIMIT 2 * "
                                  "$2) ORDER BY artist_key, title_key LIMIT $2",
                          values, COUNT_OF(values), songs, error);
}

Status catalogue_count(Database *database, Arena *arena, Tallies *totals, Tallies *failures,
                       Error *error) {
    static const char *const COUNTS[][2] = {
        {"format", "SELECT max(number) FROM tabrank_migrations"},
        {"songs", "SELECT count(*) FROM songs"},
        {"versions", "SELECT count(*) FROM versions"},
        {"tabs", "SELECT count(*) FROM versions WHERE kind = 'tab'"},
        {"lyrics", "SELECT count(*) FROM versions WHERE kind = 'lyrics'"},
        {"documents", "SELECT count(*) FROM documents"},
        {"unranked", UNRANKED},
        {"queued", "SELECT count(*) FROM frontier WHERE state = 'queued'"},
        {"failed", "SELECT count(*) FROM frontier WHERE state = 'failed'"},
        {"removals", "SELECT count(*) FROM removals"},
    };
    Batch batch = {.arena = arena};
    for (size_t i = 0; i < COUNT_OF(COUNTS); i++)
        batch_add(&batch, COUNTS[i][1], NO_VALUES);
    batch_add(&batch,
              "SELECT cause, count(*) FROM frontier WHERE cause IS NOT NULL GROUP BY cause ORDER "
              "BY 2 DESC, 1",
              NO_VALUES);
    TRY(batch_run(database, &batch, error));
    for (size_t i = 0; i < COUNT_OF(COUNTS); i++)
        PUSH(arena, *totals,
             (Tally){COUNTS[i][0], cell_integer(rows_at(&batch.statements.items[i].rows, 0)[0])});
    const Rows *causes = &LAST(batch.statements).rows;
    for (size_t i = 0; i < causes->count; i++)
        PUSH(arena, *failures,
             (Tally){rows_at(causes, i)[0].data, cell_integer(rows_at(causes, i)[1])});
    return STATUS_OK;
}

Status songs_count_unranked(Database *database, Arena *arena, size_t *count, Error *error) {
    Rows rows;
    TRY(database_query(database, arena, UNRANKED, NO_VALUES, &rows, error));
    *count = (size_t)cell_integer(rows_at(&rows, 0)[0]);
    return STATUS_OK;
}
