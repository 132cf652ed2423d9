#include "export/timing.h"

#include <math.h>

#include "base/text.h"
#include "export/jams.h"
#include "export/report.h"

enum { RETIMED_TICKS_A_SECOND = 2 * TICKS_A_BEAT };

static const double SLACK = 0.03;     // seconds by which a passage may start after its first event
static const double LEAST_GAP = 0.25; // a shorter one between two chords goes to the first

static bool passage_has(const Path *passage, double score) {
    return score >= AT(*passage, 0).score - SLACK && score <= LAST(*passage).score;
}

static size_t tick_of(double seconds) {
    return (size_t)llround(seconds * RETIMED_TICKS_A_SECOND);
}

static void passage_retime(Arena *arena, const Midi *from, const Path *passage, bool is_first,
                           Midi *midi) {
    bool sounding[MIDI_CHANNELS][MIDI_PITCHES] = {0};
    FOR_EACH(event, from->events) {
        int change = midi_note_change(event);
        bool *note = &sounding[slice_at(event->bytes, 0) % MIDI_CHANNELS]
                              [slice_at(event->bytes, 1) % MIDI_PITCHES];
        // What comes before the first passage, but for its notes, sets the instruments up.
        bool sets_up = is_first && !change && event->seconds <= AT(*passage, 0).score;
        if (midi_is_tempo(event) || !(sets_up || passage_has(passage, event->seconds)) ||
            (change < 0 && !*note))
            continue;
        *note = change ? change > 0 : *note;
        midi_add(arena, midi, sets_up ? 0 : tick_of(passage_audio_at(*passage, event->seconds)),
                 event->bytes);
    }
    for (int channel = 0; channel < MIDI_CHANNELS; channel++)
        for (int pitch = 0; pitch < MIDI_PITCHES; pitch++)
            if (sounding[channel][pitch])
                midi_add(
                    arena, midi, tick_of(LAST(*passage).audio),
                    (Slice){(const char[]){(char)(MIDI_NOTE_OFF | channel), (char)pitch, 0}, 3});
}

Midi midi_retime(Arena *arena, const Midi *from, Passages passages) {
    Midi midi = {.ticks_a_beat = TICKS_A_BEAT};
    midi_add_meta(arena, &midi, 0, MIDI_META_TEMPO, slice_of("\x07\xA1\x20"));
    FOR_EACH(passage, passages)
        passage_retime(arena, from, passage, passage == passages.items, &midi);
    midi_settle(&midi);
    return midi;
}

static void span_add(Arena *arena, Annotation *spans, double start, double end, const char *label) {
    double reached = spans->count ? LAST(*spans).end : 0;
    if (end <= fmax(start, reached))
        return;
    if (start - reached >= (spans->count ? LEAST_GAP : 1e-9))
        PUSH(arena, *spans, (Span){reached, start, spans->count ? "X" : "N"});
    else if (spans->count)
        LAST(*spans).end = start = fmax(start, reached);
    if (spans->count && strcmp(LAST(*spans).label, label) == 0)
        LAST(*spans).end = end;
    else
        PUSH(arena, *spans, (Span){start, end, label});
}

Annotation chords_time(Arena *arena, const Performance *performance, Passages passages, int shift,
                       double seconds) {
    shift += sheet_sounding_shift(performance->sheet);
    Key written = sheet_key(performance->sheet);
    NoteName centre = key_signature(key_transpose(written, shift));
    Annotation spans = {0};
    FOR_EACH(passage, passages) {
        FOR_EACH(moment, performance->chords) {
            size_t end = moment < &LAST(performance->chords) ? moment[1].tick : performance->length;
            Chord chord = moment->chord->chord;
            span_add(arena, &spans,
                     passage_audio_at(*passage, performance_seconds(performance, moment->tick)),
                     passage_audio_at(*passage, performance_seconds(performance, end)),
                     chord_harte(arena, pitch_class(shift) ? chord_transpose(chord, shift, centre)
                                                           : chord));
        }
    }
    span_add(arena, &spans, spans.count ? LAST(spans).end : 0, seconds, "N");
    return spans;
}

void annotation_write_lab(Buffer *out, Annotation chords) {
    FOR_EACH(span, chords)
        buffer_format(out, "%.3f\t%.3f\t%s\n", span->start, span->end, span->label);
}

void annotation_write_jams(Buffer *out, Annotation chords, const Facts *facts) {
    json_t *observations = json_array();
    FOR_EACH(span, chords)
        jams_observe(observations, span->start, span->end - span->start, json_string(span->label));
    json_t *annotation = jams_annotation("chord", "A tab's chords, aligned with the recording.",
                                         observations, json_object());
    json_write(out, jams_file(facts->artist, facts->title, chords.count ? LAST(chords).end : 0,
                              json_pack("[o]", annotation), json_object()));
}

static void tag_write(Buffer *out, const char *name, const char *value) {
    if (value)
        buffer_format(
            out, "[%s:%s]\n", name,
            text_squeeze(out->arena, slice_of(text_printable(out->arena, slice_of(value)))));
}

void lyrics_write_lrc(Buffer *out, const Performance *performance, Passages passages) {
    tag_write(out, "ar", performance->sheet->facts.artist);
    tag_write(out, "ti", performance->sheet->facts.title);
    FOR_EACH(passage, passages) {
        FOR_EACH(word, performance->words) {
            double score = performance_seconds(performance, word->tick);
            if ((word > performance->words.items && word[-1].system == word->system) ||
                !passage_has(passage, score))
                continue;
            long hundredths = lround(100 * passage_audio_at(*passage, score));
            buffer_format(out, "[%02ld:%02ld.%02ld]%s\n", hundredths / 6000, hundredths / 100 % 60,
                          hundredths % 100,
                          text_squeeze(out->arena, slice_of(word->source->words)));
        }
    }
}

void path_write_svg(Buffer *out, Path path) {
    Plot plot = {.x_name = "audio (seconds)", .y_name = "score (seconds)"};
    FOR_EACH(point, path) {
        PUSH(out->arena, plot.x, point->audio);
        PUSH(out->arena, plot.y, point->score);
    }
    plot_write_picture(out, &plot);
}
