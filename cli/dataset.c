// dataset: reads its options, and writes them out again for the data card.
#include "catalog/dataset.h"

#include "base/text.h"
#include "cli/show.h"
#include "crawler/url.h"

enum { LARGEST_COUNT = 999999999 };

static Status shares_read(const char *text, double shares[SPLITS], Error *error) {
    Slice rest = slice_of(text);
    bool good = true;
    for (size_t i = 0; i < SPLITS; i++) {
        size_t length = slice_span_until(rest, "/,:");
        good &= slice_to_number(slice_range(rest, 0, length), &shares[i]) && shares[i] >= 0;
        rest = slice_from(rest, length + 1);
    }
    if (!good || rest.length || shares[0] + shares[1] + shares[2] <= 0)
        return FAIL(error, STATUS_USAGE, "--split is three shares such as 80/10/10, not \"%.40s\"",
                    text);
    return STATUS_OK;
}

static Status filters_read(const Invocation *call, DatasetRequest *request, Error *error) {
    const char *score = option_value(call, OPTION_MIN_SCORE);
    if (score && (!slice_to_number(slice_of(score), &request->min_score) ||
                  request->min_score < 0 || request->min_score > 100))
        return FAIL(error, STATUS_USAGE, "--min-score is a number from 0 to 100, not \"%.40s\"",
                    score);
    request->artists = call->options[OPTION_ARTIST];
    FOR_EACH(site, call->options[OPTION_SITE]) {
        Url url;
        if (url_read(call->arena, NULL,
                     text_is_url(*site) ? *site : arena_format(call->arena, "http://%s/", *site),
                     &url, error) != STATUS_OK)
            return FAIL(error, STATUS_USAGE, "--site is a host's name, not \"%.40s\"", *site);
        PUSH(call->arena, request->sites, url.site);
    }
    return option_integer(call, OPTION_MIN_VERSIONS, 0, LARGEST_COUNT, &request->min_versions,
                          error);
}

// Without the catalogue's address, which may hold a password, or where the output went.
static const char *command_write(const Invocation *call) {
    Buffer command = buffer_new(call->arena);
    buffer_add_string(&command, "tabrank dataset");
    for (Option option = 0; option < OPTION_DB; option++) {
        FOR_EACH(value, call->options[option]) {
            const char *text =
                option == OPTION_OUTPUT
                    ? "OUT"
                    : text_squeeze(call->arena,
                                   slice_of(text_printable(call->arena, slice_of(*value))));
            bool plain = true;
            for (const char *c = text; *c; c++)
                plain &= ascii_is_alphanumeric(*c) || ascii_is_one_of(*c, "./-");
            buffer_format(&command,
                          !*text  ? " --%s%s"
                          : plain ? " --%s %s"
                                  : " --%s '%s'",
                          option_name(option),
                          text_replace(call->arena, slice_of(text), "'", "'\\''"));
        }
    }
    return command.data;
}

Status dataset_run(Invocation *call, Error *error) {
    const char *path = option_value(call, OPTION_OUTPUT);
    const char *shares = option_value(call, OPTION_SPLIT);
    DatasetRequest request = {.with_lyrics = option_value(call, OPTION_LYRICS),
                              .path = path && strcmp(path, "-") != 0 ? path : "/dev/stdout",
                              .command = command_write(call)};
    unsigned by_artist = 0;
    if (!option_value(call, OPTION_TO))
        return FAIL(error, STATUS_USAGE, "name a format with --to: jsonl, csv, turtle or jams");
    TRY(option_choice(call, OPTION_TO, "jsonl csv turtle jams", &request.format, error));
    TRY(option_choice(call, OPTION_ROWS, "best merged versions", &request.rows, error));
    TRY(option_choice(call, OPTION_SPLIT_BY, "song artist", &by_artist, error));
    TRY(shares_read(shares ? shares : "80/10/10", request.shares, error));
    TRY(option_integer(call, OPTION_SEED, 0, LARGEST_COUNT, &request.seed, error));
    TRY(filters_read(call, &request, error));
    request.split_by_artist = by_artist;
    if (request.format == DATASET_JAMS && request.path != path)
        return FAIL(error, STATUS_USAGE,
                    "JAMS is a file for each row; name a folder for them with -o");
    Database *database = NULL;
    DatasetOutcome outcome;
    TRY(engine_open(&call->engine, call->arena, false, &database, error));
    TRY(dataset_write(&call->engine, database, &request, &outcome, error));
    engine_note(
        &call->engine, NULL,
        arena_format(call->arena, "%zu row%s of %zu song%s%s%s", outcome.rows,
                     outcome.rows == 1 ? "" : "s", outcome.songs, outcome.songs == 1 ? "" : "s",
                     outcome.card ? "; the data card is " : "", outcome.card ? outcome.card : ""));
    return STATUS_OK;
}
