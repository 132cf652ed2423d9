// The one interface over PostgreSQL and SQLite. Queries are written once, in PostgreSQL's dialect.
#pragma once

#include <stdint.h>

#include "base/array.h"
#include "base/slice.h"

enum { MAX_PARAMETERS = 16 };

// The database's clock, in seconds since 1970, which all workers share.
#define SQL_NOW "date_part('epoch', clock_timestamp())"

// Leases. A row is free once its lease has run out, and at once if its worker has died.
#define SQL_THIS_WORKER "pg_backend_pid()"
#define SQL_WORKER_LIVES "worker IN (SELECT pid FROM pg_stat_activity)"
#define SQL_UNLEASED "(lease_until < " SQL_NOW " OR NOT " SQL_WORKER_LIVES ")"
#define SQL_SKIP_LOCKED " FOR UPDATE SKIP LOCKED"

// A table of the elements of a JSON array in $2, as a column named value.
#define SQL_EACH_IN_SECOND "json_array_elements_text(CAST($2 AS json))"

typedef enum { VALUE_INTEGER, VALUE_REAL, VALUE_TEXT, VALUE_BYTES } ValueType;

typedef struct {
    ValueType type;
    bool null;
    int64_t integer;
    double real;
    Slice bytes; // text ends in a NUL
} Value;

// Every cell is text, or bytes, and ends in a NUL. Its data is NULL for SQL's null.
typedef struct {
    size_t count, width;
    ARRAY(Slice) cells;
} Rows;

typedef struct {
    const char *sql; // a literal: its address names the prepared statement
    const Value *values;
    size_t value_count;
    Rows rows; // filled in when it is run
} Statement;

typedef struct {
    const char *name;
    const char *prepare_new;   // a script for a store that has no tables yet, or NULL
    const char *begin_writing; // a script that starts a transaction; writers take turns
    const char *table_exists;  // a query with the table's name for $1
    const char *limit_waiting; // a script that lacks only its last word, the milliseconds
    Status (*open)(Arena *arena, const char *address, bool create, void **connection, Error *error);
    // Runs them in order, without waiting for each.
    Status (*run)(void *connection, Arena *arena, Statement *statements, size_t count,
                  Error *error);
    Status (*script)(void *connection, const char *sql, Error *error);
} Driver;

extern const Driver POSTGRESQL_DRIVER, SQLITE_DRIVER;
