// Files of truth: .lab, JAMS, and the musiXmatch data set.
#pragma once

#include "base/map.h"
#include "music/annotation.h"
#include "music/path.h"

typedef enum { ANNOTATION_CHORDS, ANNOTATION_SECTIONS } AnnotationKind;

// Reads lines of "start end label", or JAMS. Chord labels must be in Harte's syntax.
MUST_CHECK Status annotation_read(Arena *arena, Slice bytes, AnnotationKind kind,
                                  Annotation *annotation, Error *error);

// `bags` maps the song_key of each song that is wanted to an empty Bag. This fills those that
// `matches` names and `data` has.
MUST_CHECK Status mxm_read(Arena *arena, Slice data, Slice matches, const Map *bags, Error *error);

// Reads lines of a time in the score and the time in the audio, in seconds, after any header. A
// header may put the audio first.
MUST_CHECK Status onsets_read(Arena *arena, Slice bytes, Path *onsets, Error *error);
