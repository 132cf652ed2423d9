// A stream of mono samples: a recording, or notes played by a plain synthesiser.
#pragma once

#include "music/midi.h"

typedef struct Sound Sound;

struct Sound {
    // Fewer than `count` only at the end. It waits for a live source.
    size_t (*read)(Sound *sound, float *samples, size_t count);
    void (*rewind)(Sound *sound); // NULL for a pipe
    double rate;
    double seconds; // 0 if not known
    double lead;    // seconds of silence that have been put before its time 0
    bool cut_short; // known for sure only at the end
};

// What raw PCM cannot say of itself. Its samples are signed, 16 bits, and little-endian.
typedef struct {
    int rate, channels;
} RawFormat;

// Whether a file starts like one that libsndfile reads.
bool bytes_are_audio(Slice start);

// "-" is standard input, which is raw PCM unless it starts with a header. It is closed with the
// arena. An error gives the cause alone.
MUST_CHECK Status recording_open(Arena *arena, const char *path, RawFormat raw, Sound **sound,
                                 Error *error);

// Played and then heard like a recording, a score gets the same overtones and the same blur in
// time.
Sound *notes_play(Arena *arena, TimedNotes notes);
