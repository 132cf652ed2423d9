// The index gives the songs that share most runs with the query, by tf-idf; DTW then orders them.
#include "catalog/progression_search.h"

#include "base/text.h"
#include "music/key.h"
#include "parser/chord_name.h"
#include "ranking/runs.h"

enum { MAX_QUERY_CHORDS = 32, MAX_CONTENDERS = 200, MAX_HITS = 50 };

static const double NEAR_ENOUGH = 80; // CSS; one wrong chord in four is about 85

static IndexedProgression triads_index(Arena *arena, const char *triads) {
    IndexedProgression progression = {.triads = *triads ? triads : NULL};
    Runs runs = triads_runs(arena, slice_of(triads));
    FOR_EACH(run, runs)
        PUSH(arena, progression.runs, (IndexedRun){run->run, run->share});
    return progression;
}

IndexedProgression progression_index(Arena *arena, const Sheet *sheet) {
    return triads_index(arena, triads_of(arena, sheet_chords(arena, sheet)));
}

static Status query_read(Arena *arena, const char *query, const char **triads, Error *error) {
    static const char *const SEPARATORS[] = {",", "|", "-", "–", ">"};
    for (size_t i = 0; i < COUNT_OF(SEPARATORS); i++)
        query = text_replace(arena, slice_of(query), SEPARATORS[i], " ");
    bool minor = false;
    for (Slice rest = slice_of(query), word; slice_next_word(&rest, &word);)
        minor |= slice_span(word, "iv") == 1 && word.data[0] == 'i';
    PlacedChords chords = {0};
    for (Slice rest = slice_of(query), word; slice_next_word(&rest, &word);) {
        Chord chord;
        if (!numeral_read(word, minor, &chord) && !chord_name_read(word, (Notation){0}, &chord))
            return FAIL(error, STATUS_USAGE, "\"%.*s\" is neither a chord nor a Roman numeral",
                        SLICE_ARGUMENTS(slice_range(word, 0, 40)));
        PUSH(arena, chords, (PlacedChord){.chord = chord});
    }
    *triads = triads_of(arena, chords);
    if (strlen(*triads) < SHORTEST_RUN || strlen(*triads) > MAX_QUERY_CHORDS)
        return FAIL(error, STATUS_USAGE,
                    "a progression has from %d to %d chords, each unlike the one before",
                    SHORTEST_RUN, MAX_QUERY_CHORDS);
    return STATUS_OK;
}

static int hit_compare(const void *a, const void *b) {
    const ProgressionHit *first = a;
    const ProgressionHit *second = b;
    int order = ORDER(second->similarity, first->similarity);
    order = order ? order : ORDER(second->weight, first->weight);
    return order ? order : ORDER(first->song.id, second->song.id);
}

Status progression_search(Engine *engine, Database *database, const char *query,
                          ProgressionHits *hits, Error *error) {
    Arena *arena = engine->arena;
    const char *triads = "";
    Contenders contenders;
    TRY(query_read(arena, query, &triads, error));
    IndexedProgression wanted = triads_index(arena, triads);
    TRY(progressions_match(database, arena, &wanted, MAX_CONTENDERS, &contenders, error));
    SongSummary *songs = NEW_ARRAY(arena, SongSummary, contenders.count);
    Slice *held = NEW_ARRAY(arena, Slice, contenders.count);
    TRY(progressions_read(database, arena, contenders, songs, held, error));
    *hits = (ProgressionHits){0};
    for (size_t i = 0; i < contenders.count; i++) {
        Occurrence found = triads_find(engine->ranker.comparer, arena, slice_of(triads), held[i]);
        const char *chords =
            triads_show(arena, triads_transpose(arena, slice_of(triads), found.shift));
        if (found.similarity >= NEAR_ENOUGH)
            PUSH(arena, *hits,
                 (ProgressionHit){songs[i], found.similarity, found.times, chords,
                                  contenders.items[i].weight});
    }
    SORT(*hits, hit_compare);
    hits->count = MIN(hits->count, (size_t)MAX_HITS);
    return hits->count
               ? STATUS_OK
               : FAIL(error, STATUS_NOT_FOUND, "no song in the catalogue has \"%.200s\"", query);
}
