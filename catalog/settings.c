#include "catalog/settings.h"

#include <math.h>
#include <stddef.h>
#include <stdlib.h>

#include "base/embedded.h"
#include "base/file.h"
#include "base/parallel.h"

typedef enum { TEXT, LIST, PATH, COUNT, SECONDS } SettingType;

#define SETTING(section, name, ...)                                                                \
    { section, #name, offsetof(Settings, name), __VA_ARGS__ }

static const struct Setting {
    const char *section, *name;
    size_t offset;
    SettingType type;
    double least, most;
} SETTINGS[] = {
    SETTING("catalogue", db, PATH, 0, 0),
    SETTING("work", jobs, COUNT, 0, MAX_JOBS),
    SETTING("parser", rules, PATH, 0, 0),
    SETTING("ranking", weights, PATH, 0, 0),
    SETTING("ranking", kernels, TEXT, 0, 0),
    SETTING("export", soundfont, PATH, 0, 0),
    SETTING("crawl", depth, COUNT, 0, 1000),
    SETTING("crawl", delay, SECONDS, 0, 3600),
    SETTING("crawl", timeout, SECONDS, 0.01, 3600),
    SETTING("crawl", hosts, COUNT, 1, 500),
    SETTING("crawl", pages_per_host, COUNT, 1, 1e9),
    SETTING("crawl", patience, SECONDS, 0, 1e6),
    SETTING("crawl", contact, TEXT, 0, 0),
    SETTING("crawl", proxy, TEXT, 0, 0),
    SETTING("sources", lrclib, TEXT, 0, 0),
    SETTING("sources", lyrics_ovh, TEXT, 0, 0),
    SETTING("sources", searxng, TEXT, 0, 0),
    SETTING("sources", searxng_pages, COUNT, 1, 20),
    SETTING("sources", search, LIST, 0, 0),
    SETTING("sources", sitemap, LIST, 0, 0),
    SETTING("sources", common_crawl, LIST, 0, 0),
    SETTING("sources", common_crawl_index, TEXT, 0, 0),
    SETTING("sources", common_crawl_data, TEXT, 0, 0),
    SETTING("serve", listen, TEXT, 0, 0),
    SETTING("serve", token, TEXT, 0, 0),
    SETTING("serve", pool, COUNT, 1, 500),
    SETTING("serve", connections, COUNT, 1, 10000),
    SETTING("serve", body_bytes, COUNT, 1, MAX_INPUT_BYTES),
    SETTING("serve", request_seconds, SECONDS, 0.1, 3600),
    SETTING("serve", rate, COUNT, 0, 1e6),
    SETTING("serve", behind_proxy, COUNT, 0, 1),
};

static const struct Setting *setting_find(const char *name) {
    for (size_t i = 0; i < COUNT_OF(SETTINGS); i++)
        if (strcmp(name, SETTINGS[i].name) == 0)
            return &SETTINGS[i];
    return NULL;
}

static void *setting_place(Settings *settings, const struct Setting *setting) {
    return (char *)settings + setting->offset;
}

Status setting_set(Settings *settings, const char *name, const char *value, Error *error) {
    const struct Setting *setting = setting_find(name);
    if (setting->type < COUNT) {
        *(const char **)setting_place(settings, setting) = value;
        return STATUS_OK;
    }
    double number = 0;
    if (!slice_to_number(slice_of(value), &number) || number < setting->least ||
        number > setting->most || (setting->type == COUNT && number > floor(number)))
        return FAIL(error, STATUS_USAGE, "%s must be a %s from %g to %.0f, not \"%.40s\"", name,
                    setting->type == COUNT ? "whole number" : "number of seconds", setting->least,
                    setting->most, value);
    *(double *)setting_place(settings, setting) = number;
    if (settings->jobs < 1)
        settings->jobs = (double)MIN(parallel_processors(), (size_t)MAX_JOBS);
    return STATUS_OK;
}

static const char *variable(const char *name) {
    const char *value = getenv(name);
    return value && *value ? value : NULL;
}

static const char *home_path(Arena *arena, const char *path) {
    return path_join(arena, variable("HOME") ? variable("HOME") : ".", path);
}

static const char *user_path(Arena *arena, const char *name, const char *usual, const char *file) {
    return arena_format(arena, "%s/tabrank/%s",
                        variable(name) ? variable(name) : home_path(arena, usual), file);
}

static Status entries_apply(Arena *arena, IniEntries entries, Settings *settings, Error *error) {
    FOR_EACH(entry, entries) {
        const struct Setting *setting = setting_find(entry->name);
        const char *value = entry->value;
        if (!setting || strcmp(entry->section, setting->section) != 0)
            return FAIL(error, STATUS_USAGE, "%s: there is no setting \"%s\" under [%s]",
                        entry->place, entry->name, entry->section);
        if (setting->type == LIST && *value)
            value = arena_format(arena, "%s %s", *(const char **)setting_place(settings, setting),
                                 value);
        if (setting->type == PATH && *value && !slice_contains(slice_of(value), "://"))
            value = slice_starts(slice_of(value), "~/")
                        ? home_path(arena, value + 2)
                        : path_join(arena, path_folder(arena, settings->path), value);
        if (setting_set(settings, entry->name, value, error) != STATUS_OK)
            return FAIL(error, STATUS_USAGE, "%s: %s", entry->place, error->message);
    }
    return STATUS_OK;
}

Status settings_load(Arena *arena, const char *path, Settings *settings, Error *error) {
    path = path ? path : variable("TABRANK_CONFIG");
    *settings = (Settings){
        .path = path ? path : user_path(arena, "XDG_CONFIG_HOME", ".config", "tabrank.ini")};
    IniEntries entries = {0};
    TRY(ini_read_text(arena, "config/tabrank.ini", embedded_text("config/tabrank.ini"), &entries,
                      error));
    if (path || file_exists(settings->path))
        TRY(ini_read_file(arena, settings->path, &entries, error));
    TRY(entries_apply(arena, entries, settings, error));

    const char *rules = path_join(arena, path_folder(arena, settings->path), "sites.ini");
    if (!*settings->rules && file_exists(rules))
        settings->rules = rules;
    if (variable("TABRANK_DB"))
        settings->db = variable("TABRANK_DB");
    if (!*settings->db)
        settings->db = user_path(arena, "XDG_DATA_HOME", ".local/share", "catalogue.db");
    return STATUS_OK;
}
