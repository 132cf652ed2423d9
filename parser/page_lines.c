#include "parser/page_lines.h"

#include "base/encoding.h"
#include "base/map.h"
#include "base/text.h"

static const char UNSEEN[] = "script style head title noscript template svg select button iframe "
                             "object label rt";
static const char CLUTTER[] = "nav footer aside h1 h2 h3 h4 h5 h6 textarea";
static const char BLOCKS[] =
    "div p pre li ul ol dl dd dt td th tr table section article main header "
    "footer nav aside blockquote center form figure h1 h2 h3 h4 h5 h6 hr "
    "textarea body";

enum { MIN_TYPED_LINES = 3 }; // text with this many line ends may be shown by `white-space: pre`

// What an element hands down to the text inside it.
typedef struct {
    const xmlNode *block;
    uint64_t style;
    Hint hint;
    bool linked, listed, verbatim;
} Setting;

typedef struct {
    Arena *arena;
    const Hints *hints;
    PageLines *lines;
    PageLine line;
    Buffer text;
    bool after_break;
} Layout;

static PageLine line_start(const Setting *setting) {
    return (PageLine){.block = setting->block,
                      .style = setting->style,
                      .hint = setting->hint,
                      .listed = setting->listed,
                      .verbatim = setting->verbatim};
}

static void line_end(Layout *layout, bool is_break, const Setting *setting) {
    Slice text = slice_trim_end(buffer_slice(&layout->text));
    if (text.length || (is_break && layout->after_break)) {
        PageLine line = text.length ? layout->line : line_start(setting);
        line.text = slice_trim_end(encoding_tidy(layout->arena, text));
        line.broken = is_break || layout->after_break;
        PUSH(layout->arena, *layout->lines, line);
    }
    buffer_truncate(&layout->text, 0);
    layout->line = (PageLine){0};
    layout->after_break = is_break;
}

static void words_add(Layout *layout, Slice text, const Setting *setting) {
    size_t before = layout->text.length;
    if (setting->verbatim) {
        buffer_add(&layout->text, text);
    } else {
        for (Slice word, rest = text; slice_next_word(&rest, &word);) {
            if (word.data > text.data)
                buffer_separate(&layout->text, " ");
            buffer_add(&layout->text, word);
        }
        if (ascii_is_space(slice_last(text)))
            buffer_separate(&layout->text, " ");
    }
    if (!layout->line.block && layout->text.length)
        layout->line = line_start(setting);
    layout->line.linked += setting->linked ? layout->text.length - before : 0;
}

static bool has_break(const xmlNode *parent) {
    enum { MAX_LOOKED_AT = 50 };
    const xmlNode *node = parent->children;
    for (int i = 0; node && i < MAX_LOOKED_AT; i++, node = node_next(node, parent, true))
        if (node_is(node, "br"))
            return true;
    return false;
}

static void text_add(Layout *layout, const xmlNode *node, const Setting *setting) {
    Slice text = slice_of((const char *)node->content);
    bool typed = setting->hint == HINT_SONG &&
                 slice_count(slice_trim(text), '\n') >= MIN_TYPED_LINES - 2 &&
                 !has_break(node->parent);
    if (!setting->verbatim && !typed) {
        words_add(layout, text, setting);
        return;
    }
    for (size_t end; (end = slice_find(text, "\n")) < text.length;
         text = slice_from(text, end + 1)) {
        words_add(layout, slice_range(text, 0, end), setting);
        line_end(layout, true, setting);
    }
    words_add(layout, text, setting);
}

static bool is_unseen(const xmlNode *node) {
    Slice style = node_attribute(node, "style");
    return node_is(node, UNSEEN) || slice_contains(style, "display:none") ||
           slice_contains(style, "display: none") ||
           slice_is(node_attribute(node, "data-exclude-from-selection"), "true");
}

static Hint hint_of(const Layout *layout, const xmlNode *node, Hint inherited) {
    static const char *const NAMING[] = {"class", "id", "itemprop"};
    if (!layout->hints || node_is(node, "html body"))
        return inherited;
    Hint hint = node_is(node, CLUTTER) ? HINT_CLUTTER : inherited;
    for (size_t i = 0; i < COUNT_OF(NAMING); i++) {
        Slice name = node_attribute(node, NAMING[i]);
        if (name.length && pattern_find(layout->hints->clutter, name, NULL))
            return HINT_CLUTTER;
        if (name.length && pattern_find(layout->hints->song, name, NULL))
            hint = inherited == HINT_CLUTTER ? HINT_NONE : HINT_SONG;
    }
    return hint;
}

// NOLINTNEXTLINE(misc-no-recursion): page_load limits the depth
static void node_add(Layout *layout, const xmlNode *node, Setting setting) {
    if (node->type == XML_TEXT_NODE || node->type == XML_CDATA_SECTION_NODE)
        text_add(layout, node, &setting);
    if (node->type != XML_ELEMENT_NODE || is_unseen(node))
        return;
    if (node_is(node, "br")) {
        line_end(layout, true, &setting);
        return;
    }
    // An empty block, such as a slot for an advert, does not end a line.
    bool is_block =
        node_is(node, BLOCKS) && node->children && !(setting.verbatim && node_is(node, "div"));
    setting.hint = hint_of(layout, node, setting.hint);
    setting.verbatim |= node_is(node, "pre textarea") ||
                        slice_contains(node_attribute(node, "style"), "space: pre") ||
                        slice_contains(node_attribute(node, "style"), "space:pre");
    setting.listed |= node_is(node, "li");
    setting.linked |= node_is(node, "a") && !has_break(node);
    if (is_block || !setting.block) {
        line_end(layout, false, &setting);
        Slice class = node_attribute(node, "class");
        Slice id = slice_strip(node_attribute(node, "id"), "0123456789");
        setting.block = node;
        setting.style = (class.length || id.length ? 0 : 31 * setting.style) + setting.hint +
                        hash_bytes(class.length ? class
                                   : id.length  ? id
                                                : slice_of((const char *)node->name));
    }
    for (const xmlNode *child = node->children; child; child = child->next)
        node_add(layout, child, setting);
    if (is_block)
        line_end(layout, false, &setting);
}

void page_lines_add(Arena *arena, const xmlNode *root, const Hints *hints, PageLines *lines) {
    Layout layout = {.arena = arena, .hints = hints, .lines = lines, .text = buffer_new(arena)};
    Setting setting = {.hint = hints ? HINT_NONE : HINT_SONG};
    node_add(&layout, root, setting);
    line_end(&layout, false, &setting);
}

Slice page_lines_join(Arena *arena, PageLines lines) {
    Buffer text = buffer_new(arena);
    FOR_EACH(line, lines) {
        // Paragraphs are stanzas, unless each holds one line.
        bool new_stanza = text.length && line->block != line[-1].block && line->text.length &&
                          line[-1].text.length && (line->broken || line[-1].broken) &&
                          node_is(line->block, "p pre");
        buffer_add_string(&text, new_stanza ? "\n" : "");
        if (text.length || line->text.length)
            buffer_format(&text, "%.*s\n", SLICE_ARGUMENTS(line->text));
    }
    return buffer_slice(&text);
}
