// A sheet in the format, key and tempo that someone asks for.
#pragma once

#include "music/key.h"

typedef enum {
    FORMAT_TEXT,
    FORMAT_CHORDPRO,
    FORMAT_HTML,
    FORMAT_JSON,
    FORMAT_MIDI,
    FORMAT_WAV,
    FORMATS
} Format;

enum { CAPO_AS_WRITTEN = -1, CAPO_EASIEST = -2 };

typedef struct {
    Format format;
    int transpose;
    Key key; // if it is known, the sheet is moved to it
    int capo;
    bool fold;
    Rhythm rhythm;
    const char *soundfont; // for FORMAT_WAV; empty for the system's
} Rendition;

// Text, with everything as it is written.
Rendition rendition_new(void);

#define RENDITION_OPTIONS "to transpose key capo fold tempo metre"

// Sets one of those from what a user typed. The error starts with the name.
MUST_CHECK Status rendition_set(Rendition *rendition, const char *name, const char *value,
                                Error *error);

// The sheet itself if nothing changes.
const Sheet *rendition_arrange(Arena *arena, const Rendition *rendition, const Sheet *sheet);

MUST_CHECK Status rendition_write(Buffer *out, const Rendition *rendition, const Sheet *sheet,
                                  Error *error);

const char *format_name(Format format);
const char *format_extension(Format format);
const char *format_media_type(Format format);

// The format that a file's name suggests, or FORMATS.
Format format_of_path(const char *path);
