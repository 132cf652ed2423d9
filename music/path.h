// An alignment in seconds, and what can be read off it.
#pragma once

#include <stdbool.h>

#include "base/array.h"

typedef struct {
    double score, audio;
    bool jumped; // the music has gone on from another place in the score
} Point;

typedef ARRAY(Point) Path;

// The stretches between jumps. In each the score never goes back.
typedef ARRAY(Path) Passages;

Passages path_passages(Arena *arena, Path path);

// When the audio first reaches a time in the score. Outside the passage it is the nearer end.
double passage_audio_at(Path passage, double score);

enum { TOLERANCES = 5 };
extern const int TOLERANCE_MILLISECONDS[TOLERANCES];

// The percentage of true points that the path comes within each tolerance of (thesis §4.2). Where
// it passes a place more than once, the nearest time counts.
void path_evaluate(Arena *arena, Path path, Path truth, double shares[TOLERANCES]);
