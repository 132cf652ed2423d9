// usage: warping accuracy FILE...   each method's share of onsets, on MIDI files or tabs played
// unevenly
//        warping length METHOD FRAMES   the seconds that a method takes for two invented tracks
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#include "base/clock.h"
#include "base/parallel.h"
#include "base/random.h"
#include "bench/studio.h"
#include "catalog/linking.h"
#include "export/timing.h"

enum { TAKEN_SECONDS = 90, NOTE_FRAMES = 12 };

// Beyond the methods: DTW with the other two features, with a late start, and on another piece.
enum { WITH_MFCC = WARP_METHODS, WITH_CENTROID, FROM_MIDDLE, OTHER_PIECE, TRIALS };

typedef struct {
    double shares[TRIALS][TOLERANCES];
    LinkOutcome outcomes[TRIALS];
    double seconds[TRIALS];
} Result;

typedef struct {
    const Engine *engine;
    char **paths;
    size_t count;
    Result *results;
} Study;

// The tempo wanders between 0.7 and 1.4 of the score's, with now and then a second that is held
// twice as long.
static Path playing_invent(Arena *arena, Random *random, double from, double to) {
    Path playing = {0};
    double pace = 0;
    double audio = 2 * random_share(random);
    for (int second = (int)from; second <= to; second++) {
        PUSH(arena, playing, (Point){second, audio, false});
        pace = fmax(-0.35, fmin(0.35, pace + 0.2 * (random_share(random) - 0.5)));
        audio += exp(pace) * (random_below(random, 20) ? 1 : 2);
    }
    return playing;
}

static void trial_run(Arena *arena, const Score *score, Sound *audio, Path playing, size_t trial,
                      Result *result) {
    Trace trace = {arena, {0}};
    LinkRequest request = {trial < WARP_METHODS   ? (WarpMethod)trial
                           : trial == FROM_MIDDLE ? WARP_WTW
                                                  : WARP_DTW,
                           trial == WITH_MFCC       ? AUDIO_MFCC
                           : trial == WITH_CENTROID ? AUDIO_CENTROID
                                                    : AUDIO_CHROMA,
                           trial == FROM_MIDDLE, .visit = point_keep, .context = &trace};
    Error error;
    score->sound->rewind(score->sound);
    audio->rewind(audio);
    double start = clock_seconds();
    require(score_link(arena, score, audio, "the take", &request, &result->outcomes[trial], &error),
            &error);
    result->seconds[trial] = clock_seconds() - start;
    Path truth = {0};
    TimedNotes notes = midi_notes(arena, score->midi);
    FOR_EACH(note, notes)
        if (note->start >= AT(playing, 0).score && note->start < LAST(playing).score &&
            (!truth.count || note->start > LAST(truth).score))
            PUSH(arena, truth, (Point){note->start, passage_audio_at(playing, note->start), false});
    path_evaluate(arena, trace.path, truth, result->shares[trial]);
}

static void piece_study(void *context, size_t index) {
    const Study *study = context;
    Arena *arena = arena_new();
    Random random = {index};
    Score score;
    Score other;
    Error error;
    require(score_open(study->engine, arena, study->paths[index], &score, &error), &error);
    require(score_open(study->engine, arena,
                       study->paths[(index + study->count / 2) % study->count], &other, &error),
            &error);
    double length = fmin(LAST(score.midi->events).seconds, TAKEN_SECONDS);
    Path whole = playing_invent(arena, &random, 0, length);
    Path part = playing_invent(arena, &random, length / 2, length);
    Sound *audio =
        studio_record(arena, midi_retime(arena, score.midi, (Passages){&whole, 1, 1}), index);
    for (size_t trial = 0; trial < FROM_MIDDLE; trial++)
        trial_run(arena, &score, audio, whole, trial, &study->results[index]);
    trial_run(arena, &other, audio, whole, OTHER_PIECE, &study->results[index]);
    trial_run(arena, &score,
              studio_record(arena, midi_retime(arena, score.midi, (Passages){&part, 1, 1}), index),
              part, FROM_MIDDLE, &study->results[index]);
    arena_free(arena);
}

static void accuracy_print(Study *study) {
    static const char *const OTHERS[] = {"dtw, mfcc", "dtw, centroid", "wtw, quick start",
                                         "dtw, other piece"};
    parallel_for(parallel_processors(), study->count, piece_study, study);
    printf("%zu pieces; %% of onsets within 25, 100, 200, 500 and 2000 ms; mean fit; %% low "
           "confidence; times real time\n",
           study->count);
    for (size_t trial = 0; trial < TRIALS; trial++) {
        double sums[TOLERANCES + 2] = {0};
        double heard = 0;
        double taken = 0;
        for (const Result *result = study->results; result < study->results + study->count;
             result++) {
            for (size_t t = 0; t < TOLERANCES; t++)
                sums[t] += result->shares[trial][t];
            sums[TOLERANCES] += result->outcomes[trial].fit;
            sums[TOLERANCES + 1] += 100 * (result->outcomes[trial].confidence == CONFIDENCE_LOW);
            heard += result->outcomes[trial].seconds;
            taken += result->seconds[trial];
        }
        printf("%-17s", trial < WARP_METHODS ? warp_method_name((WarpMethod)trial)
                                             : OTHERS[trial - WARP_METHODS]);
        for (size_t t = 0; t < COUNT_OF(sums); t++)
            printf(" %5.1f", sums[t] / (double)study->count);
        printf(" %5.0f\n", heard / taken);
    }
}

// Random pairs of notes; `sway` has the tempo rise and fall.
typedef struct {
    size_t made, length;
    double sway;
} Invention;

static bool invention_next(void *source, Frame *frame) {
    Invention *invention = source;
    double time = (double)invention->made + invention->sway * sin((double)invention->made / 500);
    Random random = {(uint64_t)(time / NOTE_FRAMES)};
    float chroma[OCTAVE] = {0};
    chroma[random_below(&random, OCTAVE)] = 1;
    chroma[random_below(&random, OCTAVE)] += (float)(1 - fmod(time / NOTE_FRAMES, 1));
    *frame = frame_of_chroma(chroma, 0.01F);
    return invention->made++ < invention->length;
}

static void spot_keep(void *last, Spot spot, const Frame *score, const Frame *audio) {
    (void)score, (void)audio;
    *(Spot *)last = spot;
}

static int length_print(Arena *arena, const char *name, size_t frames) {
    WarpMethod method = 0;
    while (method < WARP_METHODS && strcmp(warp_method_name(method), name) != 0)
        method++;
    Spot last = {0};
    Warp warp = {
        arena, track_new(arena, (Track){invention_next, .source = &(Invention){0, 2 * frames, 0}}),
        track_new(arena, (Track){invention_next, .source = &(Invention){0, frames, 100}}),
        .visit = spot_keep, .context = &last};
    Error error;
    double start = clock_seconds();
    require(warp_run(&warp, method, &error), &error);
    printf("%f\n", clock_seconds() - start);
    return last.audio + NOTE_FRAMES < frames; // it must have gone all the way
}

int main(int count, char **words) {
    Arena *arena = arena_new();
    Engine engine;
    Settings settings;
    Error error;
    if (count == 4 && strcmp(words[1], "length") == 0)
        return length_print(arena, words[2], strtoul(words[3], NULL, 10));
    if (count < 4)
        return 2;
    require(settings_load(arena, "/dev/null", &settings, &error), &error);
    require(engine_start(arena, &settings, (Reporter){0}, &engine, &error), &error);
    accuracy_print(
        &(Study){&engine, words + 2, (size_t)count - 2, NEW_ARRAY(arena, Result, (size_t)count)});
    arena_free(arena);
    return 0;
}
