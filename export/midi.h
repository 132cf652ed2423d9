// A Sheet as a Standard MIDI File (thesis §5.6.1).
#pragma once

#include "music/sheet.h"

// Plays the staves, and the chords of systems that have none, with tuning, capo and repeats. Every
// bar is equally long. Refuses a sheet with nothing to play.
MUST_CHECK Status sheet_write_midi(Buffer *out, const Sheet *sheet, Error *error);
