// An open catalogue: its connection, migrations and transactions. It belongs to one thread.
#pragma once

#include "db/driver.h"

typedef struct Database Database;

// `address` is a PostgreSQL URL or the path of an SQLite file, which is made only if `create`.
// Applies the migrations that the catalogue lacks, and refuses, untouched, one that is newer than
// this program. It is closed with its arena. After any error it must be closed.
MUST_CHECK Status database_open(Arena *arena, const char *address, bool create, Database **database,
                                Error *error);

bool address_is_postgresql(const char *address);

// The address with any password left out.
const char *address_shown(Arena *arena, const char *address);

// Makes a statement fail that is held up for longer, as by another's lock.
MUST_CHECK Status database_limit_waiting(Database *database, double seconds, Error *error);

// Writers take turns. Closing the database before a commit undoes all since the beginning.
MUST_CHECK Status database_begin(Database *database, Error *error);
MUST_CHECK Status database_commit(Database *database, Error *error);

// The rest is for the queries of db/.

// Statements that are sent together.
typedef struct {
    Arena *arena;
    ARRAY(Statement) statements;
} Batch;

#define VALUES(...) (const Value[]){__VA_ARGS__}, COUNT_OF(((const Value[]){__VA_ARGS__}))
#define NO_VALUES NULL, 0

void batch_add(Batch *batch, const char *sql, const Value *values, size_t count);
MUST_CHECK Status batch_run(Database *database, Batch *batch, Error *error);

// One statement. `rows` may be NULL.
MUST_CHECK Status database_query(Database *database, Arena *arena, const char *sql,
                                 const Value *values, size_t count, Rows *rows, Error *error);

Value value_integer(int64_t integer);
Value value_real(double real);      // null for NaN
Value value_text(const char *text); // null for NULL
Value value_bytes(Slice bytes);
Value value_if(bool present, Value value);

const Slice *rows_at(const Rows *rows, size_t row);
int64_t cell_integer(Slice cell); // 0 for null
double cell_real(Slice cell);     // NaN for null
