// Lines are grouped by the style of their block, so that lyrics cut up by adverts or into
// paragraphs come together again. The group with the most lines that look like verse wins: short,
// parted by line breaks, and not links.
#include "parser/extractor.h"

#include "base/map.h"
#include "base/text.h"

enum {
    MAX_VERSE_COLUMNS = 110,
    EDGE_LINES = 3, // credits and adverts stand this near the start or the end
    MAX_NOTICE_BYTES = 300,
};

static const double MIN_MERIT = 3.5;      // about four lines, where the page says it has lyrics
static const double SURE_MERIT = 14;      // enough to be believed without that
static const double UNBROKEN_WORTH = 0.4; // a line that is a block to itself may be a menu entry
static const double LISTED_FACTOR = 0.3;
static const double SONG_HINT_FACTOR = 1.6;
static const double CLUTTER_FACTOR = 0.15;
static const double LATER_FACTOR = 1.25; // a translation follows its original, and is as long

static const char SONG_NAMES[] =
    "(?i)lyric|letra|paroles|song-?_?(text|body)|liedtext|testo|tekst|verse|couplet";
static const char CLUTTER_NAMES[] =
    "(?i)(?<!has-|with-|no-)((?<![a-z])comment|disqus|footer|sidebar(?!-?(?:left|right|s\\b))|"
    "related|translat|"
    "tlumacz|traduc|tracklist|breadcrumb|cookie|consent|credits|copyright|ringtone|writer|meaning|"
    "annotation|description|\\bbio|\\bads?\\b|advert|\\bnav(bar)?\\b|\\bmenu)";
static const char SONG_TITLES[] = "(?i)lyric|letra|paroles|songtext|liedtext|testo|tekst|текст|"
                                  "歌詞|chords|\\btabs?\\b|cifra|acordes";
static const char OTHER_TITLES[] =
    "(?i)^(?:search\\b|just a moment|attention required|access denied|are you a (?:robot|human)|"
    "(?:error|http)\\W+\\d|[45]\\d\\d\\b(?! ?-? \\w+.* lyrics))|search results|results for|not "
    "found\\b(?!.*lyrics)|"
    "\\btrack ?list|captcha|\\bdiscography|privacy policy|terms of (?:use|service)";
static const char EDGE_TEXT[] =
    "(?i)ringtone|\\blyrics?\\b|\\bparoles\\b|\\bletra\\b|songwriters?|publish(?:ed|er|ing)\\b|"
    "^\\W*(?:print|share|edit|correct|submit|send|report)\\b.{0,30}$|^advertisement$";

struct Extractor {
    Hints hints;
    const Pattern *song_title, *other_title, *edge_text, *no_words;
};

typedef struct {
    uint64_t style;
    Hint hint;
    double merit;
    size_t lines, links, broken;
    size_t phrases; // lines of verse with several words
} Group;

const Extractor *extractor_new(Arena *arena, const Pattern *no_words) {
    Extractor *extractor = NEW(arena, Extractor);
    *extractor = (Extractor){
        .hints = {pattern_builtin(arena, SONG_NAMES), pattern_builtin(arena, CLUTTER_NAMES)},
        .song_title = pattern_builtin(arena, SONG_TITLES),
        .other_title = pattern_builtin(arena, OTHER_TITLES),
        .edge_text = pattern_builtin(arena, EDGE_TEXT),
        .no_words = no_words,
    };
    return extractor;
}

static bool line_is_link(const PageLine *line) {
    return 2 * line->linked > line->text.length;
}

static void group_add(Group *group, const PageLine *line) {
    size_t width = text_width(line->text);
    size_t words = text_is_ascii(line->text) ? slice_count(line->text, ' ') + 1 : width / 5 + 1;
    bool verse = width <= MAX_VERSE_COLUMNS && !line_is_link(line) &&
                 !ascii_is_digit(slice_at(line->text, 0)) && !slice_contains(line->text, ": ");
    double worth = line->broken                                   ? 1
                   : words >= 3 && !node_is(line->block, "td th") ? UNBROKEN_WORTH
                                                                  : 0;
    worth *= line->listed ? LISTED_FACTOR : 1;
    group->style = line->style;
    group->hint = line->hint;
    group->merit += verse                                   ? worth * (words > 1 ? 1 : 0.5)
                    : width > 2 * (size_t)MAX_VERSE_COLUMNS ? -1
                                                            : 0;
    group->lines++;
    group->phrases += verse && words >= 3;
    group->links += line_is_link(line);
    group->broken += line->broken;
}

static double group_merit(const Group *group) {
    double factor = group->hint == HINT_SONG      ? SONG_HINT_FACTOR
                    : group->hint == HINT_CLUTTER ? CLUTTER_FACTOR
                                                  : 1;
    bool is_list = 2 * group->broken <= group->lines && 10 * group->phrases < 7 * group->lines;
    return is_list ? 0 : group->merit * factor * MIN(1.0, 2 * group->merit / (double)group->lines);
}

static Group group_best(Arena *arena, PageLines lines) {
    Map numbers = {0};
    ARRAY(Group) groups = {0};
    FOR_EACH(line, lines) {
        if (!line->text.length)
            continue;
        size_t number =
            map_number(arena, &numbers, (Slice){(const char *)&line->style, sizeof line->style});
        if (number == groups.count)
            PUSH(arena, groups, (Group){0});
        group_add(&AT(groups, number), line);
    }
    Group best = {.lines = 1};
    FOR_EACH(group, groups)
        if (group->merit > 0 && group_merit(group) > LATER_FACTOR * group_merit(&best))
            best = *group;
    return best;
}

static bool line_is_edge_matter(const Extractor *extractor, const PageLine *line,
                                const Group *group) {
    return (line_is_link(line) && 8 * group->links < group->lines) ||
           (!line->broken && 2 * group->broken > group->lines && group->hint != HINT_SONG) ||
           pattern_find(extractor->edge_text, line->text, NULL);
}

static PageLines group_lines(const Extractor *extractor, Arena *arena, PageLines lines,
                             const Group *group) {
    PageLines kept = {0};
    size_t seen = 0;
    FOR_EACH(line, lines) {
        if (line->style != group->style)
            continue;
        seen += line->text.length > 0;
        bool at_edge = seen <= EDGE_LINES || seen + EDGE_LINES > group->lines;
        if (!line->text.length || !at_edge || !line_is_edge_matter(extractor, line, group))
            PUSH(arena, kept, *line);
    }
    return kept;
}

Extract page_extract(const Extractor *extractor, Arena *arena, Page *page) {
    Extract extract = {0};
    Slice title = slice_of(page_string(page, "//title"));
    Nodes roots = page_select(page, "/*");
    PageLines lines = {0};
    FOR_EACH(root, roots)
        page_lines_add(arena, *root, &extractor->hints, &lines);
    Group best = group_best(arena, lines);

    PageLines verbatim = {0};
    bool says_none = false;
    FOR_EACH(line, lines) {
        Match match;
        if (line->verbatim && line->hint != HINT_CLUTTER)
            PUSH(arena, verbatim, *line);
        if (line->text.length > MAX_NOTICE_BYTES || line->linked ||
            !pattern_find(extractor->no_words, line->text, &match))
            continue;
        bool instrumental = match.groups[1].length;
        says_none |= instrumental ? best.merit < MIN_MERIT * 2 && line->hint != HINT_CLUTTER
                                  : best.merit < SURE_MERIT || line->style == best.style;
        extract.says_instrumental |= instrumental && says_none;
    }
    extract.verbatim = page_lines_join(arena, verbatim);
    bool expected = best.hint == HINT_SONG || pattern_find(extractor->song_title, title, NULL);
    bool verse_like = 2 * best.broken > best.lines || best.hint == HINT_SONG ||
                      (expected && best.merit >= SURE_MERIT / 2);
    if (!says_none && verse_like && group_merit(&best) >= (expected ? MIN_MERIT : SURE_MERIT) &&
        !pattern_find(extractor->other_title, title, NULL))
        extract.verse = page_lines_join(arena, group_lines(extractor, arena, lines, &best));
    return extract;
}
