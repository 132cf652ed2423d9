// eval and fit: collections with truth.
#include "base/file.h"
#include "catalog/evaluation.h"
#include "cli/show.h"

static const char LEGEND[] = "n counts the versions that have both a score and the accuracy; "
                             "pearson and spearman are the correlations between the two. "
                             "first is the mean accuracy of each song's first version, with its "
                             "95% bootstrap interval from low to high, beside that of a "
                             "version chosen by chance and of the best there is.";

static Status observations_gather(Invocation *call, Observations *observations, Error *error) {
    const char *mxm = option_value(call, OPTION_MXM);
    const char *matches = option_value(call, OPTION_MXM_MATCHES);
    if (!mxm != !matches)
        return FAIL(error, STATUS_USAGE, "--mxm and --mxm-matches go together");
    return collection_observe(&call->engine, call->arguments, mxm, matches, observations, error);
}

static json_t *observation_json(const Observation *version) {
    json_t *json = json_pack(
        "{sssososssosI}", "table", "version", "artist", json_string_or_null(version->artist),
        "title", json_string_or_null(version->title), "kind", kind_name(version->kind), "source",
        json_string_or_null(version->source), "rank", (json_int_t)version->ranks[METHOD_DEFAULT]);
    for (Accuracy accuracy = 0; accuracy < ACCURACIES; accuracy++)
        json_object_set_new(json, accuracy_name(accuracy),
                            json_number_or_null(version->accuracies.values[accuracy]));
    for (Method method = 0; method < METHODS; method++)
        json_object_set_new(json, method ? method_name(method) : "score",
                            json_number_or_null(version->scores[method]));
    return json;
}

Status eval_run(Invocation *call, Error *error) {
    Observations observations = {0};
    TRY(observations_gather(call, &observations, error));
    Report report = observations_report(call->arena, observations);
    bool as_json = option_value(call, OPTION_JSON);
    Buffer out = buffer_new(call->arena);
    for (size_t i = 0; as_json && i < observations.count; i++)
        json_write(&out, observation_json(&observations.items[i]));
    FOR_EACH(chapter, report) {
        buffer_add_string(&out, as_json || !out.length ? "" : "\n");
        if (as_json)
            table_write_json(&out, &chapter->table);
        else
            table_write_text(&out, &chapter->table, call->terminal.colour);
    }
    terminal_print(&call->terminal, buffer_slice(&out));
    const char *path = option_value(call, OPTION_REPORT);
    if (!path)
        return STATUS_OK;
    Buffer page = buffer_new(call->arena);
    report_write_html(&page, "tabrank: accuracy and ranking", LEGEND, report);
    return file_write(path, buffer_slice(&page), error) == STATUS_OK
               ? STATUS_OK
               : FAIL(error, STATUS_SYSTEM, "%s: %s", path, error->message);
}

Status fit_run(Invocation *call, Error *error) {
    Observations observations = {0};
    TRY(observations_gather(call, &observations, error));
    Buffer out = buffer_new(call->arena);
    for (Kind kind = KIND_TAB; kind <= KIND_LYRICS; kind++) {
        Features weights =
            kind == KIND_TAB ? call->engine.ranker.model.tab : call->engine.ranker.model.lyrics;
        Table table;
        if (!observations_fit(call->arena, observations, kind, &weights, &table))
            continue;
        Buffer figures = buffer_new(call->arena);
        table_write_text(&figures, &table, false);
        buffer_separate(&out, "\n\n");
        for (Slice rest = buffer_slice(&figures), line; slice_next(&rest, '\n', &line);)
            buffer_format(&out, "# %.*s\n", SLICE_ARGUMENTS(line));
        model_write(&out, kind, &weights);
    }
    terminal_print(&call->terminal, buffer_slice(&out));
    return out.length
               ? STATUS_OK
               : FAIL(error, STATUS_INPUT, "fitting needs at least %d songs of a kind with truth",
                      MIN_FITTED_SONGS);
}
