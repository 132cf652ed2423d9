// What an alignment gives: its picture, and a score's notes, chords and words in the recording's
// time.
#pragma once

#include "base/buffer.h"
#include "music/annotation.h"
#include "music/midi.h"
#include "music/path.h"
#include "music/performance.h"

void path_write_svg(Buffer *out, Path path);

// The events at 120 beats a minute, each when the recording has it. A passage that is played twice
// is there twice.
Midi midi_retime(Arena *arena, const Midi *from, Passages passages);

// Harte labels as they sound in the recording, which is `shift` above the tab, from 0 to `seconds`.
// Time before the first chord and after the last is N, and other time that the tab does not cover
// is X.
Annotation chords_time(Arena *arena, const Performance *performance, Passages passages, int shift,
                       double seconds);

void annotation_write_lab(Buffer *out, Annotation chords);
void annotation_write_jams(Buffer *out, Annotation chords, const Facts *facts);

void lyrics_write_lrc(Buffer *out, const Performance *performance, Passages passages);
