#include "ranking/rank.h"

#include <math.h>

#include "base/clock.h"
#include "ranking/reasons.h"

enum { TAB = 1 << KIND_TAB, LYRICS = 1 << KIND_LYRICS, NOT_A_CONCURRENCE = SIMILARITIES };

static const double SCORE_PRECISION = 1e6; // sums in another order must not break a tie otherwise
static const double FEW_VOICES = 2.5;
static const double MANY_VOICES = 3.5;
static const double GOOD_AGREEMENT = 75;

static const struct {
    const char *name;
    unsigned kinds;
    unsigned similarity; // of which it is the mean
} METHOD_TABLE[METHODS] = {
    [METHOD_DEFAULT] = {"default", TAB | LYRICS, NOT_A_CONCURRENCE},
    [METHOD_CC] = {"cc", TAB, SIMILARITY_CSS},
    [METHOD_CC_KEY_FREE] = {"cc_key_free", TAB, SIMILARITY_CSS_KEY_FREE},
    [METHOD_CC_LCSSEQ] = {"cc_lcsseq", TAB, SIMILARITY_CSS_LCSSEQ},
    [METHOD_SC] = {"sc", TAB, SIMILARITY_SS},
    [METHOD_LC] = {"lc", LYRICS, SIMILARITY_LS},
    [METHOD_LC_NS] = {"lc_ns", LYRICS, SIMILARITY_LS_NS},
    [METHOD_RATING] = {"rating", TAB | LYRICS, NOT_A_CONCURRENCE},
    [METHOD_SERP_RANK] = {"serp_rank", TAB | LYRICS, NOT_A_CONCURRENCE},
    [METHOD_DATE] = {"date", TAB | LYRICS, NOT_A_CONCURRENCE},
    [METHOD_TEXT_LENGTH] = {"text_length", TAB | LYRICS, NOT_A_CONCURRENCE},
    [METHOD_CHORD_LENGTH] = {"chord_length", TAB, NOT_A_CONCURRENCE},
    [METHOD_STRUCTURE_LENGTH] = {"structure_length", TAB, NOT_A_CONCURRENCE},
    [METHOD_AUDIO] = {"audio", TAB, NOT_A_CONCURRENCE},
};

const char *method_name(Method method) {
    return METHOD_TABLE[method].name;
}

bool method_applies(Method method, Kind kind) {
    return METHOD_TABLE[method].kinds >> kind & 1;
}

Method method_from_name(Slice name) {
    Method method = 0;
    while (method < METHODS && !slice_is_any_case(name, method_name(method)))
        method++;
    return method;
}

const char *confidence_name(Confidence confidence) {
    static const char *const NAMES[] = {"low", "medium", "high"};
    return NAMES[confidence];
}

static double concurrence(const Pairs *pairs, size_t index, unsigned which) {
    double sum = 0;
    double count = 0;
    for (size_t other = 0; other < pairs->count; other++) {
        double value = pair_at(pairs, index, other)->values[which];
        if (other != index && !isnan(value)) {
            sum += value;
            count++;
        }
    }
    return count > 0 ? sum / count : NAN;
}

static double known(double value) {
    return value > 0 ? value : NAN;
}

static double audio_fit(const Ranker *ranker, const Progression *tab) {
    const Progression *heard = &ranker->heard;
    int32_t costs[OCTAVE];
    if (!heard->chords.count || !tab->chords.count)
        return NAN;
    progressions_warp(ranker->comparer, heard, tab, false, costs);
    return warp_similarity(costs[shift_best(costs)], heard->chords.count, tab->chords.count);
}

static void scores_set(const Ranker *ranker, const Ranking *ranking, const Features *weights,
                       Standing *standing) {
    const Profile *profile = &ranking->profiles[standing->index];
    const Facts *facts = &profile->sheet->facts;
    double *scores = standing->scores;
    scores[METHOD_DEFAULT] = features_weigh(&standing->features, weights);
    for (Method method = FIRST_CONCURRENCE; method <= LAST_CONCURRENCE; method++)
        scores[method] =
            method_applies(method, ranking->kind)
                ? concurrence(&ranking->pairs, standing->index, METHOD_TABLE[method].similarity)
                : NAN;
    scores[METHOD_RATING] = known(facts->rating);
    scores[METHOD_SERP_RANK] = -known(facts->serp_rank);
    scores[METHOD_DATE] = facts->date ? date_days(facts->date) : NAN;
    scores[METHOD_TEXT_LENGTH] = (double)strlen(profile->sheet->text);
    scores[METHOD_CHORD_LENGTH] = known((double)profile->progression.chords.count);
    scores[METHOD_STRUCTURE_LENGTH] = known((double)profile->sections.count);
    scores[METHOD_AUDIO] = audio_fit(ranker, &profile->progression);
    for (Method method = 0; method < METHODS; method++)
        scores[method] = round(scores[method] * SCORE_PRECISION) / SCORE_PRECISION;
}

// Ties go to a version that can be compared, then to the rating, the length and the source's name.
typedef struct {
    double keys[4];
    const char *source;
    const Standing *standing;
} Contender;

static int contender_compare(const void *a, const void *b) {
    const Contender *first = a;
    const Contender *second = b;
    for (size_t i = 0; i < COUNT_OF(first->keys); i++)
        if (ORDER(second->keys[i], first->keys[i]))
            return ORDER(second->keys[i], first->keys[i]);
    int by_source = strcmp(first->source, second->source);
    return by_source ? by_source : ORDER(first->standing->index, second->standing->index);
}

Ranking ranking_reorder(Arena *arena, const Ranking *ranking, Method method) {
    size_t count = ranking->standings.count;
    Contender *contenders = NEW_ARRAY(arena, Contender, count);
    FOR_EACH(standing, ranking->standings) {
        const Profile *profile = &ranking->profiles[standing->index];
        double score = standing->scores[method];
        double length = (double)profile_length(profile);
        contenders[standing->index] =
            (Contender){{isnan(score) ? -INFINITY : score, length > 0,
                         standing->features.values[FEATURE_RATING], length},
                        profile->sheet->source,
                        standing};
    }
    array_sort(contenders, count, sizeof *contenders, contender_compare);
    Ranking reordered = *ranking;
    reordered.method = method;
    reordered.standings.count = reordered.standings.capacity = 0;
    for (size_t i = 0; i < count; i++)
        PUSH(arena, reordered.standings, *contenders[i].standing);
    return reordered;
}

static Confidence confidence_of(const Ranking *ranking) {
    double voices = 0;
    FOR_EACH(standing, ranking->standings)
        voices += standing->other_song ? 0 : ranking->voices[standing->index];
    if (voices < FEW_VOICES)
        return CONFIDENCE_LOW;
    bool agreed = ranking->standings.items[0].features.values[FEATURE_AGREEMENT] >= GOOD_AGREEMENT;
    return voices >= MANY_VOICES && agreed ? CONFIDENCE_HIGH : CONFIDENCE_MEDIUM;
}

Ranking versions_rank(const Ranker *ranker, size_t jobs, Arena *arena, const Profile *profiles,
                      size_t count, Slice saved) {
    Kind kind = profiles[0].sheet->kind;
    const Features *weights = kind == KIND_TAB ? &ranker->model.tab : &ranker->model.lyrics;
    Ranking ranking = {.kind = kind, .profiles = profiles};
    ranking.pairs = pairs_compare(ranker->comparer, jobs, arena, profiles, count, saved);
    ranking.voices = voices_share(arena, profiles, &ranking.pairs);
    const Features *features = features_measure(arena, profiles, &ranking.pairs, ranking.voices);

    for (size_t i = 0; i < count; i++) {
        PUSH(arena, ranking.standings, (Standing){.index = i, .features = features[i]});
        scores_set(ranker, &ranking, weights, &LAST(ranking.standings));
    }
    ranking = ranking_reorder(arena, &ranking, ranker->method);
    standings_explain(arena, &ranking, weights);
    ranking.confidence = confidence_of(&ranking);
    return ranking;
}
