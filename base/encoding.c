#include "base/encoding.h"

#include <errno.h>
#include <iconv.h>
#include <stdlib.h>
#include <uchardet/uchardet.h>
#include <utf8proc.h>

#include "base/array.h"
#include "base/text.h"

enum {
    SNIFF_BYTES = 4 * KIB,
    GUESS_BYTES = 64 * KIB,
    MAX_COMBINING_RUN = 30, // Unicode's "stream-safe" limit; sorting a longer run is quadratic
};

static const char WESTERN[] = "WINDOWS-1252";

typedef struct {
    const char *bytes;
    size_t length;
    const char *name;
} Signature;

static const Signature BYTE_ORDER_MARKS[] = {
    {"\xFF\xFE\0\0", 4, "UTF-32LE"}, {"\0\0\xFE\xFF", 4, "UTF-32BE"}, {"\xFF\xFE", 2, "UTF-16LE"},
    {"\xFE\xFF", 2, "UTF-16BE"},     {"\xEF\xBB\xBF", 3, "UTF-8"},
};

static const Signature OTHER_FORMATS[] = {
    {"%PDF-", 5, "a PDF file"},
    {"{\\rtf", 5, "an RTF document"},
    {"PK\3\4", 4, "a zip archive or an office document"},
    {"\xD0\xCF\x11\xE0", 4, "an office document"},
    {"\x1F\x8B", 2, "a gzip file"},
    {"MThd", 4, "a MIDI file"},
    {"\x18"
     "FICHIER GUITAR",
     15, "a Guitar Pro file"},
    {"\x89PNG", 4, "an image"},
    {"\xFF\xD8\xFF", 3, "an image"},
};

static const Signature *signature_find(Slice bytes, const Signature *table, size_t count) {
    for (size_t i = 0; i < count; i++)
        if (slice_equals(slice_range(bytes, 0, table[i].length),
                         (Slice){table[i].bytes, table[i].length}))
            return &table[i];
    return NULL;
}

// Without a mark, UTF-16 shows in its spaces and line ends: zero bytes, all on one side.
static const char *utf16_order(Slice start) {
    if (!slice_count(start, 0))
        return NULL;
    size_t zeros[2] = {0, 0};
    for (size_t i = 0; i < start.length; i++)
        zeros[i % 2] += !start.data[i];
    if (zeros[0] + zeros[1] <= start.length / 20)
        return NULL;
    if (zeros[1] > 10 * zeros[0])
        return "UTF-16LE";
    return zeros[0] > 10 * zeros[1] ? "UTF-16BE" : NULL;
}

static bool is_binary(Slice start) {
    while (start.length && !slice_last(start)) // some editors pad a file with zeros
        start.length--;
    size_t controls = 0;
    for (size_t i = 0; (i += slice_span_printable(slice_from(start, i))) < start.length; i++)
        controls +=
            slice_at(start, i) < ' ' && !ascii_is_space(start.data[i]) && start.data[i] != '\033';
    return controls > 2 + start.length / 20;
}

// Legacy text is almost never valid UTF-8 by chance, so a few stray bytes do not disprove it.
static bool is_mostly_utf8(Slice bytes) {
    if (text_is_ascii(bytes))
        return true;
    size_t good = 0;
    size_t bad = 0;
    while ((bytes = slice_from(bytes, slice_span_printable(bytes))).length) {
        size_t before = bytes.length;
        int32_t character = text_next(&bytes);
        good += before - bytes.length > 1;
        bad += before - bytes.length == 1 && character == REPLACEMENT_CHARACTER;
    }
    return good > 2 * bad;
}

// Only the lines that hold non-ASCII bytes are evidence: markup and staves would drown them.
static const char *encoding_guess(Arena *arena, Slice bytes) {
    uchardet_t detector = memory_require(uchardet_new());
    size_t fed = 0;
    for (Slice line; fed < GUESS_BYTES && slice_next(&bytes, '\n', &line);) {
        if (text_is_ascii(line))
            continue;
        uchardet_handle_data(detector, line.data, line.length);
        uchardet_handle_data(detector, "\n", 1);
        fed += line.length;
    }
    uchardet_data_end(detector);
    const char *name = arena_string(arena, uchardet_get_charset(detector));
    uchardet_delete(detector);
    return name;
}

// Text labelled with an ISO or ASCII name is, in practice, in the Windows superset.
static const char *encoding_superset(const char *name) {
    static const char *const SUPERSETS[][2] = {
        {"iso-8859-1", WESTERN}, {"latin1", WESTERN},
        {"us-ascii", WESTERN},   {"ascii", WESTERN},
        {"gb2312", "GB18030"},   {"shift_jis", "CP932"},
        {"euc-kr", "CP949"},     {"iso-8859-9", "WINDOWS-1254"},
    };
    for (size_t i = 0; i < COUNT_OF(SUPERSETS); i++)
        if (slice_is_any_case(slice_of(name), SUPERSETS[i][0]))
            return SUPERSETS[i][1];
    return name;
}

// False if iconv does not know the encoding.
static bool convert(Arena *arena, Slice bytes, const char *encoding, Slice *utf8) {
    iconv_t converter = iconv_open("UTF-8", encoding_superset(encoding));
    if ((intptr_t)converter == -1)
        return false;
    Buffer converted = buffer_new(arena);
    char *input = slice_copy(arena, bytes);
    while (bytes.length) {
        char chunk[4 * KIB];
        char *output = chunk;
        size_t room = sizeof chunk;
        bool stuck =
            iconv(converter, &input, &bytes.length, &output, &room) == (size_t)-1 && errno != E2BIG;
        buffer_add(&converted, (Slice){chunk, sizeof chunk - room});
        if (stuck) {
            size_t unit = slice_starts(slice_of(encoding), "UTF-16") ? 2 : 1;
            unit = MIN(unit, bytes.length);
            buffer_add_code_point(&converted, REPLACEMENT_CHARACTER);
            input += unit;
            bytes.length -= unit;
        }
    }
    iconv_close(converter);
    *utf8 = buffer_slice(&converted);
    return true;
}

// Signs of a wrong code page: a symbol against a letter, or a capital inside a word.
static size_t oddities_count(Slice text) {
    static const char USUAL[] = "’‘“”„–—…«»¿¡°º´";
    size_t oddities = 0;
    for (int32_t previous = ' '; text.length;) {
        Slice rest = text;
        int32_t character = text_next(&text);
        char bytes[5] = "";
        memcpy(bytes, rest.data, rest.length - text.length);
        bool in_word = character_is_letter(previous) && !character_is_upper(previous);
        oddities += character >= 0x80 && !character_is_letter(character) && !strstr(USUAL, bytes);
        oddities += in_word && character_is_upper(character) && MAX(previous, character) >= 0x80;
        previous = character;
    }
    return oddities;
}

// On a short text the detector often names a rare code page. The common one for the same alphabet
// is taken instead, unless it reads worse.
static const char *encoding_commoner(Arena *arena, Slice bytes, const char *guess) {
    static const char *const RARE[][2] = {
        {"MAC-CYRILLIC IBM855 ISO-8859-5", "WINDOWS-1251"},
        {"MAC-CENTRALEUROPE IBM852 ISO-8859-16", "WINDOWS-1250"},
        {"ISO-8859-3 ISO-8859-4 ISO-8859-10 ISO-8859-13 ISO-8859-15 IBM865", WESTERN},
    };
    Slice sample = slice_range(bytes, 0, GUESS_BYTES);
    for (size_t i = 0; i < COUNT_OF(RARE); i++) {
        Slice rare;
        Slice common;
        if (slice_in_list(slice_of(guess), RARE[i][0]) && convert(arena, sample, guess, &rare) &&
            convert(arena, sample, RARE[i][1], &common) &&
            oddities_count(common) <= oddities_count(rare))
            return RARE[i][1];
    }
    return guess;
}

static bool is_usable_legacy_name(const char *name) {
    return name && *name && !slice_starts_any_case(slice_of(name), "utf") && !strchr(name, '/');
}

Status encoding_decode(Arena *arena, Slice bytes, const char *declared, Decoded *decoded,
                       Error *error) {
    *decoded = (Decoded){0};
    const Signature *other = signature_find(bytes, OTHER_FORMATS, COUNT_OF(OTHER_FORMATS));
    if (other)
        return FAIL(error, STATUS_INPUT, "this is %s, not plain text", other->name);

    Slice start = slice_range(bytes, 0, SNIFF_BYTES);
    const Signature *mark = signature_find(bytes, BYTE_ORDER_MARKS, COUNT_OF(BYTE_ORDER_MARKS));
    const char *unicode = mark ? mark->name : utf16_order(start);
    if (!unicode && is_binary(start))
        return FAIL(error, STATUS_INPUT, "this is binary data, not text");

    Slice utf8 = slice_from(bytes, mark ? mark->length : 0);
    if (unicode) {
        convert(arena, utf8, unicode, &utf8);
    } else if (!is_mostly_utf8(bytes) &&
               !(is_usable_legacy_name(declared) && convert(arena, bytes, declared, &utf8))) {
        const char *guess = encoding_commoner(arena, bytes, encoding_guess(arena, bytes));
        decoded->guessed = is_usable_legacy_name(guess) ? encoding_superset(guess) : WESTERN;
        if (!convert(arena, bytes, decoded->guessed, &utf8))
            convert(arena, bytes, decoded->guessed = WESTERN, &utf8);
    }
    decoded->text = encoding_tidy(arena, utf8);
    return STATUS_OK;
}

// A stray byte, or a C1 control such as HTML's &#146;, was meant as Windows-1252.
static int32_t western_character(int32_t byte) {
    static const uint_least32_t C1[] = U"€ ‚ƒ„…†‡ˆ‰Š‹Œ Ž  ‘’“”•–—˜™š›œ žŸ";
    return byte >= 0x80 && byte < 0xA0 ? (int32_t)C1[byte - 0x80] : byte;
}

static bool is_invisible(int32_t character) {
    return character == 0xAD || character == 0x200B || character == 0x2060 || character == 0xFEFF ||
           character == 0x200E || character == 0x200F || character == 0xFFFE || character == 0xFFFF;
}

static size_t plain_span(Slice text) {
    size_t length = 0;
    while (length += slice_span_printable(slice_from(text, length)),
           ascii_is_one_of(slice_at(text, length), "\n\t"))
        length++;
    return length;
}

// Takes one character that is not plain ASCII off `rest`, and returns its tidy form, or 0.
static int32_t tidy_next(Slice *rest) {
    if (slice_skip(rest, "\r\r\n") || slice_skip(rest, "\r\n"))
        return '\n';
    if (slice_skip(rest, "\033[")) { // a terminal's colour code
        *rest = slice_from(*rest, slice_span(*rest, "0123456789;"));
        slice_skip(rest, "m");
        return 0;
    }
    int32_t first_byte = slice_at(*rest, 0);
    size_t before = rest->length;
    int32_t character = text_next(rest);
    if (character == '\r' || character == '\f' || character == '\v' || character == 0x2028 ||
        character == 0x2029 || character == 0x85)
        return '\n';
    character = western_character(before - rest->length == 1 ? first_byte : character);
    if (character < ' ' || character == 0x7F || is_invisible(character))
        return 0;
    return character_is_space(character) && character_width(character) == 1 ? ' ' : character;
}

static Slice text_compose(Arena *arena, Slice text) {
    char *composed = memory_require(utf8proc_NFC((const utf8proc_uint8_t *)text.data));
    arena_defer(arena, free, composed);
    return slice_of(composed);
}

Slice encoding_tidy(Arena *arena, Slice utf8) {
    Buffer tidy = buffer_new(arena);
    buffer_reserve(&tidy, utf8.length);
    size_t combining_run = 0;
    bool decomposed = false;
    while (utf8.length) {
        size_t plain = plain_span(utf8);
        buffer_add(&tidy, slice_range(utf8, 0, plain));
        utf8 = slice_from(utf8, plain);
        int32_t character = tidy_next(&utf8);
        if (plain)
            combining_run = 0;
        if (!character)
            continue;
        combining_run = character_width(character) ? 0 : combining_run + 1;
        decomposed |= combining_run > 0;
        if (combining_run <= MAX_COMBINING_RUN)
            buffer_add_code_point(&tidy, character);
    }
    return decomposed ? text_compose(arena, buffer_slice(&tidy)) : buffer_slice(&tidy);
}
