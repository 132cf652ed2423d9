#include "catalog/rendition.h"

#include "base/file.h"
#include "base/text.h"
#include "export/chordpro.h"
#include "export/midi.h"
#include "export/sheet_html.h"
#include "export/sheet_json.h"
#include "export/sheet_text.h"
#include "export/synthesis.h"
#include "music/arrangement.h"

enum { MAX_BEATS = 32 };

static const struct {
    const char *name, *extension, *other_extensions, *media_type;
} FORMAT_TABLE[FORMATS] = {
    [FORMAT_TEXT] = {"text", "txt", "text", "text/plain; charset=utf-8"},
    [FORMAT_CHORDPRO] = {"chordpro", "cho", "chordpro chopro crd pro", "text/plain; charset=utf-8"},
    [FORMAT_HTML] = {"html", "html", "htm", "text/html; charset=utf-8"},
    [FORMAT_JSON] = {"json", "json", "", "application/json"},
    [FORMAT_MIDI] = {"midi", "mid", "midi", "audio/midi"},
    [FORMAT_WAV] = {"wav", "wav", "", "audio/wav"},
};

const char *format_name(Format format) {
    return FORMAT_TABLE[format].name;
}

const char *format_extension(Format format) {
    return FORMAT_TABLE[format].extension;
}

const char *format_media_type(Format format) {
    return FORMAT_TABLE[format].media_type;
}

Format format_of_path(const char *path) {
    Format format = 0;
    while (format < FORMATS && !path_has_extension(path, FORMAT_TABLE[format].extension) &&
           !path_has_extension(path, FORMAT_TABLE[format].other_extensions))
        format++;
    return format;
}

Rendition rendition_new(void) {
    return (Rendition){.capo = CAPO_AS_WRITTEN, .soundfont = ""};
}

static bool metre_read(Slice text, Rhythm *rhythm) {
    Slice beats;
    return slice_next(&text, '/', &beats) &&
           slice_to_integer(beats, 1, MAX_BEATS, &rhythm->beats) &&
           slice_in_list(text, "2 4 8 16") && slice_take_integer(&text, &rhythm->unit);
}

// NULL if the value is good, and otherwise what it should be.
static const char *value_read(Rendition *rendition, Slice name, Slice value) {
    if (slice_is(name, "to")) {
        for (rendition->format = 0; rendition->format < FORMATS; rendition->format++)
            if (slice_is_any_case(value, format_name(rendition->format)))
                return NULL;
        return "text, chordpro, html, json, midi or wav";
    }
    if (slice_is(name, "transpose"))
        return slice_to_integer(value, -OCTAVE, OCTAVE, &rendition->transpose)
                   ? NULL
                   : "a number of semitones from -12 to 12";
    if (slice_is(name, "key"))
        return key_read(value, &rendition->key) ? NULL : "a key such as G, Bb or F#m";
    if (slice_is(name, "capo")) {
        rendition->capo = CAPO_EASIEST;
        return slice_is(value, "best") || slice_to_integer(value, 0, MAX_CAPO, &rendition->capo)
                   ? NULL
                   : "a fret from 0 to 12, or best";
    }
    if (slice_is(name, "tempo"))
        return slice_to_integer(value, MIN_TEMPO, MAX_TEMPO, &rendition->rhythm.tempo)
                   ? NULL
                   : "a whole number of beats a minute, from 20 to 400";
    if (slice_is(name, "metre"))
        return metre_read(value, &rendition->rhythm) ? NULL : "a time signature such as 3/4 or 6/8";
    rendition->fold = !slice_in_list(value, "false 0");
    return !value.length || slice_in_list(value, "true false 1 0") ? NULL : "true or false";
}

Status rendition_set(Rendition *rendition, const char *name, const char *value, Error *error) {
    if (!slice_in_list(slice_of(name), RENDITION_OPTIONS))
        return FAIL(error, STATUS_USAGE, "%.40s is none of the options " RENDITION_OPTIONS, name);
    const char *wanted = value_read(rendition, slice_of(name), slice_of(value));
    if (wanted)
        return FAIL(error, STATUS_USAGE, "%s is %s, not \"%.40s\"", name, wanted, value);
    if (rendition->transpose && rendition->key.known)
        return FAIL(error, STATUS_USAGE, "%s: give a transposition or a key, not both", name);
    return STATUS_OK;
}

const Sheet *rendition_arrange(Arena *arena, const Rendition *rendition, const Sheet *sheet) {
    if (sheet->kind != KIND_TAB ||
        (!rendition->transpose && !rendition->key.known && rendition->capo == CAPO_AS_WRITTEN))
        return sheet;
    int semitones =
        rendition->key.known ? sheet_interval_to(sheet, rendition->key) : rendition->transpose;
    // Whoever names a key wants to read chords in it, so an old capo comes off.
    int capo = rendition->capo >= 0   ? rendition->capo
               : rendition->key.known ? 0
                                      : sheet->facts.capo;
    if (rendition->capo == CAPO_EASIEST)
        capo = capo_suggest(arena, sheet_arrange(arena, sheet, semitones, capo));
    Sheet *arranged = sheet_arrange(arena, sheet, semitones, capo);
    sheet_lay_out(arena, arranged, (Layout){0});
    return arranged;
}

static Status sound_write(Buffer *out, const Rendition *rendition, const Sheet *sheet,
                          Error *error) {
    Performance performance;
    TRY(sheet_perform(out->arena, sheet, &performance, error));
    Buffer midi = buffer_new(out->arena);
    midi_write(rendition->format == FORMAT_MIDI ? out : &midi,
               performance_midi(out->arena, &performance));
    if (rendition->format == FORMAT_MIDI)
        return STATUS_OK;
    if (performance_seconds(&performance, performance.length) > MAX_RENDERED_SECONDS)
        return FAIL(error, STATUS_LIMIT, "over the limit of %d minutes of sound",
                    MAX_RENDERED_SECONDS / 60);
    return midi_synthesise(out, buffer_slice(&midi), rendition->soundfont, error);
}

Status rendition_write(Buffer *out, const Rendition *rendition, const Sheet *written,
                       Error *error) {
    if (rendition->format != FORMAT_JSON && written->kind != KIND_TAB &&
        written->kind != KIND_LYRICS)
        return FAIL(error, STATUS_INPUT, "it holds no tab or lyrics");
    Sheet *sheet = sheet_respell(out->arena, rendition_arrange(out->arena, rendition, written));
    sheet->rhythm = rhythm_over(rendition->rhythm, sheet->rhythm);
    switch (rendition->format) {
    case FORMAT_TEXT:
        sheet_lay_out(out->arena, sheet, (Layout){.with_facts = true, .fold = rendition->fold});
        buffer_add_string(out, text_printable(out->arena, slice_of(sheet->text)));
        return STATUS_OK;
    case FORMAT_CHORDPRO:
        sheet_write_chordpro(out, sheet, rendition->fold);
        return STATUS_OK;
    case FORMAT_HTML:
        sheet_write_page(out, sheet, rendition->fold);
        return STATUS_OK;
    case FORMAT_JSON:
        json_write(out, sheet_json(out->arena, sheet));
        return STATUS_OK;
    default:
        return sound_write(out, rendition, sheet, error);
    }
}
