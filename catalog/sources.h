// The places where a song is looked for, and the replies of their services.
#pragma once

#include "catalog/errand.h"
#include "catalog/settings.h"
#include "crawler/http.h"
#include "parser/parser.h"

// What one reply yields.
typedef struct {
    ARRAY(Document) documents;
    Leads leads;
    const char *note; // for the user, or NULL
} Yield;

// Appends a first request to each source of the settings. `wanted` has the song's names.
void sources_ask(const Settings *settings, Arena *arena, Errand wanted, Leads *leads);

// Whether any source could give tabs.
bool sources_have_tabs(const Settings *settings);

// Reads a service's successful reply.
MUST_CHECK Status service_read(const Settings *settings, const Errand *errand,
                               const Response *response, Yield *yield, Error *error);

// Whether the status only says that the service has nothing, or nothing more.
bool service_has_nothing(const Errand *errand, long status);
