// UTF-8 text: characters, display widths, and the folded form in which words are compared.
#pragma once

#include <stdint.h>

#include "base/buffer.h"

enum { REPLACEMENT_CHARACTER = 0xFFFD };

// Takes one character off a text that is not empty. A bad byte gives REPLACEMENT_CHARACTER.
int32_t text_next(Slice *text);

// The first character, or 0 for an empty text.
int32_t text_first(Slice text);

bool text_is_ascii(Slice text);

// Letters of any script, and the marks that combine with them.
bool character_is_letter(int32_t character);
bool character_is_upper(int32_t character);
bool character_is_space(int32_t character);

// Columns on a terminal: 2 for a wide character, 0 for a combining one.
size_t character_width(int32_t character);
size_t text_width(Slice text);

// How many bytes fit in `width` columns.
size_t text_offset_of_column(Slice text, size_t width);

// Lower-case letters and digits, without accents or apostrophes, one space between words:
// "Don’t  Stop, Beyoncé!" gives "dont stop beyonce".
Slice text_fold(Arena *arena, Slice text);

// For a file's name: up to 60 lower-case ASCII letters, digits and hyphens; "song" if there are
// none.
const char *text_slug(Arena *arena, const char *text);

// Trimmed, with each run of white space made one space.
char *text_squeeze(Arena *arena, Slice text);

// Valid UTF-8 with no control characters but line ends, so that it cannot drive a terminal.
char *text_printable(Arena *arena, Slice text);

char *text_replace(Arena *arena, Slice text, const char *old, const char *new);
