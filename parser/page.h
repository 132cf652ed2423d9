// A web page to a Sheet: a site's rule where there is one, and the general extractor otherwise.
#pragma once

#include "parser/draft.h"
#include "parser/extractor.h"
#include "parser/page_facts.h"
#include "parser/parser.h"
#include "parser/site_rules.h"

typedef struct {
    const Language *language;
    const Extractor *extractor;
    const TitlePatterns *titles;
    SiteRules rules;
} PageReader;

// What sheet->facts already holds wins over what the page says. `links` may be NULL.
MUST_CHECK Status page_read(const PageReader *reader, Arena *arena, Page *page, Sheet *sheet,
                            Links *links, Error *error);
