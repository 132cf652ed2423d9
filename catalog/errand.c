#include "catalog/errand.h"

#include "base/json.h"
#include "base/text.h"
#include "music/song.h"

const char *errand_write(Arena *arena, const Errand *errand) {
    if (!errand->kind && !errand->named && !errand->hops && !errand->title)
        return "{}";
    Buffer text = buffer_new(arena);
    json_write(&text, json_pack("{si si si ss* ss* si si ss*}", "kind", (int)errand->kind, "named",
                                errand->named, "hops", errand->hops, "artist", errand->artist,
                                "title", errand->title, "serp_rank", errand->serp_rank, "page",
                                errand->page, "range", errand->range));
    return text.data;
}

Errand errand_read(Arena *arena, const char *text) {
    const json_t *json = json_read(arena, slice_of(text));
    return (Errand){(ErrandKind)((unsigned)json_int_at(json, "kind") % ERRAND_KINDS),
                    json_int_at(json, "named"),
                    json_int_at(json, "hops"),
                    json_string_at(json, "artist"),
                    json_string_at(json, "title"),
                    json_int_at(json, "serp_rank"),
                    json_int_at(json, "page"),
                    json_string_at(json, "range")};
}

bool errand_is_service(const Errand *errand) {
    return errand->kind >= ERRAND_LRCLIB;
}

// Addresses drop or spell out "&" and "the" as they please, so both sides lose them.
static const char *bare_letters(Arena *arena, const char *text) {
    Buffer bare = buffer_new(arena);
    Slice words = text_fold(arena, slice_of(text));
    for (Slice word; slice_next_word(&words, &word);)
        if (!slice_in_list(word, "the and"))
            buffer_add(&bare, word);
    return bare.data;
}

bool errand_is_mentioned(Arena *arena, const Errand *errand, const char *text, bool artist_too) {
    const char *bare = bare_letters(arena, text);
    return strstr(bare, bare_letters(arena, song_name_tidy(arena, errand->title))) &&
           (!artist_too ||
            strstr(bare, bare_letters(arena, song_name_tidy(arena, errand->artist))));
}
