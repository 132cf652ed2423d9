#include <errno.h>
#include <fcntl.h>
#include <math.h>
#include <sndfile.h>
#include <sys/stat.h>
#include <unistd.h>

#include "align/sound.h"

enum { BLOCK_SAMPLES = 8192, SNIFFED_BYTES = 12, LOG_BYTES = 4096 };

static const float LOUDEST = 1e6F; // floating-point files may go past 1, but not this far

typedef struct {
    Sound sound;
    int descriptor;
    SNDFILE *file;
    SF_INFO info;
    sf_count_t frames_read;
    float block[BLOCK_SAMPLES];
} Recording;

bool bytes_are_audio(Slice start) {
    static const char *const SIGNATURES[] = {
        "RIFF", "RF64",     "fLaC",     "OggS",     "ID3",      "FORM",    ".snd",
        "caff", "\xFF\xFB", "\xFF\xFA", "\xFF\xF3", "\xFF\xF2", "\xFF\xE3"};
    for (size_t i = 0; i < COUNT_OF(SIGNATURES); i++)
        if (slice_starts(start, SIGNATURES[i]))
            return true;
    return false;
}

static size_t recording_read(Sound *sound, float *samples, size_t count) {
    Recording *recording = (Recording *)sound;
    size_t channels = (size_t)recording->info.channels;
    size_t done = 0;
    for (size_t got = 1; got && done < count; done += got) {
        got = (size_t)sf_readf_float(recording->file, recording->block,
                                     (sf_count_t)MIN(count - done, BLOCK_SAMPLES / channels));
        for (size_t i = 0; i < got; i++) {
            float sum = 0;
            for (size_t channel = 0; channel < channels; channel++)
                sum += recording->block[i * channels + channel];
            samples[done + i] = fabsf(sum) < LOUDEST ? sum / (float)channels : 0;
        }
    }
    recording->frames_read += (sf_count_t)done;
    // The length of an MP3 may be only an estimate.
    sound->cut_short |= done < count && (double)recording->frames_read <
                                            (0.98 * sound->seconds - 0.5) * sound->rate;
    return done;
}

static void recording_rewind(Sound *sound) {
    Recording *recording = (Recording *)sound;
    recording->frames_read = 0;
    sf_seek(recording->file, 0, SEEK_SET);
}

static void recording_close(void *object) {
    Recording *recording = object;
    if (recording->file)
        sf_close(recording->file);
    close(recording->descriptor);
}

// tee(2) copies a pipe's first bytes and leaves them there for the library.
static bool stream_has_header(int descriptor) {
    char start[SNIFFED_BYTES];
    int copy[2];
    ssize_t length = pread(descriptor, start, sizeof start, 0);
    if (length < 0 && pipe2(copy, O_CLOEXEC) == 0) {
        length =
            tee(descriptor, copy[1], sizeof start, 0) > 0 ? read(copy[0], start, sizeof start) : 0;
        close(copy[0]);
        close(copy[1]);
    }
    // A quiet first sample may look like the start of an MP3 that has no tag.
    return length > 0 && ascii_is_letter(start[0]) &&
           bytes_are_audio((Slice){start, (size_t)length});
}

// The library reads what there is of a WAV or an Ogg, and tells of the rest only in its log. A WAV
// that was written to a pipe claims about 2 or 4 GiB, and is whole.
static bool log_says_cut_short(SNDFILE *file) {
    char log[LOG_BYTES] = "";
    sf_command(file, SFC_GET_LOG_INFO, log, sizeof log);
    for (Slice rest = slice_of(log), line; slice_next(&rest, '\n', &line);)
        if ((slice_starts(line, "data :") && slice_contains(line, "should be") &&
             !slice_contains(line, "214748") && !slice_contains(line, "429496")) ||
            (slice_starts(line, "PCM end") && slice_contains(line, "unknown")))
            return true;
    return false;
}

Status recording_open(Arena *arena, const char *path, RawFormat raw, Sound **sound, Error *error) {
    bool is_input = strcmp(path, "-") == 0;
    int descriptor = is_input ? dup(STDIN_FILENO) : open(path, O_RDONLY | O_CLOEXEC);
    if (descriptor < 0)
        return FAIL_SYSTEM(error);
    Recording *recording = NEW(arena, Recording);
    recording->descriptor = descriptor;
    arena_defer(arena, recording_close, recording);
    struct stat about = {0};
    if (fstat(descriptor, &about) != 0 || S_ISDIR(about.st_mode) || isatty(descriptor))
        return FAIL(error, STATUS_INPUT, "this is a %s, not audio",
                    S_ISDIR(about.st_mode) ? "folder" : "terminal");
    if ((is_input || !S_ISREG(about.st_mode)) && !stream_has_header(descriptor))
        recording->info = (SF_INFO){.samplerate = raw.rate,
                                    .channels = raw.channels,
                                    .format = SF_FORMAT_RAW | SF_FORMAT_PCM_16 | SF_ENDIAN_LITTLE};
    recording->file = sf_open_fd(dup(descriptor), SFM_READ, &recording->info, true);
    if (!recording->file)
        return FAIL(error, STATUS_INPUT, "it cannot be read as WAV, FLAC, Ogg or MP3: %s",
                    sf_strerror(NULL));
    const SF_INFO *info = &recording->info;
    if (info->samplerate < MIN_SAMPLE_RATE || info->samplerate > MAX_SAMPLE_RATE)
        return FAIL(error, STATUS_LIMIT, "its rate of %d Hz is not from %d to %d", info->samplerate,
                    MIN_SAMPLE_RATE, MAX_SAMPLE_RATE);
    bool whole = S_ISREG(about.st_mode);
    recording->sound =
        (Sound){recording_read, whole ? recording_rewind : NULL, info->samplerate,
                whole && info->frames < SF_COUNT_MAX ? (double)info->frames / info->samplerate : 0,
                .cut_short = whole && log_says_cut_short(recording->file)};
    *sound = &recording->sound;
    return STATUS_OK;
}
