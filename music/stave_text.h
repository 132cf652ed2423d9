// A stave's lines of text, from its notes.
#pragma once

#include "music/sheet.h"

// Replaces stave->written. The notes keep their spacing, except where a fret needs more room.
void stave_write(Arena *arena, Stave *stave);
