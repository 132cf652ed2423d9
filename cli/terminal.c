#include "cli/terminal.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "base/clock.h"
#include "base/text.h"

enum { BAR_WIDTH = 24 };

static const double QUIET_SECONDS = 0.3; // quick work shows no bar
static const double REDRAW_SECONDS = 0.1;

Terminal terminal_open(void) {
    bool dumb = slice_is(slice_of(getenv("TERM")), "dumb");
    bool interactive = isatty(STDOUT_FILENO);
    return (Terminal){.colour = interactive && !dumb && !slice_of(getenv("NO_COLOR")).length,
                      .interactive = interactive,
                      .shows_progress = isatty(STDERR_FILENO) && !dumb,
                      .progress_at = clock_seconds() + QUIET_SECONDS};
}

static void progress_clear(Terminal *terminal) {
    if (terminal->progress_shown)
        fputs("\r\033[K", stderr);
    terminal->progress_shown = false;
}

Status terminal_close(Terminal *terminal, Error *error) {
    progress_clear(terminal);
    if (fflush(stdout) != 0 || ferror(stdout))
        return FAIL(error, STATUS_SYSTEM, "standard output: %s", strerror(errno));
    return STATUS_OK;
}

void terminal_print(Terminal *terminal, Slice bytes) {
    progress_clear(terminal);
    fwrite(bytes.data, 1, bytes.length, stdout);
    terminal->printed |= bytes.length > 0;
}

void terminal_note(void *context, const char *subject, const char *message) {
    progress_clear(context);
    Arena *arena = arena_new();
    const char *note =
        arena_format(arena, "%s%s%s", subject ? subject : "", subject ? ": " : "", message);
    fflush(stdout);
    fprintf(stderr, "tabrank: %s\n",
            text_printable(arena, slice_of(text_replace(arena, slice_of(note), "\n", " "))));
    arena_free(arena);
}

void terminal_progress(void *context, const char *work, size_t done, size_t total) {
    Terminal *terminal = context;
    if (!terminal->shows_progress || clock_seconds() < terminal->progress_at)
        return;
    fprintf(stderr, "\r\033[K%s ", work);
    for (size_t i = 0; i < BAR_WIDTH && total; i++)
        fputs(i * total < done * BAR_WIDTH ? "█" : "░", stderr);
    fprintf(stderr, total ? " %zu/%zu" : "%zu", done, total);
    terminal->progress_shown = true;
    terminal->progress_at = clock_seconds() + REDRAW_SECONDS;
}

void styled_add(Buffer *out, const Terminal *terminal, const char *style, const char *text) {
    text = text_printable(out->arena, slice_of(text));
    if (terminal->colour && style)
        buffer_format(out, "\033[%sm%s\033[0m", style, text);
    else
        buffer_add_string(out, text);
}
