// The one door through which bytes become text.
#pragma once

#include "base/slice.h"

typedef struct {
    Slice text; // UTF-8 in composed form, LF line ends, tab the only other control; ends in NUL
    const char *guessed; // the legacy code page that was assumed, or NULL if there was no doubt
} Decoded;

// Believes a byte-order mark first, then bytes that are plainly UTF-16 or UTF-8, then `declared`
// (which may be NULL), and guesses last. Refuses what is not text, naming the format if it can.
MUST_CHECK Status encoding_decode(Arena *arena, Slice bytes, const char *declared, Decoded *decoded,
                                  Error *error);

// Brings UTF-8 from another library into the form of Decoded.text.
Slice encoding_tidy(Arena *arena, Slice utf8);
