#include "ranking/reasons.h"

#include <math.h>

// A version is taken for another song if it resembles no other, while two others resemble each
// other. Any two chord sequences warp together fairly well, so tabs are judged by LCSSeq as well.
static const double UNRELATED_LYRICS = 35;      // LS_ns; unrelated English is at about 20
static const double UNRELATED_CHORDS = 68;      // key-free CSS
static const double UNRELATED_SUBSEQUENCE = 45; // key-free LCSSeq
static const double NOTABLE_POINTS = 0.75;      // of expected accuracy
static const double NOTABLE_AGREEMENT = 3;

static const struct {
    const char *above, *below;
} PHRASES[FEATURES] = {
    [FEATURE_WORDS] = {"has the others' words", "lacks words that others have"},
    [FEATURE_LENGTH] = {"more complete", "shorter"},
    [FEATURE_SHORTFALL] = {"shorter", NULL},
    [FEATURE_RATING] = {"well rated", "poorly rated"},
    [FEATURE_DETAIL] = {"detailed chords", NULL},
    [FEATURE_SECTIONS] = {"has sections", NULL},
    [FEATURE_UNBROKEN] = {"no stanzas", NULL},
    [FEATURE_STRIPPED] = {"no line breaks or punctuation", NULL},
};

static bool pair_is_related(const Pair *pair) {
    const float *values = pair->values;
    return values[SIMILARITY_LS_NS] >= UNRELATED_LYRICS ||
           values[SIMILARITY_CSS_KEY_FREE] >= UNRELATED_CHORDS ||
           values[SIMILARITY_LCSSEQ_KEY_FREE] >= UNRELATED_SUBSEQUENCE;
}

static void other_songs_flag(Ranking *ranking) {
    bool any_related = false;
    FOR_EACH(standing, ranking->standings) {
        bool related = false;
        for (size_t other = 0; other < ranking->pairs.count; other++) {
            const Pair *pair = pair_at(&ranking->pairs, standing->index, other);
            related |= other != standing->index && pair_is_related(pair);
        }
        standing->other_song = !related && ranking->voices[standing->index] > 0;
        any_related |= related;
    }
    FOR_EACH(standing, ranking->standings)
        standing->other_song &= any_related;
}

static Features features_mean(const Ranking *ranking, double *best_agreement) {
    Features mean = {0};
    double count = 0;
    FOR_EACH(standing, ranking->standings) {
        if (isnan(standing->scores[METHOD_DEFAULT]))
            continue;
        count++;
        for (Feature feature = 0; feature < FEATURES; feature++)
            mean.values[feature] +=
                (standing->features.values[feature] - mean.values[feature]) / count;
        *best_agreement = MAX(*best_agreement, standing->features.values[FEATURE_AGREEMENT]);
    }
    return mean;
}

static const char *agreement_phrase(const Ranking *ranking, double agreement, double mean,
                                    double best) {
    if (ranking->standings.count == 2)
        return "one of two";
    if (agreement >= best && agreement > mean)
        return "agrees best";
    return agreement > mean + NOTABLE_AGREEMENT   ? "agrees well"
           : agreement < mean - NOTABLE_AGREEMENT ? "agrees less"
                                                  : "agrees as most do";
}

// The feature, other than agreement, that moves the version furthest from the song's mean.
static const char *feature_phrase(const Features *features, const Features *mean,
                                  const Features *weights) {
    const char *phrase = NULL;
    double most = NOTABLE_POINTS;
    for (Feature feature = 0; feature < FEATURES; feature++) {
        double difference = features->values[feature] - mean->values[feature];
        double points = fabs(difference * weights->values[feature]);
        const char *words = difference > 0 ? PHRASES[feature].above : PHRASES[feature].below;
        bool unrated = feature == FEATURE_RATING && difference * features->values[feature] <= 0;
        if (points > most && words && !unrated) {
            phrase = words;
            most = points;
        }
    }
    return phrase;
}

static const char *unscored_reason(const Ranking *ranking, const Standing *standing) {
    const Sheet *sheet = ranking->profiles[standing->index].sheet;
    if (ranking->voices[standing->index] > 0)
        return "nothing to compare it with";
    if (sheet->kind == KIND_TAB && ranking->profiles[standing->index].difficulty == DIFFICULTY_NONE)
        return "no chords to compare";
    return "too long to compare";
}

void standings_explain(Arena *arena, Ranking *ranking, const Features *weights) {
    other_songs_flag(ranking);
    double best = 0;
    Features mean = features_mean(ranking, &best);
    FOR_EACH(standing, ranking->standings) {
        for (const Standing *above = ranking->standings.items;
             above < standing && !standing->copy_of; above++)
            if (pair_is_copy(pair_at(&ranking->pairs, standing->index, above->index)))
                standing->copy_of = (size_t)(above - ranking->standings.items) + 1;
        double agreement = standing->features.values[FEATURE_AGREEMENT];
        if (isnan(agreement) || standing->other_song) {
            standing->reason =
                standing->other_song ? "probably another song" : unscored_reason(ranking, standing);
            continue;
        }
        const char *first =
            standing->copy_of
                ? arena_format(arena, "near copy of %zu", standing->copy_of)
                : agreement_phrase(ranking, agreement, mean.values[FEATURE_AGREEMENT], best);
        const char *second = feature_phrase(&standing->features, &mean, weights);
        standing->reason = second ? arena_format(arena, "%s; %s", first, second) : first;
    }
}
