#include "db/versions.h"

#define FOUND "SELECT v.document_id, v.kind, v.facts, s.id, s.artist, s.title, "

static FoundVersion found_read(const Rows *rows) {
    if (!rows->count)
        return (FoundVersion){0};
    const Slice *cells = rows_at(rows, 0);
    return (FoundVersion){{cell_integer(cells[0]), cells[6].data, cells[1].data, cells[2].data,
                           .text = cells[7].data},
                          cell_integer(cells[3]),
                          cells[4].data,
                          cells[5].data,
                          cells[8].data};
}

Status version_by_id(Database *database, Arena *arena, int64_t id, FoundVersion *found,
                     Error *error) {
    Rows rows;
    TRY(database_query(
        database, arena,
        FOUND "d.source, v.text, NULL FROM versions v JOIN songs s ON s.id = v.song_id JOIN "
              "documents d ON d.id = v.document_id WHERE v.document_id = $1",
        VALUES(value_integer(id)), &rows, error));
    *found = found_read(&rows);
    return STATUS_OK;
}

// bench/run has the same query, for pgbench.
Status lyrics_by_key(Database *database, Arena *arena, const char *artist_key,
                     const char *title_key, FoundVersion *found, Error *error) {
    Rows rows;
    TRY(database_query(database, arena,
                       FOUND "'', CASE WHEN r.words IS NULL THEN v.text END, r.words FROM songs s "
                             "JOIN versions v ON v.song_id = s.id JOIN rankings r "
                             "ON r.document_id = v.document_id "
                             "WHERE s.title_key = $1 AND s.artist_key = $2 AND v.kind = 'lyrics' "
                             "ORDER BY r.rank LIMIT 1",
                       VALUES(value_text(title_key), value_text(artist_key)), &rows, error));
    *found = found_read(&rows);
    return STATUS_OK;
}
