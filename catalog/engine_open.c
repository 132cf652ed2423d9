// Apart from the rest of the engine, so that libtabrank links no database.
#include "base/file.h"
#include "catalog/engine.h"

Status engine_open(const Engine *engine, Arena *arena, bool create, Database **database,
                   Error *error) {
    const char *address = engine->settings.db;
    bool is_new_file = !text_is_url(address) && !file_exists(address);
    if (slice_contains(slice_of(address), "password=") && is_new_file)
        return FAIL(error, STATUS_USAGE, "name a server as postgresql://USER:PASSWORD@HOST/NAME");
    if (is_new_file && !create)
        return FAIL(error, STATUS_NOT_FOUND,
                    "%s: there is no catalogue yet; `tabrank crawl` or `tabrank import` makes one",
                    address);
    if (is_new_file && folder_make(arena, path_folder(arena, address), error) != STATUS_OK)
        return FAIL(error, STATUS_SYSTEM, "%s: %s", address, error->message);
    return database_open(arena, address, create, database, error);
}
