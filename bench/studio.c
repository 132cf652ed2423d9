#include "bench/studio.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <unistd.h>

#include "base/file.h"
#include "base/random.h"
#include "export/midi.h"
#include "export/synthesis.h"

enum { BLOCK = 4096 };

static const double NOISE_SHARE = 0.1; // of the music's root mean square

typedef struct {
    Sound sound;
    Sound *clean;
    Random random;
    uint64_t seed;
    float noise; // its amplitude
} Take;

void require(Status status, const Error *error) {
    if (status == STATUS_OK)
        return;
    fprintf(stderr, "%s\n", error->message);
    exit(1);
}

static size_t take_read(Sound *sound, float *samples, size_t count) {
    Take *take = (Take *)sound;
    count = take->clean->read(take->clean, samples, count);
    for (size_t i = 0; i < count; i++)
        samples[i] += take->noise * (float)(2 * random_share(&take->random) - 1);
    return count;
}

static void take_rewind(Sound *sound) {
    Take *take = (Take *)sound;
    take->random = (Random){take->seed};
    take->clean->rewind(take->clean);
}

Sound *studio_record(Arena *arena, Midi midi, uint64_t seed) {
    Buffer score = buffer_new(arena);
    Buffer wave = buffer_new(arena);
    Error error;
    midi_write(&score, midi);
    require(midi_synthesise(&wave, buffer_slice(&score), "", &error), &error);
    int file = memfd_create("take", MFD_CLOEXEC);
    const char *path = arena_format(arena, "/proc/self/fd/%d", file);
    Take *take = NEW(arena, Take);
    require(file_write(path, buffer_slice(&wave), &error), &error);
    require(recording_open(arena, path, (RawFormat){0}, &take->clean, &error), &error);
    close(file);

    float samples[BLOCK];
    double squares = 0;
    for (size_t count; (count = take->clean->read(take->clean, samples, BLOCK));)
        for (size_t i = 0; i < count; i++)
            squares += (double)(samples[i] * samples[i]);
    take->sound =
        (Sound){take_read, take_rewind, take->clean->rate, .seconds = take->clean->seconds};
    take->noise = (float)(NOISE_SHARE * sqrt(3 * squares / take->sound.rate / take->sound.seconds));
    take->seed = seed;
    take_rewind(&take->sound);
    return &take->sound;
}
