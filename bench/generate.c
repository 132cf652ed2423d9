// usage: generate tab|lyrics|staves SONGS VERSIONS FOLDER
// Writes that many versions in all, of invented songs, and their manifest. The same call gives the
// same files.
#include <stdio.h>
#include <stdlib.h>

#include "base/array.h"
#include "base/buffer.h"
#include "base/file.h"
#include "base/random.h"

enum { STANZAS = 9, LINES = 4, WORDS = 7, CHORDS = 3 };

static void word_write(Buffer *out, size_t number) {
    static const char *const SYLLABLES[] = {"mor", "lin", "ta",  "fe", "or", "bel", "qua", "sol",
                                            "e",   "ny",  "dru", "wi", "ck", "ho",  "ps",  "gu"};
    do {
        buffer_add_string(out, SYLLABLES[number % COUNT_OF(SYLLABLES)]);
        number /= COUNT_OF(SYLLABLES);
    } while (number);
}

// The song's own choice, or one time in `one_in` a mistake.
static size_t choose(Random *song, Random *slips, size_t one_in, size_t limit) {
    size_t right = random_below(song, limit);
    return random_below(slips, one_in) ? right : random_below(slips, limit);
}

// Four bars to a stave: a bass note and a tune on the next strings, over the shapes of open chords.
static Slice staves_make(Arena *arena, size_t song) {
    enum { STAVES = 8, BARS = 4, BEATS = 8, STRINGS = 6 };
    static const char *const SHAPES[] = {"320003", "332010", "200232", "022000",
                                         "002210", "133211", "224432"};
    static const char *const TUNES[] = {"0135", "0135", "0245"}; // on the top three strings
    Random random = {song};
    Buffer out = buffer_new(arena);
    buffer_format(&out, "Tempo: %zu\n", 70 + random_below(&random, 70));
    for (size_t stave = 0; stave < STAVES; stave++) {
        char lines[STRINGS][BARS * (2 * BEATS + 2) + 1] = {0};
        for (size_t at = 0, shape = 0; at + 1 < sizeof lines[0]; at++) {
            size_t column = at % (2 * BEATS + 2);
            size_t string = column == 1 ? random_below(&random, 2) : 2 + random_below(&random, 4);
            shape = column ? shape : random_below(&random, COUNT_OF(SHAPES));
            for (size_t s = 0; s < STRINGS; s++)
                lines[s][at] = column == 2 * BEATS + 1 ? '|' : '-';
            if (column % 2 && column <= 2 * (size_t)BEATS && random_below(&random, 5))
                lines[string][at] = *(string > 2 && random_below(&random, 2)
                                          ? &TUNES[STRINGS - 1 - string][random_below(&random, 4)]
                                          : &SHAPES[shape][string]);
        }
        for (size_t s = STRINGS; s--;)
            buffer_format(&out, "%s%c|%s\n", s == STRINGS - 1 ? "\n" : "", "EADGBe"[s], lines[s]);
    }
    return buffer_slice(&out);
}

// Every other stanza is the chorus, and a version may leave stanzas out.
static Slice version_make(Arena *arena, bool is_tab, size_t song, size_t version) {
    static const char *const NAMES[] = {"G",    "D",  "Em",    "C",  "Am7",
                                        "D/F#", "Bm", "Cadd9", "A7", "Dsus4"};
    Random slips = {version * 7919 + 1};
    size_t one_in = 8 + random_below(&slips, 60);
    Buffer out = buffer_new(arena);
    for (size_t stanza = 0; stanza < STANZAS; stanza++) {
        Random own = {song * 100 + (stanza % 2 ? 1 : stanza)};
        if (stanza > 2 && !random_below(&slips, 10))
            continue;
        buffer_add_string(&out, !is_tab ? "" : stanza % 2 ? "[Chorus]\n" : "[Verse]\n");
        for (size_t line = 0; line < LINES; line++) {
            for (size_t i = 0; i < CHORDS && is_tab; i++)
                buffer_format(&out, i + 1 < CHORDS ? "%-14s" : "%s\n",
                              NAMES[choose(&own, &slips, one_in, COUNT_OF(NAMES))]);
            for (size_t i = 0; i < WORDS; i++) {
                word_write(&out, choose(&own, &slips, one_in, 300));
                buffer_add_byte(&out, i + 1 < WORDS ? ' ' : '\n');
            }
        }
        buffer_add_byte(&out, '\n');
    }
    return buffer_slice(&out);
}

static Status version_write(Arena *arena, char **words, size_t song, size_t version,
                            Buffer *manifest, Error *error) {
    const char *name = arena_format(arena, "%zu/%zu.txt", song / 100, version);
    const char *path = path_join(arena, words[4], name);
    word_write(manifest, 256 + song / 10);
    buffer_add_byte(manifest, '\t');
    word_write(manifest, 4096 + song);
    buffer_format(manifest, "\t%s\t%s\n", words[1][0] == 'l' ? "lyrics" : "tab", name);
    TRY(folder_make(arena, path_folder(arena, path), error));
    return file_write(path,
                      words[1][0] == 's' ? staves_make(arena, song)
                                         : version_make(arena, words[1][0] == 't', song, version),
                      error);
}

int main(int count, char **words) {
    if (count != 5)
        return 2;
    size_t songs = strtoul(words[2], NULL, 10);
    size_t versions = strtoul(words[3], NULL, 10);
    Arena *arena = arena_new();
    Buffer manifest = buffer_new(arena);
    buffer_add_string(&manifest, "artist\ttitle\tkind\tpath\n");
    Error error;
    Status status = STATUS_OK;
    for (size_t version = 0; version < versions && status == STATUS_OK; version++) {
        Arena *scratch = arena_new();
        status =
            version_write(scratch, words, version * songs / versions, version, &manifest, &error);
        arena_free(scratch);
    }
    if (status == STATUS_OK)
        status =
            file_write(path_join(arena, words[4], "manifest.tsv"), buffer_slice(&manifest), &error);
    if (status != STATUS_OK)
        fprintf(stderr, "%s: %s\n", words[4], error.message);
    arena_free(arena);
    return status != STATUS_OK;
}
