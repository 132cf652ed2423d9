// The commands and their options. One table drives parsing, dispatch, help, the man page and
// completions.
#pragma once

#include "catalog/engine.h"
#include "cli/terminal.h"

typedef enum {
    OPTION_JSON,
    OPTION_CHORDS,
    OPTION_STRUCTURE,
    OPTION_METHOD,
    OPTION_KIND,
    OPTION_MERGED,
    OPTION_FETCH,
    OPTION_SONG,
    OPTION_SONGS,
    OPTION_DEPTH,
    OPTION_DELAY,
    OPTION_TO,
    OPTION_OUTPUT,
    OPTION_TRANSPOSE,
    OPTION_KEY,
    OPTION_CAPO,
    OPTION_FOLD,
    OPTION_TEMPO,
    OPTION_METRE,
    OPTION_PROGRESSION,
    OPTION_ROWS,
    OPTION_LYRICS,
    OPTION_MIN_SCORE,
    OPTION_MIN_VERSIONS,
    OPTION_ARTIST,
    OPTION_SITE,
    OPTION_SPLIT,
    OPTION_SPLIT_BY,
    OPTION_SEED,
    OPTION_MXM,
    OPTION_MXM_MATCHES,
    OPTION_REPORT,
    OPTION_AUDIO,
    OPTION_FEATURES,
    OPTION_QUICK_START,
    OPTION_TRUTH,
    OPTION_RATE,
    OPTION_CHANNELS,
    OPTION_LISTEN,
    OPTION_DRAIN,
    OPTION_UNDO,
    OPTION_DB,
    OPTION_JOBS,
    OPTION_CONFIG,
    OPTION_HELP,
    OPTIONS,
} Option;

// One run of one command.
typedef struct {
    Arena *arena;
    Engine engine;
    Terminal terminal;
    Strings arguments;
    Strings options[OPTIONS]; // each value given, in order; "" for an option that takes none
} Invocation;

typedef struct {
    const char *name, *arguments, *summary;
    size_t least, most; // arguments
    uint64_t options;   // a bit for each Option
    Status (*run)(Invocation *call, Error *error);
    const char *details, *examples;
} Command;

typedef struct {
    const char *name, *letter, *value, *help; // the letter and the value may be NULL
} OptionForm;

extern const char OVERVIEW[];
extern const OptionForm OPTION_FORMS[OPTIONS];
extern const Command COMMANDS[]; // the last has no name

// Its own and those that every command takes. `command` may be NULL.
uint64_t command_options(const Command *command);

// Without its dashes.
const char *option_name(Option option);

// The last value given, or NULL.
const char *option_value(const Invocation *call, Option option);

// These leave the result as it is if the option is not given. A choice is the value's place among
// the space-separated `choices`.
MUST_CHECK Status option_choice(const Invocation *call, Option option, const char *choices,
                                unsigned *place, Error *error);
MUST_CHECK Status option_integer(const Invocation *call, Option option, int least, int most,
                                 int *number, Error *error);

// Reads the command line. If it asks only for help or the version, that is printed and `*command`
// is NULL.
MUST_CHECK Status command_line_read(Invocation *call, int count, char **words,
                                    const Command **command, Error *error);

Status parse_run(Invocation *call, Error *error);
Status compare_run(Invocation *call, Error *error);
Status rank_run(Invocation *call, Error *error);
Status merge_run(Invocation *call, Error *error);
Status export_run(Invocation *call, Error *error);
Status align_run(Invocation *call, Error *error);
Status follow_run(Invocation *call, Error *error);
Status eval_run(Invocation *call, Error *error);
Status fit_run(Invocation *call, Error *error);
Status crawl_command_run(Invocation *call, Error *error);
Status import_run(Invocation *call, Error *error);
Status work_run(Invocation *call, Error *error);
Status reparse_run(Invocation *call, Error *error);
Status remove_run(Invocation *call, Error *error);
Status best_run(Invocation *call, Error *error);
Status list_run(Invocation *call, Error *error);
Status search_run(Invocation *call, Error *error);
Status dataset_run(Invocation *call, Error *error);
Status serve_run(Invocation *call, Error *error);
Status status_run(Invocation *call, Error *error);

// The best, or the merged, sheet of the song that --song names.
MUST_CHECK Status stored_sheet(Invocation *call, bool merged, Sheet **sheet, Error *error);
