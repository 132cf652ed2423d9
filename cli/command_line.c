// Reads the command line by the table of commands, and prints help from it.
#include "base/text.h"
#include "base/version.h"
#include "cli/command.h"

enum { NEAR_MISS = 2 }; // edits

static void overview_print(Invocation *call) {
    Buffer out = buffer_new(call->arena);
    buffer_format(&out, "%s\n\nusage: tabrank COMMAND [OPTION]...\n\n", OVERVIEW);
    for (size_t i = 0; COMMANDS[i].name; i++)
        buffer_format(&out, "  %-8s %s\n", COMMANDS[i].name, COMMANDS[i].summary);
    buffer_add_string(&out, "\n`tabrank COMMAND --help` gives its options and examples; `tabrank "
                            "--version` gives the version.\n");
    terminal_print(&call->terminal, buffer_slice(&out));
}

static void help_print(Invocation *call, const Command *command) {
    Buffer out = buffer_new(call->arena);
    buffer_format(&out, "tabrank %s: %s\n\nusage: tabrank %s [OPTION]... %s\n\n%s\n\noptions:\n",
                  command->name, command->summary, command->name, command->arguments,
                  command->details);
    for (Option option = 0; option < OPTIONS; option++) {
        const char *letter = OPTION_FORMS[option].letter;
        const char *form =
            arena_format(call->arena, "%s%s%s %s", letter ? letter : "", letter ? ", " : "",
                         OPTION_FORMS[option].name, slice_of(OPTION_FORMS[option].value).data);
        if (command_options(command) >> option & 1)
            buffer_format(&out, "  %-21s %s\n", form, OPTION_FORMS[option].help);
    }
    buffer_add_string(&out, "\nexamples:\n");
    for (Slice rest = slice_of(command->examples), example; slice_next(&rest, '\n', &example);)
        buffer_format(&out, "  tabrank %.*s\n", SLICE_ARGUMENTS(example));
    terminal_print(&call->terminal, buffer_slice(&out));
}

static Status unknown(Arena *arena, const char *what, Slice typed, Strings known, Error *error) {
    const char *nearest = NULL;
    size_t least = NEAR_MISS + 1;
    FOR_EACH(name, known) {
        size_t distance =
            edit_distance(letters_of(arena, typed, true), letters_of(arena, slice_of(*name), true));
        nearest = distance < least ? *name : nearest;
        least = MIN(least, distance);
    }
    return FAIL(error, STATUS_USAGE, "there is no %s \"%.*s\"; %s", what,
                SLICE_ARGUMENTS(slice_range(typed, 0, 60)),
                nearest ? arena_format(arena, "did you mean \"%s\"?", nearest) : "see --help");
}

// Takes the option at words[*at], and its value.
static Status option_take(Invocation *call, uint64_t allowed, char **words, int *at, Error *error) {
    Slice word = slice_of(words[*at]);
    bool is_long = slice_starts(word, "--");
    Slice name = slice_range(word, 0, is_long ? slice_find(word, "=") : 2);
    Strings known = {0};
    for (Option option = 0; option < OPTIONS; option++) {
        if (!(allowed >> option & 1))
            continue;
        PUSH(call->arena, known, OPTION_FORMS[option].name);
        if (!slice_is(name, OPTION_FORMS[option].name) &&
            !slice_is(name, OPTION_FORMS[option].letter))
            continue;
        bool joined = name.length < word.length;
        const char *value = joined                       ? word.data + name.length + is_long
                            : OPTION_FORMS[option].value ? words[++*at]
                                                         : "";
        if (OPTION_FORMS[option].value ? !value || !*value : joined)
            return FAIL(error, STATUS_USAGE, "%s takes %s value", OPTION_FORMS[option].name,
                        OPTION_FORMS[option].value ? "a" : "no");
        PUSH(call->arena, call->options[option], value);
        return STATUS_OK;
    }
    return unknown(call->arena, "option", is_long ? name : word, known, error);
}

static Status command_find(Arena *arena, const char *name, const Command **command, Error *error) {
    Strings known = {0};
    for (*command = COMMANDS; (*command)->name; ++*command) {
        if (strcmp(name, (*command)->name) == 0)
            return STATUS_OK;
        PUSH(arena, known, (*command)->name);
    }
    return unknown(arena, "command", slice_of(name), known, error);
}

Status command_line_read(Invocation *call, int count, char **words, const Command **chosen,
                         Error *error) {
    const Command *command = *chosen = NULL;
    bool options_ended = false;
    for (int at = 1; at < count; at++) {
        if (!command && strcmp(words[at], "--version") == 0) {
            terminal_print(&call->terminal, slice_of("tabrank " TABRANK_VERSION "\n"));
            return STATUS_OK;
        }
        if (!options_ended && strcmp(words[at], "--") == 0)
            options_ended = true;
        else if (!options_ended && words[at][0] == '-' && words[at][1])
            TRY(option_take(call, command_options(command), words, &at, error));
        else if (!command && strcmp(words[at], "help") == 0)
            PUSH(call->arena, call->options[OPTION_HELP], "");
        else if (!command)
            TRY(command_find(call->arena, words[at], &command, error));
        else
            PUSH(call->arena, call->arguments, words[at]);
    }
    bool help = option_value(call, OPTION_HELP);
    if (!command) {
        overview_print(call);
        return help ? STATUS_OK : FAIL(error, STATUS_USAGE, "name a command");
    }
    if (help) {
        help_print(call, command);
        return STATUS_OK;
    }
    size_t given = call->arguments.count;
    bool by_song = option_value(call, OPTION_SONG) || option_value(call, OPTION_SONGS) ||
                   option_value(call, OPTION_PROGRESSION);
    if (given < command->least || given > command->most || (command->most && !given && !by_song))
        return FAIL(error, STATUS_USAGE, "usage: tabrank %s [OPTION]... %s", command->name,
                    command->arguments);
    *chosen = command;
    return STATUS_OK;
}

Status option_choice(const Invocation *call, Option option, const char *choices, unsigned *place,
                     Error *error) {
    const char *value = option_value(call, option);
    unsigned found = 0;
    for (Slice rest = slice_of(choices), choice; value && slice_next_word(&rest, &choice);
         found++) {
        if (slice_is_any_case(choice, value)) {
            *place = found;
            return STATUS_OK;
        }
    }
    if (value)
        return FAIL(error, STATUS_USAGE, "--%s is one of %s, not \"%.40s\"", option_name(option),
                    text_replace(call->arena, slice_of(choices), " ", ", "), value);
    return STATUS_OK;
}

Status option_integer(const Invocation *call, Option option, int least, int most, int *number,
                      Error *error) {
    const char *value = option_value(call, option);
    if (value && !slice_to_integer(slice_of(value), least, most, number))
        return FAIL(error, STATUS_USAGE, "--%s is a whole number from %d to %d, not \"%.40s\"",
                    option_name(option), least, most, value);
    return STATUS_OK;
}
