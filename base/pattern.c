#include "base/pattern.h"

#include <assert.h>

#define PCRE2_CODE_UNIT_WIDTH 8
#include <pcre2.h>

#include "base/buffer.h"

struct Pattern {
    pcre2_code *code;
};

static void code_release(void *code) {
    pcre2_code_free(code);
}

Status pattern_compile(Arena *arena, const char *source, const Pattern **pattern, Error *error) {
    int problem = 0;
    PCRE2_SIZE offset = 0;
    pcre2_code *code =
        pcre2_compile((PCRE2_SPTR)source, PCRE2_ZERO_TERMINATED,
                      PCRE2_UTF | PCRE2_UCP | PCRE2_MATCH_INVALID_UTF, &problem, &offset, NULL);
    if (!code) {
        PCRE2_UCHAR message[MAX_MESSAGE_BYTES];
        pcre2_get_error_message(problem, message, sizeof message);
        return FAIL(error, STATUS_INPUT, "bad pattern at character %zu: %s", offset,
                    (const char *)message);
    }
    pcre2_jit_compile(code, PCRE2_JIT_COMPLETE); // where this fails, PCRE2 interprets instead
    arena_defer(arena, code_release, code);
    Pattern *compiled = NEW(arena, Pattern);
    compiled->code = code;
    *pattern = compiled;
    return STATUS_OK;
}

const Pattern *pattern_builtin(Arena *arena, const char *source) {
    const Pattern *pattern = NULL;
    Error error;
    Status status = pattern_compile(arena, source, &pattern, &error);
    assert(status == STATUS_OK);
    return status == STATUS_OK ? pattern : NULL;
}

static bool pattern_find_from(const Pattern *pattern, Slice text, size_t start, Match *match) {
    pcre2_match_data *data = memory_require(pcre2_match_data_create(MAX_GROUPS, NULL));
    int found = pcre2_match(pattern->code, (PCRE2_SPTR)(text.length ? text.data : ""), text.length,
                            start, 0, data, NULL);
    if (found >= 0 && match) {
        const PCRE2_SIZE *offsets = pcre2_get_ovector_pointer(data);
        match->count = found ? (size_t)found : MAX_GROUPS;
        for (size_t i = 0; i < MAX_GROUPS; i++)
            match->groups[i] = i < match->count && text.length
                                   ? slice_range(text, offsets[2 * i], offsets[2 * i + 1])
                                   : slice_of("");
    }
    pcre2_match_data_free(data);
    return found >= 0;
}

bool pattern_find(const Pattern *pattern, Slice text, Match *match) {
    return pattern_find_from(pattern, text, 0, match);
}

Slice pattern_remove(Arena *arena, const Pattern *pattern, Slice text) {
    Buffer kept = buffer_new(arena);
    size_t at = 0;
    for (Match match; pattern_find_from(pattern, text, at, &match) && match.groups[0].length;) {
        size_t start = (size_t)(match.groups[0].data - text.data);
        buffer_add(&kept, slice_range(text, at, start));
        at = start + match.groups[0].length;
    }
    buffer_add(&kept, slice_from(text, at));
    return buffer_slice(&kept);
}
