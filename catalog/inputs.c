#include "catalog/inputs.h"

#include "base/file.h"
#include "crawler/crawler.h"

static const char NOT_SONGS[] =
    "tsv csv lab jams mid midi mp3 wav flac ogg m4a png jpg jpeg gif svg ico "
    "css js db ini zip pdf gp gp3 gp4 gp5 gpx bak";

struct Inputs {
    Engine *engine;
    Arena *arena;
    Strings paths, files;
    size_t next_path, next_file;
    Manifest *manifest;
    const char *manifest_path;
    size_t expected;
};

Inputs *inputs_open(Engine *engine, Arena *arena, Strings paths) {
    Inputs *inputs = NEW(arena, Inputs);
    *inputs = (Inputs){.engine = engine, .arena = arena, .paths = paths};
    return inputs;
}

size_t inputs_expected(const Inputs *inputs) {
    return inputs->expected + inputs->paths.count - inputs->next_path;
}

static Status manifest_load(Inputs *inputs, const char *path, Error *error) {
    Arena *scratch = arena_new();
    Slice bytes;
    Manifest *manifest = NULL;
    Status status = file_read(scratch, path, MAX_MANIFEST_BYTES, &bytes, error);
    if (status == STATUS_OK) {
        inputs->expected += MAX(slice_count(bytes, '\n'), 1U) - 1;
        status = manifest_open(inputs->arena, path, bytes, &manifest, error);
    }
    arena_free(scratch);
    if (status == STATUS_OK && !manifest_has_more(manifest))
        return FAIL(error, STATUS_INPUT, "the manifest has no rows");
    inputs->manifest = status == STATUS_OK ? manifest : NULL;
    inputs->manifest_path = path;
    return status;
}

static Status path_open(Inputs *inputs, const char **path, Error *error) {
    Arena *arena = inputs->arena;
    static const char *const MANIFESTS[] = {"manifest.tsv", "manifest.csv"};
    for (size_t i = 0; i < COUNT_OF(MANIFESTS) && file_is_folder(*path); i++)
        if (file_exists(path_join(arena, *path, MANIFESTS[i])))
            *path = path_join(arena, *path, MANIFESTS[i]);
    if (path_has_extension(*path, "tsv csv") && !text_is_url(*path))
        return manifest_load(inputs, *path, error);
    inputs->files.count = inputs->next_file = 0;
    if (!file_is_folder(*path)) {
        PUSH(arena, inputs->files, *path);
    } else {
        Strings all = {0};
        TRY(folder_list(arena, *path, &all, error));
        FOR_EACH(file, all)
            if (!path_has_extension(*file, NOT_SONGS))
                PUSH(arena, inputs->files, *file);
    }
    inputs->expected += inputs->files.count;
    return inputs->files.count
               ? STATUS_OK
               : FAIL(error, STATUS_NOT_FOUND, "the folder holds no tabs or lyrics");
}

bool inputs_next(Inputs *inputs, Arena *arena, ManifestEntry *entry) {
    for (Error error;;) {
        if (inputs->manifest && manifest_has_more(inputs->manifest)) {
            if (manifest_next(inputs->manifest, arena, entry, &error) == STATUS_OK) {
                if (entry->warning)
                    engine_note(inputs->engine, inputs->manifest_path, entry->warning);
                return true;
            }
            engine_fail(inputs->engine, inputs->manifest_path, error.message);
        } else if (inputs->next_file < inputs->files.count) {
            *entry = (ManifestEntry){.path = inputs->files.items[inputs->next_file++]};
            return true;
        } else if (inputs->next_path < inputs->paths.count) {
            const char *path = inputs->paths.items[inputs->next_path++];
            if (path_open(inputs, &path, &error) != STATUS_OK)
                engine_fail(inputs->engine, path, error.message);
        } else {
            return false;
        }
    }
}

Status entry_load(const Engine *engine, Arena *arena, const ManifestEntry *entry,
                  Document *document, Error *error) {
    *document = (Document){.source = entry->path, .kind = entry->kind, .facts = entry->facts};
    if (!text_is_url(entry->path))
        return file_read(arena, entry->path, MAX_INPUT_BYTES, &document->bytes, error);
    const Response *response = NULL;
    TRY(url_fetch(arena, engine_http(engine), entry->path, &response, error));
    document->bytes = buffer_slice(&response->body);
    document->content_type = response->content_type;
    document->facts.url = response->request.url.whole;
    return STATUS_OK;
}

Status entry_parse(const Engine *engine, Arena *arena, const ManifestEntry *entry, Sheet **sheet,
                   Error *error) {
    Document document;
    TRY(entry_load(engine, arena, entry, &document, error));
    return parser_read(engine->parser, arena, &document, sheet, NULL, error);
}
