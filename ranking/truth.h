// How right a version is, against expert annotations (thesis §5.4 and §6.2).
#pragma once

#include "base/map.h"
#include "music/annotation.h"
#include "ranking/profile.h"

typedef enum {
    ACCURACY_CA,
    ACCURACY_CA_KEY_FREE,
    ACCURACY_SCA,
    ACCURACY_SA,
    ACCURACY_ASA,
    ACCURACY_LA,
    ACCURACIES,
} Accuracy;

typedef struct {
    double values[ACCURACIES]; // from 0 to 100; NaN where the truth or the version lacks the means
} Accuracies;

// One song's truth. Any part may be empty.
typedef struct {
    Progression progression;
    ARRAY(Progression) segments; // the chords of each section
    Tokens sections;
    Bag words;
} Truth;

const char *accuracy_name(Accuracy accuracy);

// `chords` are labelled in Harte's syntax; both may be empty.
Truth truth_make(Arena *arena, Annotation chords, Annotation sections);

// How often each stem occurs, as the musiXmatch data set counts them.
Bag bag_of_words(Arena *arena, Slice text);

Accuracies accuracies_measure(const Comparer *comparer, Arena *arena, const Truth *truth,
                              const Profile *profile);

// SS, or with `alternative` the best of it when the first labels of the richer one are blanked.
double structure_similarity(Arena *arena, Tokens a, Tokens b, bool alternative);
