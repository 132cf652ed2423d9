#include "catalog/engine.h"

#include "base/embedded.h"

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
    if (engine->reporter.note)
        engine->reporter.note(engine->reporter.context, subject, message);
}

void engine_fail(Engine *engine, const char *subject, const char *cause) {
    engine->failures++;
    engine_note(engine, subject, cause);
}

void engine_progress(const Engine *engine, const char *work, size_t done, size_t total) {
    if (engine->reporter.progress)
        engine->reporter.progress(engine->reporter.context, work, done, total);
}

HttpSettings engine_http(const Engine *engine) {
    return (HttpSettings){engine->settings.timeout, engine->settings.contact,
                          engine->settings.proxy};
}
