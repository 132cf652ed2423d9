#include "music/stave_text.h"

typedef struct {
    Buffer lines[MAX_STRINGS]; // bottom string first
    size_t count;
    int last_frets[MAX_STRINGS];
} Strands;

// Fills every string with dashes to the longest, and then adds `sign`.
static void strands_level(Strands *strands, const char *sign) {
    size_t width = 0;
    for (size_t s = 0; s < strands->count; s++)
        width = MAX(width, strands->lines[s].length);
    for (size_t s = 0; s < strands->count; s++) {
        while (strands->lines[s].length < width)
            buffer_add_byte(&strands->lines[s], '-');
        buffer_add_string(&strands->lines[s], sign);
    }
}

static void note_add(Strands *strands, Note note) {
    Buffer *line = &strands->lines[note.string];
    int approach = note.techniques & TECHNIQUE_HAMMER_ON  ? 'h'
                   : note.techniques & TECHNIQUE_PULL_OFF ? 'p'
                   : note.techniques & TECHNIQUE_TAP      ? 't'
                   : note.techniques & TECHNIQUE_SLIDE
                       ? "/\\"[note.fret < strands->last_frets[note.string]]
                       : 0;
    if (approach && slice_last(buffer_slice(line)) == '-')
        line->data[line->length - 1] = (char)approach;
    if (note.techniques & TECHNIQUE_MUTE)
        buffer_add_byte(line, 'x');
    else
        buffer_format(line, "%d", note.fret);
    if (note.techniques & TECHNIQUE_BEND)
        buffer_format(line, "b%d", note.fret + note.bend);
    if (note.techniques & TECHNIQUE_RELEASE)
        buffer_format(line, "r%d", note.fret);
    if (note.techniques & TECHNIQUE_VIBRATO)
        buffer_add_byte(line, '~');
    strands->last_frets[note.string] = note.fret;
}

static void bar_add(Strands *strands, const Stave *stave, const Bar *bar) {
    size_t origin = strands->lines[0].length;
    strands_level(strands, bar->opens_repeat ? ":" : "");
    for (size_t i = 0; i <= bar->note_count; i++) {
        size_t column =
            i < bar->note_count ? stave->notes.items[bar->first_note + i].column : bar->end;
        if (!i || i == bar->note_count ||
            column != stave->notes.items[bar->first_note + i - 1].column) {
            do
                strands_level(strands, "-");
            while (strands->lines[0].length < origin + column - bar->start);
        }
        if (i < bar->note_count)
            note_add(strands, stave->notes.items[bar->first_note + i]);
    }
    strands_level(strands, bar->closes_repeat ? ":|" : "|");
}

void stave_write(Arena *arena, Stave *stave) {
    Strands strands = {.count = stave->tuning.count};
    size_t widest = 0;
    for (size_t s = 0; s < strands.count; s++) {
        strands.lines[s] = buffer_new(arena);
        note_write(&strands.lines[s], tuning_string_name(stave->tuning, s));
        widest = MAX(widest, strands.lines[s].length);
    }
    for (size_t s = 0; s < strands.count; s++)
        buffer_format(&strands.lines[s], "%*s", (int)(widest - strands.lines[s].length) + 1, "|");
    FOR_EACH(bar, stave->bars)
        bar_add(&strands, stave, bar);
    for (size_t s = 0; s < strands.count; s++)
        stave->written[strands.count - 1 - s] = strands.lines[s].data;
}
