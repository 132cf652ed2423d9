// Puts a song's versions of one kind in order, and says why each stands where it does.
#pragma once

#include "ranking/model.h"

// What a ranking can be by. The concurrences come first after the default.
typedef enum {
    METHOD_DEFAULT,
    METHOD_CC,
    METHOD_CC_KEY_FREE,
    METHOD_CC_LCSSEQ,
    METHOD_SC,
    METHOD_LC,
    METHOD_LC_NS,
    METHOD_RATING,
    METHOD_SERP_RANK,
    METHOD_DATE,
    METHOD_TEXT_LENGTH,
    METHOD_CHORD_LENGTH,
    METHOD_STRUCTURE_LENGTH,
    METHOD_AUDIO, // only for a Ranker that has heard a recording
    METHODS,
    FIRST_CONCURRENCE = METHOD_CC,
    LAST_CONCURRENCE = METHOD_LC_NS,
} Method;

typedef enum { CONFIDENCE_LOW, CONFIDENCE_MEDIUM, CONFIDENCE_HIGH } Confidence;

typedef struct {
    size_t index;           // among the profiles
    double scores[METHODS]; // higher is better; NaN for none
    Features features;
    size_t copy_of;  // the rank of the first near-identical version above it, or 0
    bool other_song; // it probably is not this song at all
    const char *reason;
} Standing;

typedef struct {
    const Comparer *comparer;
    Model model;
    Method method;
    Progression heard; // the chords of a recording, or empty
} Ranker;

typedef struct {
    Kind kind;
    Method method;
    const Profile *profiles;
    Pairs pairs;
    const double *voices;
    ARRAY(Standing) standings; // best first
    Confidence confidence;
} Ranking;

const char *method_name(Method method);
bool method_applies(Method method, Kind kind);

// METHODS for a name that is none.
Method method_from_name(Slice name);

const char *confidence_name(Confidence confidence);

// Ranks from 1 to MAX_COMPARED_VERSIONS profiles of one kind. Their order does not matter, nor does
// `jobs`. `saved` is as for pairs_compare.
Ranking versions_rank(const Ranker *ranker, size_t jobs, Arena *arena, const Profile *profiles,
                      size_t count, Slice saved);

// The same standings in the order of another method. Their reasons are not rewritten.
Ranking ranking_reorder(Arena *arena, const Ranking *ranking, Method method);
