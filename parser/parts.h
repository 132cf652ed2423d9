// The song as written: rows gathered into systems, and systems into parts under their headings.
#pragma once

#include "parser/draft.h"

// A system and how often it is played, or a call to play a riff.
typedef struct {
    System system;
    int times;
    const Cue *riff;
} Step;

typedef struct {
    Cue cue;
    const char *heading; // NULL if it has none
    const Row *row;      // where it starts
    bool is_call;        // "repeat chorus": it has no steps of its own
    ARRAY(Step) steps;
} Part;

typedef ARRAY(Part) Parts;

Parts parts_gather(Draft *draft);
