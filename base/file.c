#include "base/file.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/buffer.h"
#include "base/staging.h"

static Status descriptor_read(int descriptor, Buffer *buffer, Error *error) {
    struct stat about = {0};
    buffer->overflowed = fstat(descriptor, &about) == 0 && (size_t)about.st_size > buffer->limit;
    if (!buffer->overflowed && about.st_size > 0)
        buffer_reserve(buffer, (size_t)about.st_size);
    while (!buffer->overflowed) {
        char chunk[64 * KIB];
        ssize_t count = read(descriptor, chunk, sizeof chunk);
        if (count == 0)
            return STATUS_OK;
        if (count > 0)
            buffer_add(buffer, (Slice){chunk, (size_t)count});
        else if (errno != EINTR)
            return FAIL_SYSTEM(error);
    }
    return FAIL(error, STATUS_LIMIT, "larger than the limit of %zu MiB", buffer->limit / MIB);
}

Status file_read(Arena *arena, const char *path, size_t limit, Slice *bytes, Error *error) {
    int descriptor = strcmp(path, "-") == 0 ? dup(STDIN_FILENO) : open(path, O_RDONLY | O_CLOEXEC);
    if (descriptor < 0)
        return FAIL_SYSTEM(error);
    Buffer buffer = buffer_with_limit(arena, limit);
    Status status = descriptor_read(descriptor, &buffer, error);
    close(descriptor);
    *bytes = buffer_slice(&buffer);
    return status;
}

Slice file_start(Arena *arena, const char *path, size_t count) {
    struct stat about;
    int descriptor =
        stat(path, &about) == 0 && S_ISREG(about.st_mode) ? open(path, O_RDONLY | O_CLOEXEC) : -1;
    if (descriptor < 0)
        return slice_of(NULL);
    char *bytes = arena_allocate(arena, count, 1);
    ssize_t length = read(descriptor, bytes, count);
    close(descriptor);
    return (Slice){bytes, length > 0 ? (size_t)length : 0};
}

static Status file_stage(Arena *arena, const char *path, Slice bytes, Error *error) {
    Staging *staging = NULL;
    TRY(staging_open_file(arena, path, &staging, error));
    TRY(staging_add(staging, NULL, bytes, error));
    return staging_publish(staging, error);
}

Status file_write(const char *path, Slice bytes, Error *error) {
    Arena *arena = arena_new();
    Status status = file_stage(arena, path, bytes, error);
    arena_free(arena);
    return status;
}

bool file_exists(const char *path) {
    return access(path, F_OK) == 0;
}

bool file_is_folder(const char *path) {
    struct stat about;
    return stat(path, &about) == 0 && S_ISDIR(about.st_mode);
}

static int path_compare(const void *a, const void *b) {
    return strcmp(*(const char *const *)a, *(const char *const *)b);
}

// NOLINTNEXTLINE(misc-no-recursion): as deep as the folders, which the length of a path limits
Status folder_list(Arena *arena, const char *folder, Strings *paths, Error *error) {
    DIR *directory = opendir(folder);
    if (!directory)
        return FAIL_SYSTEM(error);
    Strings entries = {0};
    for (const struct dirent *entry; (entry = readdir(directory));)
        if (entry->d_name[0] != '.')
            PUSH(arena, entries, path_join(arena, folder, entry->d_name));
    closedir(directory);
    SORT(entries, path_compare);

    FOR_EACH(entry, entries) {
        struct stat about;
        if (lstat(*entry, &about) == 0 && S_ISDIR(about.st_mode)) {
            if (folder_list(arena, *entry, paths, error) != STATUS_OK)
                PUSH(arena, *paths, *entry); // reading it will fail in turn, under its own name
        } else if (stat(*entry, &about) != 0 || S_ISREG(about.st_mode)) {
            PUSH(arena, *paths, *entry);
        }
    }
    return STATUS_OK;
}

// NOLINTNEXTLINE(misc-no-recursion): once for each missing parent
Status folder_make(Arena *arena, const char *folder, Error *error) {
    if (file_is_folder(folder))
        return STATUS_OK;
    const char *parent = path_folder(arena, folder);
    if (strcmp(parent, folder) != 0)
        TRY(folder_make(arena, parent, error));
    return mkdir(folder, 0777) == 0 || errno == EEXIST ? STATUS_OK : FAIL_SYSTEM(error);
}

const char *path_folder(Arena *arena, const char *path) {
    const char *slash = strrchr(path, '/');
    if (!slash)
        return ".";
    return slash == path ? "/" : slice_copy(arena, (Slice){path, (size_t)(slash - path)});
}

Slice path_name(const char *path) {
    const char *slash = strrchr(path, '/');
    return slice_of(slash ? slash + 1 : path);
}

Slice path_stem(const char *path) {
    enum { LONGEST_EXTENSION = 8 };
    Slice name = path_name(path);
    const char *dot = strrchr(name.data, '.');
    bool has_extension = dot && strlen(dot + 1) <= LONGEST_EXTENSION && !strchr(dot, ' ');
    return has_extension ? slice_range(name, 0, (size_t)(dot - name.data)) : name;
}

bool path_has_extension(const char *path, const char *extensions) {
    const char *dot = strrchr(path, '.');
    Slice rest = slice_of(extensions);
    for (Slice extension; dot && slice_next_word(&rest, &extension);)
        if (slice_is_any_case(extension, dot + 1))
            return true;
    return false;
}

const char *path_join(Arena *arena, const char *folder, const char *path) {
    if (path[0] == '/' || (strcmp(folder, ".") == 0 && strcmp(path, "-") != 0))
        return arena_string(arena, path);
    return arena_format(arena, "%s%s%s", folder, slice_last(slice_of(folder)) == '/' ? "" : "/",
                        path);
}

const char *path_canonical(Arena *arena, const char *path) {
    char resolved[PATH_MAX];
    return arena_string(arena, realpath(path, resolved) ? resolved : path);
}
