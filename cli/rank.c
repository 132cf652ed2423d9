// rank and merge: the songs in some files.
#include "catalog/collection.h"
#include "catalog/lookup.h"
#include "cli/listening.h"
#include "cli/show.h"
#include "export/sheet_json.h"

typedef struct {
    Invocation *call;
    Kind kind;
} Merging;

static void ranking_print(void *context, Song *song) {
    placings_print(context, song->arena, song->ranked.placings, song->folder);
}

static Status songs_visit(Invocation *call, Visitor visitor, Error *error) {
    collection_visit(&call->engine, collection_group(&call->engine, call->arena, call->arguments),
                     visitor);
    return call->terminal.printed || call->engine.failures
               ? STATUS_OK
               : FAIL(error, STATUS_NOT_FOUND, "no tab or lyrics were found");
}

static Status recording_hear(Invocation *call, const char *path, Error *error) {
    Sound *audio = NULL;
    TRY(audio_open(call, path, &audio, error));
    Status status = engine_hear(&call->engine, audio, error);
    cut_short_note(call, path, audio);
    return status == STATUS_OK ? status : FAIL(error, status, "%s: %s", path, error->message);
}

Status rank_run(Invocation *call, Error *error) {
    const char *name = option_value(call, OPTION_METHOD);
    call->engine.ranker.method = name ? method_from_name(slice_of(name)) : METHOD_DEFAULT;
    const char *recording = option_value(call, OPTION_AUDIO);
    if (recording && name)
        return FAIL(error, STATUS_USAGE, "give --audio or --method, not both");
    if (recording)
        TRY(recording_hear(call, recording, error));
    if (recording || call->engine.ranker.method < METHOD_AUDIO)
        return songs_visit(call, (Visitor){NULL, ranking_print, call}, error);
    Buffer names = buffer_new(call->arena);
    for (Method method = 0; method < METHOD_AUDIO; method++)
        buffer_format(&names, "%s%s", method ? ", " : "", method_name(method));
    return FAIL(error, STATUS_USAGE, "there is no method \"%.40s\"; the methods are %s", name,
                names.data);
}

static void song_merge(void *context, Song *song) {
    const Merging *merging = context;
    Sheets *sheets = song->result = NEW(song->arena, Sheets);
    FOR_EACH(ranking, song->ranked.rankings)
        if (!merging->kind || ranking->kind == merging->kind)
            PUSH(song->arena, *sheets,
                 ranking_merge(&merging->call->engine, song->arena, song->artist, song->title,
                               ranking));
}

static void merged_print(Invocation *call, Arena *arena, const Sheet *sheet) {
    if (option_value(call, OPTION_JSON)) {
        json_print(call, sheet_json(arena, sheet));
        return;
    }
    Buffer title = buffer_new(arena);
    buffer_add_string(&title, call->terminal.printed ? "\n\n" : "");
    if (sheet->facts.title)
        styled_add(&title, &call->terminal, BOLD,
                   arena_format(arena, "%s\n\n",
                                song_label(arena, sheet->facts.artist, sheet->facts.title)));
    terminal_print(&call->terminal, buffer_slice(&title));
    sheet_print(call, arena, sheet, true);
}

static void song_print(void *context, Song *song) {
    const Merging *merging = context;
    const Sheets *sheets = song->result;
    FOR_EACH(sheet, *sheets)
        merged_print(merging->call, song->arena, *sheet);
}

Status merge_run(Invocation *call, Error *error) {
    Merging merging = {.call = call};
    TRY(kind_option(call, &merging.kind, error));
    if (option_value(call, OPTION_SONG)) {
        Sheet *sheet = NULL;
        TRY(stored_sheet(call, true, &sheet, error));
        merged_print(call, call->arena, sheet);
    }
    return songs_visit(call, (Visitor){song_merge, song_print, &merging}, error);
}
