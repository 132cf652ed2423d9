// A table of text and numbers, for a terminal or as JSON lines.
#pragma once

#include "base/array.h"
#include "base/buffer.h"

enum { COLUMN_TEXT = -1, COLUMN_HIDDEN = -2 }; // a hidden column is only in the JSON

typedef struct {
    const char *name;
    int decimals; // or one of the above
} Column;

// NULL text, or NaN, is a cell with nothing in it.
typedef struct {
    const char *text;
    double number;
} Cell;

typedef struct {
    const char *name;  // for JSON
    const char *title; // may be NULL
    const Column *columns;
    size_t width;
    ARRAY(Cell) cells; // row by row
} Table;

Cell cell_text(const char *text);
Cell cell_number(double number);

#define TABLE_ADD(arena, table, ...)                                                               \
    table_add(arena, table, (const Cell[]){__VA_ARGS__}, COUNT_OF(((const Cell[]){__VA_ARGS__})))

void table_add(Arena *arena, Table *table, const Cell *cells, size_t count);

// Hidden columns, and those with nothing in them, are not shown.
bool column_is_shown(const Table *table, size_t column);
const char *cell_show(Arena *arena, const Table *table, size_t index);

// Aligned by display width, and safe to print. `colour` sets the title and the header apart.
void table_write_text(Buffer *out, const Table *table, bool colour);

// An object for each row, with the table's name under "table".
void table_write_json(Buffer *out, const Table *table);
