// A performance cut into stretches of one harmony.
#pragma once

#include "align/frame.h"
#include "music/performance.h"

typedef struct {
    size_t start, end; // ticks
    Frame sound;
    bool opens; // a stanza, so that the music may jump here
} ChartCell;

typedef ARRAY(ChartCell) ChartCells;

// A cell is a chord or, on a stave, half a bar. Neighbours in a stanza that sound alike are one,
// since nothing could show where they meet.
ChartCells chart_cells(Arena *arena, const Performance *performance);
