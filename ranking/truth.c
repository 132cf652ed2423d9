#include "ranking/truth.h"

#include <libstemmer.h>
#include <math.h>
#include <utf8proc.h>

#include "base/text.h"

enum { BLANK = 0xFFFF };

// The steps by which the musiXmatch data set was made, in their order.
static const char *const CONTRACTIONS[][2] = {
    {"'m ", " am "},         {"'re ", " are "},     {"'ve ", " have "},
    {"'d ", " would "},      {"'ll ", " will "},    {" he's ", " he is "},
    {" she's ", " she is "}, {" it's ", " it is "}, {" ain't ", " is not "},
    {"n't ", " not "},       {"'s ", " "},
};
static const char PUNCTUATION[] = ",'\";:.?!(){}/\\_|-@#*";

const char *accuracy_name(Accuracy accuracy) {
    static const char *const NAMES[ACCURACIES] = {"ca", "ca_key_free", "sca", "sa", "asa", "la"};
    return NAMES[accuracy];
}

// The chords whose middle lies in [start, end).
static Progression progression_between(Arena *arena, Annotation chords, double start, double end) {
    Tokens tokens = {0};
    FOR_EACH(span, chords) {
        Chord chord;
        double middle = (span->start + span->end) / 2;
        if (middle >= start && middle < end && chord_from_harte(slice_of(span->label), &chord))
            chords_append(arena, &tokens, chord_pitches(chord));
    }
    return progression_make(arena, tokens);
}

// "verse_2", "Verse A" and "verse (solo)" are all verses.
static Slice label_stem(Arena *arena, const char *label) {
    Slice words = text_fold(arena, slice_of(label));
    Slice first = slice_of("");
    slice_next_word(&words, &first);
    if (slice_in_list(first, "pre post") && words.length)
        first.length += 1 + slice_span_until(slice_from(words, 1), " ");
    if (slice_starts(first, "verse") || slice_starts(first, "refrain") ||
        slice_starts(first, "chorus"))
        return slice_of(first.data[0] == 'v' ? "verse" : "chorus");
    return slice_range(first, 0, MAX(slice_span_until(first, "0123456789"), 1U));
}

Truth truth_make(Arena *arena, Annotation chords, Annotation sections) {
    Truth truth = {.progression = progression_between(arena, chords, -INFINITY, INFINITY)};
    Map letters = {0};
    for (size_t i = 0; i < sections.count && sections.count <= MAX_COMPARED_SECTIONS; i++) {
        const Span *span = &sections.items[i];
        Slice stem = label_stem(arena, span->label);
        if (!slice_in_list(stem, "silence si end z"))
            PUSH(arena, truth.sections, (uint32_t)map_number(arena, &letters, stem));
        Progression segment = progression_between(arena, chords, span->start, span->end);
        if (segment.chords.count)
            PUSH(arena, truth.segments, segment);
    }
    return truth;
}

Bag bag_of_words(Arena *arena, Slice text) {
    Buffer lower = buffer_new(arena);
    buffer_add_byte(&lower, ' ');
    while (text.length) {
        int32_t character = text_next(&text);
        if (character_is_space(character))
            buffer_separate(&lower, " ");
        else
            buffer_add_code_point(&lower, utf8proc_tolower(character));
    }
    buffer_separate(&lower, " ");
    char *plain = lower.data;
    for (size_t i = 0; i < COUNT_OF(CONTRACTIONS); i++)
        plain = text_replace(arena, slice_of(plain), CONTRACTIONS[i][0], CONTRACTIONS[i][1]);
    Slice words = {plain, 0};
    for (const char *c = plain; *c; c++)
        if (!ascii_is_one_of(*c, PUNCTUATION))
            plain[words.length++] = *c;

    struct sb_stemmer *stemmer = memory_require(sb_stemmer_new("english", "UTF_8"));
    Bag bag = {0};
    Map places = {0};
    for (Slice word; slice_next_word(&words, &word);) {
        Slice stem = {
            (const char *)sb_stemmer_stem(stemmer, (const sb_symbol *)word.data, (int)word.length),
            0};
        stem.length = (size_t)sb_stemmer_length(stemmer);
        size_t place = map_number(arena, &places, stem);
        if (place == bag.count)
            PUSH(arena, bag, (StemCount){slice_copy(arena, stem), 0});
        bag.items[place].count++;
    }
    sb_stemmer_delete(stemmer);
    return bag;
}

static double lyrics_accuracy(Arena *arena, Bag truth, Slice text) {
    Bag bag = bag_of_words(arena, text);
    Map counts = {0};
    FOR_EACH(entry, bag)
        map_put(arena, &counts, slice_of(entry->stem), entry);
    double right = 0;
    double total = 0;
    FOR_EACH(entry, truth) {
        const StemCount *found = map_get(&counts, slice_of(entry->stem));
        right += fmax(entry->count - fabs((double)entry->count - (found ? found->count : 0)), 0);
        total += entry->count;
    }
    return total > 0 ? 100 * right / total : NAN;
}

static uint32_t labels_count(Tokens letters) {
    uint32_t count = 0;
    FOR_EACH(letter, letters)
        count = MAX(count, *letter + 1);
    return count;
}

double structure_similarity(Arena *arena, Tokens a, Tokens b, bool alternative) {
    Tokens richer = labels_count(a) >= labels_count(b) ? a : b;
    Tokens other = labels_count(a) >= labels_count(b) ? b : a;
    uint32_t spare = alternative ? labels_count(richer) - labels_count(other) : 0;
    size_t least = SIZE_MAX;
    for (uint32_t blanked = 0; blanked <= spare; blanked++) {
        Tokens renamed = {0};
        FOR_EACH(letter, richer)
            PUSH(arena, renamed, *letter < blanked ? BLANK : *letter - blanked);
        size_t distance = edit_distance(renamed, other);
        least = MIN(least, distance);
    }
    return similarity((double)least, a.count, b.count);
}

static double segment_accuracy(const Comparer *comparer, const Truth *truth,
                               const Progression *tab) {
    int32_t totals[OCTAVE] = {0};
    size_t length = 0;
    FOR_EACH(segment, truth->segments) {
        int32_t costs[OCTAVE];
        if (length + segment->chords.count > MAX_COMPARED_CHORDS)
            return NAN;
        progressions_warp(comparer, segment, tab, true, costs);
        for (size_t shift = 0; shift < OCTAVE; shift++)
            totals[shift] += costs[shift];
        length += segment->chords.count;
    }
    return length ? warp_similarity(totals[shift_best(totals)], length, 0) : NAN;
}

Accuracies accuracies_measure(const Comparer *comparer, Arena *arena, const Truth *truth,
                              const Profile *profile) {
    Accuracies accuracies = {{NAN, NAN, NAN, NAN, NAN, NAN}};
    double *values = accuracies.values;
    const Progression *tab = &profile->progression;
    size_t length = truth->progression.chords.count;
    if (length && tab->chords.count) {
        int32_t costs[OCTAVE];
        progressions_warp(comparer, &truth->progression, tab, false, costs);
        values[ACCURACY_CA] = warp_similarity(costs[0], length, tab->chords.count);
        values[ACCURACY_CA_KEY_FREE] =
            warp_similarity(costs[shift_best(costs)], length, tab->chords.count);
        values[ACCURACY_SCA] = segment_accuracy(comparer, truth, tab);
    }
    if (truth->sections.count && profile->sections.count) {
        values[ACCURACY_SA] =
            structure_similarity(arena, truth->sections, profile->sections, false);
        values[ACCURACY_ASA] =
            structure_similarity(arena, truth->sections, profile->sections, true);
    }
    if (profile->sheet->kind == KIND_LYRICS)
        values[ACCURACY_LA] =
            lyrics_accuracy(arena, truth->words, slice_of(profile->sheet->lyrics));
    return accuracies;
}
