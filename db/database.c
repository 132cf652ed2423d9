#include "db/database.h"

#include <math.h>
#include <stdlib.h>

#include "base/buffer.h"
#include "base/embedded.h"

struct Database {
    const Driver *driver;
    void *connection;
    const char *shown; // its address, for messages
    Slice password;
};

bool address_is_postgresql(const char *address) {
    return slice_starts(slice_of(address), "postgresql://") ||
           slice_starts(slice_of(address), "postgres://");
}

// Up to the last "@", since people forget to encode one that is in the password.
static Slice address_password(Slice address) {
    Slice rest = slice_from(address, slice_find(address, "://") + 3);
    const char *at = memrchr(rest.data, '@', MIN(rest.length, slice_find(rest, "password=")));
    Slice user = slice_range(rest, 0, at ? (size_t)(at - rest.data) : 0);
    return slice_from(user, slice_find(user, ":") + 1);
}

const char *address_shown(Arena *arena, const char *address) {
    Slice whole = slice_of(address);
    if (!slice_contains(whole, "://"))
        return address;
    Slice password = address_password(whole);
    Slice before =
        slice_range(whole, 0, password.length ? (size_t)(password.data - address) - 1 : 0);
    Slice after = slice_from(whole, password.length ? before.length + 1 + password.length : 0);
    if (slice_contains(after, "password="))
        after.length = slice_find(after, "?");
    return arena_format(arena, "%.*s%.*s", SLICE_ARGUMENTS(before), SLICE_ARGUMENTS(after));
}

static Status named(const Database *database, Status status, Error *error) {
    if (status == STATUS_OK)
        return status;
    // With a stray "@" or "/", libpq takes part of the password for the host, and would quote it.
    if (slice_span_until(database->password, "@/") < database->password.length)
        error_write(error,
                    "cannot connect; an @ or / in the password must be written %%40 or %%2F");
    return FAIL(error, status, "%s: %s", database->shown, error->message);
}

static Status script_run(Database *database, const char *sql, Error *error) {
    return named(database, database->driver->script(database->connection, sql, error), error);
}

Status database_limit_waiting(Database *database, double seconds, Error *error) {
    Arena *arena = arena_new();
    Status status = script_run(
        database, arena_format(arena, "%s %.0f", database->driver->limit_waiting, 1000 * seconds),
        error);
    arena_free(arena);
    return status;
}

Status database_begin(Database *database, Error *error) {
    return script_run(database, database->driver->begin_writing, error);
}

Status database_commit(Database *database, Error *error) {
    return script_run(database, "COMMIT", error);
}

void batch_add(Batch *batch, const char *sql, const Value *values, size_t count) {
    Value *copies = NEW_ARRAY(batch->arena, Value, count);
    for (size_t i = 0; i < count; i++)
        copies[i] = values[i];
    PUSH(batch->arena, batch->statements,
         (Statement){.sql = sql, .values = copies, .value_count = count});
}

Status batch_run(Database *database, Batch *batch, Error *error) {
    if (!batch->statements.count)
        return STATUS_OK;
    return named(database,
                 database->driver->run(database->connection, batch->arena, batch->statements.items,
                                       batch->statements.count, error),
                 error);
}

Status database_query(Database *database, Arena *arena, const char *sql, const Value *values,
                      size_t count, Rows *rows, Error *error) {
    Batch batch = {.arena = arena};
    batch_add(&batch, sql, values, count);
    TRY(batch_run(database, &batch, error));
    if (rows)
        *rows = batch.statements.items[0].rows;
    return STATUS_OK;
}

// 0 for a store with no catalogue in it.
static Status format_read(Database *database, Arena *arena, int64_t *format, Error *error) {
    Rows rows;
    *format = 0;
    TRY(database_query(database, arena, database->driver->table_exists,
                       VALUES(value_text("tabrank_migrations")), &rows, error));
    if (!rows.count)
        return STATUS_OK;
    TRY(database_query(database, arena, "SELECT max(number) FROM tabrank_migrations", NO_VALUES,
                       &rows, error));
    *format = cell_integer(rows_at(&rows, 0)[0]);
    return STATUS_OK;
}

static Status database_migrate(Database *database, Arena *arena, Error *error) {
    Strings migrations = {0};
    for (const EmbeddedFile *file = EMBEDDED_FILES; file->path; file++)
        if (slice_starts(slice_of(file->path), "schema/"))
            PUSH(arena, migrations, file->text.data);
    int64_t format = 0;
    TRY(format_read(database, arena, &format, error));
    if (format == (int64_t)migrations.count)
        return STATUS_OK;
    if (!format && database->driver->prepare_new)
        TRY(script_run(database, database->driver->prepare_new, error));
    TRY(database_begin(database, error));
    TRY(format_read(database, arena, &format, error)); // another process may have been first
    if (format < 0 || format > (int64_t)migrations.count)
        return FAIL(
            error, STATUS_DATABASE,
            "%s: the catalogue has format %lld, newer than the %zu that this tabrank reads; "
            "it was left untouched, so upgrade tabrank",
            database->shown, (long long)format, migrations.count);
    TRY(script_run(database,
                   "CREATE TABLE IF NOT EXISTS tabrank_migrations (number BIGINT PRIMARY KEY)",
                   error));
    for (; format < (int64_t)migrations.count; format++) {
        TRY(script_run(database, migrations.items[format], error));
        TRY(script_run(database,
                       arena_format(arena, "INSERT INTO tabrank_migrations VALUES (%lld)",
                                    (long long)format + 1),
                       error));
    }
    return database_commit(database, error);
}

Status database_open(Arena *arena, const char *address, bool create, Database **opened,
                     Error *error) {
    bool on_server = address_is_postgresql(address);
    Database *database = *opened = NEW(arena, Database);
    *database = (Database){.driver = on_server ? &POSTGRESQL_DRIVER : &SQLITE_DRIVER,
                           .shown = address_shown(arena, address),
                           .password = address_password(slice_of(address))};
    if (!on_server && slice_contains(slice_of(address), "://"))
        return FAIL(error, STATUS_USAGE, "%s: a catalogue is a file or a postgresql:// address",
                    database->shown);
    TRY(named(database,
              database->driver->open(arena, address, create, &database->connection, error), error));
    database->password.length = 0;
    return database_migrate(database, arena, error);
}

Value value_integer(int64_t integer) {
    return (Value){.type = VALUE_INTEGER, .integer = integer};
}

Value value_real(double real) {
    return (Value){.type = VALUE_REAL, .null = isnan(real), .real = real};
}

Value value_text(const char *text) {
    return (Value){.type = VALUE_TEXT, .null = !text, .bytes = slice_of(text)};
}

Value value_bytes(Slice bytes) {
    return (Value){.type = VALUE_BYTES, .bytes = bytes.length ? bytes : slice_of("")};
}

Value value_if(bool present, Value value) {
    value.null |= !present;
    return value;
}

const Slice *rows_at(const Rows *rows, size_t row) {
    return rows->cells.items + row * rows->width;
}

int64_t cell_integer(Slice cell) {
    return cell.data ? strtoll(cell.data, NULL, 10) : 0;
}

double cell_real(Slice cell) {
    return cell.data ? strtod(cell.data, NULL) : NAN;
}
