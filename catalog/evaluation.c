#include "catalog/evaluation.h"

#include <math.h>

#include "ranking/statistics.h"

static const char *const ACCURACY_TITLES[ACCURACIES] = {
    "Chord Accuracy",     "key-free Chord Accuracy",        "Segment Chord Accuracy",
    "Structure Accuracy", "Alternative Structure Accuracy", "Lyrics Accuracy",
};

// What one way of ranking achieves on one accuracy.
typedef struct {
    Numbers scores, accuracies;  // of the versions that have both
    Numbers first, chance, best; // for each song in which it scores two or more of them
} Trial;

// Takes the versions of one song off the observations.
static Observations song_take(Observations *rest) {
    Observations song = {rest->items, 0, 0};
    while (song.count < rest->count && rest->items[song.count].song == rest->items[0].song)
        song.count++;
    *rest = (Observations){rest->items + song.count, rest->count - song.count, 0};
    return song;
}

static Trial trial_run(Arena *arena, Observations observations, Method method, Accuracy accuracy) {
    Trial trial = {0};
    while (observations.count) {
        Observations song = song_take(&observations);
        const Observation *first = NULL;
        Numbers all = {0};
        double best = 0;
        size_t scored = trial.scores.count;
        FOR_EACH(version, song) {
            double value = version->accuracies.values[accuracy];
            if (isnan(value) || !method_applies(method, version->kind))
                continue;
            PUSH(arena, all, value);
            best = MAX(best, value);
            first = !first || version->ranks[method] < first->ranks[method] ? version : first;
            if (!isnan(version->scores[method])) {
                PUSH(arena, trial.scores, version->scores[method]);
                PUSH(arena, trial.accuracies, value);
            }
        }
        if (!first || trial.scores.count < scored + 2)
            continue;
        PUSH(arena, trial.first, first->accuracies.values[accuracy]);
        PUSH(arena, trial.chance, numbers_mean(all));
        PUSH(arena, trial.best, best);
    }
    return trial;
}

static Table trials_table(const char *title) {
    static const Column COLUMNS[] = {
        {"accuracy", COLUMN_HIDDEN},
        {"method", COLUMN_TEXT},
        {"n", 0},
        {"pearson", 3},
        {"spearman", 3},
        {"songs", 0},
        {"first", 1},
        {"low", 1},
        {"high", 1},
        {"chance", 1},
        {"best", 1},
    };
    return (Table){"method", title, COLUMNS, COUNT_OF(COLUMNS), {0}};
}

static void trial_tabulate(Arena *arena, Table *table, Accuracy accuracy, const char *method,
                           const Trial *trial) {
    Interval interval = mean_bootstrap(arena, trial->first);
    TABLE_ADD(arena, table, cell_text(accuracy_name(accuracy)), cell_text(method),
              cell_number((double)trial->scores.count),
              cell_number(correlation_pearson(trial->scores, trial->accuracies)),
              cell_number(correlation_spearman(arena, trial->scores, trial->accuracies)),
              cell_number((double)trial->first.count), cell_number(numbers_mean(trial->first)),
              cell_number(interval.low), cell_number(interval.high),
              cell_number(numbers_mean(trial->chance)), cell_number(numbers_mean(trial->best)));
}

static void methods_report(Arena *arena, Observations observations, Accuracy accuracy,
                           Report *report) {
    Chapter chapter = {
        .table = trials_table(arena_format(arena, "Ranking methods against %s (%s)",
                                           ACCURACY_TITLES[accuracy], accuracy_name(accuracy)))};
    Numbers all = {0};
    FOR_EACH(version, observations)
        if (!isnan(version->accuracies.values[accuracy]))
            PUSH(arena, all, version->accuracies.values[accuracy]);
    PUSH(arena, chapter.plots, (Plot){accuracy_name(accuracy), "versions", all, {0}});
    for (Method method = 0; method < METHOD_AUDIO; method++) {
        Trial trial = trial_run(arena, observations, method, accuracy);
        if (trial.scores.count)
            trial_tabulate(arena, &chapter.table, accuracy, method_name(method), &trial);
        if (trial.scores.count && method <= METHOD_RATING)
            PUSH(arena, chapter.plots,
                 (Plot){method_name(method), accuracy_name(accuracy), trial.scores,
                        trial.accuracies});
    }
    if (chapter.table.cells.count)
        PUSH(arena, *report, chapter);
}

typedef struct {
    const char *name;
    size_t versions;
    Numbers accuracies[ACCURACIES];
} Group;

static int group_compare(const void *a, const void *b) {
    const Group *first = a;
    const Group *second = b;
    return first->versions != second->versions ? ORDER(second->versions, first->versions)
                                               : strcmp(first->name, second->name);
}

static const char *group_all(const Observation *version) {
    return version->kind == KIND_TAB ? "tabs" : "lyrics";
}

static const char *group_site(const Observation *version) {
    return version->site ? version->site : "(no URL)";
}

static const char *group_copies(const Observation *version) {
    return version->is_copy ? "has a near copy" : "original";
}

static Chapter groups_report(Arena *arena, Observations observations, const char *name,
                             const char *title, const char *(*group_of)(const Observation *)) {
    static const Column COLUMNS[] = {{"group", COLUMN_TEXT},
                                     {"n", 0},
                                     {"ca", 1},
                                     {"ca_key_free", 1},
                                     {"sca", 1},
                                     {"sa", 1},
                                     {"asa", 1},
                                     {"la", 1}};
    ARRAY(Group) groups = {0};
    Map numbers = {0};
    FOR_EACH(version, observations) {
        size_t number = map_number(arena, &numbers, slice_of(group_of(version)));
        if (number == groups.count)
            PUSH(arena, groups, (Group){.name = group_of(version)});
        AT(groups, number).versions++;
        for (Accuracy accuracy = 0; accuracy < ACCURACIES; accuracy++)
            if (!isnan(version->accuracies.values[accuracy]))
                PUSH(arena, groups.items[number].accuracies[accuracy],
                     version->accuracies.values[accuracy]);
    }
    SORT(groups, group_compare);
    Chapter chapter = {.table = {name, title, COLUMNS, COUNT_OF(COLUMNS), {0}}};
    FOR_EACH(group, groups) {
        TABLE_ADD(arena, &chapter.table, cell_text(group->name),
                  cell_number((double)group->versions));
        for (Accuracy accuracy = 0; accuracy < ACCURACIES; accuracy++)
            TABLE_ADD(arena, &chapter.table,
                      cell_number(numbers_mean(group->accuracies[accuracy])));
    }
    return chapter;
}

Report observations_report(Arena *arena, Observations observations) {
    Report report = {0};
    PUSH(arena, report, groups_report(arena, observations, "kind", "Mean accuracy", group_all));
    for (Accuracy accuracy = 0; accuracy < ACCURACIES; accuracy++)
        methods_report(arena, observations, accuracy, &report);
    PUSH(arena, report,
         groups_report(arena, observations, "site", "Mean accuracy by site", group_site));
    PUSH(arena, report,
         groups_report(arena, observations, "copies", "Copies against originals", group_copies));
    return report;
}

static bool observation_teaches(const Observation *version, Kind kind) {
    return version->kind == kind && !isnan(version->scores[METHOD_DEFAULT]) &&
           !isnan(version->accuracies.values[accuracy_target(kind)]);
}

// The song's versions with the cross-validated predictions for their default scores and ranks.
static void predictions_keep(Arena *arena, Observations song, Kind kind, Examples examples,
                             Observations *judged) {
    const Example *example = examples.items;
    FOR_EACH(version, song) {
        if (!observation_teaches(version, kind))
            continue;
        PUSH(arena, *judged, *version);
        LAST(*judged).scores[METHOD_DEFAULT] = example->predicted;
        LAST(*judged).ranks[METHOD_DEFAULT] = 1;
        FOR_EACH(other, examples)
            LAST(*judged).ranks[METHOD_DEFAULT] += other->predicted > example->predicted;
        example++;
    }
}

bool observations_fit(Arena *arena, Observations observations, Kind kind, Features *weights,
                      Table *table) {
    ARRAY(Observations) songs = {0};
    ARRAY(Examples) lessons = {0};
    while (observations.count) {
        Observations song = song_take(&observations);
        Examples examples = {0};
        FOR_EACH(version, song)
            if (observation_teaches(version, kind))
                PUSH(arena, examples,
                     (Example){version->features, version->accuracies.values[accuracy_target(kind)],
                               0});
        if (examples.count) {
            PUSH(arena, songs, song);
            PUSH(arena, lessons, examples);
        }
    }
    if (songs.count < MIN_FITTED_SONGS)
        return false;
    *weights = weights_fit(kind, weights, lessons.items, lessons.count);
    Observations judged = {0};
    for (size_t s = 0; s < songs.count; s++)
        predictions_keep(arena, songs.items[s], kind, lessons.items[s], &judged);
    *table = trials_table(arena_format(arena, "Against %s, by %d-fold cross-validation over songs",
                                       ACCURACY_TITLES[accuracy_target(kind)], FOLDS));
    Method methods[] = {METHOD_DEFAULT, kind == KIND_TAB ? METHOD_CC : METHOD_LC_NS};
    for (size_t i = 0; i < COUNT_OF(methods); i++) {
        Trial trial = trial_run(arena, judged, methods[i], accuracy_target(kind));
        trial_tabulate(arena, table, accuracy_target(kind), i ? method_name(methods[i]) : "fitted",
                       &trial);
    }
    return true;
}
