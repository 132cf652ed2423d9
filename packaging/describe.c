// Prints the man page, or a shell's completions, from the table of commands.
// usage: describe man|bash|zsh|fish
#include <stdio.h>

#include "base/embedded.h"
#include "base/text.h"
#include "base/version.h"
#include "cli/command.h"

#define EACH_COMMAND(command)                                                                      \
    for (const Command *(command) = COMMANDS; (command)->name; (command)++)
#define EACH_OPTION(option, command)                                                               \
    for (const OptionForm *(option) = OPTION_FORMS; (option) < OPTION_FORMS + OPTIONS; (option)++) \
        if (command_options(command) >> ((option)-OPTION_FORMS) & 1)

// Starts with a mark of no width, so that no text is taken for a request.
static const char *roff(Arena *arena, const char *text) {
    static const char *const ESCAPES[][2] = {
        {"\\", "\\e"}, {"-", "\\-"}, {"…", "..."}, {"\n", "\n\\&"}};
    for (size_t i = 0; i < COUNT_OF(ESCAPES); i++)
        text = text_replace(arena, slice_of(text), ESCAPES[i][0], ESCAPES[i][1]);
    return arena_format(arena, "\\&%s", text);
}

static void man_option_print(Arena *arena, const OptionForm *option) {
    printf(".TP\n\\fB%s%s%s\\fR \\fI%s\\fR\n%s\n", roff(arena, option->letter),
           option->letter ? ", " : "", roff(arena, option->name), roff(arena, option->value),
           roff(arena, option->help));
}

static void man_print(Arena *arena) {
    uint64_t common = command_options(&(Command){0});
    printf(".TH TABRANK 1 \"\" \"tabrank " TABRANK_VERSION
           "\"\n.SH NAME\ntabrank \\- rank guitar tabs and lyrics by how far they agree\n"
           ".SH SYNOPSIS\n.B tabrank\n.I COMMAND\n.RI [ OPTION ]...\n.SH DESCRIPTION\n%s\n"
           "Data goes to standard output, and notes to standard error.\n.SH OPTIONS\nEvery command "
           "takes these.\n",
           roff(arena, OVERVIEW));
    EACH_OPTION(option, &(Command){0})
        man_option_print(arena, option);
    puts(".SH COMMANDS");
    EACH_COMMAND(command) {
        printf(".SS %s %s\n%c%s.\n%s\n", command->name,
               roff(arena, text_replace(arena, slice_of(command->arguments), "\"", "")),
               command->summary[0] - 'a' + 'A', roff(arena, command->summary + 1),
               roff(arena, command->details));
        EACH_OPTION(option, command)
            if (!(common >> (option - OPTION_FORMS) & 1))
                man_option_print(arena, option);
        printf(".PP\n.EX\ntabrank %s\n.EE\n",
               roff(arena, text_replace(arena, slice_of(command->examples), "\n", "\ntabrank ")));
    }
    printf(".SH EXIT STATUS\n0 when done, 1 if an input failed or nothing was found, and 2 for bad "
           "usage.\n"
           ".SH ENVIRONMENT\n.TP\n.B TABRANK_DB\nThe catalogue, unless \\fB\\-\\-db\\fR names "
           "one.\n.TP\n.B TABRANK_CONFIG\nThe settings file.\n"
           ".TP\n.B NO_COLOR\nTurns colour off.\n.SH SETTINGS\n.EX\n%s.EE\n",
           roff(arena, embedded_text("config/tabrank.ini").data));
}

static void bash_print(void) {
    printf("# Completions for tabrank.\n_tabrank() {\n    local word=${COMP_WORDS[COMP_CWORD]} "
           "words=\n    case ${COMP_WORDS[1]} in\n");
    EACH_COMMAND(command) {
        printf("    %s) words='", command->name);
        EACH_OPTION(option, command)
            printf(" %s", option->name);
        puts("' ;;");
    }
    printf("    esac\n    [[ $word == -* ]] || words=\n    ((COMP_CWORD > 1)) || words='--help "
           "--version");
    EACH_COMMAND(command)
        printf(" %s", command->name);
    puts("'\n    mapfile -t COMPREPLY < <(compgen -W \"$words\" -- \"$word\")\n}\ncomplete -o "
         "default -F _tabrank tabrank");
}

// For a place between single quotes.
static const char *quoted(Arena *arena, const char *text) {
    return text_replace(arena, slice_of(text), "'", "'\\''");
}

static void zsh_print(Arena *arena) {
    puts("#compdef tabrank\nif ((CURRENT == 2)); then\n    local -a commands=(");
    EACH_COMMAND(command)
        printf("        '%s:%s'\n", command->name, quoted(arena, command->summary));
    puts("    )\n    _describe command commands\n    return\nfi\nshift words\n((CURRENT--))\ncase "
         "$words[1] in");
    EACH_COMMAND(command) {
        printf("%s) _arguments \\\n", command->name);
        EACH_OPTION(option, command)
            printf("    '*%s[%s]%s' \\\n", option->name, quoted(arena, option->help),
                   option->value ? ":value:_files" : "");
        puts("    '*:file:_files' ;;");
    }
    puts("esac");
}

static void fish_print(Arena *arena) {
    EACH_COMMAND(command) {
        printf("complete -c tabrank -f -n __fish_use_subcommand -a %s -d '%s'\n", command->name,
               quoted(arena, command->summary));
        EACH_OPTION(option, command)
            printf("complete -c tabrank -n '__fish_seen_subcommand_from %s' -l %s%s -d '%s'\n",
                   command->name, option->name + strlen("--"), option->value ? " -r" : "",
                   quoted(arena, option->help));
    }
}

int main(int count, char **words) {
    Arena *arena = arena_new();
    Slice wanted = slice_of(count == 2 ? words[1] : NULL);
    if (slice_is(wanted, "man"))
        man_print(arena);
    else if (slice_is(wanted, "bash"))
        bash_print();
    else if (slice_is(wanted, "zsh"))
        zsh_print(arena);
    else if (slice_is(wanted, "fish"))
        fish_print(arena);
    arena_free(arena);
    return !slice_in_list(wanted, "man bash zsh fish");
}
