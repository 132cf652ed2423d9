#include "cli/command.h"

enum { EXIT_DONE, EXIT_FAILED, EXIT_USAGE };

// The options that stand for a setting.
static const struct {
    Option option;
    const char *setting;
} OVERRIDES[] = {{OPTION_DB, "db"},
                 {OPTION_JOBS, "jobs"},
                 {OPTION_DEPTH, "depth"},
                 {OPTION_DELAY, "delay"},
                 {OPTION_LISTEN, "listen"}};

static Status program_run(Invocation *call, int count, char **words, Error *error) {
    const Command *command = NULL;
    TRY(command_line_read(call, count, words, &command, error));
    if (!command)
        return STATUS_OK;
    Settings settings;
    TRY(settings_load(call->arena, option_value(call, OPTION_CONFIG), &settings, error));
    for (size_t i = 0; i < COUNT_OF(OVERRIDES); i++)
        if (option_value(call, OVERRIDES[i].option))
            TRY(setting_set(&settings, OVERRIDES[i].setting,
                            option_value(call, OVERRIDES[i].option), error));
    Reporter reporter = {terminal_note, terminal_progress, &call->terminal};
    TRY(engine_start(call->arena, &settings, reporter, &call->engine, error));
    return command->run(call, error);
}

int main(int count, char **words) {
    memory_keep();
    Invocation call = {.arena = arena_new(), .terminal = terminal_open()};
    Error error;
    Status status = program_run(&call, count, words, &error);
    if (status == STATUS_OK)
        status = terminal_close(&call.terminal, &error);
    if (status != STATUS_OK)
        terminal_note(&call.terminal, NULL, error.message);
    arena_free(call.arena);
    return status == STATUS_USAGE                        ? EXIT_USAGE
           : status != STATUS_OK || call.engine.failures ? EXIT_FAILED
                                                         : EXIT_DONE;
}
