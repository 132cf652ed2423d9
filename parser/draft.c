#include "parser/draft.h"

#include <stdarg.h>
#include <stdio.h>

enum { MAX_WARNINGS = 100 };

// Groups: how many, how large, and "up" if it is not down.
static const char RETUNING[] =
    "(?i)(?=.*\\b(?:down|lower|flat|below|abaixo|abajo|bas|tiefer|sotto|ниже|(up|higher|acima))\\b)"
    ".*?(?<![\\w/])(1[ -]1/2|1\\.5|one and a half|1/2|½|half|me[id]+o|demi|halben?|mezzo|пол|"
    "whole|full|one|two|three|[1-4]|an?|u[mn])[ -]*(?:a |of a )?(half[ -]?|semi[ -]?|whole |full )?"
    "(?:steps?|tones?|to[mn]o?|тона?)\\b";

// Groups: the kind of tuning and its note, or the note of "Eb standard".
static const char NAMED_TUNING[] =
    "(?i)\\b(double[ -]drop(?:ped)?|drop(?:ped)?|open)[ -]+([A-G][#b]?)(?=$|\\s*[^\\w\\s']|\\s+tun|"
    "\\s\\s|\\s(?-i:[A-G]))|(?<![\\w'])((?-i:[A-G])(?:[#b]|[ -]flat)?)[ -]+(?:standard|tuning)\\b";

// Groups: the string's number and its note.
static const char STRING_TUNING[] =
    "(?i)\\b(?:([56])(?:th)?|low e|sixth)(?: string)?(?: (?:is |tuned |down )*(?:to|in) | ?[=:] ?)"
    "((?-i:[A-G])[#b]?)(?!\\w)";

static const char KEY[] = "(?i)\\b(?:key|tom|tono|tonalidad|tonalit[éà]|tonart|тональность)"
                          "(?: of\\b| is\\b| ?[:=-])[ :]*(\\S+(?: (?:major|minor|min|maj)\\b)?)";

static const char TEMPO[] = "(?i)(?|(?<![\\d.])(\\d{2,3}) ?bpm\\b|(?:\\b(?:tempo|bpm)\\b[ "
                            ":=~]*(?:(?:is|about|ca\\.|c\\.) ?)*|"
                            "(?:♩|\\b(?:q|crotchet|quarter(?: note)?)) ?= ?)(\\d{2,3})(?![\\d/%]))";

// A fraction is a metre if a word says so, or if it opens or closes a line of no more than two
// words.
#define FRACTION "([2-9]|12)/([248])(?![\\d/-])"
static const char METRE[] =
    "(?i)(?|\\b(?:tim(?:e|ing)|met(?:re|er)|sig(?:nature)?|comp[aá]s(?:so)?|takt)\\b[ :=-]*(?:is "
    "|of )?" FRACTION "|(?<![\\d/-])" FRACTION
    " ?(?:tim(?:e|ing)|takt)\\b|^\\W*(?:\\pL+,? +){0,2}" FRACTION "(?:\\s{3}|\\W*$))";

// Lines that no one sings, even in a file with nothing but words.
static const char NOTICE[] =
    "(?i)https?://|\\bwww\\.|\\w@[\\w-]+\\.\\w|©|\\(c\\) ?\\d{4}|all rights reserved|"
    "^\\W*(?:(?:written|composed|produced|performed|words|music|lyrics|submitted|transcribed|"
    "tabbed)"
    "(?: (?:and|&) \\w+)? by\\b|(?:song ?)?writer\\(?s?\\)? ?:|thanks to .{1,80} for (?:\\w+ ){1,3}"
    "lyrics|lyrics (?:licensed|provided|powered|from)\\b|submit corrections|copyright\\b|"
    "this lyrics is not for commercial)";

// What lyrics sites leave inside the words that are copied from them.
static const char PROMOTION[] =
    "You might also like|(?<![ \\d])\\d*K?Embed(?:Share URLCopyEmbedCopy)?$|^\\d*Embed$|"
    "^\\d+ Contributors?.{0,300}? Lyrics|See .{1,60} LiveGet tickets as low as \\$\\d+";

bool text_may_promote(Slice text) {
    return slice_contains(text, "You might also like") || slice_contains(text, "Embed") ||
           slice_contains(text, "Contributor") || slice_contains(text, "LiveGet");
}

static const char NO_WORDS[] =
    "(?i)^\\W*(?:(?:this (?:song|track|music) is (?:an )?)?(instrumental)|"
    "(?:(?:sorry|unfortunately)\\W+)?(?:no lyrics\\b|lyrics (?:are )?(?:not|un) "
    "?(?:found|available)|"
    "we (?:do not|don.t) have the lyrics|we are not (?:licensed|in a position)|"
    "lyrics for this song have yet).*)\\W*$";

const Language *language_new(Arena *arena) {
    Language *language = NEW(arena, Language);
    *language = (Language){
        .vocabulary = vocabulary_new(arena),
        .retuning = pattern_builtin(arena, RETUNING),
        .named_tuning = pattern_builtin(arena, NAMED_TUNING),
        .string_tuning = pattern_builtin(arena, STRING_TUNING),
        .tempo = pattern_builtin(arena, TEMPO),
        .metre = pattern_builtin(arena, METRE),
        .key = pattern_builtin(arena, KEY),
        .notice = pattern_builtin(arena, NOTICE),
        .promotion = pattern_builtin(arena, PROMOTION),
        .no_words = pattern_builtin(arena, NO_WORDS),
    };
    return language;
}

WordReader draft_words(const Draft *draft, Slice text) {
    return (WordReader){draft->language->vocabulary, draft->arena, text};
}

size_t draft_line_number(const Draft *draft, const Row *row) {
    return (size_t)(row - draft->rows.items) + 1;
}

const Row *draft_neighbour(const Draft *draft, const Row *row, int step) {
    static const Row NOTHING = {.text = {"", 0}};
    size_t index = (size_t)(row - draft->rows.items + step);
    if (draft->double_spaced && index < draft->rows.count && !draft->rows.items[index].text.length)
        index += (size_t)step;
    return index < draft->rows.count ? &draft->rows.items[index] : &NOTHING;
}

bool draft_parts_stanzas(const Draft *draft, const Row *row) {
    return row->type == LINE_EMPTY &&
           (!draft->double_spaced || (row > draft->rows.items && row[-1].type == LINE_EMPTY));
}

void draft_warn(Draft *draft, const Row *row, const char *format, ...) {
    if (draft->sheet->warnings.count >= MAX_WARNINGS)
        return;
    char message[MAX_MESSAGE_BYTES];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    Warning warning = {draft_line_number(draft, row), arena_string(draft->arena, message)};
    PUSH(draft->arena, draft->sheet->warnings, warning);
}

void row_settle(Row *row, LineType type) {
    row->type = type;
    row->settled = true;
}

bool row_plays_chords(const Row *row) {
    return row->chords.count && (row->type == LINE_CHORDS || row->type == LINE_CHORDS_AND_LYRICS ||
                                 row->type == LINE_HEADING);
}
