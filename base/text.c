#include "base/text.h"

#include <utf8proc.h>

#include "base/array.h"

enum { MAX_DECOMPOSITION = 20 };

int32_t text_next(Slice *text) {
    utf8proc_int32_t character = slice_at(*text, 0);
    utf8proc_ssize_t length = 1;
    if (character >= 0x80)
        length = utf8proc_iterate((const utf8proc_uint8_t *)text->data,
                                  (utf8proc_ssize_t)text->length, &character);
    *text = slice_from(*text, length > 0 ? (size_t)length : 1);
    return length > 0 ? character : REPLACEMENT_CHARACTER;
}

int32_t text_first(Slice text) {
    return text_next(&text);
}

bool text_is_ascii(Slice text) {
    uint64_t bits = 0;
    size_t at = 0;
    for (uint64_t eight; at + sizeof eight <= text.length; at += sizeof eight) {
        memcpy(&eight, text.data + at, sizeof eight);
        bits |= eight;
    }
    for (; at < text.length; at++)
        bits |= (unsigned char)text.data[at];
    return !(bits & 0x8080808080808080);
}

bool character_is_letter(int32_t character) {
    if (character < 0x80)
        return ascii_is_letter(character);
    utf8proc_category_t category = utf8proc_category(character);
    return category >= UTF8PROC_CATEGORY_LU && category <= UTF8PROC_CATEGORY_MC;
}

bool character_is_upper(int32_t character) {
    return utf8proc_category(character) == UTF8PROC_CATEGORY_LU;
}

bool character_is_space(int32_t character) {
    return character < 0x80 ? ascii_is_space(character)
                            : utf8proc_category(character) == UTF8PROC_CATEGORY_ZS;
}

size_t character_width(int32_t character) {
    return character < 0x80 ? 1 : (size_t)utf8proc_charwidth(character);
}

size_t text_width(Slice text) {
    if (text_is_ascii(text))
        return text.length;
    size_t width = 0;
    while (text.length)
        width += character_width(text_next(&text));
    return width;
}

size_t text_offset_of_column(Slice text, size_t width) {
    size_t used = 0;
    for (Slice rest = text; rest.length;) {
        size_t offset = text.length - rest.length;
        used += character_width(text_next(&rest));
        if (used > width)
            return offset;
    }
    return text.length;
}

static bool is_apostrophe(int32_t character) {
    return character == '\'' || character == '`' || character == U'’' || character == U'‘' ||
           character == U'´' || character == U'ʼ';
}

// Only the accents of Latin, Greek and Cyrillic: other scripts' marks tell words apart.
static bool is_accent(int32_t character) {
    return character >= 0x300 && character <= 0x36F;
}

// Letters that Unicode does not split into a plain letter and an accent.
static const char *plain_spelling(int32_t character) {
    static const struct {
        int32_t letter;
        const char *plain;
    } SPELLINGS[] = {{U'ø', "o"}, {U'æ', "ae"}, {U'œ', "oe"}, {U'ł', "l"},
                     {U'đ', "d"}, {U'ð', "d"},  {U'þ', "th"}, {U'ı', "i"}};
    for (size_t i = 0; i < COUNT_OF(SPELLINGS); i++)
        if (SPELLINGS[i].letter == character)
            return SPELLINGS[i].plain;
    return NULL;
}

static void fold_character(Buffer *folded, int32_t character) {
    utf8proc_int32_t parts[MAX_DECOMPOSITION];
    utf8proc_ssize_t count = utf8proc_decompose_char(
        character, parts, MAX_DECOMPOSITION,
        UTF8PROC_DECOMPOSE | UTF8PROC_COMPAT | UTF8PROC_CASEFOLD | UTF8PROC_IGNORE, NULL);
    for (utf8proc_ssize_t i = 0; i < count && i < MAX_DECOMPOSITION; i++) {
        if (is_accent(parts[i]))
            continue;
        if (plain_spelling(parts[i]))
            buffer_add_string(folded, plain_spelling(parts[i]));
        else if (character_is_letter(parts[i]) || ascii_is_digit(parts[i]))
            buffer_add_code_point(folded, utf8proc_tolower(parts[i]));
        else
            buffer_separate(folded, " ");
    }
}

static Slice fold_ascii(Arena *arena, Slice text) {
    char *folded = arena_allocate(arena, text.length + 1, 1);
    size_t length = 0;
    for (size_t i = 0; i < text.length; i++) {
        int c = slice_at(text, i);
        if (ascii_is_alphanumeric(c))
            folded[length++] = (char)ascii_lower(c);
        else if (!is_apostrophe(c) && length && folded[length - 1] != ' ')
            folded[length++] = ' ';
    }
    if (length && folded[length - 1] == ' ')
        folded[--length] = '\0';
    return (Slice){folded, length};
}

Slice text_fold(Arena *arena, Slice text) {
    if (text_is_ascii(text))
        return fold_ascii(arena, text);
    Buffer folded = buffer_new(arena);
    while (text.length) {
        int32_t character = text_next(&text);
        if (ascii_is_alphanumeric(character))
            buffer_add_byte(&folded, ascii_lower(character));
        else if (!is_apostrophe(character))
            fold_character(&folded, character);
    }
    buffer_truncate(&folded, slice_trim_end(buffer_slice(&folded)).length);
    return buffer_slice(&folded);
}

char *text_squeeze(Arena *arena, Slice text) {
    char *squeezed = arena_allocate(arena, text.length + 1, 1);
    size_t length = 0;
    for (Slice word; slice_next_word(&text, &word); length += word.length) {
        if (length)
            squeezed[length++] = ' ';
        memcpy(squeezed + length, word.data, word.length);
    }
    return squeezed;
}

static bool is_direction_override(int32_t character) {
    return (character >= 0x202A && character <= 0x202E) ||
           (character >= 0x2066 && character <= 0x2069);
}

char *text_printable(Arena *arena, Slice text) {
    Buffer printable = buffer_new(arena);
    while (text.length) {
        int32_t character = text_next(&text);
        bool control = utf8proc_category(character) == UTF8PROC_CATEGORY_CC && character != '\n';
        if (character == '\t')
            buffer_add_byte(&printable, ' ');
        else if (!control && !is_direction_override(character))
            buffer_add_code_point(&printable, character);
    }
    return printable.data;
}

char *text_replace(Arena *arena, Slice text, const char *old, const char *new) {
    Buffer replaced = buffer_new(arena);
    for (size_t at; (at = slice_find(text, old)) < text.length;) {
        buffer_add(&replaced, slice_range(text, 0, at));
        buffer_add_string(&replaced, new);
        text = slice_from(text, at + strlen(old));
    }
    buffer_add(&replaced, text);
    return replaced.data;
}

const char *text_slug(Arena *arena, const char *text) {
    enum { MAX_SLUG_BYTES = 60 };
    Buffer slug = buffer_with_limit(arena, MAX_SLUG_BYTES);
    for (const char *c = text_fold(arena, slice_of(text)).data; *c; c++) {
        if (ascii_is_alphanumeric(*c))
            buffer_add_byte(&slug, *c);
        else
            buffer_separate(&slug, "-");
    }
    return slug.length ? slice_copy(arena, slice_strip(buffer_slice(&slug), "-")) : "song";
}
