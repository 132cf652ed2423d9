// libxml2 ends a script at markup inside it, assumes Latin-1, and slows with the square of depth
// and of attributes. So scripts are lifted out before parsing and put back after, the encoding is
// forced, and the limits are checked on the way.
#include "parser/html.h"

#include <libxml/HTMLparser.h>
#include <libxml/HTMLtree.h>
#include <libxml/SAX2.h>
#include <libxml/parserInternals.h>
#include <libxml/xpath.h>

#include "base/encoding.h"
#include "base/text.h"

enum { DECLARATION_BYTES = 4 * KIB, MAX_XPATH_STEPS = 50 * 1000 * 1000 };

struct Page {
    Arena *arena;
    xmlDoc *document;
    xmlXPathContext *xpath;
};

typedef struct {
    Buffer html;
    ARRAY(Slice) scripts;
} Lifted;

void html_start(void) {
    xmlInitParser();
}

const char *html_declared_encoding(Arena *arena, Slice bytes) {
    Slice start = slice_range(bytes, 0, DECLARATION_BYTES);
    Slice name = slice_from(start, slice_find_any_case(start, "charset=") + strlen("charset="));
    name = slice_from(name, slice_span(name, "\"' "));
    name.length = slice_span_until(name, "\"'; />\r\n");
    return name.length ? slice_copy(arena, name) : NULL;
}

// The length of the tag at the start of the text. Counts the words outside its quotes.
static size_t tag_length(Slice text, size_t *attributes) {
    for (size_t at = 1; at < text.length; at++) {
        char c = text.data[at];
        if (c == '>')
            return at + 1;
        bool quote = c == '"' || c == '\'';
        *attributes +=
            !ascii_is_space(c) && !quote && ascii_is_one_of(text.data[at - 1], " \t\n\"'/");
        if (quote && text.data[at - 1] == '=')
            at += 1 + slice_find(slice_from(text, at + 1), c == '"' ? "\"" : "'");
    }
    return text.length;
}

static Status scripts_lift(Arena *arena, Slice html, Lifted *lifted, Error *error) {
    for (size_t tags = 0; html.length; tags++) {
        size_t open = slice_find(html, "<");
        buffer_add(&lifted->html, slice_range(html, 0, open));
        html = slice_from(html, open);
        size_t attributes = 0;
        bool comment = slice_starts(html, "<!--");
        bool is_tag = ascii_is_letter(slice_at(html, 1)) || slice_at(html, 1) == '/';
        size_t length = comment  ? slice_find(html, "-->") + 3
                        : is_tag ? tag_length(html, &attributes)
                                 : 1;
        if (tags > MAX_PAGE_TAGS)
            return FAIL(error, STATUS_LIMIT, "over the limit of %d tags in a page", MAX_PAGE_TAGS);
        if (attributes > MAX_TAG_ATTRIBUTES)
            return FAIL(error, STATUS_LIMIT, "over the limit of %d attributes in a tag",
                        MAX_TAG_ATTRIBUTES);
        Slice tag = slice_range(html, 0, length);
        html = slice_from(html, length);
        // A browser reads on after a misplaced end of the body.
        if (!slice_starts_any_case(tag, "</body") && !slice_starts_any_case(tag, "</html"))
            buffer_add(&lifted->html, comment ? slice_of("<!---->") : tag);
        bool script = slice_starts_any_case(tag, "<script");
        if ((script || slice_starts_any_case(tag, "<style")) && !slice_ends_any_case(tag, "/>")) {
            Slice content =
                slice_range(html, 0, slice_find_any_case(html, script ? "</script" : "</style"));
            html = slice_from(html, content.length);
            if (script)
                buffer_format(&lifted->html, "%zu", lifted->scripts.count);
            PUSH(arena, lifted->scripts, content);
        }
    }
    return STATUS_OK;
}

static void scripts_restore(Page *page, const Lifted *lifted) {
    Nodes texts = page_select(page, "//script/text()");
    FOR_EACH(text, texts) {
        Slice number = slice_of((const char *)(*text)->content);
        int index = 0;
        if (slice_take_integer(&number, &index) && (size_t)index < lifted->scripts.count) {
            Slice script = lifted->scripts.items[index];
            xmlNodeSetContentLen(*text, (const xmlChar *)script.data, (int)script.length);
        }
    }
}

static void element_start(void *context, const xmlChar *name, const xmlChar **attributes) {
    xmlParserCtxt *parser = context;
    if (parser->nameNr > MAX_PAGE_DEPTH) {
        parser->_private = parser;
        xmlStopParser(parser);
    } else {
        xmlSAX2StartElement(context, name, attributes);
    }
}

static void page_release(void *object) {
    Page *page = object;
    xmlXPathFreeContext(page->xpath);
    xmlFreeDoc(page->document);
}

static void error_ignore(void *context, xmlError *error) {
    (void)context;
    (void)error;
}

static xmlXPathContext *xpath_new(xmlDoc *document) {
    xmlXPathContext *xpath = memory_require(xmlXPathNewContext(document));
    xpath->error = (xmlStructuredErrorFunc)error_ignore;
    xpath->opLimit = MAX_XPATH_STEPS;
    return xpath;
}

Status page_load(Arena *arena, Slice html, Page **page, Error *error) {
    Lifted lifted = {.html = buffer_new(arena)};
    buffer_reserve(&lifted.html, html.length);
    TRY(scripts_lift(arena, html, &lifted, error));
    htmlParserCtxt *parser = memory_require(htmlNewParserCtxt());
    parser->sax->startElement = element_start;
    int options = HTML_PARSE_RECOVER | HTML_PARSE_NOERROR | HTML_PARSE_NOWARNING |
                  HTML_PARSE_NONET | HTML_PARSE_IGNORE_ENC | XML_PARSE_HUGE;
    xmlDoc *document = htmlCtxtReadMemory(parser, lifted.html.data, (int)lifted.html.length, NULL,
                                          "UTF-8", options);
    bool too_deep = parser->_private != NULL;
    htmlFreeParserCtxt(parser);

    *page = NEW(arena, Page);
    document = document ? document : memory_require(htmlNewDocNoDtD(NULL, NULL));
    **page = (Page){arena, document, xpath_new(document)};
    arena_defer(arena, page_release, *page);
    if (too_deep)
        return FAIL(error, STATUS_LIMIT, "over the limit of %d nested elements", MAX_PAGE_DEPTH);
    xmlXPathOrderDocElems(document);
    scripts_restore(*page, &lifted);
    return STATUS_OK;
}

Status xpath_check(const char *expression, Error *error) {
    xmlXPathContext *xpath = xpath_new(NULL);
    xmlXPathCompExpr *compiled = xmlXPathCtxtCompile(xpath, (const xmlChar *)expression);
    bool valid = compiled != NULL;
    xmlXPathFreeCompExpr(compiled);
    xmlXPathFreeContext(xpath);
    return valid ? STATUS_OK : FAIL(error, STATUS_INPUT, "bad XPath: %s", expression);
}

Nodes page_select(Page *page, const char *expression) {
    Nodes nodes = {0};
    page->xpath->opCount = 0;
    xmlXPathObject *found = xmlXPathEvalExpression((const xmlChar *)expression, page->xpath);
    for (int i = 0; found && found->nodesetval && i < found->nodesetval->nodeNr; i++)
        if (found->nodesetval->nodeTab[i]->type != XML_NAMESPACE_DECL)
            PUSH(page->arena, nodes, found->nodesetval->nodeTab[i]);
    xmlXPathFreeObject(found);
    return nodes;
}

const char *page_string(Page *page, const char *expression) {
    enum { MAX_TRIED = 20 };
    Nodes nodes = page_select(page, expression);
    for (size_t i = 0; i < MIN(nodes.count, (size_t)MAX_TRIED); i++) {
        xmlChar *content = xmlNodeGetContent(nodes.items[i]);
        const char *text =
            text_squeeze(page->arena, encoding_tidy(page->arena, slice_of((const char *)content)));
        xmlFree(content);
        if (*text)
            return text;
    }
    return NULL;
}

bool node_is(const xmlNode *node, const char *names) {
    return node->type == XML_ELEMENT_NODE &&
           slice_in_list(slice_of((const char *)node->name), names);
}

Slice node_attribute(const xmlNode *node, const char *name) {
    for (const xmlAttr *attribute = node->properties; attribute; attribute = attribute->next)
        if (strcmp((const char *)attribute->name, name) == 0 && attribute->children)
            return slice_of((const char *)attribute->children->content);
    return slice_of("");
}

xmlNode *node_next(const xmlNode *node, const xmlNode *root, bool into_children) {
    if (into_children && node->type == XML_ELEMENT_NODE && node->children)
        return node->children;
    while (node != root && !node->next)
        node = node->parent;
    return node == root ? NULL : node->next;
}
