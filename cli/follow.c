// follow: moves through a tab as its audio arrives.
#include <math.h>
#include <stdio.h>
#include <sys/ioctl.h>
#include <time.h>
#include <unistd.h>

#include "base/clock.h"
#include "base/text.h"
#include "cli/listening.h"
#include "cli/show.h"
#include "export/sheet_text.h"

enum { USUAL_ROWS = 24, USUAL_COLUMNS = 80 };

#define CURRENT "7"

typedef struct {
    Invocation *call;
    const Performance *performance;
    const Sheet *page; // laid out as it is played
    Indexes rows;      // where each system starts on the page, and where the last ends
    bool paced;
    double started;
    const Moment *system, *chord; // as last shown
    size_t column;
} Stage;

// The last moment at or before a tick; NULL if there is none.
static const Moment *moment_at(const Moments *moments, size_t tick) {
    size_t low = 0;
    size_t high = moments->count;
    while (low < high) {
        size_t middle = (low + high) / 2;
        if (moments->items[middle].tick <= tick)
            low = middle + 1;
        else
            high = middle;
    }
    return low ? &moments->items[low - 1] : NULL;
}

// The columns [from, to) of the line are picked out.
static void line_draw(Buffer *out, const Terminal *terminal, const Line *line, bool current,
                      size_t from, size_t to, size_t width) {
    Slice text = slice_of(line->text);
    text.length = text_offset_of_column(text, width);
    const char *style = !current ? FAINT : line->type == LINE_CHORDS ? ACCENT : BOLD;
    size_t start = text_offset_of_column(text, from);
    size_t end = text_offset_of_column(text, to);
    buffer_add_string(out, current ? "> " : "  ");
    styled_add(out, terminal, style, slice_copy(out->arena, slice_range(text, 0, start)));
    styled_add(out, terminal, CURRENT, slice_copy(out->arena, slice_range(text, start, end)));
    styled_add(out, terminal, style, slice_copy(out->arena, slice_from(text, end)));
    buffer_add_string(out, "\033[K\n");
}

// The present line stands a third of the way down, since a player reads ahead.
static void screen_draw(Buffer *out, const Stage *stage, Point point) {
    struct winsize size = {0};
    bool known = ioctl(STDOUT_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_row > 4 && size.ws_col > 4;
    size_t height = (known ? size.ws_row : USUAL_ROWS) - 3U;
    size_t first = AT(stage->rows, stage->system->system);
    size_t end = first + (stage->system->source->chords.count > 0) +
                 (stage->system->source->words != NULL) +
                 (stage->system->source->stave ? stage->system->source->stave->tuning.count : 0);
    buffer_format(out, "\033[H%d:%02d\033[K\n", (int)point.audio / 60, (int)point.audio % 60);
    for (size_t row = first - MIN(first, height / 3), shown = 0;
         shown < height && row < stage->page->lines.count; row++, shown++) {
        const Line *line = &stage->page->lines.items[row];
        bool current = row >= first && row < end;
        size_t from = current && line->type == LINE_TABLATURE ? stage->column : 0;
        size_t to = from + (from > 0);
        if (current && stage->chord && line->chords.count) {
            const PlacedChord *chord =
                &AT(line->chords, stage->chord->chord - stage->system->source->chords.items);
            from = chord->column;
            to = from + text_width(slice_of(chord->text));
        }
        line_draw(out, &stage->call->terminal, line, current, from, to,
                  (known ? size.ws_col : USUAL_COLUMNS) - 3U);
    }
    buffer_add_string(out, "\033[J");
}

static void position_write(Buffer *out, const Stage *stage, Point point) {
    const System *system = stage->system->source;
    const JsonMember members[] = {
        {"audio_seconds", json_real(round(point.audio * 1000) / 1000)},
        {"score_seconds", json_real(round(point.score * 1000) / 1000)},
        {"section",
         json_string(section_kind_name(AT(stage->page->sections, stage->system->section).kind))},
        {"line", json_integer((json_int_t)system->line)},
        {"column", json_integer((json_int_t)stage->column)},
        {"chord", json_string_or_null(stage->chord ? stage->chord->chord->text : NULL)},
        {"words", json_string_or_null(
                      system->words ? text_squeeze(out->arena, slice_of(system->words)) : NULL)},
    };
    json_write(out, json_object_of(members, COUNT_OF(members)));
}

static void point_show(void *context, Point point) {
    Stage *stage = context;
    const Performance *performance = stage->performance;
    double early = stage->paced ? stage->started + point.audio - clock_seconds() : 0;
    if (early > 0)
        nanosleep(&(struct timespec){(time_t)early, (long)(1e9 * (early - floor(early)))}, NULL);
    size_t tick = (size_t)llround(point.score / performance_seconds(performance, 1));
    const Moment *system = moment_at(&performance->systems, tick);
    const Moment *chord = moment_at(&performance->chords, tick);
    const Moment *strike = moment_at(&performance->strikes, tick);
    chord = chord && chord->system == system->system ? chord : NULL;
    size_t column = strike && strike->system == system->system ? strike->column
                    : chord                                    ? chord->chord->column
                                                               : 0;
    bool new_line = system != stage->system;
    if (!new_line && chord == stage->chord && column == stage->column)
        return;
    stage->system = system;
    stage->chord = chord;
    stage->column = column;

    Terminal *terminal = &stage->call->terminal;
    Buffer out = buffer_new(arena_new());
    if (option_value(stage->call, OPTION_JSON)) {
        position_write(&out, stage, point);
    } else if (terminal->interactive) {
        screen_draw(&out, stage, point);
    } else {
        for (size_t row = AT(stage->rows, system->system);
             new_line && row < AT(stage->rows, system->system + 1); row++)
            styled_add(&out, terminal, NULL,
                       arena_format(out.arena, "%s\n", AT(stage->page->lines, row).text));
    }
    terminal_print(terminal, buffer_slice(&out));
    fflush(stdout);
    arena_free(out.arena);
}

static void stage_set(Stage *stage) {
    Arena *arena = stage->call->arena;
    Sheet *page = sheet_copy(arena, stage->performance->sheet);
    sheet_lay_out(arena, page, (Layout){0});
    FOR_EACH(section, page->sections)
        FOR_EACH(system, section->systems)
            PUSH(arena, stage->rows, system->line - 1);
    PUSH(arena, stage->rows, page->lines.count);
    stage->page = page;
    if (!stage->call->terminal.interactive || option_value(stage->call, OPTION_JSON))
        return;
    Buffer out = buffer_new(arena);
    stage->system = stage->performance->systems.items;
    screen_draw(&out, stage, (Point){0});
    terminal_print(&stage->call->terminal, buffer_slice(&out));
    fflush(stdout);
}

Status follow_run(Invocation *call, Error *error) {
    size_t tabs = !option_value(call, OPTION_SONG);
    if (call->arguments.count > tabs + 1)
        return FAIL(error, STATUS_USAGE,
                    "give either a tab or --song, and then at most one recording");
    const char *name = call->arguments.count > tabs ? LAST(call->arguments) : "-";
    LinkRequest request;
    Score score;
    Sound *audio = NULL;
    TRY(link_request_read(call, WARP_OTW_CONSTRAINED, &request, error));
    TRY(score_named(call, &score, error));
    if (!score.performance)
        return FAIL(error, STATUS_INPUT,
                    "%s: it is not a tab, so there is nothing to show; `tabrank align` takes it",
                    score.name);
    if (request.method == WARP_DTW)
        return FAIL(error, STATUS_USAGE,
                    "dtw needs the whole recording first, so it cannot follow");
    TRY(audio_open(call, name, &audio, error));
    Stage stage = {call, score.performance, .paced = strcmp(name, "-") != 0 && audio->rewind};
    stage_set(&stage);
    stage.started = clock_seconds();
    request.visit = point_show;
    request.context = &stage;
    LinkOutcome outcome;
    TRY(score_link(call->arena, &score, audio, name, &request, &outcome, error));
    outcome_note(call, &score, name, audio, &outcome);
    return STATUS_OK;
}
