#include "ranking/model.h"

#include <math.h>

// The thresholds at which the same source, retyped or reformatted, is still recognised.
static const double COPIED_CHORDS = 90; // key-free LCSSeq
static const double COPIED_LYRICS = 98; // LS_ns

static const double USUAL_RATING = 4.3;     // few tabs on the web are rated lower
static const double DOUBTED_VOTES = 5;      // a rating with this many votes counts half
static const double MOST_LENGTH_GAIN = 0.7; // twice the usual length; more is padding, not song

enum { TAB = 1 << KIND_TAB, LYRICS = 1 << KIND_LYRICS };

static const struct {
    const char *name;
    unsigned kinds;
} FEATURE_TABLE[FEATURES] = {
    [FEATURE_BASE] = {"base", TAB | LYRICS},     [FEATURE_AGREEMENT] = {"agreement", TAB | LYRICS},
    [FEATURE_WORDS] = {"words", LYRICS},         [FEATURE_LENGTH] = {"length", TAB},
    [FEATURE_SHORTFALL] = {"shortfall", LYRICS}, [FEATURE_RATING] = {"rating", TAB | LYRICS},
    [FEATURE_DETAIL] = {"detail", TAB},          [FEATURE_SECTIONS] = {"sections", TAB},
    [FEATURE_UNBROKEN] = {"unbroken", LYRICS},   [FEATURE_STRIPPED] = {"stripped", LYRICS},
};

const char *feature_name(Feature feature) {
    return FEATURE_TABLE[feature].name;
}

bool feature_applies(Feature feature, Kind kind) {
    return FEATURE_TABLE[feature].kinds >> kind & 1;
}

Status model_read(IniEntries entries, Model *model, Error *error) {
    FOR_EACH(entry, entries) {
        Kind kind = kind_from_name(slice_of(entry->section));
        Feature feature = 0;
        while (feature < FEATURES && strcmp(entry->name, feature_name(feature)) != 0)
            feature++;
        if (feature == FEATURES || !feature_applies(feature, kind))
            return FAIL(error, STATUS_INPUT, "%s: [%s] has no feature \"%s\"", entry->place,
                        entry->section, entry->name);
        Features *weights = kind == KIND_TAB ? &model->tab : &model->lyrics;
        if (!slice_to_number(slice_of(entry->value), &weights->values[feature]))
            return FAIL(error, STATUS_INPUT, "%s: the weight \"%s\" is not a number", entry->place,
                        entry->value);
    }
    return STATUS_OK;
}

void model_write(Buffer *out, Kind kind, const Features *weights) {
    buffer_format(out, "[%s]\n", kind_name(kind));
    for (Feature feature = 0; feature < FEATURES; feature++)
        if (feature_applies(feature, kind))
            buffer_format(out, "%s = %.3f\n", feature_name(feature), weights->values[feature]);
}

bool pair_is_copy(const Pair *pair) {
    return pair->values[SIMILARITY_LCSSEQ_KEY_FREE] >= COPIED_CHORDS ||
           pair->values[SIMILARITY_LS_NS] >= COPIED_LYRICS;
}

double pair_agreement(const Pair *pair) {
    double chords = pair->values[SIMILARITY_CSS_KEY_FREE];
    return isnan(chords) ? pair->values[SIMILARITY_LS_NS] : chords;
}

double *voices_share(Arena *arena, const Profile *profiles, const Pairs *pairs) {
    double *voices = NEW_ARRAY(arena, double, pairs->count);
    for (size_t i = 0; i < pairs->count; i++) {
        double copies = 1;
        for (size_t j = 0; j < pairs->count; j++)
            copies += i != j && pair_is_copy(pair_at(pairs, i, j));
        voices[i] = profile_length(&profiles[i]) ? 1 / copies : 0;
    }
    return voices;
}

double rating_merit(const Facts *facts) {
    double votes = facts->votes_known ? facts->votes : 1;
    return facts->rating > 0 ? (facts->rating - USUAL_RATING) * votes / (votes + DOUBTED_VOTES) : 0;
}

typedef struct {
    double length, voice;
} Length;

static int length_compare(const void *a, const void *b) {
    return ORDER(((const Length *)a)->length, ((const Length *)b)->length);
}

// The median by voices. Where they split evenly, it lies between the two middle lengths.
static double length_usual(Arena *arena, const Profile *profiles, size_t count,
                           const double *voices) {
    const double slack = 1e-9;
    ARRAY(Length) lengths = {0};
    double half = 0;
    for (size_t i = 0; i < count; i++) {
        if (voices[i] > 0)
            PUSH(arena, lengths, (Length){(double)profile_length(&profiles[i]), voices[i]});
        half += voices[i] / 2;
    }
    SORT(lengths, length_compare);
    FOR_EACH(each, lengths) {
        half -= each->voice;
        if (half < slack)
            return half < -slack ? each->length : (each->length + each[1].length) / 2;
    }
    return 1;
}

// The share of chords with more than three notes: sevenths, added notes and bass notes.
static double detail_of(Tokens chords) {
    size_t detailed = 0;
    FOR_EACH(chord, chords)
        detailed += __builtin_popcount(*chord) > 3;
    return chords.count ? (double)detailed / (double)chords.count : 0;
}

// Words run together in one line of lower case have been through a program, and lost something.
static bool lyrics_are_stripped(const char *lyrics) {
    for (const char *c = lyrics; *c; c++)
        if (!ascii_is_lower(*c) && !ascii_is_digit(*c) && *c != ' ' && (unsigned char)*c < 0x80)
            return false;
    return true;
}

Features *features_measure(Arena *arena, const Profile *profiles, const Pairs *pairs,
                           const double *voices) {
    Features *all = NEW_ARRAY(arena, Features, pairs->count);
    double usual = length_usual(arena, profiles, pairs->count, voices);
    for (size_t i = 0; i < pairs->count; i++) {
        const Profile *profile = &profiles[i];
        double heard = 0;
        double agreement = 0;
        double words = 0;
        for (size_t j = 0; j < pairs->count; j++) {
            const Pair *pair = pair_at(pairs, i, j);
            if (i == j || voices[j] <= 0)
                continue;
            heard += voices[j];
            agreement += voices[j] * pair_agreement(pair);
            words += isnan(pair->values[SIMILARITY_WORDS])
                         ? 0
                         : voices[j] * pair->values[SIMILARITY_WORDS];
        }
        double length = log(MAX((double)profile_length(profile), 1) / usual);
        all[i] = (Features){{
            [FEATURE_BASE] = 1,
            [FEATURE_AGREEMENT] = heard > 0 ? agreement / heard : NAN,
            [FEATURE_WORDS] = heard > 0 ? words / heard : 0,
            [FEATURE_LENGTH] = MIN(length, MOST_LENGTH_GAIN),
            [FEATURE_SHORTFALL] = 1 - exp(MIN(length, 0)),
            [FEATURE_RATING] = rating_merit(&profile->sheet->facts),
            [FEATURE_DETAIL] = detail_of(profile->progression.chords),
            [FEATURE_SECTIONS] = profile->sections.count > 0,
            [FEATURE_UNBROKEN] = !strstr(profile->sheet->lyrics, "\n\n"),
            [FEATURE_STRIPPED] = lyrics_are_stripped(profile->sheet->lyrics),
        }};
    }
    return all;
}

double features_weigh(const Features *features, const Features *weights) {
    double sum = 0;
    for (Feature feature = 0; feature < FEATURES; feature++)
        sum += features->values[feature] * weights->values[feature];
    return sum;
}
