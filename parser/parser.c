#include "parser/parser.h"

#include "base/encoding.h"
#include "base/file.h"
#include "parser/names.h"
#include "parser/page.h"
#include "parser/reader.h"
#include "parser/record.h"

enum { SNIFF_BYTES = 2 * KIB };

struct Parser {
    Arena *arena;
    PageReader pages;
};

Parser *parser_new(Arena *arena) {
    html_start();
    const Language *language = language_new(arena);
    Parser *parser = NEW(arena, Parser);
    *parser = (Parser){arena,
                       {.language = language,
                        .extractor = extractor_new(arena, language->no_words),
                        .titles = title_patterns_new(arena)}};
    return parser;
}

Status parser_add_rules(Parser *parser, IniEntries entries, Error *error) {
    return site_rules_add(parser->arena, entries, &parser->pages.rules, error);
}

// The bytes decide: servers and file names often call plain text HTML, and HTML plain text.
static bool text_is_page(const Document *document, Slice text) {
    static const char *const TAGS[] = {
        "<!doctype html", "<html", "<head", "<body", "<div",   "<title", "<meta",
        "<script",        "<pre",  "<p>",   "<p ",   "<table", "<br"};
    Slice start = slice_range(slice_trim(text), 0, SNIFF_BYTES);
    bool called_html = slice_contains(slice_of(document->content_type), "html") ||
                       path_has_extension(document->source, "html htm xhtml");
    if (!called_html && slice_at(start, 0) != '<')
        return false;
    for (size_t i = 0; i < COUNT_OF(TAGS); i++)
        if (slice_find_any_case(start, TAGS[i]) < start.length)
            return true;
    return called_html && slice_at(start, 0) == '<';
}

static const char *encoding_declared(Arena *arena, const Document *document) {
    const char *by_server = html_declared_encoding(arena, slice_of(document->content_type));
    return by_server ? by_server : html_declared_encoding(arena, document->bytes);
}

static Status text_dispatch(const Parser *parser, Arena *arena, const Document *document,
                            Slice text, Sheet *sheet, Links *links, Error *error) {
    if (!document->is_song_text && text_is_page(document, text)) {
        Page *page = NULL;
        TRY(page_load(arena, text, &page, error));
        return page_read(&parser->pages, arena, page, sheet, links, error);
    }
    Kind kind = document->kind;
    if (!document->is_song_text)
        TRY(record_unwrap(arena, &text, &sheet->facts, &kind, error));
    return text_read(parser->pages.language, arena, text, kind, sheet, error);
}

Status parser_read(const Parser *parser, Arena *arena, const Document *document, Sheet **sheet,
                   Links *links, Error *error) {
    if (document->bytes.length > MAX_INPUT_BYTES)
        return FAIL(error, STATUS_LIMIT, "over the limit of %d MiB", MAX_INPUT_BYTES / MIB);
    Decoded decoded;
    TRY(encoding_decode(arena, document->bytes, encoding_declared(arena, document), &decoded,
                        error));
    Sheet *made = *sheet = NEW(arena, Sheet);
    made->source = arena_string(arena, document->source);
    made->facts = document->facts;
    TRY(text_dispatch(parser, arena, document, decoded.text, made, links, error));

    made->kind = document->kind ? document->kind : made->kind;
    // A file's name is a better witness than a guess from its first line.
    bool is_file = !slice_contains(slice_of(document->source), "://");
    if (is_file && (!made->facts.title || made->facts.names_guessed)) {
        Facts named = names_from_path(arena, document->source);
        facts_complete(&named, &made->facts);
        made->facts = named;
    }
    if (decoded.guessed) {
        const char *message =
            arena_format(arena, "the text is not UTF-8; it was read as %s", decoded.guessed);
        PUSH(arena, made->warnings, (Warning){0, message});
    }
    return STATUS_OK;
}
