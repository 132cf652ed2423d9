#include "export/html.h"

#include <assert.h>
#include <stdarg.h>

#include "base/text.h"

void html_text(Buffer *out, Slice text) {
    while (text.length) {
        size_t plain = slice_span_until(text, "<>&\"'\t");
        Slice run = slice_range(text, 0, plain);
        buffer_add(out, slice_span_printable(run) < plain
                            ? slice_of(text_printable(out->arena, run))
                            : run);
        if (plain < text.length)
            buffer_format(out, "&#%d;", text.data[plain]);
        text = slice_from(text, plain + 1);
    }
}

// NOLINTBEGIN(clang-analyzer-valist.Uninitialized): the caller has started the list
static void conversion_add(Buffer *out, Slice *format, va_list *arguments) {
    int decimals = 0;
    if (slice_skip(format, "s")) {
        html_text(out, slice_of(va_arg(*arguments, const char *)));
    } else if (slice_skip(format, ".*s")) {
        size_t length = (size_t)va_arg(*arguments, int);
        html_text(out, (Slice){va_arg(*arguments, const char *), length});
    } else if (slice_skip(format, "d")) {
        buffer_format(out, "%d", va_arg(*arguments, int));
    } else if (slice_skip(format, "zu")) {
        buffer_format(out, "%zu", va_arg(*arguments, size_t));
    } else if (slice_skip(format, "lld")) {
        buffer_format(out, "%lld", va_arg(*arguments, long long));
    } else if (slice_skip(format, ".") && slice_take_integer(format, &decimals) &&
               slice_skip(format, "f")) {
        buffer_format(out, "%.*f", decimals, va_arg(*arguments, double));
    } else {
        assert(slice_at(*format, 0) == '%');
        buffer_add_byte(out, '%');
        *format = slice_from(*format, 1);
    }
}
// NOLINTEND(clang-analyzer-valist.Uninitialized)

void html_add(Buffer *out, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    for (Slice rest = slice_of(format); rest.length;) {
        size_t plain = slice_find(rest, "%");
        buffer_add(out, slice_range(rest, 0, plain));
        rest = slice_from(rest, plain);
        if (slice_skip(&rest, "%"))
            conversion_add(out, &rest, &arguments);
    }
    va_end(arguments);
}

void html_page_open(Buffer *out, const char *title, const char *style) {
    html_add(out,
             "<!doctype html>\n<html lang=\"en\"><head><meta charset=\"utf-8\">"
             "<meta name=\"viewport\" content=\"width=device-width,initial-scale=1\">"
             "<meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; style-src "
             "'unsafe-inline'\">"
             "<title>%s</title>",
             title);
    buffer_format(out, "<style>%s</style></head>\n<body>", style);
}
