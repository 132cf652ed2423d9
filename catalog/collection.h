// Songs in files, ranked without a catalogue.
#pragma once

#include "catalog/inputs.h"
#include "catalog/song_ranking.h"

typedef struct {
    ManifestEntry entry;
    Sheet *sheet; // NULL until it is read, and for truth
} Member;

typedef struct {
    const char *artist, *title; // NULL if its files do not say
    const char *folder;         // of its first file
    ARRAY(Member) members;

    // These are set when the song is visited, and last until `finish` returns.
    Arena *arena;
    SongRanking ranked;
    void *result;     // for the visitor
    Strings problems; // a path and its cause, for each file that failed; a NULL cause means no song
} Song;

typedef ARRAY(Song) Songs;

typedef struct {
    void (*prepare)(void *context, Song *song); // on any thread; may be NULL
    void (*finish)(void *context, Song *song);  // in order, on the caller's thread
    void *context;
} Visitor;

// Groups the files by song, in order of first appearance. Files that name none make one song for
// each folder, or join the folder's song if its other files agree on a title.
Songs collection_group(Engine *engine, Arena *arena, Strings paths);

// Reads and ranks the songs, a few at a time, and shows each to the visitor.
void collection_visit(Engine *engine, Songs songs, Visitor visitor);

void song_complain(Song *song, const char *path, const char *cause);
