#include "parser/page_facts.h"

#include "base/clock.h"
#include "base/encoding.h"
#include "base/json.h"
#include "base/pattern.h"
#include "base/text.h"
#include "music/song.h"
#include "parser/markup.h"

enum { MAX_LINKS_COMPARED = 2000, MAX_VOTES = 1000000000 };

#define KIND_WORD                                                                                  \
    "(?:lyrics|chords|(?:bass |guitar |ukulele "                                                   \
    ")?tabs?|ukulele|letra|songtext|testo|acordes|cifra)"
#define DASH " [-–—] "
#define UNDASHED "(?:(?!" DASH ").)+?"

typedef enum { ARTIST_FIRST, TITLE_FIRST, EITHER_FIRST, TITLE_ALONE } Order;

// The first that matches a page's title wins. The site's name has been cut from its end.
static const struct {
    const char *pattern;
    Order order;
} TITLES[] = {
    {"(?i)^(.+?) " KIND_WORD "(?: \\(ver \\d+\\))? by (.+?)(?:" DASH ".*)?$", TITLE_FIRST},
    {"(?i)^((?:(?!" DASH ")[^:])+?) lyrics" DASH "\"?(.+?)\"?$(?<!lyrics|\\.com|\\.net|\\.org)",
     EITHER_FIRST},
    {"(?i)^(?:paroles|letra|testo|songtext)(?: de| di| zu)? (.+?) (?:par|von) (.+?)(?:" DASH
     ".*)?$",
     TITLE_FIRST},
    {"(?i)^(?:paroles|letra|testo|songtext|текст песни)(?: et traduction| de| di)? (.+?)(?: : "
     "|" DASH ")(.+?)(?:" DASH ".*)?$",
     EITHER_FIRST},
    {"(?i)^(" UNDASHED ") ?: ?\"?(" UNDASHED ")\"? " KIND_WORD "\\b", ARTIST_FIRST},
    {"(?i)^(.+?)" DASH "(.+?) \\(?" KIND_WORD "\\b", ARTIST_FIRST},
    {"^(.+?) / (.+?) (?:ギター|歌詞)", TITLE_FIRST},
    {"(?i)^(.+?)" DASH "(.+?)" DASH "(?:cifra club|letras|vagalume)", TITLE_FIRST},
    {"^(.+?),? by (.+?)(?:" DASH ".*)?$", TITLE_FIRST},
    {"(?i)^(.+?) " KIND_WORD "(?:" DASH ".*)?$", TITLE_ALONE},
    {"^(.+?)" DASH "(.+?)(?:" DASH ".*)?$", EITHER_FIRST},
};

struct TitlePatterns {
    const Pattern *titles[COUNT_OF(TITLES)];
    const Pattern *site;
};

const TitlePatterns *title_patterns_new(Arena *arena) {
    TitlePatterns *patterns = NEW(arena, TitlePatterns);
    for (size_t i = 0; i < COUNT_OF(TITLES); i++)
        patterns->titles[i] = pattern_builtin(arena, TITLES[i].pattern);
    patterns->site = pattern_builtin(arena, " (?:[|@»•]|::) .*");
    return patterns;
}

static bool number_read(const char *text, double *number) {
    char digits[32] = "";
    Slice trimmed = slice_range(slice_trim(slice_of(text)), 0, sizeof digits - 1);
    for (size_t i = 0; i < trimmed.length; i++)
        digits[i] = (char)(trimmed.data[i] == ',' ? '.' : trimmed.data[i]);
    return slice_to_number(slice_of(digits), number);
}

void facts_rate(Facts *facts, const char *rating, const char *best, const char *votes) {
    double value = 0;
    double most = 5;
    number_read(best, &most);
    if (number_read(rating, &value) && value > 0 && value <= most)
        facts->rating = value * 5 / most;
    long count = 0;
    for (const char *c = votes; c && ascii_is_one_of(*c, "0123456789, ") && count < MAX_VOTES; c++)
        count = ascii_is_digit(*c) ? 10 * count + *c - '0' : count;
    if (votes && ascii_is_digit(*votes) && count < MAX_VOTES) {
        facts->votes = (int)count;
        facts->votes_known = true;
    }
}

// The text at the first of the space-separated paths that has one.
static const char *json_first(Arena *arena, json_t *json, const char *paths) {
    Slice rest = slice_of(paths);
    for (Slice path; slice_next_word(&rest, &path);) {
        json_t *found = json_follow(json, slice_copy(arena, path));
        if (json_is_string(found) || json_is_number(found))
            return json_text(arena, found);
    }
    return NULL;
}

static void linked_item_read(Arena *arena, json_t *item, Facts *facts, const char **lyrics) {
    Slice type = slice_of(json_text(arena, json_follow(item, "@type")));
    Facts found = {0};
    const char *artist = json_first(arena, item, "byArtist.name byArtist.0.name byArtist");
    if (artist &&
        (slice_contains(type, "MusicRecording") || slice_contains(type, "MusicComposition"))) {
        found.artist = name_tidy(arena, slice_of(artist));
        found.title = name_tidy(arena, slice_of(json_first(arena, item, "name")));
    }
    facts_rate(&found, json_first(arena, item, "aggregateRating.ratingValue"),
               json_first(arena, item, "aggregateRating.bestRating"),
               json_first(arena, item, "aggregateRating.ratingCount aggregateRating.reviewCount"));
    found.date = date_read(arena, slice_of(json_first(arena, item, "datePublished dateCreated")));
    facts_complete(facts, &found);
    if (!*lyrics)
        *lyrics = json_first(arena, item, "lyrics.text recordingOf.lyrics.text");
}

static void linked_data_read(Arena *arena, Page *page, Facts *facts, const char **lyrics) {
    Nodes scripts = page_select(page, "//script[@type='application/ld+json']/text()");
    FOR_EACH(script, scripts) {
        json_t *json = json_read(arena, slice_of((const char *)(*script)->content));
        json_t *list = json_is_array(json) ? json : json_follow(json, "@graph");
        linked_item_read(arena, json, facts, lyrics);
        for (size_t i = 0; i < json_array_size(list); i++)
            linked_item_read(arena, json_array_get(list, i), facts, lyrics);
    }
}

static const char *property(Arena *arena, Page *page, const char *condition) {
    const char *value =
        page_string(page, arena_format(arena, "//*[@itemprop][%s]/@content", condition));
    return value ? value : page_string(page, arena_format(arena, "//*[@itemprop][%s]", condition));
}

static Facts microdata_read(Arena *arena, Page *page) {
    Facts facts = {0};
    if (!page_select(page, "(//@itemprop)[1]").count)
        return facts;
    facts_rate(&facts, property(arena, page, "@itemprop='ratingValue' or @itemprop='average'"),
               property(arena, page, "@itemprop='bestRating' or @itemprop='best'"),
               property(arena, page,
                        "@itemprop='ratingCount' or @itemprop='reviewCount' or @itemprop='votes'"));
    facts.date = date_read(arena, slice_of(property(arena, page, "@itemprop='datePublished'")));
    const char *artist =
        property(arena, page, "@itemprop='name' and ancestor::*[@itemprop='byArtist']");
    artist = artist ? artist : property(arena, page, "@itemprop='byArtist'");
    const char *title = property(arena, page,
                                 "@itemprop='name' and ancestor::*[@itemscope or "
                                 "@itemtype][1][contains(@itemtype,'MusicRecording')]");
    if (artist && title) {
        facts.artist = name_tidy(arena, slice_of(artist));
        facts.title = name_tidy(arena, slice_of(title));
    }
    return facts;
}

// A song's page links to its artist. Returns the longest link text with which `name` starts.
static Slice linked_prefix(Arena *arena, Page *page, Slice name) {
    Slice longest = {name.data, 0};
    Nodes texts = page_select(page, "//a/text() | //a/*/text()");
    for (size_t i = 0; i < MIN(texts.count, (size_t)MAX_LINKS_COMPARED); i++) {
        Slice text = slice_trim(slice_of((const char *)texts.items[i]->content));
        if (slice_ends_any_case(text, " lyrics"))
            text.length -= strlen(" lyrics");
        if (text.length > longest.length && text.length <= name.length && text.length > 1 &&
            ascii_is_one_of(slice_at(name, text.length), " ") == (text.length < name.length) &&
            slice_starts_any_case(name, slice_copy(arena, text)))
            longest.length = text.length;
    }
    return longest;
}

static bool is_linked(Arena *arena, Page *page, Slice name) {
    return linked_prefix(arena, page, name).length == name.length;
}

static Facts names_arrange(Arena *arena, Page *page, Slice first, Slice second, Order order) {
    if (order == TITLE_ALONE) {
        Slice artist = linked_prefix(arena, page, slice_range(first, 0, first.length - 1));
        bool prefixed =
            artist.length && slice_at(first, artist.length) == ' ' && slice_count(artist, ' ');
        second = prefixed
                     ? artist
                     : slice_of(page_string(page, "(//h1|//h2|//h3)//a[contains(@href,'artist')]"));
        first = slice_from(first, prefixed ? artist.length : 0);
    }
    bool title_first =
        order == TITLE_FIRST || order == TITLE_ALONE ||
        (order == EITHER_FIRST && is_linked(arena, page, second) && !is_linked(arena, page, first));
    return (Facts){.artist = name_tidy(arena, title_first ? second : first),
                   .title = name_tidy(arena, title_first ? first : second)};
}

// The page's title and its Open Graph title compete; the one that fits an earlier pattern wins.
static Facts title_read(const TitlePatterns *patterns, Arena *arena, Page *page) {
    Slice titles[] = {
        slice_of(page_string(page, "//title")),
        slice_of(page_string(page, "//meta[@property='og:title' or @name='og:title']/@content")),
    };
    if (!titles[0].length)
        titles[0] = slice_of(page_string(page, "//h1"));
    for (size_t t = 0; t < COUNT_OF(titles); t++)
        titles[t] = pattern_remove(arena, patterns->site,
                                   slice_range(titles[t], 0, 2 * (size_t)MAX_NAME_BYTES));
    for (size_t i = 0; i < COUNT_OF(TITLES); i++) {
        for (size_t t = 0; t < COUNT_OF(titles); t++) {
            Match match;
            if (pattern_find(patterns->titles[i], titles[t], &match))
                return names_arrange(arena, page, match.groups[1], match.groups[2],
                                     TITLES[i].order);
        }
    }
    return (Facts){0};
}

Facts page_facts(const TitlePatterns *patterns, Arena *arena, Page *page, const char **lyrics) {
    Facts facts = {0};
    *lyrics = NULL;
    linked_data_read(arena, page, &facts, lyrics);
    Facts more = microdata_read(arena, page);
    facts_complete(&facts, &more);
    more = facts.title ? (Facts){0} : title_read(patterns, arena, page);
    more.date = date_read(
        arena, slice_of(page_string(page, "//meta[@property='article:published_time']/@content")));
    facts_complete(&facts, &more);
    return facts;
}
