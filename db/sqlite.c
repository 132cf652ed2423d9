#include <errno.h>
#include <signal.h>
#include <sqlite3.h>
#include <unistd.h>

#include "base/map.h"
#include "base/text.h"
#include "db/driver.h"

enum { BUSY_MILLISECONDS = 120 * 1000 };

// All that differs from PostgreSQL. One writer at a time needs no row locks, and a file's workers
// are all on one machine, so each is known by its process number.
static const char *const REWORDINGS[][2] = {
    {SQL_EACH_IN_SECOND, "json_each($2)"},
    {"$", "?"},
    {"BIGSERIAL PRIMARY KEY", "INTEGER PRIMARY KEY"},
    {"BIGINT PRIMARY KEY", "INTEGER PRIMARY KEY"},
    {" COLLATE \"C\"", ""},
    {"BYTEA", "BLOB"},
    {"GREATEST(", "max("},
    {SQL_NOW, "((julianday('now') - 2440587.5) * 86400)"},
    {SQL_THIS_WORKER, "process_number()"},
    {SQL_WORKER_LIVES, "process_lives(worker)"},
    {SQL_SKIP_LOCKED, ""},
};

typedef struct {
    Arena *arena;
    sqlite3 *file;
    Map prepared; // by the address of their SQL
} Connection;

static const char *sql_reword(Arena *arena, const char *sql) {
    for (size_t i = 0; i < COUNT_OF(REWORDINGS); i++)
        sql = text_replace(arena, slice_of(sql), REWORDINGS[i][0], REWORDINGS[i][1]);
    return sql;
}

static void process_number(sqlite3_context *context, int count, sqlite3_value **arguments) {
    (void)count;
    (void)arguments;
    sqlite3_result_int(context, getpid());
}

static void process_lives(sqlite3_context *context, int count, sqlite3_value **arguments) {
    (void)count;
    int process = sqlite3_value_int(arguments[0]);
    sqlite3_result_int(context, process > 0 && (kill(process, 0) == 0 || errno == EPERM));
}

static void file_release(void *file) {
    sqlite3_close(file);
}

static void statement_release(void *statement) {
    sqlite3_finalize(statement);
}

static Status failure(const Connection *connection, Error *error) {
    return FAIL(error, STATUS_DATABASE, "%s", sqlite3_errmsg(connection->file));
}

static Status sqlite_script(void *opened, const char *sql, Error *error) {
    const Connection *connection = opened;
    Arena *scratch = arena_new();
    int result = sqlite3_exec(connection->file, sql_reword(scratch, sql), NULL, NULL, NULL);
    arena_free(scratch);
    return result == SQLITE_OK ? STATUS_OK : failure(connection, error);
}

static Status sqlite_open(Arena *arena, const char *path, bool create, void **opened,
                          Error *error) {
    Connection *connection = *opened = NEW(arena, Connection);
    connection->arena = arena;
    int flags = SQLITE_OPEN_READWRITE | SQLITE_OPEN_NOMUTEX | (create ? SQLITE_OPEN_CREATE : 0);
    int result = sqlite3_open_v2(path, &connection->file, flags, NULL);
    arena_defer(arena, file_release, connection->file);
    if (result != SQLITE_OK)
        return failure(connection, error);
    sqlite3_busy_timeout(connection->file, BUSY_MILLISECONDS);
    sqlite3_create_function(connection->file, "process_number", 0, SQLITE_UTF8, NULL,
                            process_number, NULL, NULL);
    sqlite3_create_function(connection->file, "process_lives", 1, SQLITE_UTF8, NULL, process_lives,
                            NULL, NULL);
    return sqlite_script(
        connection,
        "PRAGMA foreign_keys = ON; PRAGMA synchronous = NORMAL; PRAGMA cache_size = -32768", error);
}

static sqlite3_stmt *statement_prepare(Connection *connection, const char *sql) {
    Slice key = {(const char *)&sql, sizeof sql};
    sqlite3_stmt *prepared = map_get(&connection->prepared, key);
    if (!prepared && sqlite3_prepare_v2(connection->file, sql_reword(connection->arena, sql), -1,
                                        &prepared, NULL) == SQLITE_OK) {
        arena_defer(connection->arena, statement_release, prepared);
        map_put(connection->arena, &connection->prepared,
                (Slice){slice_copy(connection->arena, key), key.length}, prepared);
    }
    return prepared;
}

static void value_bind(sqlite3_stmt *prepared, int position, const Value *value) {
    if (value->null)
        sqlite3_bind_null(prepared, position);
    else if (value->type == VALUE_INTEGER)
        sqlite3_bind_int64(prepared, position, value->integer);
    else if (value->type == VALUE_REAL)
        sqlite3_bind_double(prepared, position, value->real);
    else if (value->type == VALUE_TEXT)
        sqlite3_bind_text(prepared, position, value->bytes.data, (int)value->bytes.length,
                          SQLITE_STATIC);
    else
        sqlite3_bind_blob(prepared, position, value->bytes.data, (int)value->bytes.length,
                          SQLITE_STATIC);
}

static void row_copy(Arena *arena, sqlite3_stmt *prepared, Rows *rows) {
    rows->count++;
    rows->width = (size_t)sqlite3_column_count(prepared);
    for (int column = 0; column < (int)rows->width; column++) {
        Slice cell = {0};
        if (sqlite3_column_type(prepared, column) != SQLITE_NULL) {
            cell.data = sqlite3_column_blob(prepared, column);
            cell.length = (size_t)sqlite3_column_bytes(prepared, column);
            cell.data = slice_copy(arena, cell);
        }
        PUSH(arena, rows->cells, cell);
    }
}

static Status sqlite_run(void *opened, Arena *arena, Statement *statements, size_t count,
                         Error *error) {
    Connection *connection = opened;
    for (Statement *statement = statements; statement < statements + count; statement++) {
        sqlite3_stmt *prepared = statement_prepare(connection, statement->sql);
        if (!prepared)
            return failure(connection, error);
        for (size_t i = 0; i < statement->value_count; i++)
            value_bind(prepared, (int)i + 1, &statement->values[i]);
        int result = 0;
        while ((result = sqlite3_step(prepared)) == SQLITE_ROW)
            row_copy(arena, prepared, &statement->rows);
        Status status = result == SQLITE_DONE ? STATUS_OK : failure(connection, error);
        sqlite3_reset(prepared);
        TRY(status);
    }
    return STATUS_OK;
}

const Driver SQLITE_DRIVER = {
    .name = "SQLite",
    .prepare_new = "PRAGMA journal_mode = WAL",
    .begin_writing = "BEGIN IMMEDIATE",
    .table_exists = "SELECT 1 FROM sqlite_master WHERE name = $1",
    .limit_waiting = "PRAGMA busy_timeout =",
    .open = sqlite_open,
    .run = sqlite_run,
    .script = sqlite_script,
};
