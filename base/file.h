// Files and paths. An error gives the cause alone; the caller knows what to call the file.
#pragma once

#include "base/array.h"
#include "base/slice.h"

// Reads a whole file, or standard input for "-". Refuses one of more than `limit` bytes.
MUST_CHECK Status file_read(Arena *arena, const char *path, size_t limit, Slice *bytes,
                            Error *error);

// Up to `count` bytes from the start of a regular file. Empty for anything else, which is left
// unread.
Slice file_start(Arena *arena, const char *path, size_t count);

// Writes the file whole or not at all.
MUST_CHECK Status file_write(const char *path, Slice bytes, Error *error);

bool file_exists(const char *path);
bool file_is_folder(const char *path);

// Appends the files under a folder, at any depth, in byte order. Hidden entries are passed over,
// and so are links to folders, which could loop.
MUST_CHECK Status folder_list(Arena *arena, const char *folder, Strings *paths, Error *error);

// Makes a folder and its parents.
MUST_CHECK Status folder_make(Arena *arena, const char *folder, Error *error);

// For "a/b/c.txt": the folder is "a/b", the name "c.txt" and the stem "c".
const char *path_folder(Arena *arena, const char *path);
Slice path_name(const char *path);
Slice path_stem(const char *path);

// Whether the path ends in a dot and one of the space-separated `extensions`, in any case.
bool path_has_extension(const char *path, const char *extensions);

// `path` as seen from `folder`.
const char *path_join(Arena *arena, const char *folder, const char *path);

// The same for every way of naming a file. A path that does not exist comes back as it is.
const char *path_canonical(Arena *arena, const char *path);
