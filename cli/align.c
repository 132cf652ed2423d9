// align: a score against a recording.
#include "base/file.h"
#include "cli/listening.h"
#include "cli/show.h"
#include "export/midi.h"
#include "export/table.h"
#include "export/timing.h"
#include "parser/annotations.h"

typedef enum { TO_TSV, TO_SVG, TO_MIDI, TO_LAB, TO_JAMS, TO_LRC, OUTPUTS } Output;

static const char *const EXTENSIONS[OUTPUTS] = {"tsv", "svg", "mid midi", "lab", "jams", "lrc"};
static const char HEADER[] = "score_seconds\taudio_seconds\n";

static void point_write(Buffer *out, Point point) {
    buffer_format(out, "%.3f\t%.3f\n", point.score, point.audio);
}

static void point_print(void *context, Point point) {
    Terminal *terminal = context;
    Buffer line = buffer_new(arena_new());
    buffer_add_string(&line, terminal->printed ? "" : HEADER);
    point_write(&line, point);
    terminal_print(terminal, buffer_slice(&line));
    arena_free(line.arena);
}

static Status output_choose(const Invocation *call, const char *path, const Score *score,
                            Output *output, Error *error) {
    *output = TO_TSV;
    for (Output each = 0; each < OUTPUTS && path; each++)
        *output = path_has_extension(path, EXTENSIONS[each]) ? each : *output;
    TRY(option_choice(call, OPTION_TO, "tsv svg midi lab jams lrc", output, error));
    if (*output == TO_MIDI && !path && call->terminal.interactive)
        return FAIL(error, STATUS_USAGE, "midi is not text; name a file for it with -o");
    if ((*output == TO_MIDI && !score->midi) || (*output > TO_MIDI && !score->performance))
        return FAIL(error, STATUS_USAGE, "%s: that format needs a score that is a tab%s",
                    score->name, *output == TO_MIDI ? " or MIDI" : "");
    if (*output > TO_MIDI &&
        !(*output == TO_LRC ? score->performance->words.count : score->performance->chords.count))
        return FAIL(error, STATUS_INPUT, "%s: it has no %s", score->name,
                    *output == TO_LRC ? "words" : "chords");
    return STATUS_OK;
}

static Slice output_make(Arena *arena, Output output, const Score *score, Path path,
                         const LinkOutcome *outcome) {
    Buffer out = buffer_new(arena);
    Passages passages = path_passages(arena, path);
    if (output == TO_TSV) {
        buffer_add_string(&out, HEADER);
        FOR_EACH(point, path)
            point_write(&out, *point);
    } else if (output == TO_SVG) {
        path_write_svg(&out, path);
    } else if (output == TO_MIDI) {
        midi_write(&out, midi_retime(arena, score->midi, passages));
    } else if (output == TO_LRC) {
        lyrics_write_lrc(&out, score->performance, passages);
    } else {
        Annotation chords =
            chords_time(arena, score->performance, passages, outcome->shift, outcome->seconds);
        if (output == TO_LAB)
            annotation_write_lab(&out, chords);
        else
            annotation_write_jams(&out, chords, &score->performance->sheet->facts);
    }
    return buffer_slice(&out);
}

static Status truth_load(Arena *arena, const char *path, Path *truth, Error *error) {
    Slice bytes;
    Status status = file_read(arena, path, MAX_MANIFEST_BYTES, &bytes, error);
    status = status == STATUS_OK ? onsets_read(arena, bytes, truth, error) : status;
    return status == STATUS_OK ? status : FAIL(error, status, "%s: %s", path, error->message);
}

static void accuracy_print(Invocation *call, Path path, Path truth) {
    static const Column COLUMNS[] = {{"within_ms", 0}, {"percent", 1}};
    double shares[TOLERANCES];
    path_evaluate(call->arena, path, truth, shares);
    Table table = {NULL,
                   arena_format(call->arena, "Of %zu true onsets", truth.count),
                   COLUMNS,
                   COUNT_OF(COLUMNS),
                   {0}};
    for (size_t t = 0; t < TOLERANCES; t++)
        TABLE_ADD(call->arena, &table, cell_number(TOLERANCE_MILLISECONDS[t]),
                  cell_number(shares[t]));
    Buffer out = buffer_new(call->arena);
    table_write_text(&out, &table, call->terminal.colour);
    terminal_print(&call->terminal, buffer_slice(&out));
}

Status align_run(Invocation *call, Error *error) {
    const char *path = option_value(call, OPTION_OUTPUT);
    path = path && strcmp(path, "-") != 0 ? path : NULL;
    if (call->arguments.count != (option_value(call, OPTION_SONG) ? 1U : 2U))
        return FAIL(error, STATUS_USAGE,
                    "usage: tabrank align [OPTION]... SCORE AUDIO | --song NAME AUDIO");
    const char *name = LAST(call->arguments);
    LinkRequest request;
    Score score;
    Output output = TO_TSV;
    Sound *audio = NULL;
    Path truth = {0};
    TRY(link_request_read(call, WARP_DTW, &request, error));
    TRY(score_named(call, &score, error));
    TRY(output_choose(call, path, &score, &output, error));
    if (option_value(call, OPTION_TRUTH))
        TRY(truth_load(call->arena, option_value(call, OPTION_TRUTH), &truth, error));
    TRY(audio_open(call, name, &audio, error));

    bool streams = output == TO_TSV && !path && !truth.count; // and so keeps nothing
    Trace trace = {call->arena, {0}};
    LinkOutcome outcome;
    request.visit = streams ? point_print : point_keep;
    request.context = streams ? (void *)&call->terminal : &trace;
    TRY(score_link(call->arena, &score, audio, name, &request, &outcome, error));
    if (!streams && (path || !truth.count))
        TRY(output_write(call, path, output_make(call->arena, output, &score, trace.path, &outcome),
                         error));
    if (truth.count)
        accuracy_print(call, trace.path, truth);
    outcome_note(call, &score, name, audio, &outcome);
    return STATUS_OK;
}
