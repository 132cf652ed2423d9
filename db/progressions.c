#include "db/progressions.h"

#include <math.h>

#include "base/map.h"

void progression_write(Batch *batch, int64_t song, const IndexedProgression *progression) {
    Value id = value_integer(song);
    batch_add(batch, "DELETE FROM progressions WHERE song_id = $1", &id, 1);
    batch_add(batch, "DELETE FROM progression_runs WHERE song_id = $1", &id, 1);
    if (!progression->triads)
        return;
    batch_add(batch, "INSERT INTO progressions VALUES ($1, $2)",
              VALUES(id, value_text(progression->triads)));
    // One statement for them all, with each run and its share as one number.
    Buffer runs = buffer_new(batch->arena);
    FOR_EACH(run, progression->runs)
        buffer_format(&runs, "%s%lld%04d", runs.length ? "," : "", (long long)run->run,
                      (int)run->share);
    batch_add(batch,
              "INSERT INTO progression_runs SELECT CAST(value AS BIGINT) / 10000, CAST(value AS "
              "BIGINT) % 10000, $1 FROM " SQL_EACH_IN_SECOND,
              VALUES(id, value_text(arena_format(batch->arena, "[%s]", runs.data))));
}

static int contender_compare(const void *a, const void *b) {
    const Contender *first = a;
    const Contender *second = b;
    int by_weight = ORDER(second->weight, first->weight);
    return by_weight ? by_weight : ORDER(first->song, second->song);
}

// Of a common run only the songs that are fullest of it are read, so a search takes about as long
// in any catalogue.
Status progressions_match(Database *database, Arena *arena, const IndexedProgression *wanted,
                          size_t limit, Contenders *contenders, Error *error) {
    Batch batch = {.arena = arena};
    batch_add(&batch, "SELECT max(song_id) FROM progressions", NO_VALUES);
    FOR_EACH(run, wanted->runs)
        batch_add(&batch,
                  "SELECT song_id, share FROM progression_runs WHERE run = $1 ORDER BY share DESC, "
                  "song_id DESC LIMIT 2000",
                  VALUES(value_integer(run->run)));
    TRY(batch_run(database, &batch, error));
    double songs = cell_real(rows_at(&batch.statements.items[0].rows, 0)[0]);
    Map numbers = {0};
    *contenders = (Contenders){0};
    for (size_t s = 1; s < batch.statements.count; s++) {
        const Rows *rows = &batch.statements.items[s].rows;
        for (size_t i = 0; i < rows->count; i++) {
            const Slice *cells = rows_at(rows, i);
            size_t number = map_number(arena, &numbers, cells[0]);
            if (number == contenders->count)
                PUSH(arena, *contenders, (Contender){cell_integer(cells[0]), 0});
            AT(*contenders, number).weight +=
                (1 + log(cell_real(cells[1]))) * log(1 + songs / (double)rows->count);
        }
    }
    SORT(*contenders, contender_compare);
    contenders->count = MIN(contenders->count, limit);
    return STATUS_OK;
}

Status progressions_read(Database *database, Arena *arena, Contenders contenders,
                         SongSummary *songs, Slice *triads, Error *error) {
    Batch batch = {.arena = arena};
    FOR_EACH(contender, contenders)
        batch_add(&batch,
                  "SELECT " SONG_SUMMARY_COLUMNS
                  ", triads FROM songs JOIN progressions p ON p.song_id = id WHERE id = $1",
                  VALUES(value_integer(contender->song)));
    TRY(batch_run(database, &batch, error));
    for (size_t i = 0; i < batch.statements.count; i++) {
        const Rows *rows = &batch.statements.items[i].rows;
        songs[i] = rows->count ? song_summary_read(rows_at(rows, 0)) : (SongSummary){0};
        triads[i] = rows->count ? rows_at(rows, 0)[rows->width - 1] : (Slice){0};
    }
    return STATUS_OK;
}
