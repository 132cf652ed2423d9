#include "catalog/collection.h"

#include "base/file.h"
#include "base/map.h"
#include "base/parallel.h"
#include "music/song.h"

enum { CROWDED_VERSIONS = 100 }; // a crowded song gets all the threads

// A file that may have to be read.
typedef struct {
    Member member;
    bool wanted;
    Arena *arena;
    const char *problem;
} Candidate;

typedef struct {
    const Engine *engine;
    ARRAY(Candidate) candidates;
} Reading;

typedef struct {
    size_t files, guessed;
    Map uses;        // of each song that a file names for certain
    const char *key; // the commonest of those
    size_t most_uses;
    bool several; // they differ in title
} Folder;

static void candidate_read(void *context, size_t index) {
    const Reading *reading = context;
    Candidate *candidate = &reading->candidates.items[index];
    const ManifestEntry *entry = &candidate->member.entry;
    Error error;
    if (!candidate->wanted)
        return;
    candidate->arena = arena_new();
    if (entry_parse(reading->engine, candidate->arena, entry, &candidate->member.sheet, &error) !=
        STATUS_OK)
        candidate->problem = arena_string(candidate->arena, error.message);
}

// The sheets then belong to `arena`.
static void candidates_read(Reading *reading, size_t jobs, Arena *arena) {
    parallel_for(jobs, reading->candidates.count, candidate_read, reading);
    FOR_EACH(candidate, reading->candidates)
        if (candidate->arena)
            arena_adopt(arena, candidate->arena);
}

static const Facts *member_facts(const Member *member) {
    return member->sheet ? &member->sheet->facts : &member->entry.facts;
}

static Folder *folder_of(Arena *arena, Map *folders, const Member *member) {
    return MAP_ENSURE(arena, folders, slice_of(path_folder(arena, member->entry.path)), Folder);
}

static void folder_count(Arena *arena, Map *folders, const Member *member) {
    Folder *folder = folder_of(arena, folders, member);
    const Facts *facts = member_facts(member);
    folder->files++;
    if (facts->title && !facts->names_guessed) {
        const char *key = song_key(arena, facts->artist, facts->title);
        size_t uses =
            ++*MAP_ENSURE(arena, &folder->uses, slice_of(key), size_t) + (facts->artist != NULL);
        folder->several |= folder->key && strcmp(strchr(key, '\t'), strchr(folder->key, '\t')) != 0;
        folder->key = uses > folder->most_uses ? key : folder->key;
        folder->most_uses = MAX(folder->most_uses, uses);
    }
    folder->guessed += facts->title != NULL;
}

// A first line is as often "Title - Artist" or "Title - Chords" as "Artist - Title". So guesses
// part a folder only if most of its files have names, and not from a name that shares a half with
// them.
static const char *member_key(Arena *arena, Map *folders, const Member *member, const Map *known) {
    const Facts *facts = member_facts(member);
    if (member->entry.facts.title || (facts->title && facts->artist && !facts->names_guessed))
        return song_key(arena, facts->artist, facts->title);
    const Folder *folder = folder_of(arena, folders, member);
    bool lone_song = folder->key && !folder->several;
    if (facts->title && !facts->names_guessed)
        return lone_song ? folder->key : song_key(arena, NULL, facts->title);
    if (facts->title && 2 * folder->guessed > folder->files) {
        const char *swapped = song_key(arena, facts->title, facts->artist);
        if (lone_song && strstr(folder->key, song_name_key(arena, facts->title)))
            return folder->key;
        return map_get(known, slice_of(swapped)) ? swapped
                                                 : song_key(arena, facts->artist, facts->title);
    }
    return lone_song ? folder->key
                     : arena_format(arena, "\n%s", path_folder(arena, member->entry.path));
}

Songs collection_group(Engine *engine, Arena *arena, Strings paths) {
    Reading reading = {.engine = engine};
    Inputs *inputs = inputs_open(engine, arena, paths);
    for (ManifestEntry entry; inputs_next(inputs, arena, &entry);)
        PUSH(arena, reading.candidates,
             (Candidate){{.entry = entry},
                         .wanted = entry.role == ROLE_VERSION && !entry.facts.title});
    candidates_read(&reading, engine->jobs, arena); // those that must be read to learn their song

    Map folders = {0};
    FOR_EACH(candidate, reading.candidates) {
        if (candidate->problem)
            engine_fail(engine, candidate->member.entry.path, candidate->problem);
        else if (candidate->member.sheet)
            folder_count(arena, &folders, &candidate->member);
    }
    Songs songs = {0};
    Map numbers = {0};
    FOR_EACH(candidate, reading.candidates) {
        if (candidate->problem)
            continue;
        const char *key = member_key(arena, &folders, &candidate->member, &numbers);
        size_t number = map_number(arena, &numbers, slice_of(key));
        if (number == songs.count)
            PUSH(arena, songs, (Song){.folder = path_folder(arena, candidate->member.entry.path)});
        Song *song = &AT(songs, number);
        PUSH(arena, song->members, candidate->member);
        const Facts *facts = member_facts(&candidate->member);
        if (!song->title && facts->title &&
            strcmp(key, song_key(arena, facts->artist, facts->title)) == 0) {
            song->artist = facts->artist;
            song->title = facts->title;
        }
    }
    return songs;
}

void song_complain(Song *song, const char *path, const char *cause) {
    PUSH(song->arena, song->problems, path);
    PUSH(song->arena, song->problems, arena_string(song->arena, cause));
}

typedef struct {
    Engine *engine;
    Songs songs;
    size_t start;
    Visitor visitor;
    size_t jobs_each;
} Visit;

static void song_prepare(void *context, size_t index) {
    const Visit *visit = context;
    Song *song = &visit->songs.items[visit->start + index];
    song->arena = arena_new();
    Reading reading = {.engine = visit->engine};
    FOR_EACH(member, song->members)
        if (member->entry.role == ROLE_VERSION)
            PUSH(song->arena, reading.candidates,
                 (Candidate){.member = *member, .wanted = !member->sheet});
    candidates_read(&reading, visit->jobs_each, song->arena);
    Sheets sheets = {0};
    FOR_EACH(candidate, reading.candidates) {
        Sheet *sheet = candidate->member.sheet;
        if (!candidate->problem && (sheet->kind == KIND_TAB || sheet->kind == KIND_LYRICS))
            PUSH(song->arena, sheets, sheet);
        else
            song_complain(song, candidate->member.entry.path, candidate->problem);
    }
    song->ranked = song_rank(visit->engine, visit->jobs_each, song->arena, song->artist,
                             song->title, sheets, NULL);
    if (song->ranked.left_out)
        song_complain(song, song->folder,
                      arena_format(song->arena,
                                   "over the limit of %d versions of a song; the rest are left out",
                                   MAX_COMPARED_VERSIONS));
    if (visit->visitor.prepare)
        visit->visitor.prepare(visit->visitor.context, song);
}

static void song_finish(void *context, size_t index) {
    const Visit *visit = context;
    Song *song = &visit->songs.items[visit->start + index];
    for (size_t i = 0; i < song->problems.count; i += 2) {
        if (song->problems.items[i + 1])
            engine_fail(visit->engine, song->problems.items[i], song->problems.items[i + 1]);
        else
            engine_note(visit->engine, song->problems.items[i],
                        "it holds no tab or lyrics, and is passed over");
    }
    visit->visitor.finish(visit->visitor.context, song);
    arena_free(song->arena);
    engine_progress(visit->engine, "ranking", visit->start + index + 1, visit->songs.count);
}

void collection_visit(Engine *engine, Songs songs, Visitor visitor) {
    for (size_t start = 0, end = 0; start < songs.count; start = end) {
        while (end < songs.count && songs.items[end].members.count < CROWDED_VERSIONS)
            end++;
        end = MAX(end, start + 1);
        Visit visit = {engine, songs, start, visitor, end - start == 1 ? engine->jobs : 1};
        parallel_stream(engine->jobs, end - start, song_prepare, song_finish, &visit);
    }
}
