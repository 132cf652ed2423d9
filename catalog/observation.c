#include <math.h>

#include "base/file.h"
#include "catalog/evaluation.h"
#include "crawler/url.h"
#include "music/song.h"
#include "parser/annotations.h"

typedef struct {
    Engine *engine;
    Map bags; // from musiXmatch, by song_key
    Observations *observations;
    size_t songs;
} Survey;

Accuracy accuracy_target(Kind kind) {
    return kind == KIND_TAB ? ACCURACY_CA_KEY_FREE : ACCURACY_LA;
}

static Status truth_file_read(const Engine *engine, Arena *arena, const ManifestEntry *entry,
                              Annotation *annotations, Bag *words, Error *error) {
    if (entry->role == ROLE_LYRICS_TRUTH) {
        Sheet *sheet = NULL;
        TRY(entry_parse(engine, arena, entry, &sheet, error));
        *words = bag_of_words(arena, slice_of(sheet->lyrics));
        return STATUS_OK;
    }
    Slice bytes;
    AnnotationKind kind =
        entry->role == ROLE_CHORDS_TRUTH ? ANNOTATION_CHORDS : ANNOTATION_SECTIONS;
    Annotation annotation;
    TRY(file_read(arena, entry->path, MAX_INPUT_BYTES, &bytes, error));
    TRY(annotation_read(arena, bytes, kind, &annotation, error));
    annotations[kind] = annotation;
    return STATUS_OK;
}

static Truth truth_read(const Survey *survey, Song *song) {
    Annotation annotations[2] = {0};
    const Bag *matched =
        map_get(&survey->bags, slice_of(song_key(song->arena, song->artist, song->title)));
    Bag words = matched ? *matched : (Bag){0};
    FOR_EACH(member, song->members) {
        Error error;
        if (member->entry.role != ROLE_VERSION &&
            truth_file_read(survey->engine, song->arena, &member->entry, annotations, &words,
                            &error) != STATUS_OK)
            song_complain(song, member->entry.path, error.message);
    }
    Truth truth =
        truth_make(song->arena, annotations[ANNOTATION_CHORDS], annotations[ANNOTATION_SECTIONS]);
    truth.words = words;
    return truth;
}

static void ranking_observe(const Survey *survey, Song *song, const Truth *truth,
                            const Ranking *ranking, Observations *found) {
    size_t first = found->count;
    for (size_t i = 0; i < ranking->standings.count; i++)
        PUSH(song->arena, *found, (Observation){0});
    FOR_EACH(standing, ranking->standings) {
        const Profile *profile = &ranking->profiles[standing->index];
        Observation *observation = &found->items[first + standing->index];
        const char *address = profile->sheet->facts.url;
        Url url;
        Error error;
        *observation = (Observation){
            .source = profile->sheet->source,
            .site = address && url_read(song->arena, NULL, address, &url, &error) == STATUS_OK
                        ? url.site
                        : NULL,
            .kind = ranking->kind,
            .is_copy = ranking->voices[standing->index] > 0 && ranking->voices[standing->index] < 1,
            .accuracies =
                accuracies_measure(survey->engine->ranker.comparer, song->arena, truth, profile),
            .features = standing->features,
        };
        memcpy(observation->scores, standing->scores, sizeof observation->scores);
    }
    for (Method method = 0; method < METHODS; method++) {
        Ranking reordered = ranking_reorder(song->arena, ranking, method);
        for (size_t rank = 0; rank < reordered.standings.count; rank++)
            found->items[first + reordered.standings.items[rank].index].ranks[method] = rank + 1;
    }
}

static void song_observe(void *context, Song *song) {
    Truth truth = truth_read(context, song);
    Observations *found = song->result = NEW(song->arena, Observations);
    FOR_EACH(ranking, song->ranked.rankings)
        if (ranking->kind == KIND_TAB ? truth.progression.chords.count || truth.sections.count
                                      : truth.words.count > 0)
            ranking_observe(context, song, &truth, ranking, found);
}

static void song_keep(void *context, Song *song) {
    Survey *survey = context;
    Arena *arena = survey->engine->arena;
    const Observations *found = song->result;
    FOR_EACH(observation, *found) {
        survey->songs += observation == found->items || observation->kind != observation[-1].kind;
        Observation kept = *observation;
        kept.artist = song->artist;
        kept.title = song->title;
        kept.source = arena_string(arena, kept.source);
        kept.site = arena_string(arena, kept.site);
        kept.song = survey->songs;
        PUSH(arena, *survey->observations, kept);
    }
}

static Status bags_read(Survey *survey, Songs songs, const char *const *paths, Error *error) {
    Arena *arena = survey->engine->arena;
    Slice bytes[2];
    for (size_t i = 0; i < 2; i++)
        if (file_read(arena, paths[i], MAX_MANIFEST_BYTES, &bytes[i], error) != STATUS_OK)
            return FAIL(error, STATUS_INPUT, "%s: %s", paths[i], error->message);
    FOR_EACH(song, songs)
        MAP_ENSURE(arena, &survey->bags, slice_of(song_key(arena, song->artist, song->title)), Bag);
    if (mxm_read(arena, bytes[0], bytes[1], &survey->bags, error) != STATUS_OK)
        return FAIL(error, STATUS_INPUT, "%s: %s", paths[0], error->message);
    return STATUS_OK;
}

Status collection_observe(Engine *engine, Strings paths, const char *mxm, const char *mxm_matches,
                          Observations *observations, Error *error) {
    Survey survey = {.engine = engine, .observations = observations};
    Songs songs = collection_group(engine, engine->arena, paths);
    if (mxm)
        TRY(bags_read(&survey, songs, (const char *const[]){mxm, mxm_matches}, error));
    collection_visit(engine, songs, (Visitor){song_observe, song_keep, &survey});
    if (!observations->count)
        return FAIL(error, STATUS_NOT_FOUND,
                    "no song has both versions and truth; a manifest gives truth in rows of kind "
                    "chords_truth, "
                    "structure_truth or lyrics_truth, or use --mxm and --mxm-matches");
    return STATUS_OK;
}
