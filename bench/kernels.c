// usage: kernels pairs PATH    times each set of kernels against its peer, and checks their answers
//        kernels edlib PATH    prints the seconds that edlib takes
//        kernels parser FILE...  prints the parser's bytes per second
#include <edlib.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#include "base/clock.h"
#include "base/file.h"
#include "base/map.h"
#include "bench/textbook.h"
#include "catalog/collection.h"
#include "ranking/distances.h"

enum { ROUNDS = 3, PEER = 0, CONTENDERS = 4 }; // the least time of the rounds counts

typedef struct {
    const Comparer *comparers[CONTENDERS];
    double seconds[CONTENDERS];
    bool peer_only;
} Race;

// Each fills a matrix of count × count, and returns the seconds that count.
typedef double Contest(const Comparer *comparer, Arena *arena, const Profile *profiles,
                       size_t count, int32_t *results);

static double lyrics_contest(const Comparer *comparer, Arena *arena, const Profile *profiles,
                             size_t count, int32_t *results) {
    Tokens *texts = NEW_ARRAY(arena, Tokens, count);
    char **bytes =
        NEW_ARRAY(arena, char *, count); // edlib takes bytes, so the letters are numbered
    Map numbers = {0};
    for (size_t i = 0; i < count; i++) {
        texts[i] = profiles[i].letters_ns;
        bytes[i] = NEW_ARRAY(arena, char, texts[i].count);
        for (size_t at = 0; at < texts[i].count && !comparer; at++)
            bytes[i][at] = (char)map_number(
                arena, &numbers, (Slice){(const char *)&texts[i].items[at], sizeof(uint32_t)});
    }
    for (size_t i = 0; i < count * count; i++)
        results[i] = i % (count + 1) ? DISTANCE_WANTED : 0;
    double start = clock_seconds();
    if (comparer)
        distances_fill(comparer->kernels, 1, texts, count, results);
    for (size_t i = 0; i < count && !comparer; i++) {
        for (size_t j = 0; j < i; j++) {
            EdlibAlignResult result = edlibAlign(bytes[i], (int)texts[i].count, bytes[j],
                                                 (int)texts[j].count, edlibDefaultAlignConfig());
            results[i * count + j] = results[j * count + i] = result.editDistance;
            edlibFreeAlignResult(result);
        }
    }
    return clock_seconds() - start;
}

// The peer's tables are filled before its clock starts; the product's are not.
static double pair_warp(const Comparer *comparer, Arena *arena, const Progression *a,
                        const Progression *b, int32_t *least) {
    int32_t costs[OCTAVE];
    size_t cells = a->alphabet.count * b->alphabet.count;
    int32_t *tables = NEW_ARRAY(arena, int32_t, comparer ? 0 : OCTAVE * cells);
    for (size_t i = 0; i < OCTAVE * cells && !comparer; i++)
        tables[i] =
            chord_difference((PitchSet)a->alphabet.items[i % cells / b->alphabet.count],
                             pitches_transpose((PitchSet)b->alphabet.items[i % b->alphabet.count],
                                               (int)(i / cells)));
    double start = clock_seconds();
    if (comparer)
        progressions_warp(comparer, a, b, false, costs);
    for (size_t shift = 0; shift < OCTAVE && !comparer; shift++)
        costs[shift] = textbook_warp(a->symbols, a->chords.count, b->symbols, b->chords.count,
                                     tables + shift * cells, b->alphabet.count);
    *least = costs[shift_best(costs)];
    return clock_seconds() - start;
}

static double chords_contest(const Comparer *comparer, Arena *arena, const Profile *profiles,
                             size_t count, int32_t *results) {
    double seconds = 0;
    for (size_t i = 0; i < count; i++)
        for (size_t j = 0; j < i; j++)
            if (profile_length(&profiles[i]) && profile_length(&profiles[j]))
                seconds += pair_warp(comparer, arena, &profiles[i].progression,
                                     &profiles[j].progression, &results[i * count + j]);
    return seconds;
}

static void song_race(void *context, Song *song) {
    Race *race = context;
    FOR_EACH(ranking, song->ranked.rankings) {
        size_t count = ranking->standings.count;
        Contest *contest = ranking->kind == KIND_TAB ? chords_contest : lyrics_contest;
        int32_t *results = NEW_ARRAY(song->arena, int32_t, 2 * count * count);
        for (size_t who = PEER; who < CONTENDERS && (who == PEER || race->comparers[who]); who++) {
            int32_t *own = who == PEER ? results : results + count * count;
            double least = INFINITY;
            for (int round = 0; round < (race->peer_only ? 1 : ROUNDS); round++)
                least = fmin(least, contest(race->comparers[who], song->arena, ranking->profiles,
                                            count, own));
            race->seconds[who] += least;
            if (memcmp(own, results, count * count * sizeof *own) != 0) {
                fprintf(stderr, "%s: the answers differ from the peer's\n", song->folder);
                exit(1);
            }
        }
    }
}

static double parser_rate(const Engine *engine, Strings paths) {
    ARRAY(Document) documents = {0};
    Error error;
    FOR_EACH(path, paths) {
        Document document = {.source = *path};
        if (file_read(engine->arena, *path, MAX_INPUT_BYTES, &document.bytes, &error) == STATUS_OK)
            PUSH(engine->arena, documents, document);
    }
    double best = 0;
    for (int round = 0; round < 10 * ROUNDS; round++) {
        double start = clock_seconds();
        size_t bytes = 0;
        FOR_EACH(document, documents) {
            Arena *arena = arena_new();
            Sheet *sheet = NULL;
            bytes += parser_read(engine->parser, arena, document, &sheet, NULL, &error) == STATUS_OK
                         ? document->bytes.length
                         : 0;
            arena_free(arena);
        }
        best = fmax(best, (double)bytes / (clock_seconds() - start));
    }
    return best;
}

static void note(void *context, const char *subject, const char *message) {
    fprintf(context, "%s: %s\n", subject, message);
}

static void progress(void *context, const char *work, size_t done, size_t total) {
    (void)context, (void)work, (void)done, (void)total;
}

int main(int count, char **words) {
    memory_keep();
    Arena *arena = arena_new();
    Settings settings;
    Engine engine;
    Error error;
    if (count < 3 || settings_load(arena, "/dev/null", &settings, &error) != STATUS_OK ||
        engine_start(arena, &settings, (Reporter){note, progress, stderr}, &engine, &error) !=
            STATUS_OK)
        return 2;
    Strings paths = {(const char **)words + 2, (size_t)count - 2, 0};
    Race race = {.peer_only = strcmp(words[1], "edlib") == 0};
    if (strcmp(words[1], "parser") == 0)
        return printf("%.0f\n", parser_rate(&engine, paths)) < 0;
    for (size_t who = 1; who < CONTENDERS && kernels_at(who - 1) && !race.peer_only; who++)
        race.comparers[who] = comparer_new(arena, kernels_at(who - 1)->name);
    collection_visit(&engine, collection_group(&engine, arena, paths),
                     (Visitor){NULL, song_race, &race});
    for (size_t who = 1; who < CONTENDERS && race.comparers[who]; who++)
        printf("%s %.1f%s", race.comparers[who]->kernels->name,
               race.seconds[PEER] / race.seconds[who], kernels_at(who) ? ", " : "\n");
    if (race.peer_only)
        printf("%f\n", race.seconds[PEER]);
    arena_free(arena);
    return 0;
}
