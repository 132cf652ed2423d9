#include "crawler/robots.h"

#include "crawler/url.h"

static const double MAX_CRAWL_DELAY = 86400;

static bool agent_matches(Slice value, const char *agent) {
    size_t length = 0;
    while (ascii_is_letter(slice_at(value, length)) ||
           ascii_is_one_of(slice_at(value, length), "-_"))
        length++;
    return length && slice_is_any_case(slice_range(value, 0, length), agent);
}

static void directive_add(Arena *arena, Robots *robots, Slice key, Slice value) {
    double seconds = 0;
    if (slice_is_any_case(key, "crawl-delay") && slice_to_number(value, &seconds))
        robots->crawl_delay = MAX(robots->crawl_delay, MIN(seconds, MAX_CRAWL_DELAY));
    bool allows = slice_is_any_case(key, "allow");
    if ((allows || slice_is_any_case(key, "disallow")) && value.length)
        PUSH(arena, robots->rules, (RobotsRule){escapes_normalise(arena, value), allows});
}

Robots robots_read(Arena *arena, Slice text, const char *agent) {
    Robots ours = {0};
    Robots anyones = {0};
    bool named = false;
    bool for_us = false;
    bool for_anyone = false;
    bool in_rules = false;
    text = slice_range(text, 0, MAX_ROBOTS_BYTES);
    slice_skip(&text, "\xEF\xBB\xBF");
    while (text.length) {
        Slice line = slice_range(text, 0, slice_span_until(text, "\r\n"));
        text = slice_from(text, line.length + 1);
        line = slice_trim(slice_range(line, 0, slice_find(line, "#")));
        size_t split =
            slice_contains(line, ":") ? slice_find(line, ":") : slice_span_until(line, " \t");
        Slice key = slice_trim(slice_range(line, 0, split));
        Slice value = slice_trim(slice_from(line, split + 1));
        if (slice_is_any_case(key, "user-agent")) {
            for_us = (for_us && !in_rules) || agent_matches(value, agent);
            for_anyone =
                (for_anyone && !in_rules) || slice_is(value, "*") || slice_starts(value, "* ");
            named |= for_us;
            in_rules = false;
            continue;
        }
        in_rules |= slice_is_any_case(key, "allow") || slice_is_any_case(key, "disallow");
        if (for_us)
            directive_add(arena, &ours, key, value);
        if (for_anyone)
            directive_add(arena, &anyones, key, value);
    }
    return named ? ours : anyones;
}

// A literal "*" or "$" in a path is matched by its escape.
static size_t literal_length(const char *pattern, char c) {
    const char *escape = c == '*' ? "%2A" : c == '$' ? "%24" : NULL;
    return escape && strncmp(pattern, escape, 3) == 0 ? 3 : *pattern == c;
}

// On a mismatch only the last "*" takes one more character, so the time is never exponential.
static bool pattern_matches(const char *pattern, const char *path) {
    const char *after_star = NULL;
    const char *resume = NULL;
    while (*pattern) {
        bool at_end = pattern[0] == '$' && !pattern[1];
        if (at_end && !*path)
            return true;
        if (*pattern == '*') {
            after_star = ++pattern;
            resume = path;
        } else if (!at_end && *path && literal_length(pattern, *path)) {
            pattern += literal_length(pattern, *path++);
        } else if (after_star && *resume) {
            pattern = after_star;
            path = ++resume;
        } else {
            return false;
        }
    }
    return true;
}

bool robots_allow(const Robots *robots, const char *path) {
    size_t longest = 0;
    bool allowed = true;
    FOR_EACH(rule, robots->rules) {
        size_t length = strlen(rule->pattern);
        if ((length > longest || (length == longest && rule->allows)) &&
            pattern_matches(rule->pattern, path)) {
            longest = length;
            allowed = rule->allows;
        }
    }
    return allowed || strcmp(path, "/robots.txt") == 0;
}
