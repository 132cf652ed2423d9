// What experts say about a recording: labelled spans of time, and counts of words.
#pragma once

#include "base/array.h"

typedef struct {
    double start, end; // seconds
    const char *label;
} Span;

typedef ARRAY(Span) Annotation;

typedef struct {
    const char *stem;
    int count;
} StemCount;

typedef ARRAY(StemCount) Bag;
