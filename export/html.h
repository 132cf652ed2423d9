// Writing HTML and SVG, with text kept as text.
#pragma once

#include "base/buffer.h"

void html_text(Buffer *out, Slice text);

// Like buffer_format, but every string argument is escaped. It knows %s, %.*s, %d, %zu, %lld, %.Nf
// and %%.
PRINTF_LIKE(2) void html_add(Buffer *out, const char *format, ...);

// The start of a page that needs no other file, up to its body.
void html_page_open(Buffer *out, const char *title, const char *style);
