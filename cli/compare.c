#include <math.h>

#include "base/text.h"
#include "catalog/comparison.h"
#include "cli/show.h"

enum { LINE_COLUMNS = 90 };

// Three rows at a time: A, B, and the marks.
typedef struct {
    Buffer out, rows[3];
    size_t width;
} Display;

static void display_flush(Display *display) {
    for (size_t row = 0; row < 3 && display->width; row++) {
        buffer_format(&display->out, "%s%.*s\n", (const char *[]){"A  ", "B  ", "   "}[row],
                      SLICE_ARGUMENTS(slice_trim_end(buffer_slice(&display->rows[row]))));
        buffer_truncate(&display->rows[row], 0);
    }
    display->width = 0;
}

static void display_add(Display *display, const Terminal *terminal, const Counterparts *pair) {
    const char *texts[] = {pair->texts[0] ? pair->texts[0] : "-",
                           pair->texts[1] ? pair->texts[1] : "-", pair->same ? "" : "^"};
    size_t width = 1 + MAX(text_width(slice_of(texts[0])), text_width(slice_of(texts[1])));
    if (display->width + width > LINE_COLUMNS)
        display_flush(display);
    for (size_t row = 0; row < 3; row++) {
        styled_add(&display->rows[row], terminal, pair->same ? NULL : ALERT, texts[row]);
        buffer_add_spaces(&display->rows[row], width - text_width(slice_of(texts[row])));
    }
    display->width += width;
}

static void comparison_print(Invocation *call, const Comparison *comparison) {
    Arena *arena = call->arena;
    Display display = {
        buffer_new(arena), {buffer_new(arena), buffer_new(arena), buffer_new(arena)}, 0};
    styled_add(&display.out, &call->terminal, BOLD,
               arena_format(arena, "A  %s\nB  %s\n\n", comparison->sheets[0]->source,
                            comparison->sheets[1]->source));
    FOR_EACH(measurement, comparison->measurements)
        if (!isnan(measurement->value))
            buffer_format(&display.out, "%-22s %5.1f\n", measurement->name, measurement->value);
    buffer_format(&display.out,
                  comparison->shift ? "\nB's chords are shown %d semitones up, to match A's.\n\n"
                                    : "\n",
                  comparison->shift);
    FOR_EACH(pair, comparison->alignment)
        display_add(&display, &call->terminal, pair);
    display_flush(&display);
    terminal_print(&call->terminal, buffer_slice(&display.out));
}

Status compare_run(Invocation *call, Error *error) {
    Sheet *sheets[2];
    Comparison comparison;
    for (size_t i = 0; i < 2; i++)
        TRY(sheet_at(call, call->arguments.items[i], &sheets[i], error));
    TRY(sheets_compare(call->engine.ranker.comparer, call->arena, sheets[0], sheets[1], &comparison,
                       error));
    if (option_value(call, OPTION_JSON))
        json_print(call, comparison_json(&comparison));
    else
        comparison_print(call, &comparison);
    return STATUS_OK;
}
