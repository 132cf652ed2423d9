// The commands that change the catalogue.
#include <unistd.h>

#include "base/encoding.h"
#include "base/file.h"
#include "catalog/crawl.h"
#include "cli/command.h"

enum { IDLE_SECONDS = 1, RECONNECT_SECONDS = 3 };

static void count_add(Buffer *out, size_t count, const char *one, const char *many) {
    if (!count)
        return;
    buffer_separate(out, ", ");
    buffer_format(out, "%zu %s", count, count == 1 ? one : many);
}

// Returns how many versions there were.
static size_t outcome_report(const Invocation *call, const Outcome *outcome) {
    Arena *arena = arena_new();
    Buffer out = buffer_new(arena);
    const StoreCounts *versions = &outcome->versions;
    count_add(&out, outcome->pages, "page fetched", "pages fetched");
    count_add(&out, versions->added, "new version", "new versions");
    count_add(&out, versions->changed, "version updated", "versions updated");
    count_add(&out, versions->unchanged, "version unchanged", "versions unchanged");
    count_add(&out, versions->removed, "removed version passed over",
              "removed versions passed over");
    count_add(&out, outcome->songless, "document with no song", "documents with no song");
    count_add(&out, outcome->ranked, "song ranked", "songs ranked");
    count_add(&out, outcome->waiting, "address left for later", "addresses left for later");
    if (out.length)
        engine_note(&call->engine, NULL, out.data);
    arena_free(arena);
    return versions->added + versions->changed + versions->unchanged + versions->removed;
}

static Status songs_list(Invocation *call, Strings *songs, Error *error) {
    FOR_EACH(path, call->options[OPTION_SONGS]) {
        Slice bytes;
        Decoded list;
        if (file_read(call->arena, *path, MAX_INPUT_BYTES, &bytes, error) != STATUS_OK ||
            encoding_decode(call->arena, bytes, NULL, &list, error) != STATUS_OK)
            return FAIL(error, STATUS_INPUT, "%s: %s", *path, error->message);
        for (Slice line; slice_next(&list.text, '\n', &line);)
            if (slice_trim(line).length && !slice_starts(line, "# "))
                PUSH(call->arena, *songs, slice_copy(call->arena, slice_trim(line)));
    }
    return STATUS_OK;
}

Status crawl_command_run(Invocation *call, Error *error) {
    Strings songs = call->options[OPTION_SONG];
    TRY(songs_list(call, &songs, error));
    Database *database = NULL;
    Outcome outcome = {0};
    TRY(engine_open(&call->engine, call->arena, true, &database, error));
    TRY(crawl_queue(&call->engine, database, call->arguments, songs, error));
    TRY(crawl_run(&call->engine, database, &outcome, error));
    size_t versions = outcome_report(call, &outcome);
    if (outcome.waiting && !outcome.pages && !call->engine.failures)
        return FAIL(
            error, STATUS_NETWORK,
            "nothing was fetched: the host has asked to be left alone for now, or has a bot wall");
    if (!versions && songs.count)
        return FAIL(error, STATUS_NOT_FOUND, "no source has %s",
                    songs.count == 1 ? songs.items[0] : "any of the songs");
    return STATUS_OK;
}

Status import_run(Invocation *call, Error *error) {
    Database *database = NULL;
    Outcome outcome = {0};
    TRY(engine_open(&call->engine, call->arena, true, &database, error));
    TRY(catalogue_import(&call->engine, database, call->arguments, &outcome, error));
    return outcome_report(call, &outcome) || call->engine.failures
               ? STATUS_OK
               : FAIL(error, STATUS_NOT_FOUND, "no tab or lyrics were found");
}

Status reparse_run(Invocation *call, Error *error) {
    Database *database = NULL;
    Outcome outcome = {0};
    TRY(engine_open(&call->engine, call->arena, false, &database, error));
    TRY(catalogue_reparse(&call->engine, database, &outcome, error));
    outcome_report(call, &outcome);
    return STATUS_OK;
}

// Works on one connection until it fails, or with --drain until there is nothing to do.
static Status shift_work(Invocation *call, Arena *arena, bool *connected, Error *error) {
    Database *database = NULL;
    TRY(engine_open(&call->engine, arena, true, &database, error));
    for (*connected = true;; sleep(IDLE_SECONDS)) {
        Outcome outcome = {0};
        TRY(crawl_run(&call->engine, database, &outcome, error));
        if (outcome.pages || outcome.ranked)
            outcome_report(call, &outcome);
        if (option_value(call, OPTION_DRAIN))
            return STATUS_OK;
    }
}

Status work_run(Invocation *call, Error *error) {
    for (bool connected = false;; sleep(RECONNECT_SECONDS)) {
        Arena *arena = arena_new();
        Status status = shift_work(call, arena, &connected, error);
        arena_free(arena);
        if (status != STATUS_DATABASE || !connected || option_value(call, OPTION_DRAIN))
            return status;
        engine_note(&call->engine, error->message, "trying again");
    }
}

Status remove_run(Invocation *call, Error *error) {
    Database *database = NULL;
    TRY(engine_open(&call->engine, call->arena, false, &database, error));
    FOR_EACH(song, call->options[OPTION_SONG])
        PUSH(call->arena, call->arguments, *song);
    bool undo = option_value(call, OPTION_UNDO);
    FOR_EACH(target, call->arguments) {
        size_t count = 0;
        Status status = catalogue_remove(&call->engine, database, *target, undo, &count, error);
        if (status == STATUS_DATABASE)
            return status;
        if (status != STATUS_OK)
            engine_fail(&call->engine, NULL, error->message);
        else
            engine_note(&call->engine, *target,
                        undo ? "it may be stored again"
                             : arena_format(call->arena,
                                            "%zu document%s deleted; it will be kept out", count,
                                            count == 1 ? "" : "s"));
    }
    return STATUS_OK;
}
