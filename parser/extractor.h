// Finds the song on a page of a site that has no rule (thesis §6.3.2).
#pragma once

#include "parser/page_lines.h"

typedef struct Extractor Extractor;

typedef struct {
    Slice verbatim; // all the preformatted text, where a tab would be
    Slice verse;    // the lines that look most like lyrics; empty if none do
    bool says_instrumental;
} Extract;

// `no_words` matches a notice that there are no lyrics, with group 1 set for an instrumental.
const Extractor *extractor_new(Arena *arena, const Pattern *no_words);

Extract page_extract(const Extractor *extractor, Arena *arena, Page *page);
