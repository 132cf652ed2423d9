// What every use case works with: the settings, a parser, a ranker, and someone to report to.
#pragma once

#include "catalog/settings.h"
#include "crawler/http.h"
#include "db/database.h"
#include "parser/parser.h"
#include "ranking/rank.h"

// Called only on the thread that called the use case. Either may be NULL.
typedef struct {
    void (*note)(void *context, const char *subject, const char *message);
    // `total` is 0 if it is not known.
    void (*progress)(void *context, const char *work, size_t done, size_t total);
    void *context;
} Reporter;

typedef struct {
    Arena *arena;
    Settings settings;
    size_t jobs;
    const Parser *parser;
    Ranker ranker;
    Reporter reporter;
    size_t failures; // of single inputs, after which the rest went on
} Engine;

MUST_CHECK Status engine_start(Arena *arena, const Settings *settings, Reporter reporter,
                               Engine *engine, Error *error);

void engine_note(const Engine *engine, const char *subject, const char *message);
void engine_fail(Engine *engine, const char *subject, const char *cause);
void engine_progress(const Engine *engine, const char *work, size_t done, size_t total);

HttpSettings engine_http(const Engine *engine);

// Opens the catalogue of the settings, in `arena`. Only with `create` is a missing file made.
MUST_CHECK Status engine_open(const Engine *engine, Arena *arena, bool create, Database **database,
                              Error *error);
