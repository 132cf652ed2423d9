#include <inttypes.h>
#include <libpq-fe.h>

#include "base/map.h"
#include "db/driver.h"

enum { BYTEA_OID = 17, BIGINT_OID = 20, TEXT_OID = 25, DOUBLE_OID = 701 };

typedef struct {
    Arena *arena;
    PGconn *server;
    Map prepared; // numbers the statements, by the address of their SQL
} Connection;

static void server_release(void *server) {
    PQfinish(server);
}

static void notice_ignore(void *context, const char *message) {
    (void)context;
    (void)message;
}

static Status failure(const char *message, Error *error) {
    Slice text = slice_of(message);
    slice_skip(&text, "ERROR:  ");
    return FAIL(error, STATUS_DATABASE, "%.*s", (int)slice_find(text, "\n"), text.data);
}

static Status postgresql_open(Arena *arena, const char *address, bool create, void **opened,
                              Error *error) {
    (void)create;
    // libpq's message about a malformed address quotes it, password and all.
    PQconninfoOption *options = PQconninfoParse(address, NULL);
    PQconninfoFree(options);
    if (!options)
        return FAIL(
            error, STATUS_USAGE,
            "the address is malformed; its form is postgresql://USER:PASSWORD@HOST:PORT/NAME, "
            "with any @, / or %% in the password percent-encoded");
    const char *const keys[] = {"connect_timeout", "fallback_application_name", "dbname",
                                "client_encoding", NULL};
    const char *const values[] = {"10", "tabrank", address, "UTF8", NULL};
    Connection *connection = *opened = NEW(arena, Connection);
    *connection = (Connection){.arena = arena,
                               .server = memory_require(PQconnectdbParams(keys, values, true))};
    arena_defer(arena, server_release, connection->server);
    if (PQstatus(connection->server) != CONNECTION_OK)
        return failure(PQerrorMessage(connection->server), error);
    PQsetNoticeProcessor(connection->server, notice_ignore, NULL);
    // The tables grow from nothing to millions of rows within one import, faster than the planner's
    // statistics follow, and every query here has an index meant for it, and is too small to share
    // out.
    return POSTGRESQL_DRIVER.script(connection,
                                    "SET enable_seqscan = off; SET enable_hashjoin = off; SET "
                                    "enable_mergejoin = off; SET jit = off; "
                                    "SET max_parallel_workers_per_gather = 0",
                                    error);
}

// Returns how many results the server will send for it, or 0 if it could not be sent.
static int statement_send(Connection *connection, Arena *arena, const Statement *statement) {
    static const Oid TYPES[] = {BIGINT_OID, DOUBLE_OID, TEXT_OID, BYTEA_OID};
    Oid types[MAX_PARAMETERS];
    const char *texts[MAX_PARAMETERS];
    int lengths[MAX_PARAMETERS];
    int formats[MAX_PARAMETERS];
    int count = (int)statement->value_count;
    for (int i = 0; i < count; i++) {
        const Value *value = &statement->values[i];
        types[i] = TYPES[value->type];
        texts[i] = value->null                    ? NULL
                   : value->type == VALUE_INTEGER ? arena_format(arena, "%" PRId64, value->integer)
                   : value->type == VALUE_REAL    ? arena_format(arena, "%.17g", value->real)
                                                  : value->bytes.data;
        lengths[i] = (int)value->bytes.length;
        formats[i] = value->type == VALUE_BYTES;
    }
    size_t known = connection->prepared.count;
    size_t number = map_number(connection->arena, &connection->prepared,
                               (Slice){(const char *)&statement->sql, sizeof statement->sql});
    const char *name = arena_format(arena, "s%zu", number);
    bool is_new = number == known;
    if (is_new && !PQsendPrepare(connection->server, name, statement->sql, count, types))
        return 0;
    return PQsendQueryPrepared(connection->server, name, count, texts, lengths, formats, 0)
               ? 1 + is_new
               : 0;
}

static Rows rows_copy(Arena *arena, const PGresult *result) {
    Rows rows = {.count = (size_t)PQntuples(result), .width = (size_t)PQnfields(result)};
    for (int row = 0; row < PQntuples(result); row++) {
        for (int column = 0; column < PQnfields(result); column++) {
            Slice cell = {PQgetvalue(result, row, column),
                          (size_t)PQgetlength(result, row, column)};
            unsigned char *bytes = NULL;
            if (PQftype(result, column) == BYTEA_OID)
                cell.data = (const char *)(bytes = memory_require(PQunescapeBytea(
                                               (const unsigned char *)cell.data, &cell.length)));
            cell.data = PQgetisnull(result, row, column) ? NULL : slice_copy(arena, cell);
            PQfreemem(bytes);
            PUSH(arena, rows.cells, cell);
        }
    }
    return rows;
}

// Takes one result, and the NULL that follows it. Keeps the first failure.
static Status result_take(PGconn *server, Arena *arena, Rows *rows, Status so_far, Error *error) {
    PGresult *result = PQgetResult(server);
    ExecStatusType outcome = PQresultStatus(result);
    if (outcome == PGRES_TUPLES_OK)
        *rows = rows_copy(arena, result);
    else if (outcome != PGRES_COMMAND_OK && so_far == STATUS_OK)
        so_far = failure(result ? PQresultErrorMessage(result) : PQerrorMessage(server), error);
    PQclear(result);
    PQclear(PQgetResult(server));
    return so_far;
}

static Status postgresql_run(void *opened, Arena *arena, Statement *statements, size_t count,
                             Error *error) {
    Connection *connection = opened;
    PGconn *server = connection->server;
    int *results = NEW_ARRAY(arena, int, count);
    bool sent = PQenterPipelineMode(server);
    for (size_t i = 0; i < count && sent; i++)
        sent = (results[i] = statement_send(connection, arena, &statements[i])) > 0;
    if (!sent || !PQpipelineSync(server))
        return failure(PQerrorMessage(server), error);
    Status status = STATUS_OK;
    for (size_t i = 0; i < count; i++)
        for (int taken = 0; taken < results[i]; taken++)
            status = result_take(server, arena, &statements[i].rows, status, error);
    PQclear(PQgetResult(server)); // the end of the pipeline
    PQexitPipelineMode(server);
    return status;
}

static Status postgresql_script(void *opened, const char *sql, Error *error) {
    const Connection *connection = opened;
    PGresult *result = PQexec(connection->server, sql);
    ExecStatusType outcome = PQresultStatus(result);
    PQclear(result);
    return outcome == PGRES_COMMAND_OK || outcome == PGRES_TUPLES_OK
               ? STATUS_OK
               : failure(PQerrorMessage(connection->server), error);
}

const Driver POSTGRESQL_DRIVER = {
    .name = "PostgreSQL",
    .begin_writing = "BEGIN; SELECT pg_advisory_xact_lock(hashtext('tabrank'))",
    .table_exists = "SELECT 1 WHERE to_regclass($1) IS NOT NULL",
    .limit_waiting = "SET statement_timeout =",
    .open = postgresql_open,
    .run = postgresql_run,
    .script = postgresql_script,
};
