#include "cli/listening.h"

Status link_request_read(const Invocation *call, WarpMethod usual, LinkRequest *request,
                         Error *error) {
    Buffer methods = buffer_new(call->arena);
    for (WarpMethod method = 0; method < WARP_METHODS; method++)
        buffer_format(&methods, "%s%s", method ? " " : "", warp_method_name(method));
    *request = (LinkRequest){.method = usual,
                             .quick_start = option_value(call, OPTION_QUICK_START),
                             .key_known = option_value(call, OPTION_TRANSPOSE)};
    TRY(option_choice(call, OPTION_METHOD, methods.data, &request->method, error));
    TRY(option_choice(call, OPTION_FEATURES, "chroma mfcc centroid", &request->feature, error));
    return option_integer(call, OPTION_TRANSPOSE, -OCTAVE, OCTAVE, &request->shift, error);
}

Status audio_open(const Invocation *call, const char *path, Sound **sound, Error *error) {
    enum { MAX_CHANNELS = 64 };
    RawFormat raw = {44100, 1};
    TRY(option_integer(call, OPTION_RATE, MIN_SAMPLE_RATE, MAX_SAMPLE_RATE, &raw.rate, error));
    TRY(option_integer(call, OPTION_CHANNELS, 1, MAX_CHANNELS, &raw.channels, error));
    Status status = recording_open(call->arena, path, raw, sound, error);
    return status == STATUS_OK ? status : FAIL(error, status, "%s: %s", path, error->message);
}

Status score_named(Invocation *call, Score *score, Error *error) {
    if (!option_value(call, OPTION_SONG))
        return score_open(&call->engine, call->arena, call->arguments.items[0], score, error);
    Sheet *sheet = NULL;
    TRY(stored_sheet(call, option_value(call, OPTION_MERGED), &sheet, error));
    return score_of_sheet(call->arena, sheet, score, error);
}

void cut_short_note(Invocation *call, const char *name, const Sound *sound) {
    if (sound->cut_short)
        engine_note(&call->engine, name, "the file is cut short; what there is of it was used");
}

void outcome_note(Invocation *call, const Score *score, const char *name, const Sound *audio,
                  const LinkOutcome *outcome) {
    cut_short_note(call, score->name, score->sound);
    cut_short_note(call, name, audio);
    engine_note(&call->engine, name,
                arena_format(call->arena, "fit %.0f, %s confidence%s%s", outcome->fit,
                             confidence_name(outcome->confidence),
                             outcome->shift
                                 ? arena_format(call->arena, "; transposed by %+d from the score",
                                                outcome->shift)
                                 : "",
                             outcome->confidence != CONFIDENCE_LOW ? ""
                             : option_value(call, OPTION_QUICK_START)
                                 ? "; it may be another song"
                                 : "; it may be another song, or need --quick-start"));
}
