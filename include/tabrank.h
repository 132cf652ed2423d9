/* libtabrank: read, compare, rank and export guitar tabs and lyrics.
 *
 * Link with `pkg-config --cflags --libs tabrank`. Strings are UTF-8. Threads may share a tabrank
 * and its sheets. The library prints nothing and reads no settings; if memory runs out, it aborts.
 */
#ifndef TABRANK_H
#define TABRANK_H

#include <stddef.h>

#ifdef __cplusplus
extern "C" {
#endif
#pragma GCC visibility push(default)

typedef struct tabrank tabrank;
typedef struct tabrank_sheet tabrank_sheet;

/* Where a function that fails says why. Any function may be given NULL for it. */
typedef struct {
    char message[1024];
} tabrank_error;

/* Such as "0.2.0". */
const char *tabrank_version(void);

/* Free a tabrank after its sheets. Both functions that free take NULL too. */
tabrank *tabrank_new(void);
void tabrank_free(tabrank *library);

/* Reads a tab, ChordPro, lyrics or a web page, in any common encoding. `name` is its path or URL,
 * or NULL. The bytes are not kept. Returns NULL if they cannot be read. */
tabrank_sheet *tabrank_parse(const tabrank *library, const void *bytes, size_t length,
                             const char *name, tabrank_error *error);
void tabrank_sheet_free(tabrank_sheet *sheet);

/* "kind", "artist", "title", "key", "lyrics", or "chords" (Harte labels in playing order, parted by
 * spaces). It lasts as long as the sheet. NULL if it is not known, or there is no such field. */
const char *tabrank_sheet_get(const tabrank_sheet *sheet, const char *field);

/* A similarity from 0 to 100: "css", "css_key_free", "css_lcsseq", "ss", "ls" or "ls_ns". NaN if
 * the sheets lack what it compares, or there is no such measure. */
double tabrank_compare(const tabrank *library, const tabrank_sheet *a, const tabrank_sheet *b,
                       const char *measure);

/* Ranks from 1 to 2,000 versions of one song, all tabs or all lyrics. Fills `order` with their
 * indexes, best first, and scores[i] with the expected accuracy of sheets[i], from 0 to 100, or
 * NaN. `scores` may be NULL. Returns 0, or -1 on failure. */
int tabrank_rank(const tabrank *library, tabrank_sheet *const *sheets, size_t count, size_t *order,
                 double *scores, tabrank_error *error);

/* Writes the sheet as "text", "chordpro", "html", "json" or "midi". `options` is NULL, or those of
 * `tabrank export` parted by spaces, such as "key=D capo=best fold". The result ends in a NUL that
 * `*length` does not count, and is for free(). `length` may be NULL. Returns NULL on failure. */
char *tabrank_export(const tabrank_sheet *sheet, const char *format, const char *options,
                     size_t *length, tabrank_error *error);

#pragma GCC visibility pop
#ifdef __cplusplus
}
#endif
#endif
