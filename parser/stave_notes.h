// The notes, techniques and bar lines on the strings of one stave.
#pragma once

#include "music/sheet.h"

// `strings` has a line for each string of stave->tuning, bottom first, one byte for each column.
void stave_notes_read(Arena *arena, Stave *stave, const Slice *strings);
