// When two spellings name the same song.
#pragma once

#include "base/slice.h"

// The form under which an artist or title is compared and stored. It ignores case, accents,
// punctuation, spacing, a leading or trailing "The", "&" for "and", guest artists and marks such as
// "(ver 2)". It keeps "(live)" and "(remix)", which name another recording. NULL is taken as "".
const char *song_name_key(Arena *arena, const char *name);

// Both keys as one string.
const char *song_key(Arena *arena, const char *artist, const char *title);

// The name as it is shown: without guest artists and marks such as "(ver 2)".
const char *song_name_tidy(Arena *arena, const char *name);

// Splits "ARTIST - TITLE" at its first dash with a space on each side. False if there is none.
bool song_name_split(Slice name, Slice *artist, Slice *title);
