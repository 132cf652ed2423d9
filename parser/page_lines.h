// A page's text laid out in lines, as a browser would show it.
#pragma once

#include "base/pattern.h"
#include "parser/html.h"

// What the names of an element and its ancestors suggest that it holds.
typedef enum { HINT_NONE, HINT_SONG, HINT_CLUTTER } Hint;

typedef struct {
    Slice text;           // empty between stanzas
    const xmlNode *block; // the nearest block around it
    uint64_t style;       // the same for blocks that a site styles alike
    Hint hint;
    size_t linked; // bytes inside links that do not span lines
    bool broken;   // a line break stands before or after it, inside its block
    bool listed;   // it is in an item of a list
    bool verbatim; // it is preformatted
} PageLine;

typedef ARRAY(PageLine) PageLines;

typedef struct {
    const Pattern *song, *clutter; // for class names and ids
} Hints;

// Appends the lines under `root`. `hints` may be NULL.
void page_lines_add(Arena *arena, const xmlNode *root, const Hints *hints, PageLines *lines);

// The lines as one text.
Slice page_lines_join(Arena *arena, PageLines lines);
