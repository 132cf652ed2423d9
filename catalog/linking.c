#include "catalog/linking.h"

#include <math.h>

#include "align/chart.h"
#include "align/hearing.h"
#include "align/lead_in.h"
#include "align/opening.h"
#include "align/recognition.h"
#include "base/file.h"
#include "catalog/inputs.h"
#include "export/midi.h"
#include "parser/midi_file.h"

enum {
    RUN_UP = 5,          // frames of silence kept before the sound
    SHORT_OPENING = 250, // frames that a causal method hears before it starts
    LONG_OPENING = 750,
    LEAST_FRAMES = 25,
    SNIFFED_BYTES = 32,
};

// Warping brings any two pieces to a fit of about 50.
static const double FAIR_FIT = 60, GOOD_FIT = 72;
// The constrained path cannot go back to mend itself, so its fits are lower, right or wrong.
static const double CONSTRAINED_ALLOWANCE = 12;

static Status score_of_midi(Arena *arena, Midi midi, Score *score, Error *error) {
    TimedNotes notes = midi_notes(arena, &midi);
    if (!notes.count)
        return FAIL(error, STATUS_INPUT, "it has no notes, other than drums");
    if (LAST(midi.events).seconds > MAX_SCORE_SECONDS)
        return FAIL(error, STATUS_LIMIT, "over the limit of %d hours", MAX_SCORE_SECONDS / 3600);
    score->midi = memcpy(NEW(arena, Midi), &midi, sizeof midi);
    score->sound = notes_play(arena, notes);
    return STATUS_OK;
}

static Status sheet_score(Arena *arena, const Sheet *sheet, Score *score, Error *error) {
    Performance *performance = NEW(arena, Performance);
    TRY(sheet_perform(arena, sheet, performance, error));
    score->performance = performance;
    return score_of_midi(arena, performance_midi(arena, performance), score, error);
}

static Status named(Status status, const char *name, Error *error) {
    return status == STATUS_OK ? status : FAIL(error, status, "%s: %s", name, error->message);
}

Status score_of_sheet(Arena *arena, const Sheet *sheet, Score *score, Error *error) {
    *score = (Score){.name = sheet->source};
    return named(sheet_score(arena, sheet, score, error), sheet->source, error);
}

static Status score_load(const Engine *engine, Arena *arena, Score *score, Error *error) {
    Slice start = file_start(arena, score->name, SNIFFED_BYTES);
    if (!bytes_are_midi(start) && bytes_are_audio(start))
        return recording_open(arena, score->name, (RawFormat){0}, &score->sound, error);
    Document document;
    TRY(entry_load(engine, arena, &(ManifestEntry){.path = score->name}, &document, error));
    if (bytes_are_midi(document.bytes)) {
        Midi midi;
        TRY(midi_read(arena, document.bytes, &midi, error));
        return score_of_midi(arena, midi, score, error);
    }
    Sheet *sheet = NULL;
    TRY(parser_read(engine->parser, arena, &document, &sheet, NULL, error));
    return sheet_score(arena, sheet, score, error);
}

Status score_open(const Engine *engine, Arena *arena, const char *path, Score *score,
                  Error *error) {
    *score = (Score){.name = path};
    return named(score_load(engine, arena, score, error), path, error);
}

void point_keep(void *trace, Point point) {
    PUSH(((Trace *)trace)->arena, ((Trace *)trace)->path, point);
}

// The mean cost of all pairs follows from the sums of the frames and of their squares.
typedef struct {
    const LinkRequest *request;
    double lead;
    double count, along, squares;
    double sums[2][FRAME_HUSH + 1];
} Closeness;

static void point_visit(void *context, Point point, const Frame *score, const Frame *audio) {
    Closeness *closeness = context;
    closeness->request->visit(closeness->request->context, point);
    if (score->silent || audio->silent)
        return;
    closeness->count++;
    closeness->along += frame_cost(score, audio);
    for (size_t i = 0; i <= FRAME_HUSH; i++) {
        closeness->sums[0][i] += score->values[i];
        closeness->sums[1][i] += audio->values[i];
        closeness->squares +=
            (double)(score->values[i] * score->values[i] + audio->values[i] * audio->values[i]) / 2;
    }
}

static void spot_visit(void *context, Spot spot, const Frame *score, const Frame *audio) {
    const Closeness *closeness = context;
    double seconds = (double)spot.score * FRAME_SECONDS - closeness->lead;
    if (seconds > -FRAME_SECONDS / 2)
        point_visit(context, (Point){fmax(seconds, 0), (double)spot.audio * FRAME_SECONDS, false},
                    score, audio);
}

static double closeness_fit(const Closeness *closeness) {
    double by_chance = closeness->squares;
    for (size_t i = 0; i <= FRAME_HUSH && closeness->count > 0; i++)
        by_chance -= closeness->sums[0][i] * closeness->sums[1][i] / closeness->count;
    return by_chance > 0 ? fmax(100 * (1 - closeness->along / by_chance), 0) : 0;
}

static Status sound_find(Track *track, const char *name, size_t *start, Error *error) {
    size_t first = track_music_start(track);
    if (first == SIZE_MAX)
        return FAIL(error, STATUS_INPUT, "%s: it is %s", name, track->count ? "silent" : "empty");
    if (!track_at(track, first + LEAST_FRAMES))
        return FAIL(error, STATUS_INPUT, "%s: it has less than half a second of sound", name);
    *start = first - MIN(first, (size_t)RUN_UP);
    return STATUS_OK;
}

static Status frames_link(Warp *warp, const Score *score, const LinkRequest *request,
                          LinkOutcome *outcome, Error *error) {
    warp->score = sound_hear(warp->arena, score->sound, request->feature);
    TRY(sound_find(warp->score, score->name, &warp->start.score, error));
    OpeningSearch search = {request->method == WARP_DTW || request->quick_start ? LONG_OPENING
                                                                                : SHORT_OPENING,
                            request->quick_start, request->key_known, request->shift};
    if (request->key_known && !request->quick_start)
        search.frames = 0;
    opening_find(warp, search);
    outcome->shift = warp->score->shift;
    return warp_run(warp, request->method, error);
}

Status score_link(Arena *arena, const Score *score, Sound *audio, const char *name,
                  const LinkRequest *request, LinkOutcome *outcome, Error *error) {
    bool is_chart = score->performance && performance_is_chart(score->performance);
    if (request->method == WARP_DTW)
        TRY(named(dtw_admit(is_chart ? 0 : score->sound->seconds / FRAME_SECONDS,
                            audio->seconds / FRAME_SECONDS, error),
                  name, error));
    Closeness closeness = {.request = request, .lead = score->sound->lead};
    Warp warp = {arena,
                 .audio = sound_hear(arena, audio, is_chart ? AUDIO_CHROMA : request->feature),
                 .visit = spot_visit, .context = &closeness};
    *outcome = (LinkOutcome){0};
    TRY(sound_find(warp.audio, name, &warp.start.audio, error));
    if (is_chart) {
        ChartRun run = {warp.start.audio, request->quick_start, request->key_known,
                        request->shift,   point_visit,          &closeness};
        TRY(chart_run(arena, score->performance, warp.audio, request->method != WARP_DTW, &run,
                      error));
        outcome->shift = run.shift;
    } else {
        TRY(frames_link(&warp, score, request, outcome, error));
    }
    outcome->fit = closeness_fit(&closeness);
    double merit =
        outcome->fit +
        (request->method == WARP_OTW_CONSTRAINED && !is_chart ? CONSTRAINED_ALLOWANCE : 0);
    outcome->confidence = merit >= GOOD_FIT   ? CONFIDENCE_HIGH
                          : merit >= FAIR_FIT ? CONFIDENCE_MEDIUM
                                              : CONFIDENCE_LOW;
    outcome->seconds = (double)warp.audio->count * FRAME_SECONDS;
    return closeness.count > 0 ? STATUS_OK
                               : FAIL(error, STATUS_NOT_FOUND, "%s: nothing in it sounds like %s",
                                      name, score->name);
}

Status engine_hear(Engine *engine, Sound *audio, Error *error) {
    PlacedChords chords;
    Tokens tokens = {0};
    TRY(chords_recognise(engine->arena, sound_hear(engine->arena, audio, AUDIO_CHROMA), &chords,
                         error));
    FOR_EACH(placed, chords)
        chords_append(engine->arena, &tokens, chord_pitches(placed->chord));
    if (tokens.count < 2 || tokens.count > MAX_COMPARED_CHORDS)
        return FAIL(error, STATUS_INPUT, "%s chords can be heard in it",
                    tokens.count < 2 ? "no changes of" : "too many");
    engine->ranker.heard = progression_make(engine->arena, tokens);
    engine->ranker.method = METHOD_AUDIO;
    return STATUS_OK;
}
