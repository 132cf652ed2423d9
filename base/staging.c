#include "base/staging.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <sys/stat.h>
#include <unistd.h>

struct Staging {
    const char *path;
    const char *partial; // NULL once there is nothing to rename or to delete
    int file;            // or -1
    DIR *folder;         // or NULL
};

static bool entry_is_file(const struct dirent *entry) {
    return strcmp(entry->d_name, ".") != 0 && strcmp(entry->d_name, "..") != 0;
}

static void staging_release(void *object) {
    Staging *staging = object;
    if (staging->file >= 0)
        close(staging->file);
    for (const struct dirent *entry;
         staging->partial && staging->folder && (entry = readdir(staging->folder));)
        if (entry_is_file(entry))
            unlinkat(dirfd(staging->folder), entry->d_name, 0);
    if (staging->folder)
        closedir(staging->folder);
    if (staging->partial)
        remove(staging->partial);
}

static Staging *staging_new(Arena *arena, const char *path) {
    Staging *staging = NEW(arena, Staging);
    *staging = (Staging){.path = path, .file = -1};
    arena_defer(arena, staging_release, staging);
    return staging;
}

static const char *partial_name(Arena *arena, Slice path) {
    while (path.length > 1 && slice_last(path) == '/')
        path.length--;
    return arena_format(arena, "%.*s.%ld.part", SLICE_ARGUMENTS(path), (long)getpid());
}

Status staging_open_file(Arena *arena, const char *path, Staging **opened, Error *error) {
    Staging *staging = *opened = staging_new(arena, path);
    struct stat about;
    bool direct = lstat(path, &about) == 0 && !S_ISREG(about.st_mode);
    const char *name = direct ? path : partial_name(arena, slice_of(path));
    // Opened anew, standard output would lose its place in a file that is being appended to.
    staging->file =
        strcmp(path, "/dev/stdout") == 0
            ? dup(STDOUT_FILENO)
            : open(name, O_WRONLY | O_CREAT | O_CLOEXEC | (direct ? O_TRUNC : O_EXCL), 0666);
    staging->partial = staging->file < 0 || direct ? NULL : name;
    return staging->file < 0 ? FAIL_SYSTEM(error) : STATUS_OK;
}

Status staging_open_folder(Arena *arena, const char *path, Staging **opened, Error *error) {
    Staging *staging = *opened = staging_new(arena, path);
    DIR *old = opendir(path);
    bool taken = !old && errno == ENOTDIR;
    for (const struct dirent *entry; old && !taken && (entry = readdir(old));)
        taken = entry_is_file(entry);
    if (old)
        closedir(old);
    if (taken)
        return FAIL(error, STATUS_SYSTEM, "it is there already; name a new or an empty folder");
    const char *name = partial_name(arena, slice_of(path));
    if (mkdir(name, 0777) != 0)
        return FAIL_SYSTEM(error);
    staging->partial = name;
    staging->folder = opendir(name);
    return staging->folder ? STATUS_OK : FAIL_SYSTEM(error);
}

static Status descriptor_write(int file, Slice bytes, Error *error) {
    while (bytes.length) {
        ssize_t written = write(file, bytes.data, bytes.length);
        if (written < 0 && errno != EINTR)
            return FAIL_SYSTEM(error);
        bytes = slice_from(bytes, written < 0 ? 0 : (size_t)written);
    }
    return STATUS_OK;
}

Status staging_add(Staging *staging, const char *name, Slice bytes, Error *error) {
    if (!staging->folder)
        return descriptor_write(staging->file, bytes, error);
    int file = openat(dirfd(staging->folder), name, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
    if (file < 0)
        return FAIL_SYSTEM(error);
    Status status = descriptor_write(file, bytes, error);
    if (close(file) != 0 && status == STATUS_OK)
        return FAIL_SYSTEM(error);
    return status;
}

Status staging_publish(Staging *staging, Error *error) {
    bool closed = staging->file < 0 || close(staging->file) == 0;
    staging->file = -1;
    if (!closed || (staging->partial && rename(staging->partial, staging->path) != 0))
        return FAIL_SYSTEM(error);
    staging->partial = NULL;
    return STATUS_OK;
}
