// What a page says about its song in JSON-LD, microdata, Open Graph and its title.
#pragma once

#include "music/sheet.h"
#include "parser/html.h"

typedef struct TitlePatterns TitlePatterns;

const TitlePatterns *title_patterns_new(Arena *arena);

// `lyrics` is set to the words that JSON-LD gives, or NULL.
Facts page_facts(const TitlePatterns *patterns, Arena *arena, Page *page, const char **lyrics);

// Sets a rating, out of `best` (5 if NULL), and its votes from their text. Either may be NULL.
void facts_rate(Facts *facts, const char *rating, const char *best, const char *votes);
