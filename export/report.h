// Tables and plots as one HTML page that needs no other file.
#pragma once

#include "export/table.h"

// A scatter plot, or a histogram of `x` if `y` is empty.
typedef struct {
    const char *x_name, *y_name;
    Numbers x, y;
} Plot;

typedef struct {
    Table table;
    ARRAY(Plot) plots;
} Chapter;

typedef ARRAY(Chapter) Report;

// One plot as an SVG file.
void plot_write_picture(Buffer *out, const Plot *plot);

void report_write_html(Buffer *out, const char *title, const char *introduction, Report report);
