#include "music/song.h"

#include "base/array.h"
#include "base/text.h"

static const char GUEST_WORDS[] = "feat ft featuring";

// An aside made only of these words and numbers tells versions apart, not recordings.
static const char VERSION_WORDS[] = "ver version v chords chord tab tabs lyrics letra crd ukulele "
                                    "bass remaster remastered digital explicit clean album lp";

static bool aside_is_noise(Arena *arena, Slice aside) {
    Slice words = text_fold(arena, aside);
    size_t version_words = 0;
    bool first = true;
    for (Slice word; slice_next_word(&words, &word); first = false) {
        if (first && slice_in_list(word, GUEST_WORDS))
            return true;
        Slice letters = slice_strip(word, "0123456789");
        if (letters.length && !slice_in_list(letters, VERSION_WORDS))
            return false;
        version_words += letters.length > 0;
    }
    return version_words > 0;
}

static Slice asides_drop(Arena *arena, Slice name) {
    Buffer kept = buffer_new(arena);
    while (name.length) {
        size_t open = slice_span_until(name, "([");
        size_t end = open + slice_span_until(slice_from(name, open), ")]") + 1;
        bool noise = aside_is_noise(arena, slice_range(name, open, end));
        buffer_add(&kept, slice_range(name, 0, noise ? open : end));
        name = slice_from(name, end);
    }
    return buffer_slice(&kept);
}

// "A feat. B (live)" gives "A (live)". "Little Feat" and "6 Ft Under" have no guest.
static Slice guests_drop(Arena *arena, Slice name) {
    Slice rest = name;
    Slice previous = {0};
    for (Slice word; slice_next_word(&rest, &word); previous = word) {
        bool follows_name = previous.length && !ascii_is_digit(slice_last(previous));
        if (!follows_name || !rest.length || !slice_in_list(text_fold(arena, word), GUEST_WORDS))
            continue;
        Slice before = slice_range(name, 0, (size_t)(word.data - name.data));
        Slice after = slice_from(rest, MIN(slice_span_until(rest, "(["), slice_find(rest, " - ")));
        return slice_of(
            arena_format(arena, "%.*s%.*s", SLICE_ARGUMENTS(before), SLICE_ARGUMENTS(after)));
    }
    return name;
}

const char *song_name_tidy(Arena *arena, const char *name) {
    const char *whole = text_squeeze(arena, slice_of(name));
    Slice tidy = guests_drop(arena, asides_drop(arena, slice_of(whole)));
    Slice before;
    Slice after;
    if (song_name_split(tidy, &before, &after) && aside_is_noise(arena, after))
        tidy = before;
    const char *squeezed = text_squeeze(arena, tidy);
    return *squeezed ? squeezed : whole;
}

const char *song_name_key(Arena *arena, const char *name) {
    Slice tidy = slice_of(song_name_tidy(arena, name));
    if (slice_ends_any_case(tidy, ", the"))
        tidy.length -= strlen(", the");
    Slice words = text_fold(arena, slice_of(text_replace(arena, tidy, "&", " and ")));
    Buffer key = buffer_new(arena);
    bool article_may_follow = true;
    for (Slice word; slice_next_word(&words, &word);) {
        bool is_and = slice_is(word, "and") || (slice_is(word, "n") && key.length && words.length);
        if (!(article_may_follow && words.length && slice_is(word, "the")))
            buffer_add(&key, is_and ? slice_of("and") : word);
        article_may_follow = is_and;
    }
    return key.length ? key.data : slice_copy(arena, tidy); // a name such as "!!!" is its own key
}

const char *song_key(Arena *arena, const char *artist, const char *title) {
    return arena_format(arena, "%s\t%s", song_name_key(arena, artist), song_name_key(arena, title));
}

bool song_name_split(Slice name, Slice *artist, Slice *title) {
    static const char *const DASHES[] = {" - ", " – ", " — ", " -- "};
    size_t first = name.length;
    size_t width = 0;
    for (size_t i = 0; i < COUNT_OF(DASHES); i++) {
        size_t at = slice_find(name, DASHES[i]);
        if (at < first) {
            first = at;
            width = strlen(DASHES[i]);
        }
    }
    *artist = slice_trim(slice_range(name, 0, first));
    *title = slice_trim(slice_from(name, first + width));
    return artist->length && title->length;
}
