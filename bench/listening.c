// usage: listening MANIFEST
// Strums each song's true chords, and measures `rank --audio` and the alignment of chord sheets on
// that.
#include <math.h>
#include <stdio.h>

#include "base/file.h"
#include "bench/studio.h"
#include "catalog/collection.h"
#include "catalog/linking.h"
#include "export/timing.h"
#include "music/fingering.h"
#include "parser/annotations.h"
#include "ranking/truth.h"

enum { TICKS_A_SECOND = 2 * TICKS_A_BEAT, STRUM_TICKS = 500, STRING_TICKS = 10, STEEL_GUITAR = 25 };

enum {
    BY_CHANCE,
    BY_DEFAULT,
    BY_AUDIO,
    AT_BEST,
    OFFLINE,
    CAUSAL,
    OWN_FIT,
    OWN_LOW,
    OTHER_FIT,
    OTHER_LOW,
    FIGURES
};

static const char *const NAMES[FIGURES] = {"key-free CA of a tab taken by chance",
                                           "key-free CA of the first by default",
                                           "key-free CA of the first by audio",
                                           "key-free CA of the best",
                                           "% of time with the right triad, default tab, dtw",
                                           "the same, causal",
                                           "its fit",
                                           "% with low confidence",
                                           "the fit of another song's tab",
                                           "% with low confidence"};

typedef struct {
    Engine *engine;
    Songs songs;
    double sums[FIGURES];
    size_t count;
} Study;

static Midi chords_strum(Arena *arena, Annotation chords) {
    Midi midi = {.ticks_a_beat = TICKS_A_BEAT};
    Tuning tuning = tuning_standard(GUITAR_STRINGS);
    midi_add(arena, &midi, 0, (Slice){(const char[]){(char)MIDI_PROGRAM, STEEL_GUITAR}, 2});
    FOR_EACH(span, chords) {
        Chord chord;
        chord_from_harte(slice_of(span->label), &chord);
        Voicing voicing = fingering_find(chord, tuning).voicing;
        size_t end = (size_t)(span->end * TICKS_A_SECOND);
        for (size_t tick = (size_t)(span->start * TICKS_A_SECOND); tick + STRUM_TICKS / 4 < end;
             tick += STRUM_TICKS) {
            for (size_t s = 0; s < voicing.strings; s++) {
                char pitch = (char)(tuning.pitches[s] + voicing.frets[s]);
                for (int on = 1; on >= 0 && voicing.frets[s] != STRING_NOT_PLAYED; on--)
                    midi_add(
                        arena, &midi, on ? tick + s * STRING_TICKS : MIN(tick + STRUM_TICKS, end),
                        (Slice){(const char[]){(char)MIDI_NOTE_ON, pitch, (char)(80 * on)}, 3});
            }
        }
    }
    midi_settle(&midi);
    return midi;
}

static int triad_of(const char *label) {
    Chord chord;
    chord_from_harte(slice_of(label), &chord);
    return chord.kind == CHORD_SOUNDING
               ? 2 * note_pitch_class(chord.root) + !!(chord.degrees & DEGREE_FLAT_3)
               : -1;
}

static double chords_overlap(Annotation truth, Annotation found) {
    double right = 0;
    double all = 0;
    FOR_EACH(span, truth) {
        int triad = triad_of(span->label);
        all += triad < 0 ? 0 : span->end - span->start;
        FOR_EACH(other, found)
            if (other->start < span->end && other->end > span->start && triad >= 0 &&
                triad_of(other->label) == triad)
                right += fmin(span->end, other->end) - fmax(span->start, other->start);
    }
    return 100 * right / all;
}

// A sheet that cannot be aligned at all gets nothing right, with low confidence.
static double sheet_align(Arena *arena, const Sheet *sheet, Sound *audio, WarpMethod method,
                          Annotation truth, LinkOutcome *outcome) {
    Trace trace = {arena, {0}};
    Score score;
    Error error;
    *outcome = (LinkOutcome){0};
    audio->rewind(audio);
    if (score_of_sheet(arena, sheet, &score, &error) != STATUS_OK ||
        score_link(arena, &score, audio, "the take",
                   &(LinkRequest){method, .visit = point_keep, .context = &trace}, outcome,
                   &error) != STATUS_OK)
        return 0;
    return chords_overlap(truth,
                          chords_time(arena, score.performance, path_passages(arena, trace.path),
                                      outcome->shift, outcome->seconds));
}

static void rankings_measure(const Engine *engine, const Ranking *ranking, Sound *audio,
                             Annotation chords, double *figures) {
    Engine own = *engine;
    Arena *arena = own.arena = arena_new();
    Error error;
    Truth truth = truth_make(arena, chords, (Annotation){0});
    require(engine_hear(&own, audio, &error), &error);
    size_t count = ranking->standings.count;
    size_t heard = versions_rank(&own.ranker, 1, arena, ranking->profiles, count, (Slice){0})
                       .standings.items[0]
                       .index;
    for (size_t i = 0; i < count; i++) {
        double accuracy =
            fmax(accuracies_measure(engine->ranker.comparer, arena, &truth, &ranking->profiles[i])
                     .values[ACCURACY_CA_KEY_FREE],
                 0);
        figures[BY_CHANCE] += accuracy / (double)count;
        figures[BY_DEFAULT] += i == ranking->standings.items[0].index ? accuracy : 0;
        figures[BY_AUDIO] += i == heard ? accuracy : 0;
        figures[AT_BEST] = fmax(figures[AT_BEST], accuracy);
    }
    arena_free(arena);
}

static const ManifestEntry *entry_find(const Song *song, Role role) {
    FOR_EACH(member, song->members)
        if (member->entry.role == role)
            return &member->entry;
    return NULL;
}

static void song_study(void *context, Song *song) {
    const Study *study = context;
    Arena *arena = song->arena;
    size_t index = (size_t)(song - study->songs.items);
    const ManifestEntry *truth = entry_find(song, ROLE_CHORDS_TRUTH);
    const ManifestEntry *other = entry_find(
        &study->songs.items[(index + study->songs.count / 2) % study->songs.count], ROLE_VERSION);
    if (!truth || !other || !song->ranked.rankings.count)
        return;
    Slice bytes;
    Annotation chords;
    Sheet *stranger = NULL;
    Error error;
    require(file_read(arena, truth->path, MAX_INPUT_BYTES, &bytes, &error), &error);
    require(annotation_read(arena, bytes, ANNOTATION_CHORDS, &chords, &error), &error);
    require(entry_parse(study->engine, arena, other, &stranger, &error), &error);
    Arena *scratch = arena_new();
    Sound *audio = studio_record(scratch, chords_strum(scratch, chords), index);
    double *figures = song->result = NEW_ARRAY(arena, double, FIGURES);
    const Ranking *ranking = song->ranked.rankings.items;
    const Sheet *first = ranking->profiles[ranking->standings.items[0].index].sheet;
    LinkOutcome outcome;
    rankings_measure(study->engine, ranking, audio, chords, figures);
    figures[CAUSAL] = sheet_align(scratch, first, audio, WARP_OTW_CONSTRAINED, chords, &outcome);
    figures[OFFLINE] = sheet_align(scratch, first, audio, WARP_DTW, chords, &outcome);
    figures[OWN_FIT] = outcome.fit;
    figures[OWN_LOW] = 100 * (outcome.confidence == CONFIDENCE_LOW);
    sheet_align(scratch, stranger, audio, WARP_DTW, chords, &outcome);
    figures[OTHER_FIT] = outcome.fit;
    figures[OTHER_LOW] = 100 * (outcome.confidence == CONFIDENCE_LOW);
    arena_free(scratch);
}

static void song_count(void *context, Song *song) {
    Study *study = context;
    const double *figures = song->result;
    for (size_t i = 0; i < FIGURES && figures; i++)
        study->sums[i] += figures[i];
    study->count += figures != NULL;
}

int main(int count, char **words) {
    Arena *arena = arena_new();
    Engine engine;
    Settings settings;
    Error error;
    require(settings_load(arena, "/dev/null", &settings, &error), &error);
    require(engine_start(arena, &settings, (Reporter){0}, &engine, &error), &error);
    Study study = {&engine,
                   .songs = collection_group(
                       &engine, arena, (Strings){(const char **)words + 1, (size_t)count - 1, 0})};
    collection_visit(&engine, study.songs, (Visitor){song_study, song_count, &study});
    printf("%zu songs\n", study.count);
    for (size_t i = 0; i < FIGURES && study.count; i++)
        printf("%5.1f  %s\n", study.sums[i] / (double)study.count, NAMES[i]);
    arena_free(arena);
    return !study.count;
}
