#include "base/clock.h"

#include <time.h>

#include "base/array.h"

enum { SECONDS_A_DAY = 86400, FIRST_YEAR = 1900, LAST_YEAR = 2200, STAMP_BYTES = 32 };

double clock_seconds(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec / 1e9;
}

static const char *time_format(Arena *arena, time_t moment, bool with_time) {
    struct tm parts;
    char *text = arena_allocate(arena, STAMP_BYTES, 1);
    strftime(text, STAMP_BYTES, with_time ? "%FT%TZ" : "%F", gmtime_r(&moment, &parts));
    return text;
}

const char *clock_timestamp(Arena *arena) {
    return time_format(arena, time(NULL), true);
}

// The start of the day that `text` gives in `format`, if that is a real day.
static bool day_parse(const char *text, const char *format, time_t *moment) {
    struct tm parts = {0};
    const char *end = strptime(text, format, &parts);
    if (!end || (*end && *end != ' ' && *end != 'T'))
        return false;
    int day = parts.tm_mday;
    int year = parts.tm_year + 1900;
    *moment = timegm(&parts);
    return parts.tm_mday == day && year >= FIRST_YEAR && year <= LAST_YEAR;
}

const char *date_read(Arena *arena, Slice text) {
    static const char *const FORMATS[] = {
        "%Y-%m-%d", "%Y/%m/%d",  "%Y.%m.%d",     "%Y%m%d",   "%d.%m.%Y", "%d/%m/%Y",
        "%m/%d/%Y", "%d-%m-%Y",  "%m-%d-%Y",     "%d %b %Y", "%d-%b-%Y", "%d-%b-%y",
        "%b %d %Y", "%b %d, %Y", "%a, %d %b %Y", "%d/%m/%y", "%m/%d/%y",
    };
    text = slice_trim(text);
    double seconds = 0;
    if ((text.length == 9 || text.length == 10) && slice_span(text, "0123456789") == text.length &&
        slice_to_number(text, &seconds))
        return time_format(arena, (time_t)seconds, false);

    const char *string = slice_copy(arena, text);
    const char *date = NULL;
    for (size_t i = 0; i < COUNT_OF(FORMATS); i++) {
        time_t moment = 0;
        if (!day_parse(string, FORMATS[i], &moment))
            continue;
        const char *reading = time_format(arena, moment, false);
        if (date && strcmp(date, reading) != 0)
            return NULL;
        date = reading;
    }
    return date;
}

double date_days(const char *date) {
    time_t moment = 0;
    day_parse(date, "%Y-%m-%d", &moment);
    return (double)moment / SECONDS_A_DAY;
}
