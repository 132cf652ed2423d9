#include "parser/page.h"

#include "base/clock.h"
#include "base/encoding.h"
#include "base/text.h"
#include "music/song.h"
#include "parser/declaration.h"
#include "parser/markup.h"
#include "parser/reader.h"

static Facts facts_found(const Language *language, Arena *arena, const Findings *findings) {
    const char *const *values = findings->values;
    Facts facts = {
        .artist = name_tidy(arena, slice_of(values[FIELD_ARTIST])),
        .title = name_tidy(arena, slice_of(values[FIELD_TITLE])),
        .key = name_tidy(arena, slice_of(values[FIELD_KEY])),
        .date = date_read(arena, slice_trim(slice_of(values[FIELD_DATE]))),
    };
    facts_rate(&facts, values[FIELD_RATING], NULL, values[FIELD_VOTES]);
    capo_read((WordReader){language->vocabulary, arena, slice_of(values[FIELD_CAPO])}, &facts.capo);
    Tuning tuning;
    if (tuning_read(language, slice_of(name_tidy(arena, slice_of(values[FIELD_TUNING]))), &tuning))
        facts.tuning = tuning;
    return facts;
}

static bool has_word(Slice list, const char *word) {
    return slice_find_any_case(list, word) < list.length;
}

static Links links_find(Arena *arena, Page *page, const Findings *findings) {
    Links links = {.base = page_string(page, "/html/head/base/@href")};
    bool follow = true;
    Nodes elements = page_select(page, "//*[self::a or self::meta or self::frame]");
    FOR_EACH(element, elements) {
        Slice name = node_attribute(*element, "name");
        Slice content = node_attribute(*element, "content");
        if (slice_is_any_case(name, "robots") || slice_is_any_case(name, "tabrank")) {
            follow &= !has_word(content, "nofollow") && !has_word(content, "none");
            links.no_index |= has_word(content, "noindex") || has_word(content, "none");
        }
        Slice address =
            slice_trim(node_attribute(*element, node_is(*element, "a") ? "href" : "src"));
        if (address.length && !has_word(node_attribute(*element, "rel"), "nofollow"))
            PUSH(arena, links.addresses, slice_copy(arena, address));
    }
    Slice versions = slice_of(findings->values[FIELD_VERSIONS]);
    for (Slice address; follow && slice_next_word(&versions, &address);)
        PUSH(arena, links.versions, slice_copy(arena, address));
    links.addresses.count *= follow;
    return links;
}

Status page_read(const PageReader *reader, Arena *arena, Page *page, Sheet *sheet, Links *links,
                 Error *error) {
    Findings findings = site_rules_apply(reader->rules, arena, page);
    if (links)
        *links = links_find(arena, page, &findings);
    const char *linked_lyrics = NULL;
    Facts by_rule = facts_found(reader->language, arena, &findings);
    Facts general = page_facts(reader->titles, arena, page, &linked_lyrics);
    facts_complete(&by_rule, &general);
    by_rule.artist = by_rule.artist ? song_name_tidy(arena, by_rule.artist) : NULL;
    by_rule.title = by_rule.title ? song_name_tidy(arena, by_rule.title) : NULL;
    facts_complete(&sheet->facts, &by_rule);

    Slice text = encoding_tidy(arena, slice_of(findings.values[FIELD_TEXT]));
    bool instrumental = findings.values[FIELD_INSTRUMENTAL];
    if (findings.values[FIELD_SKIP] || instrumental) {
        text.length = 0;
    } else if (!text.length) {
        Extract extract = page_extract(reader->extractor, arena, page);
        Sheet tab = *sheet;
        TRY(text_read(reader->language, arena, extract.verbatim, KIND_NONE, &tab, error));
        if (tab.kind == KIND_TAB) {
            *sheet = tab;
            return STATUS_OK;
        }
        text = extract.verse.length ? extract.verse : encoding_tidy(arena, slice_of(linked_lyrics));
        instrumental = extract.says_instrumental && !text.length;
    }
    TRY(text_read(reader->language, arena, text, KIND_NONE, sheet, error));
    sheet->kind = instrumental ? KIND_INSTRUMENTAL : sheet->kind;
    return STATUS_OK;
}
