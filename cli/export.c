// export: one version, in another format.
#include "catalog/rendition.h"
#include "cli/show.h"
#include "music/arrangement.h"

static Status rendition_read(const Invocation *call, const char *path, Rendition *rendition,
                             Error *error) {
    static const Option CHOICES[] = {OPTION_TO,   OPTION_TRANSPOSE, OPTION_KEY,  OPTION_CAPO,
                                     OPTION_FOLD, OPTION_TEMPO,     OPTION_METRE};
    *rendition = rendition_new();
    rendition->format = path ? format_of_path(path) : FORMATS;
    rendition->soundfont = call->engine.settings.soundfont;
    for (size_t i = 0; i < COUNT_OF(CHOICES); i++) {
        const char *value = option_value(call, CHOICES[i]);
        if (value && rendition_set(rendition, option_name(CHOICES[i]), value, error) != STATUS_OK)
            return FAIL(error, STATUS_USAGE, "--%s", error->message);
    }
    if (rendition->format == FORMATS)
        return FAIL(error, STATUS_USAGE,
                    "name a format with --to: text, chordpro, html, json, midi or wav");
    if (rendition->format >= FORMAT_MIDI && !path && call->terminal.interactive)
        return FAIL(error, STATUS_USAGE, "%s is not text; name a file for it with -o",
                    format_name(rendition->format));
    return STATUS_OK;
}

static void capo_hint(Invocation *call, const Rendition *rendition, const Sheet *sheet) {
    if (rendition->format > FORMAT_HTML || rendition->capo != CAPO_AS_WRITTEN)
        return;
    const Sheet *arranged = rendition_arrange(call->arena, rendition, sheet);
    int capo = capo_suggest(call->arena, arranged);
    if (capo != arranged->facts.capo)
        engine_note(&call->engine, sheet->source,
                    arena_format(call->arena, "the shapes are easier with --capo %d", capo));
}

Status export_run(Invocation *call, Error *error) {
    const char *path = option_value(call, OPTION_OUTPUT);
    path = path && strcmp(path, "-") != 0 ? path : NULL;
    Rendition rendition;
    TRY(rendition_read(call, path, &rendition, error));
    if (call->arguments.count &&
        (option_value(call, OPTION_SONG) || option_value(call, OPTION_MERGED)))
        return FAIL(error, STATUS_USAGE,
                    "--song and --merged work from the catalogue, and take no file");
    Sheet *sheet = NULL;
    TRY(call->arguments.count
            ? sheet_at(call, call->arguments.items[0], &sheet, error)
            : stored_sheet(call, option_value(call, OPTION_MERGED), &sheet, error));
    Buffer out = buffer_new(call->arena);
    Status status = rendition_write(&out, &rendition, sheet, error);
    if (status != STATUS_OK)
        return FAIL(error, status, "%s: %s", sheet->source, error->message);
    TRY(output_write(call, path, buffer_slice(&out), error));
    capo_hint(call, &rendition, sheet);
    return STATUS_OK;
}
