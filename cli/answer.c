// The commands that ask the catalogue.
#include "catalog/crawl.h"
#include "catalog/lookup.h"
#include "catalog/progression_search.h"
#include "catalog/rerank.h"
#include "cli/show.h"
#include "export/sheet_json.h"
#include "export/sheet_text.h"
#include "export/table.h"

enum { MAX_FOUND = 50 };

typedef struct {
    Database *database;
    SongSummary song;
    Placings placings;
} Answer;

// The arguments as one, so that a name needs no quotes.
static const char *arguments_join(const Invocation *call) {
    Buffer joined = buffer_new(call->arena);
    FOR_EACH(argument, call->arguments) {
        buffer_separate(&joined, " ");
        buffer_add_string(&joined, *argument);
    }
    return joined.data;
}

static Status answer_read(Engine *engine, const char *name, Kind kind, Answer *answer,
                          Error *error) {
    TRY(song_find(engine, answer->database, name, &answer->song, error));
    return song_placings(engine, answer->database, &answer->song, kind, &answer->placings, error);
}

static Status answer_find(Invocation *call, const char *name, Answer *answer, Error *error) {
    Engine *engine = &call->engine;
    Kind kind = KIND_NONE;
    bool may_fetch = option_value(call, OPTION_FETCH);
    TRY(kind_option(call, &kind, error));
    TRY(engine_open(engine, call->arena, may_fetch, &answer->database, error));
    Status status = answer_read(engine, name, kind, answer, error);
    if (status != STATUS_NOT_FOUND || !may_fetch)
        return status;
    TRY(crawl_queue(engine, answer->database, (Strings){0}, (Strings){&name, 1, 1}, error));
    TRY(crawl_run(engine, answer->database, &(Outcome){0}, error));
    engine->failures = 0; // a source that is down is no failure if another has the song
    return answer_read(engine, name, kind, answer, error);
}

Status stored_sheet(Invocation *call, bool merged, Sheet **sheet, Error *error) {
    Answer answer;
    TRY(answer_find(call, option_value(call, OPTION_SONG), &answer, error));
    return song_sheet(&call->engine, answer.database, &answer.song, answer.placings.items, merged,
                      sheet, error);
}

Status best_run(Invocation *call, Error *error) {
    Answer answer;
    Sheet *sheet = NULL;
    bool merged = option_value(call, OPTION_MERGED);
    TRY(answer_find(call, arguments_join(call), &answer, error));
    const Placing *best = answer.placings.items;
    TRY(song_sheet(&call->engine, answer.database, &answer.song, best, merged, &sheet, error));
    if (option_value(call, OPTION_JSON)) {
        json_t *json = placing_json(best);
        json_object_set_new(
            json, "text",
            json_string_or_null(merged ? sheet->text : sheet_show(call->arena, sheet)));
        if (merged)
            json_object_set_new(json, "merged", sheet_json(call->arena, sheet));
        json_print(call, json);
        return STATUS_OK;
    }
    size_t count = 0;
    FOR_EACH(placing, answer.placings)
        count += strcmp(placing->kind, best->kind) == 0;
    engine_note(&call->engine, song_label(call->arena, best->artist, best->title),
                arena_format(call->arena, "%s of %zu, %s confidence%s%s",
                             merged ? "a merge" : "the best", count, best->confidence,
                             merged ? "" : ", from ",
                             merged      ? ""
                             : best->url ? best->url
                                         : best->source));
    sheet_print(call, call->arena, sheet, merged);
    return STATUS_OK;
}

Status list_run(Invocation *call, Error *error) {
    Answer answer;
    TRY(answer_find(call, arguments_join(call), &answer, error));
    placings_print(call, call->arena, answer.placings, "");
    return STATUS_OK;
}

static Status progression_table(Invocation *call, Database *database, Table *table, Error *error) {
    static const Column COLUMNS[] = {{"artist", COLUMN_TEXT},
                                     {"title", COLUMN_TEXT},
                                     {"similarity", 0},
                                     {"times", 0},
                                     {"chords", COLUMN_TEXT}};
    ProgressionHits hits;
    size_t ranked = 0;
    if (call->arguments.count)
        return FAIL(error, STATUS_USAGE,
                    "put the whole progression in quotes: --progression \"C G Am F\"");
    TRY(catalogue_rerank(&call->engine, database, &ranked, error));
    TRY(progression_search(&call->engine, database, option_value(call, OPTION_PROGRESSION), &hits,
                           error));
    *table = (Table){NULL, NULL, COLUMNS, COUNT_OF(COLUMNS), {0}};
    FOR_EACH(hit, hits)
        TABLE_ADD(call->arena, table, cell_text(*hit->song.artist ? hit->song.artist : NULL),
                  cell_text(hit->song.title), cell_number(hit->similarity),
                  cell_number((double)hit->times), cell_text(hit->chords));
    return STATUS_OK;
}

static Status names_table(Invocation *call, Database *database, Table *table, Error *error) {
    static const Column COLUMNS[] = {
        {"artist", COLUMN_TEXT}, {"title", COLUMN_TEXT}, {"tabs", 0}, {"lyrics", 0}};
    SongSummaries songs;
    TRY(songs_search(&call->engine, database, arguments_join(call), MAX_FOUND, &songs, error));
    *table = (Table){NULL, NULL, COLUMNS, COUNT_OF(COLUMNS), {0}};
    FOR_EACH(song, songs)
        TABLE_ADD(call->arena, table, cell_text(*song->artist ? song->artist : NULL),
                  cell_text(song->title), cell_number((double)song->tabs),
                  cell_number((double)song->lyrics));
    return STATUS_OK;
}

Status search_run(Invocation *call, Error *error) {
    Database *database = NULL;
    Table table = {0};
    TRY(engine_open(&call->engine, call->arena, false, &database, error));
    TRY((option_value(call, OPTION_PROGRESSION) ? progression_table : names_table)(call, database,
                                                                                   &table, error));
    Buffer out = buffer_new(call->arena);
    if (option_value(call, OPTION_JSON))
        table_write_json(&out, &table);
    else
        table_write_text(&out, &table, call->terminal.colour);
    terminal_print(&call->terminal, buffer_slice(&out));
    return STATUS_OK;
}

static json_t *tallies_write(Buffer *out, const Terminal *terminal, const char *title,
                             Tallies tallies) {
    json_t *json = json_object();
    styled_add(out, terminal, BOLD, tallies.count ? title : "");
    FOR_EACH(tally, tallies) {
        json_object_set_new(json, tally->name, json_integer(tally->count));
        styled_add(out, terminal, NULL,
                   arena_format(out->arena, "%10lld  %s\n", (long long)tally->count, tally->name));
    }
    return json;
}

Status status_run(Invocation *call, Error *error) {
    Database *database = NULL;
    Tallies totals = {0};
    Tallies failures = {0};
    TRY(engine_open(&call->engine, call->arena, false, &database, error));
    TRY(catalogue_count(database, call->arena, &totals, &failures, error));
    const char *shown = address_shown(call->arena, call->engine.settings.db);
    Buffer out = buffer_new(call->arena);
    json_t *json =
        tallies_write(&out, &call->terminal, arena_format(call->arena, "%s\n", shown), totals);
    json_object_set_new(json, "failures",
                        tallies_write(&out, &call->terminal, "\nFailures by cause\n", failures));
    json_object_set_new(json, "catalogue", json_string_or_null(shown));
    if (option_value(call, OPTION_JSON))
        json_print(call, json_incref(json));
    else
        terminal_print(&call->terminal, buffer_slice(&out));
    json_decref(json);
    return STATUS_OK;
}
