// A web page as a tree, loaded around the limits of libxml2's HTML parser.
#pragma once

#include <libxml/tree.h>

#include "base/array.h"
#include "base/slice.h"

typedef struct Page Page;
typedef ARRAY(xmlNode *) Nodes;

// Call once, before any thread reads a page.
void html_start(void);

// The encoding that a page's first bytes declare, or NULL.
const char *html_declared_encoding(Arena *arena, Slice bytes);

// `html` is UTF-8, whatever it says. The page lives as long as the arena.
MUST_CHECK Status page_load(Arena *arena, Slice html, Page **page, Error *error);

MUST_CHECK Status xpath_check(const char *expression, Error *error);
Nodes page_select(Page *page, const char *expression);

// The text of the first node selected that has any, on one line; NULL if there is none.
const char *page_string(Page *page, const char *expression);

bool node_is(const xmlNode *node, const char *names); // an element with one of these names
Slice node_attribute(const xmlNode *node, const char *name);

// The node after this one in document order, within `root`; NULL at the end.
xmlNode *node_next(const xmlNode *node, const xmlNode *root, bool into_children);
