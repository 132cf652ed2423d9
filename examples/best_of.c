// Ranks some files that hold one song, and prints the best as ChordPro.
//
//     cc best_of.c $(pkg-config --cflags --libs tabrank) -o best_of && ./best_of *.txt
#include <stdio.h>
#include <stdlib.h>
#include <tabrank.h>

enum { MAX_FILES = 100, MAX_BYTES = 1 << 20 };

static tabrank_sheet *sheet_load(const tabrank *library, const char *path) {
    static char bytes[MAX_BYTES];
    FILE *file = fopen(path, "rb");
    if (!file) {
        perror(path);
        return NULL;
    }
    size_t length = fread(bytes, 1, sizeof bytes, file);
    fclose(file);
    tabrank_error error;
    tabrank_sheet *sheet = tabrank_parse(library, bytes, length, path, &error);
    if (!sheet)
        fprintf(stderr, "%s: %s\n", path, error.message);
    return sheet;
}

int main(int argc, char **argv) {
    tabrank *library = tabrank_new();
    tabrank_sheet *sheets[MAX_FILES];
    const char *paths[MAX_FILES];
    size_t count = 0;
    for (int i = 1; i < argc && count < MAX_FILES; i++) {
        paths[count] = argv[i];
        sheets[count] = sheet_load(library, argv[i]);
        count += sheets[count] != NULL;
    }

    size_t order[MAX_FILES];
    double scores[MAX_FILES];
    tabrank_error error;
    char *best = NULL;
    if (tabrank_rank(library, sheets, count, order, scores, &error) == 0) {
        for (size_t rank = 0; rank < count; rank++)
            printf("# %5.1f  %s\n", scores[order[rank]], paths[order[rank]]);
        best = tabrank_export(sheets[order[0]], "chordpro", "capo=best fold", NULL, &error);
    }
    fputs(best ? best : error.message, best ? stdout : stderr);
    int status = best ? EXIT_SUCCESS : EXIT_FAILURE;

    free(best);
    while (count)
        tabrank_sheet_free(sheets[--count]);
    tabrank_free(library);
    return status;
}
