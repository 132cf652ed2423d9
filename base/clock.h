// Time: for waiting, for stamping, and as people write dates.
#pragma once

#include "base/slice.h"

// Seconds on a clock that never steps back.
double clock_seconds(void);

// The present moment in UTC, as "2024-05-31T17:03:09Z".
const char *clock_timestamp(Arena *arena);

// A date as "2024-05-31", or NULL if the text is no date or could be two ("01/02/2024"). Reads
// year-first forms, day and month in either order where only one is possible, English month names,
// and seconds since 1970. A time of day after the date is ignored.
const char *date_read(Arena *arena, Slice text);

// Days since 1970 of a date from date_read.
double date_days(const char *date);
