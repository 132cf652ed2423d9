#include "db/frontier.h"

#define LEASE_END SQL_NOW " + 120"
#define ROUND "(SELECT max(id) FROM rounds)"
#define FIRST_DUE                                                                                  \
    "(SELECT min(not_before) FROM frontier f WHERE f.host = hosts.host AND state = 'queued')"

enum { MOST_ADDRESSES = 64 };

static const double LEASED_SECONDS = 8; // a lease takes about this much of a slow host's work

Status round_join(Database *database, Arena *arena, Error *error) {
    Rows started;
    TRY(database_query(database, arena,
                       "INSERT INTO rounds (finished) SELECT 0 WHERE NOT EXISTS (SELECT 1 FROM "
                       "rounds WHERE finished = 0) RETURNING id",
                       NO_VALUES, &started, error));
    return started.count
               ? database_query(database, arena, "UPDATE hosts SET pages = 0 WHERE pages > 0",
                                NO_VALUES, NULL, error)
               : STATUS_OK;
}

Status round_finish(Database *database, Arena *arena, Error *error) {
    return database_query(database, arena, "UPDATE rounds SET finished = 1 WHERE finished = 0",
                          NO_VALUES, NULL, error);
}

void host_add(Batch *batch, const char *host, bool trusted, double delay) {
    batch_add(
        batch,
        "INSERT INTO hosts (host, trusted, delay) VALUES ($1, $2, $3) ON CONFLICT (host) DO UPDATE "
        "SET trusted = 1, delay = $3 WHERE $2 = 1",
        VALUES(value_text(host), value_integer(trusted), value_real(delay)));
}

void address_add(Batch *batch, const Address *address) {
    batch_add(batch,
              "INSERT INTO frontier (url, host, site, depth, errand, round) SELECT $1, $2, $3, $4, "
              "$5, " ROUND
              " WHERE NOT EXISTS (SELECT 1 FROM removals WHERE name = $1 OR name = $3) "
              "AND NOT EXISTS (SELECT 1 FROM frontier WHERE url = $1 AND round = " ROUND
              " AND depth >= $4) "
              "ON CONFLICT (url) DO UPDATE SET depth = $4, errand = $5, round = excluded.round, "
              "state = 'queued', "
              "attempts = 0, not_before = 0, cause = NULL",
              VALUES(value_text(address->url), value_text(address->host), value_text(address->site),
                     value_integer(address->depth), value_text(address->errand)));
}

// An address that was queued again, with more depth, while it was being fetched stays queued.
void address_finish(Batch *batch, const Address *address, const char *cause) {
    batch_add(batch,
              "UPDATE frontier SET state = $3, cause = $4, etag = $5, modified = $6 WHERE id = $1 "
              "AND depth = $2",
              VALUES(value_integer(address->id), value_integer(address->depth),
                     value_text(cause ? "failed" : "done"), value_text(cause),
                     value_text(address->etag), value_text(address->modified)));
}

void address_postpone(Batch *batch, const Address *address, const char *cause, double seconds) {
    batch_add(batch,
              "UPDATE frontier SET attempts = attempts + 1, cause = $2, not_before = " SQL_NOW
              " + $3 WHERE id = $1",
              VALUES(value_integer(address->id), value_text(cause), value_real(seconds)));
}

void host_postpone(Batch *batch, const char *host, const char *cause, double seconds) {
    batch_add(batch,
              "UPDATE frontier SET state = $2, cause = $3, not_before = " SQL_NOW
              " + $4 WHERE host = $1 AND state = 'queued'",
              VALUES(value_text(host), value_text(seconds < 0 ? "failed" : "queued"),
                     value_text(cause), value_real(seconds)));
}

void host_report(Batch *batch, const HostLease *lease, bool keep) {
    batch_add(batch,
              "UPDATE hosts SET pages = $2, pace = $3, next_at = " SQL_NOW
              " + $4, worker = worker * $5, "
              "lease_until = (" LEASE_END ") * $5 WHERE host = $1 AND worker = " SQL_THIS_WORKER,
              VALUES(value_text(lease->host), value_integer(lease->pages), value_real(lease->pace),
                     value_real(lease->wait), value_integer(keep)));
}

// A host that is taken over from a dead worker may have been asked a moment ago, so it rests first.
Status hosts_claim(Database *database, Arena *arena, size_t limit, HostLeases *leases,
                   Error *error) {
    Rows hosts;
    TRY(database_query(database, arena,
                       "UPDATE hosts SET next_at = CASE WHEN worker = 0 THEN next_at ELSE " SQL_NOW
                       " + pace END, "
                       "worker = " SQL_THIS_WORKER ", lease_until = " LEASE_END " WHERE host IN ("
                       "SELECT host FROM hosts WHERE next_at <= " SQL_NOW " + 1 AND " SQL_UNLEASED
                       " AND " FIRST_DUE " <= " SQL_NOW " ORDER BY next_at LIMIT $1" SQL_SKIP_LOCKED
                       ") RETURNING host, trusted, pages, delay, pace, next_at - " SQL_NOW,
                       VALUES(value_integer((int64_t)limit)), &hosts, error));
    Batch batch = {.arena = arena};
    *leases = (HostLeases){0};
    for (size_t i = 0; i < hosts.count; i++) {
        const Slice *cells = rows_at(&hosts, i);
        HostLease lease = {cells[0].data,          cell_integer(cells[1]),
                           cell_integer(cells[2]), cell_real(cells[3]),
                           cell_real(cells[4]),    .wait = cell_real(cells[5])};
        PUSH(arena, *leases, lease);
        batch_add(&batch,
                  "SELECT id, url, site, errand, depth, attempts, etag, modified FROM frontier "
                  "WHERE host = $1 AND "
                  "state = 'queued' AND not_before <= " SQL_NOW " ORDER BY not_before, id LIMIT $2",
                  VALUES(value_text(lease.host),
                         value_integer(1 + (int64_t)MIN(MOST_ADDRESSES,
                                                        LEASED_SECONDS / MAX(lease.pace, 1e-3)))));
    }
    TRY(batch_run(database, &batch, error));
    for (size_t i = 0; i < hosts.count; i++) {
        const Rows *rows = &batch.statements.items[i].rows;
        for (size_t row = 0; row < rows->count; row++) {
            const Slice *cells = rows_at(rows, row);
            PUSH(arena, leases->items[i].addresses,
                 (Address){cell_integer(cells[0]), cells[1].data, leases->items[i].host,
                           cells[2].data, cells[3].data, cell_integer(cells[4]),
                           cell_integer(cells[5]), cells[6].data, cells[7].data});
        }
    }
    return STATUS_OK;
}

Status frontier_outlook(Database *database, Arena *arena, size_t *queued, double *wait,
                        Error *error) {
    Rows rows;
    TRY(database_query(database, arena,
                       "SELECT (SELECT count(*) FROM (SELECT 1 FROM frontier WHERE state = "
                       "'queued' LIMIT 100000) AS sample), "
                       "min(GREATEST(next_at, due)) - " SQL_NOW " FROM (SELECT next_at, " FIRST_DUE
                       " AS due FROM hosts) AS dues WHERE due IS NOT NULL",
                       NO_VALUES, &rows, error));
    *queued = (size_t)cell_integer(rows_at(&rows, 0)[0]);
    *wait = cell_real(rows_at(&rows, 0)[1]);
    return STATUS_OK;
}
