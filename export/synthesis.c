#include "export/synthesis.h"

#include <errno.h>
#include <fcntl.h>
#include <spawn.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <unistd.h>

#include "base/file.h"

#define INSTALL "on Debian, `apt install fluidsynth timgm6mb-soundfont`"

static const char *const SOUNDFONTS[] = {
    "/usr/share/sounds/sf2/default-GM.sf2",
    "/usr/share/sounds/sf3/default-GM.sf3",
    "/usr/share/soundfonts/default.sf2",
};

static Status program_run(Arena *arena, const char *const *words, size_t count, Error *error) {
    char **arguments = NEW_ARRAY(arena, char *, count + 1);
    for (size_t i = 0; i < count; i++)
        arguments[i] = arena_string(arena, words[i]);
    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    for (int descriptor = STDIN_FILENO; descriptor <= STDERR_FILENO; descriptor++)
        posix_spawn_file_actions_addopen(&actions, descriptor, "/dev/null", O_RDWR, 0);
    pid_t child = 0;
    int failure = posix_spawnp(&child, words[0], &actions, NULL, arguments, environ);
    posix_spawn_file_actions_destroy(&actions);
    if (failure)
        return FAIL(error, STATUS_SYSTEM, "WAV needs the fluidsynth program (%s); " INSTALL,
                    strerror(failure));
    int result = 0;
    while (waitpid(child, &result, 0) < 0 && errno == EINTR)
        continue;
    return result ? FAIL(error, STATUS_SYSTEM,
                         "fluidsynth failed; is the disk for temporary files full?")
                  : STATUS_OK;
}

// Without a sound font fluidsynth succeeds, and writes silence.
static Status soundfont_choose(Arena *arena, const char **soundfont, Error *error) {
    for (size_t i = 0; i < COUNT_OF(SOUNDFONTS) && !**soundfont; i++)
        *soundfont = file_exists(SOUNDFONTS[i]) ? SOUNDFONTS[i] : "";
    if (!**soundfont)
        return FAIL(error, STATUS_SYSTEM,
                    "WAV needs fluidsynth and a sound font; " INSTALL
                    ", or name one in the setting soundfont");
    if (!file_exists(*soundfont) || !path_has_extension(*soundfont, "sf2 sf3"))
        return FAIL(error, STATUS_SYSTEM, "%s: there is no such .sf2 or .sf3 sound font",
                    *soundfont);
    *soundfont = path_canonical(arena, *soundfont);
    return STATUS_OK;
}

Status midi_synthesise(Buffer *out, Slice midi, const char *soundfont, Error *error) {
    Arena *arena = out->arena;
    TRY(soundfont_choose(arena, &soundfont, error));
    const char *parent = getenv("TMPDIR");
    char *folder = arena_format(arena, "%s/tabrank-XXXXXX",
                                path_canonical(arena, parent && *parent ? parent : "/tmp"));
    if (!mkdtemp(folder))
        return FAIL(error, STATUS_SYSTEM, "%s: %s", folder, strerror(errno));
    const char *score = path_join(arena, folder, "song.mid");
    const char *sound = path_join(arena, folder, "song.wav");
    const char *const words[] = {"fluidsynth", "-niq", "-g", "0.8", "-r",      "44100",
                                 "-T",         "wav",  "-F", sound, soundfont, score};
    Slice bytes = {0};
    Status status = file_write(score, midi, error);
    if (status == STATUS_OK)
        status = program_run(arena, words, COUNT_OF(words), error);
    if (status == STATUS_OK)
        status = file_read(arena, sound, MAX_BUFFER_BYTES, &bytes, error);
    buffer_add(out, bytes);
    unlink(score);
    unlink(sound);
    rmdir(folder);
    return status;
}
