#include "catalog/song_ranking.h"

#include <math.h>

#include "export/sheet_text.h"
#include "ranking/merge.h"

_Static_assert(MEASURES == LAST_CONCURRENCE - FIRST_CONCURRENCE + 1,
               "a placing holds each concurrence");

static Placing placing_make(const Ranking *ranking, const Standing *standing) {
    const Profile *profile = &ranking->profiles[standing->index];
    const Facts *facts = &profile->sheet->facts;
    Placing placing = {
        .kind = kind_name(ranking->kind),
        .source = profile->sheet->source,
        .url = facts->url,
        .date = facts->date,
        .rank = standing - ranking->standings.items + 1,
        .score = standing->scores[ranking->method],
        .rating = facts->rating > 0 ? facts->rating : NAN,
        .votes = facts->votes_known ? facts->votes : -1,
        .copy_of = (int64_t)standing->copy_of,
        .other_song = standing->other_song,
        .confidence = confidence_name(ranking->confidence),
        .difficulty = difficulty_name(profile->difficulty),
        .reason = standing->reason,
    };
    memcpy(placing.measures, standing->scores + FIRST_CONCURRENCE, sizeof placing.measures);
    return placing;
}

SongRanking song_rank(const Engine *engine, size_t jobs, Arena *arena, const char *artist,
                      const char *title, Sheets sheets, const SongRecord *stored) {
    SongRanking song = {0};
    bool lean = engine->ranker.method == METHOD_LC_NS;
    for (Kind kind = KIND_TAB; kind <= KIND_LYRICS; kind++) {
        ARRAY(Profile) profiles = {0};
        Indexes places = {0};
        for (size_t i = 0; i < sheets.count; i++) {
            song.left_out +=
                sheets.items[i]->kind == kind && profiles.count == MAX_COMPARED_VERSIONS;
            if (sheets.items[i]->kind != kind || profiles.count == MAX_COMPARED_VERSIONS)
                continue;
            PUSH(arena, profiles,
                 (lean ? profile_make_lean : profile_make)(arena, sheets.items[i]));
            PUSH(arena, places, i);
        }
        if (!profiles.count)
            continue;
        PUSH(arena, song.rankings,
             versions_rank(&engine->ranker, jobs, arena, profiles.items, profiles.count,
                           stored ? song_saved_pairs(stored, kind_name(kind)) : (Slice){0}));
        FOR_EACH(standing, LAST(song.rankings).standings) {
            Placing placing = placing_make(&LAST(song.rankings), standing);
            placing.id = (int64_t)places.items[standing->index];
            placing.artist = artist;
            placing.title = title;
            PUSH(arena, song.placings, placing);
        }
    }
    return song;
}

Sheet *ranking_merge(const Engine *engine, Arena *arena, const char *artist, const char *title,
                     const Ranking *ranking) {
    Sheet *merged = versions_merge(engine->ranker.comparer, arena, ranking);
    merged->facts.artist = artist;
    merged->facts.title = title;
    sheet_lay_out(arena, merged, (Layout){0});
    return merged;
}

json_t *placing_json(const Placing *placing) {
    json_t *measures = json_object();
    for (Method m = 0; m < (Method)MEASURES; m++)
        json_object_set_new(measures, method_name(FIRST_CONCURRENCE + m),
                            json_number_or_null(placing->measures[m]));
    const JsonMember members[] = {
        {"artist", json_string_or_null(slice_of(placing->artist).length ? placing->artist : NULL)},
        {"title", json_string_or_null(placing->title)},
        {"kind", json_string(placing->kind)},
        {"source", json_string_or_null(placing->source)},
        {"url", json_string_or_null(placing->url)},
        {"rank", json_integer(placing->rank)},
        {"score", json_number_or_null(placing->score)},
        {"measures", measures},
        {"reason", json_string(placing->reason)},
        {"confidence", json_string(placing->confidence)},
        {"difficulty", json_string_or_null(placing->difficulty)},
        {"copy_of", placing->copy_of ? json_integer(placing->copy_of) : json_null()},
        {"other_song", json_boolean(placing->other_song)},
        {"rating", json_number_or_null(placing->rating)},
        {"votes", placing->votes >= 0 ? json_integer(placing->votes) : json_null()},
        {"date", json_string_or_null(placing->date)},
    };
    return json_object_of(members, COUNT_OF(members));
}
