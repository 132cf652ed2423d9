// The files behind the paths that a user names: files, folders and manifests.
#pragma once

#include "catalog/engine.h"
#include "parser/manifest.h"

typedef struct Inputs Inputs;

// A folder stands for the manifest.tsv or manifest.csv in it, or else for its files at any depth,
// less those whose extension shows that they are no song.
Inputs *inputs_open(Engine *engine, Arena *arena, Strings paths);

// The entry lives in `arena`. A path or a row that cannot be read is reported and passed over.
bool inputs_next(Inputs *inputs, Arena *arena, ManifestEntry *entry);

// About how many entries there are in the paths opened so far.
size_t inputs_expected(const Inputs *inputs);

// Reads a file, standard input or a URL. Any thread may call these.
MUST_CHECK Status entry_load(const Engine *engine, Arena *arena, const ManifestEntry *entry,
                             Document *document, Error *error);
MUST_CHECK Status entry_parse(const Engine *engine, Arena *arena, const ManifestEntry *entry,
                              Sheet **sheet, Error *error);
