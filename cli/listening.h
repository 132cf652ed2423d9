// What the commands that take audio share.
#pragma once

#include "catalog/linking.h"
#include "cli/command.h"

// From --method, --features, --transpose and --quick-start.
MUST_CHECK Status link_request_read(const Invocation *call, WarpMethod usual, LinkRequest *request,
                                    Error *error);

// With --rate and --channels for raw PCM. The error names it.
MUST_CHECK Status audio_open(const Invocation *call, const char *path, Sound **sound, Error *error);

// The score that --song, or else the first argument, names.
MUST_CHECK Status score_named(Invocation *call, Score *score, Error *error);

void cut_short_note(Invocation *call, const char *name, const Sound *sound);

// Tells of the confidence, the transposition, and any file that is cut short.
void outcome_note(Invocation *call, const Score *score, const char *name, const Sound *audio,
                  const LinkOutcome *outcome);
