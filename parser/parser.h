// Bytes to a Sheet, whether they hold a web page, a tab, ChordPro, lyrics or LRC.
#pragma once

#include "base/ini.h"
#include "music/sheet.h"

// Once it has its rules, a Parser never changes, and threads may share it.
typedef struct Parser Parser;

typedef struct {
    const char *source; // the path or URL
    Slice bytes;
    const char *content_type; // as a server gave it, or NULL
    Kind kind;                // as a manifest gives it, or KIND_NONE
    bool is_song_text;        // the bytes are a Sheet's text, to be read as nothing else
    Facts facts;              // as a manifest gives them; they win over what the bytes say
} Document;

// Where a page leads.
typedef struct {
    Strings addresses; // as written, without those marked nofollow
    Strings versions;  // other versions of its song, which a site rule found
    const char *base;  // from <base>, or NULL
    bool no_index;     // a robots meta tag asks that it not be kept
} Links;

// The parser has no site rules until they are added.
Parser *parser_new(Arena *arena);

// The entries must last as long as the parser. Earlier rules are tried first.
MUST_CHECK Status parser_add_rules(Parser *parser, IniEntries entries, Error *error);

// The sheet lives in `arena`. `links` may be NULL. An error gives the cause alone.
MUST_CHECK Status parser_read(const Parser *parser, Arena *arena, const Document *document,
                              Sheet **sheet, Links *links, Error *error);
