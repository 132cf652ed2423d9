// Data goes to standard output; notes and progress go to standard error.
#pragma once

#include "base/buffer.h"

typedef struct {
    bool colour;      // on standard output
    bool interactive; // standard output is a terminal
    bool shows_progress, progress_shown;
    bool printed;       // something has been
    double progress_at; // when the bar may next be drawn
} Terminal;

Terminal terminal_open(void);

// Fails if the output could not all be written.
MUST_CHECK Status terminal_close(Terminal *terminal, Error *error);

void terminal_print(Terminal *terminal, Slice bytes);

// These two are a Reporter's. `subject` may be NULL.
void terminal_note(void *context, const char *subject, const char *message);
void terminal_progress(void *context, const char *work, size_t done, size_t total);

// Appends text from outside, safe to print, in an ANSI style such as "1" if there is colour.
void styled_add(Buffer *out, const Terminal *terminal, const char *style, const char *text);
