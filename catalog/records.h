// Documents and sheets in the form that the catalogue keeps, and back.
#pragma once

#include "catalog/engine.h"
#include "db/documents.h"
#include "db/rankings.h"

// The record holds a version only if the sheet is a tab or lyrics and names its song. `sheet` may
// be NULL.
DocumentRecord record_make(Arena *arena, const Document *document, const Sheet *sheet,
                           const char *fetched_at);

// A copy that outlives the sheet, which is far larger.
DocumentRecord record_copy(Arena *arena, DocumentRecord record);

MUST_CHECK Status record_document(Arena *arena, const DocumentRecord *record, Document *document,
                                  Error *error);
MUST_CHECK Status version_sheet(const Engine *engine, Arena *arena, const VersionRecord *version,
                                Sheet **sheet, Error *error);
