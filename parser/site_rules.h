// Rules, as data, for the sites that the general extractor cannot read. config/sites.ini describes
// them.
#pragma once

#include "base/ini.h"
#include "parser/html.h"

typedef enum {
    FIELD_MATCH,
    FIELD_DATA,
    FIELD_DROP,
    FIELD_SKIP,
    FIELD_INSTRUMENTAL,
    FIELD_TEXT,
    FIELD_ARTIST,
    FIELD_TITLE,
    FIELD_RATING,
    FIELD_VOTES,
    FIELD_DATE,
    FIELD_CAPO,
    FIELD_KEY,
    FIELD_TUNING,
    FIELD_VERSIONS,
    FIELDS,
} Field;

typedef struct SiteRule SiteRule;
typedef ARRAY(SiteRule *) SiteRules;

// What a rule found for each field; NULL for nothing.
typedef struct {
    const char *values[FIELDS];
} Findings;

// Appends a rule for each section. An error names the file and line.
MUST_CHECK Status site_rules_add(Arena *arena, IniEntries entries, SiteRules *rules, Error *error);

// Applies the first rule that matches the page. All values are NULL if none does.
Findings site_rules_apply(SiteRules rules, Arena *arena, Page *page);
