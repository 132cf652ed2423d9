#include "catalog/engine.h"

#include "base/embedded.h"
#include "base/file.h"

static Status ini_read_both(Arena *arena, const char *builtin, const char *users,
                            IniEntries *defaults, IniEntries *own, Error *error) {
    TRY(ini_read_text(arena, builtin, embedded_text(builtin), defaults, error));
    return *users ? ini_read_file(arena, users, own, error) : STATUS_OK;
}

Status engine_start(Arena *arena, const Settings *settings, Reporter reporter, Engine *engine,
                    Error *error) {
    Parser *parser = parser_new(arena);
    *engine = (Engine){.arena = arena,
                       .settings = *settings,
                       .jobs = (size_t)settings->jobs,
                       .parser = parser,
                       .reporter = reporter};
    IniEntries rules = {0};
    IniEntries own_rules = {0};
    TRY(ini_read_both(arena, "config/sites.ini", settings->rules, &rules, &own_rules, error));
    TRY(parser_add_rules(parser, own_rules, error));
    TRY(parser_add_rules(parser, rules, error));

    IniEntries weights = {0};
    TRY(ini_read_both(arena, "config/weights.ini", settings->weights, &weights, &weights, error));
    TRY(model_read(weights, &engine->ranker.model, error));
    engine->ranker.comparer = comparer_new(arena, *settings->kernels ? settings->kernels : NULL);
    if (!engine->ranker.comparer)
        return FAIL(error, STATUS_USAGE, "%s: this processor has no kernels \"%s\"", settings->path,
                    settings->kernels);
    return STATUS_OK;
}

void engine_note(const Engine *engine, const char *subject, const char *message) {
    engine->reporter.note(engine->reporter.context, subject, message);
}

void engine_fail(Engine *engine, const char *subject, const char *cause) {
    engine->failures++;
    engine_note(engine, subject, cause);
}

void engine_progress(const Engine *engine, const char *work, size_t done, size_t total) {
    engine->reporter.progress(engine->reporter.context, work, done, total);
}

HttpSettings engine_http(const Engine *engine) {
    return (HttpSettings){engine->settings.timeout, engine->settings.contact,
                          engine->settings.proxy};
}

Status engine_open(const Engine *engine, Arena *arena, bool create, Database **database,
                   Error *error) {
    const char *address = engine->settings.db;
    bool is_new_file = !text_is_url(address) && !file_exists(address);
    if (slice_contains(slice_of(address), "password=") && is_new_file)
        return FAIL(error, STATUS_USAGE, "name a server as postgresql://USER:PASSWORD@HOST/NAME");
    if (is_new_file && !create)
        return FAIL(error, STATUS_NOT_FOUND,
                    "%s: there is no catalogue yet; `tabrank crawl` or `tabrank import` makes one",
                    address);
    if (is_new_file && folder_make(arena, path_folder(arena, address), error) != STATUS_OK)
        return FAIL(error, STATUS_SYSTEM, "%s: %s", address, error->message);
    return database_open(arena, address, create, database, error);
}
