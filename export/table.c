#include "export/table.h"

#include <math.h>

#include "base/json.h"
#include "base/text.h"

Cell cell_text(const char *text) {
    return (Cell){text, NAN};
}

Cell cell_number(double number) {
    return (Cell){NULL, number};
}

void table_add(Arena *arena, Table *table, const Cell *cells, size_t count) {
    for (size_t i = 0; i < count; i++)
        PUSH(arena, table->cells, cells[i]);
}

bool column_is_shown(const Table *table, size_t column) {
    for (size_t i = column; i < table->cells.count; i += table->width)
        if (table->cells.items[i].text || !isnan(table->cells.items[i].number))
            return table->columns[column].decimals != COLUMN_HIDDEN;
    return false;
}

const char *cell_show(Arena *arena, const Table *table, size_t index) {
    Cell cell = table->cells.items[index];
    if (cell.text)
        return text_replace(arena, slice_of(text_printable(arena, slice_of(cell.text))), "\n", " ");
    return isnan(cell.number)
               ? "-"
               : arena_format(arena, "%.*f", table->columns[index % table->width].decimals,
                              cell.number);
}

static void row_write(Buffer *out, const Table *table, const char *const *texts,
                      const size_t *widths) {
    size_t owed = 0;
    for (size_t column = 0; column < table->width; column++) {
        if (!widths[column])
            continue;
        size_t spare = widths[column] - text_width(slice_of(texts[column]));
        bool left = table->columns[column].decimals == COLUMN_TEXT;
        buffer_add_spaces(out, owed + (left ? 0 : spare));
        buffer_add_string(out, texts[column]);
        owed = 2 + (left ? spare : 0);
    }
}

void table_write_text(Buffer *out, const Table *table, bool colour) {
    Arena *arena = out->arena;
    const char **texts = NEW_ARRAY(arena, const char *, table->width + table->cells.count);
    size_t *widths = NEW_ARRAY(arena, size_t, table->width);
    for (size_t column = 0; column < table->width; column++) {
        bool shown = column_is_shown(table, column);
        for (size_t i = column; shown && i < table->width + table->cells.count; i += table->width) {
            texts[i] = i == column ? table->columns[column].name
                                   : cell_show(arena, table, i - table->width);
            widths[column] = MAX(widths[column], text_width(slice_of(texts[i])));
        }
    }
    if (table->title)
        buffer_format(out, colour ? "\033[1m%s\033[0m\n" : "%s\n",
                      text_printable(arena, slice_of(table->title)));
    for (size_t i = 0; i < table->width + table->cells.count; i += table->width) {
        buffer_add_string(out, colour && !i ? "\033[2m" : "");
        row_write(out, table, texts + i, widths);
        buffer_add_string(out, colour && !i ? "\033[0m\n" : "\n");
    }
}

void table_write_json(Buffer *out, const Table *table) {
    for (size_t i = 0; i < table->cells.count; i += table->width) {
        json_t *row = json_pack("{ss*}", "table", table->name);
        for (size_t column = 0; column < table->width; column++) {
            Cell cell = table->cells.items[i + column];
            bool whole = table->columns[column].decimals == 0 && !isnan(cell.number);
            json_object_set_new(row, table->columns[column].name,
                                cell.text ? json_string_or_null(cell.text)
                                : whole   ? json_integer((json_int_t)cell.number)
                                          : json_number_or_null(cell.number));
        }
        json_write(out, row);
    }
}
