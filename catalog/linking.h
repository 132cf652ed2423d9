// Links a score to a recording.
#pragma once

#include "align/sound.h"
#include "align/warp.h"
#include "catalog/engine.h"
#include "music/path.h"
#include "music/performance.h"

// A tab, a MIDI file or another recording.
typedef struct {
    const char *name;
    Sound *sound;
    const Midi *midi;               // NULL for a recording
    const Performance *performance; // NULL unless it is a tab
} Score;

// Errors name the file.
MUST_CHECK Status score_open(const Engine *engine, Arena *arena, const char *path, Score *score,
                             Error *error);
MUST_CHECK Status score_of_sheet(Arena *arena, const Sheet *sheet, Score *score, Error *error);

typedef struct {
    WarpMethod method;
    AudioFeature feature;
    bool quick_start;
    bool key_known;
    int shift; // if it is
    void (*visit)(void *context, Point point);
    void *context;
} LinkRequest;

// A visitor that keeps the points.
typedef struct {
    Arena *arena;
    Path path;
} Trace;

void point_keep(void *trace, Point point);

typedef struct {
    int shift;  // the semitones by which the recording lies above the score
    double fit; // how much closer the two are along the path than by chance, up to 100
    Confidence confidence;
    double seconds; // of audio
} LinkOutcome;

// Passes on each point as it is found. Fails if either is silent. `name` is the recording's.
MUST_CHECK Status score_link(Arena *arena, const Score *score, Sound *audio, const char *name,
                             const LinkRequest *request, LinkOutcome *outcome, Error *error);

// Has the engine rank tabs by their key-free CSS with the chords that it hears in a recording.
MUST_CHECK Status engine_hear(Engine *engine, Sound *audio, Error *error);
