#include "parser/markup.h"

#include <libxml/HTMLparser.h>
#include <stdlib.h>

#include "base/encoding.h"
#include "base/text.h"
#include "parser/directive.h"

enum {
    TAB_STOP = 8,
    MAX_ENTITY_BYTES = 10,
    MAX_TAG_BYTES = 100,
    MAX_FRONT_MATTER_LINES = 40,
    LAST_CODE_POINT = 0x10FFFF
};

static const char STARTS_MARKUP[] = "[<&\t";

static int32_t entity_value(const char *name) {
    if (name[0] != '#') {
        const htmlEntityDesc *entity = htmlEntityLookup((const xmlChar *)name);
        return entity ? (int32_t)entity->value : 0;
    }
    bool hexadecimal = ascii_lower(name[1]) == 'x';
    char *end = NULL;
    long value = strtol(name + 1 + hexadecimal, &end, hexadecimal ? 16 : 10);
    bool usable = value >= ' ' && value <= LAST_CODE_POINT && (value < 0xD800 || value > 0xDFFF) &&
                  (value < 0x7F || value >= 0xA0);
    return !*end && usable ? (int32_t)value : 0;
}

// Takes a reference such as "&amp;" off the text, and returns its character; 0 if there is none.
static int32_t entity_take(Slice *text) {
    Slice name = slice_range(*text, 1, MAX_ENTITY_BYTES);
    name.length = slice_find(name, ";");
    if (slice_at(*text, 0) != '&' || slice_at(*text, name.length + 1) != ';')
        return 0;
    char copy[MAX_ENTITY_BYTES] = "";
    int32_t character = entity_value(memcpy(copy, name.data, name.length));
    if (character)
        *text = slice_from(*text, name.length + 2);
    return character == 0xA0 ? ' ' : character;
}

Slice entities_decode(Arena *arena, Slice text) {
    Buffer decoded = buffer_new(arena);
    while (text.length) {
        int32_t character = entity_take(&text);
        buffer_add_code_point(&decoded, character ? character : text_next(&text));
    }
    return buffer_slice(&decoded);
}

const char *name_tidy(Arena *arena, Slice text) {
    const char *name = text_squeeze(arena, encoding_tidy(arena, entities_decode(arena, text)));
    return *name && strlen(name) <= MAX_NAME_BYTES ? name : NULL;
}

static bool tag_skip(Slice *text) {
    if (slice_skip(text, "[/ch]") || slice_skip(text, "[tab]") || slice_skip(text, "[/tab]"))
        return true;
    Slice tag = slice_range(*text, 0, MAX_TAG_BYTES);
    tag.length = slice_at(tag, 0) == '<' ? slice_find(tag, ">") : 0;
    Slice name = slice_strip(tag, "</");
    name.length = slice_span_until(name, " ");
    if (slice_at(*text, tag.length) != '>' ||
        !slice_in_list(name, "i b u em br pre span mark font strong"))
        return false;
    *text = slice_from(*text, tag.length + 1);
    return true;
}

// "[01:23.45]" before a line of LRC, or "<01:23.45>" before a word.
static bool time_stamp_skip(Slice *text) {
    Slice inside = slice_from(*text, 1);
    size_t minutes = slice_span(inside, "0123456789");
    size_t length = slice_span(inside, "0123456789:.");
    if (!ascii_is_one_of(slice_at(*text, 0), "[<") || !minutes ||
        slice_at(inside, minutes) != ':' || length < minutes + 3 ||
        !ascii_is_one_of(slice_at(inside, length), "]>"))
        return false;
    *text = slice_from(inside, length + 1);
    return true;
}

static Slice markup_strip(Arena *arena, Slice line, Indexes *marks) {
    char *copy = slice_copy(arena, line);
    if (!strpbrk(copy, STARTS_MARKUP))
        return (Slice){copy, line.length};
    Buffer out = buffer_new(arena);
    size_t last_stop = 0;
    while (line.length) {
        size_t plain = slice_span_until(line, STARTS_MARKUP);
        int32_t character = 0;
        if (plain) {
            buffer_add(&out, slice_range(line, 0, plain));
            line = slice_from(line, plain);
        } else if (slice_skip(&line, "\t")) {
            size_t width = text_width(slice_from(buffer_slice(&out), last_stop));
            buffer_add_spaces(&out, TAB_STOP - width % TAB_STOP);
            last_stop = out.length;
        } else if (slice_skip(&line, "[ch]")) {
            PUSH(arena, *marks, out.length);
        } else if (!tag_skip(&line) && !time_stamp_skip(&line)) {
            character = entity_take(&line);
            buffer_add_code_point(&out, character ? character : text_next(&line));
        }
    }
    buffer_truncate(&out, slice_trim_end(buffer_slice(&out)).length);
    return buffer_slice(&out);
}

// Front matter is the lines of "name: value" between two lines of "---" at the top of a file.
static size_t front_matter_count(const Draft *draft) {
    const Row *rows = draft->rows.items;
    if (draft->rows.count < 3 || !slice_is(rows[0].text, "---") ||
        !slice_contains(rows[1].text, ":"))
        return 0;
    for (size_t i = 2; i < MIN(draft->rows.count, (size_t)MAX_FRONT_MATTER_LINES); i++)
        if (slice_is(rows[i].text, "---"))
            return i + 1;
    return 0;
}

// A scraper that cut a text out of JSON too late leaves the rest of the object on its last line.
static Slice json_tail_cut(Slice line) {
    size_t at = slice_find(line, "\",\"");
    Slice key = slice_from(line, at + 3);
    key = slice_from(key, slice_span(key, "abcdefghijklmnopqrstuvwxyz_"));
    return slice_starts(key, "\":") ? slice_range(line, 0, at) : line;
}

static Row row_read(Draft *draft, Slice line) {
    Row row = {0};
    line = slice_trim_end(json_tail_cut(line));
    row.text = markup_strip(draft->arena, line, &row.marks);
    Slice trimmed = slice_trim(row.text);
    draft->literal |= slice_is(trimmed, LITERAL_MARK);
    if (!trimmed.length)
        row_settle(&row, LINE_EMPTY);
    else if (slice_starts(trimmed, "```") || slice_starts(trimmed, "~~~"))
        row_settle(&row, LINE_COMMENT);
    row.remark = slice_starts(row.text, "#") || slice_starts(row.text, "//") ||
                 slice_starts(row.text, "; ") ||
                 (slice_starts(line, "<i>(") && slice_ends_any_case(line, ")</i>"));
    return row;
}

// Some files have an empty line after every line. Only the wider gaps part their stanzas.
static bool text_is_double_spaced(const Draft *draft) {
    size_t touching = 0;
    size_t single_gaps = 0;
    size_t wide_gaps = 0;
    size_t gap = 0;
    FOR_EACH(row, draft->rows) {
        if (row->text.length) {
            touching += gap == 0;
            single_gaps += gap == 1;
            wide_gaps += gap > 1;
        }
        gap = row->text.length ? 0 : gap + 1;
    }
    return single_gaps >= 8 && single_gaps > wide_gaps && touching <= 1 + single_gaps / 10;
}

Status rows_read(Draft *draft, Slice text, Error *error) {
    size_t lines = slice_count(text, '\n') + 1;
    if (lines > MAX_LINES + 1)
        return FAIL(error, STATUS_LIMIT, "over the limit of %d lines", MAX_LINES);
    draft->rows.items = NEW_ARRAY(draft->arena, Row, lines);
    draft->rows.capacity = lines;
    for (Slice line; slice_next(&text, '\n', &line);) {
        if (line.length > MAX_LINE_BYTES)
            return FAIL(error, STATUS_LIMIT, "line %zu is over the limit of %d KiB for a line",
                        draft->rows.count + 1, MAX_LINE_BYTES / KIB);
        PUSH(draft->arena, draft->rows, row_read(draft, line));
    }
    draft->double_spaced = text_is_double_spaced(draft);
    for (size_t i = 0, count = front_matter_count(draft); i < count; i++)
        front_matter_read(draft, &draft->rows.items[i]);
    FOR_EACH(row, draft->rows)
        if (!row->settled)
            directive_read(draft, row);
    return STATUS_OK;
}

const char *timed_lines(Arena *arena, Slice text) {
    Buffer synced = buffer_new(arena);
    for (Slice line; slice_next(&text, '\n', &line);) {
        size_t minutes = slice_span(slice_from(line, 1), "0123456789");
        if (slice_at(line, 0) == '[' && minutes && slice_at(line, minutes + 1) == ':' &&
            ascii_is_digit(slice_at(line, minutes + 2))) {
            buffer_separate(&synced, "\n");
            buffer_add(&synced, line);
        }
    }
    return synced.length ? synced.data : NULL;
}
