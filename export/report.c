#include "export/report.h"

#include <math.h>

#include "export/html.h"

enum {
    WIDTH = 300,
    HEIGHT = 240,
    LEFT = 46,
    RIGHT = 288,
    TOP = 10,
    BOTTOM = 200,
    BINS = 25,
    MAX_POINTS = 5000
};

static const char STYLE[] =
    ":root{color-scheme:light dark;--ink:#1f6feb}"
    "body{font:15px/1.5 system-ui,sans-serif;max-width:62rem;margin:2rem auto;padding:0 1rem}"
    "h2{font-size:1.15rem;margin:2.5rem 0 .5rem}.scroll{overflow-x:auto}"
    "table{border-collapse:collapse;font-variant-numeric:tabular-nums}"
    "th,td{padding:.2rem .7rem;text-align:right;border-bottom:1px solid "
    "#8884}.text{text-align:left}"
    "svg{width:300px;margin:1rem .5rem 0 0}svg "
    "text{font-size:11px;fill:currentColor;text-anchor:middle}"
    "svg line{stroke:#8884}svg rect{fill:var(--ink)}svg circle{fill:var(--ink);fill-opacity:.2}";

typedef struct {
    double low, high, step;
} Axis;

// Round ticks, about five of them.
static Axis axis_fit(Numbers numbers) {
    double low = INFINITY;
    double high = -INFINITY;
    FOR_EACH(number, numbers) {
        low = fmin(low, *number);
        high = fmax(high, *number);
    }
    double rough = fmax(high - low, 1e-3) / 5;
    double power = pow(10, floor(log10(rough)));
    double step = power * (rough > 5 * power ? 10 : rough > 2 * power ? 5 : rough > power ? 2 : 1);
    low = floor(low / step) * step;
    return (Axis){low, fmax(ceil(high / step) * step, low + step), step};
}

static double axis_place(Axis axis, double value, double from, double to) {
    return from + (to - from) * (value - axis.low) / (axis.high - axis.low);
}

static void axes_write(Buffer *out, const Plot *plot, Axis x, Axis y) {
    for (int tick = 0; x.low + tick * x.step <= x.high + x.step / 2; tick++)
        buffer_format(out, "<text x='%.1f' y='%d'>%g</text>",
                      axis_place(x, x.low + tick * x.step, LEFT, RIGHT), BOTTOM + 15,
                      x.low + tick * x.step);
    for (int tick = 0; y.low + tick * y.step <= y.high + y.step / 2; tick++) {
        double at = axis_place(y, y.low + tick * y.step, BOTTOM, TOP);
        buffer_format(out,
                      "<line x1='%d' x2='%d' y1='%.1f' y2='%.1f'/><text x='%d' y='%.1f'>%g</text>",
                      LEFT, RIGHT, at, at, LEFT - 14, at + 4, y.low + tick * y.step);
    }
    buffer_format(
        out, "<text x='%d' y='%d'>%s</text><text transform='translate(11,%d)rotate(-90)'>%s</text>",
        (LEFT + RIGHT) / 2, HEIGHT - 8, plot->x_name, (TOP + BOTTOM) / 2, plot->y_name);
}

static void plot_draw(Buffer *out, const Plot *plot) {
    Axis x = axis_fit(plot->x);
    double counts[BINS + 1] = {0}; // the last stays 0, so that the axis starts there
    FOR_EACH(value, plot->x)
        counts[(size_t)fmin(axis_place(x, *value, 0, BINS), BINS - 1)]++;
    Axis y = axis_fit(plot->y.count ? plot->y : (Numbers){counts, BINS + 1, 0});
    axes_write(out, plot, x, y);
    for (size_t i = 0; i < plot->y.count; i += plot->y.count / MAX_POINTS + 1)
        buffer_format(out, "<circle cx='%.1f' cy='%.1f' r='2.2'/>",
                      axis_place(x, plot->x.items[i], LEFT, RIGHT),
                      axis_place(y, plot->y.items[i], BOTTOM, TOP));
    const double bin_width = (double)(RIGHT - LEFT) / BINS;
    for (int bin = 0; bin < BINS && !plot->y.count; bin++) {
        double top = axis_place(y, counts[bin], BOTTOM, TOP);
        buffer_format(out, "<rect x='%.1f' y='%.1f' width='%.1f' height='%.1f'/>",
                      LEFT + bin * bin_width, top, bin_width - 1, BOTTOM - top);
    }
}

static void plot_write(Buffer *out, const Plot *plot) {
    html_add(out, "<svg viewBox='0 0 %d %d' role='img' aria-label='%s by %s'>", WIDTH, HEIGHT,
             plot->y_name, plot->x_name);
    plot_draw(out, plot);
    html_add(out, "</svg>\n");
}

void plot_write_picture(Buffer *out, const Plot *plot) {
    html_add(out,
             "<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 %d %d' width='%d' "
             "font-family='sans-serif' font-size='7' text-anchor='middle'>"
             "<title>%s by "
             "%s</title><style>line{stroke:#ccc;stroke-width:.4}circle{fill:#1f6feb;r:.6px}</"
             "style><rect width='100%%' height='100%%' fill='#fff'/>",
             WIDTH, HEIGHT, 3 * WIDTH, plot->y_name, plot->x_name);
    plot_draw(out, plot);
    html_add(out, "</svg>\n");
}

static void table_write_html(Buffer *out, const Table *table) {
    buffer_add_string(out, "<div class='scroll'><table>");
    for (size_t i = 0; i < table->width + table->cells.count; i++) {
        const Column *column = &table->columns[i % table->width];
        buffer_add_string(out, i % table->width ? "" : "\n<tr>");
        if (!column_is_shown(table, i % table->width))
            continue;
        buffer_format(out, "<%s%s>", i < table->width ? "th" : "td",
                      column->decimals == COLUMN_TEXT ? " class='text'" : "");
        html_add(out, "%s",
                 i < table->width ? column->name : cell_show(out->arena, table, i - table->width));
    }
    buffer_add_string(out, "</table></div>\n");
}

void report_write_html(Buffer *out, const char *title, const char *introduction, Report report) {
    html_page_open(out, title, STYLE);
    html_add(out, "<h1>%s</h1>\n<p>%s", title, introduction);
    FOR_EACH(chapter, report) {
        html_add(out, "\n<h2>%s</h2>\n", chapter->table.title);
        table_write_html(out, &chapter->table);
        FOR_EACH(plot, chapter->plots)
            plot_write(out, plot);
    }
    buffer_add_string(out, "</html>\n");
}
