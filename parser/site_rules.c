#include "parser/site_rules.h"

#include "base/json.h"
#include "parser/markup.h"
#include "parser/page_lines.h"

static const char *const FIELD_NAMES[FIELDS] = {
    "match",  "data",  "drop", "skip", "instrumental", "text",   "artist",   "title",
    "rating", "votes", "date", "capo", "key",          "tuning", "versions",
};

typedef enum { STEP_XPATH, STEP_JSON, STEP_EACH, STEP_REGEX, STEP_UNESCAPE, STEP_KINDS } StepKind;

static const char *const STEP_NAMES[STEP_KINDS] = {"xpath", "json", "each", "regex", "unescape"};

typedef struct {
    StepKind kind;
    const char *argument;
    const Pattern *pattern;
} RuleStep;

struct SiteRule {
    const char *name;
    ARRAY(RuleStep) steps[FIELDS];
};

// What one step hands to the next: text, or JSON that has not yet been made text.
typedef struct {
    const char *text;
    json_t *json;
} Value;

static size_t name_find(Slice name, const char *const *names, size_t count) {
    size_t index = 0;
    while (index < count && !slice_is(name, names[index]))
        index++;
    return index;
}

static Status step_add(Arena *arena, SiteRule *rule, const IniEntry *entry, Error *error) {
    size_t field = name_find(slice_of(entry->name), FIELD_NAMES, FIELDS);
    if (field == FIELDS)
        return FAIL(error, STATUS_INPUT, "a site rule has no field \"%s\"", entry->name);
    Slice rest = slice_of(entry->value);
    Slice verb;
    slice_next_word(&rest, &verb);
    RuleStep step = {(StepKind)name_find(verb, STEP_NAMES, STEP_KINDS),
                     slice_copy(arena, slice_trim(rest)), NULL};
    if (step.kind == STEP_KINDS)
        return FAIL(error, STATUS_INPUT, "a step starts with xpath, json, each, regex or unescape");
    if (step.kind == STEP_XPATH)
        TRY(xpath_check(step.argument, error));
    if (step.kind == STEP_REGEX)
        TRY(pattern_compile(arena, step.argument, &step.pattern, error));
    PUSH(arena, rule->steps[field], step);
    return STATUS_OK;
}

Status site_rules_add(Arena *arena, IniEntries entries, SiteRules *rules, Error *error) {
    SiteRule *rule = NULL;
    FOR_EACH(entry, entries) {
        if (!rule || strcmp(rule->name, entry->section) != 0) {
            rule = NEW(arena, SiteRule);
            rule->name = entry->section;
            PUSH(arena, *rules, rule);
        }
        if (step_add(arena, rule, entry, error) != STATUS_OK)
            return FAIL(error, STATUS_INPUT, "%s: %s", entry->place, error->message);
    }
    return STATUS_OK;
}

static const char *nodes_text(Arena *arena, Nodes nodes) {
    PageLines lines = {0};
    const xmlNode *outer = NULL;
    FOR_EACH(node, nodes) {
        const xmlNode *ancestor = (*node)->parent;
        while (ancestor && ancestor != outer)
            ancestor = ancestor->parent;
        if (ancestor) // already read, as part of the node before
            continue;
        outer = *node;
        if (outer->type == XML_ELEMENT_NODE && !node_is(outer, "script title")) {
            page_lines_add(arena, outer, NULL, &lines);
            continue;
        }
        const xmlNode *text = outer->children ? outer->children : outer;
        bool is_text = text->type == XML_TEXT_NODE || text->type == XML_CDATA_SECTION_NODE;
        PUSH(arena, lines,
             (PageLine){.text = slice_of(is_text ? (const char *)text->content : "")});
    }
    return nodes.count ? page_lines_join(arena, lines).data : NULL;
}

static const char *value_text(Arena *arena, Value value) {
    return value.json ? json_text(arena, value.json) : value.text;
}

static Value step_apply(const RuleStep *step, Arena *arena, Page *page, Value value) {
    if (step->kind == STEP_XPATH)
        return (Value){.text = nodes_text(arena, page_select(page, step->argument))};
    if (step->kind == STEP_JSON) {
        json_t *json = value.json ? value.json : json_read(arena, slice_of(value.text));
        return (Value){.json = json_follow(json, step->argument)};
    }
    if (step->kind == STEP_EACH) {
        Buffer lines = buffer_new(arena);
        for (size_t i = 0; i < json_array_size(value.json); i++) {
            const char *text =
                json_text(arena, json_follow(json_array_get(value.json, i), step->argument));
            buffer_format(&lines, "%s\n", text ? text : "");
        }
        return (Value){.text = lines.length ? lines.data : NULL};
    }
    const char *text = value_text(arena, value);
    Match match;
    if (text && step->kind == STEP_UNESCAPE)
        return (Value){.text = entities_decode(arena, slice_of(text)).data};
    if (text && pattern_find(step->pattern, slice_of(text), &match))
        return (Value){.text = slice_copy(arena, match.groups[match.count > 1])};
    return (Value){0};
}

static Value field_evaluate(const SiteRule *rule, Field field, Arena *arena, Page *page,
                            Value data) {
    Value value = rule->steps[field].count ? data : (Value){0};
    FOR_EACH(step, rule->steps[field])
        value = step_apply(step, arena, page, value);
    return value;
}

static void nodes_drop(const SiteRule *rule, Page *page) {
    FOR_EACH(step, rule->steps[FIELD_DROP]) {
        Nodes nodes = step->kind == STEP_XPATH ? page_select(page, step->argument) : (Nodes){0};
        FOR_EACH(node, nodes)
            if ((*node)->type == XML_ELEMENT_NODE)
                xmlNodeSetName(*node, (const xmlChar *)"template"); // which no one is shown
    }
}

Findings site_rules_apply(SiteRules rules, Arena *arena, Page *page) {
    Findings findings = {0};
    FOR_EACH(each, rules) {
        const SiteRule *rule = *each;
        Value data = field_evaluate(rule, FIELD_DATA, arena, page, (Value){0});
        Value match = rule->steps[FIELD_MATCH].count
                          ? field_evaluate(rule, FIELD_MATCH, arena, page, data)
                          : data;
        if (!match.text && !match.json)
            continue;
        nodes_drop(rule, page);
        for (Field field = FIELD_SKIP; field < FIELDS; field++) {
            const char *text = value_text(arena, field_evaluate(rule, field, arena, page, data));
            findings.values[field] = slice_trim(slice_of(text)).length ? text : NULL;
        }
        break;
    }
    return findings;
}
