#include "parser/manifest.h"

#include "base/clock.h"
#include "base/encoding.h"
#include "base/file.h"
#include "base/text.h"

typedef enum { ARTIST, TITLE, PATH, KIND, URL, RATING, VOTES, DATE, SERP_RANK, COLUMNS } Column;

static const char *const COLUMN_NAMES[COLUMNS] = {"artist", "title", "path", "kind",     "url",
                                                  "rating", "votes", "date", "serp rank"};
static const char *const TRUTH_NAMES[] = {[ROLE_CHORDS_TRUTH] = "chords_truth",
                                          [ROLE_STRUCTURE_TRUTH] = "structure_truth",
                                          [ROLE_LYRICS_TRUTH] = "lyrics_truth"};

enum { MAX_QUOTED_BYTES = 64 * KIB, MAX_TITLE_ROWS = 10, MAX_COUNT = 1000000000 };

struct Manifest {
    const char *folder;
    Slice rest;
    char separator;
    size_t line;
    size_t positions[COLUMNS]; // from 1; 0 for a column that is absent
    size_t width;
    const char *guessed; // its code page, until that has been said
};

typedef ARRAY(Slice) Cells;

// The length of a cell in quotes. In `"Heroes" (live)` the quotes are part of the text, so 0.
static size_t quoted_length(Slice text, char separator) {
    size_t start = slice_span(text, " ");
    for (size_t at = start + 1;
         slice_at(text, start) == '"' && at < MIN(text.length, (size_t)MAX_QUOTED_BYTES); at++) {
        if (text.data[at] != '"')
            continue;
        size_t end = at + 1 + slice_span(slice_from(text, at + 1), " ");
        if (slice_at(text, at + 1) != '"')
            return end == text.length || text.data[end] == separator || text.data[end] == '\n' ? end
                                                                                               : 0;
        at++;
    }
    return 0;
}

static size_t plain_length(Slice text, char separator) {
    size_t length = 0;
    while (length < text.length && text.data[length] != separator && text.data[length] != '\n')
        length++;
    return length;
}

static Cells cells_take(Manifest *manifest, Arena *arena) {
    Cells cells = {0};
    for (int end = 0; end != '\n';) {
        size_t quoted = quoted_length(manifest->rest, manifest->separator);
        Slice cell = slice_range(
            manifest->rest, 0, quoted ? quoted : plain_length(manifest->rest, manifest->separator));
        end = cell.length < manifest->rest.length ? manifest->rest.data[cell.length] : '\n';
        manifest->rest = slice_from(manifest->rest, cell.length + 1);
        manifest->line += slice_count(cell, '\n');
        cell = slice_trim(cell);
        if (quoted)
            cell =
                slice_of(text_replace(arena, slice_range(cell, 1, cell.length - 1), "\"\"", "\""));
        if (cells.count <= MAX_MANIFEST_COLUMNS)
            PUSH(arena, cells, slice_trim(cell));
    }
    manifest->line++;
    return cells;
}

bool manifest_has_more(Manifest *manifest) {
    for (Slice rest = manifest->rest, line; slice_next(&rest, '\n', &line); manifest->line++) {
        if (slice_span(line, " \t,;\"") < line.length)
            return true;
        manifest->rest = rest;
    }
    return false;
}

// Excel may name the separator on a first line. Otherwise it is the commonest in the header.
static char separator_take(Manifest *manifest) {
    Slice header = slice_range(manifest->rest, 0, slice_find(manifest->rest, "\n"));
    Slice named = slice_strip(header, "\"");
    if (slice_skip(&named, "sep=") && named.length == 1) {
        manifest->rest = slice_from(manifest->rest, header.length + 1);
        manifest->line++;
        return named.data[0];
    }
    char separator = '\t';
    for (const char *other = ",;|"; *other; other++)
        if (slice_count(header, *other) > slice_count(header, separator))
            separator = *other;
    return separator;
}

// A spreadsheet may have a title above its header, which is the first row to name a path.
static void title_rows_skip(Manifest *manifest, Arena *arena) {
    Slice rest = manifest->rest;
    Slice line;
    for (size_t row = 0;
         row < MAX_TITLE_ROWS && slice_next(&rest, '\n', &line) && !slice_contains(line, "sep=");
         row++) {
        if (slice_in_list(slice_of("path"),
                          text_fold(arena, slice_range(line, 0, MAX_QUOTED_BYTES)).data)) {
            manifest->rest = slice_from(manifest->rest, (size_t)(line.data - manifest->rest.data));
            manifest->line += row;
            return;
        }
    }
}

Status manifest_open(Arena *arena, const char *path, Slice bytes, Manifest **manifest,
                     Error *error) {
    Decoded decoded;
    TRY(encoding_decode(arena, bytes, NULL, &decoded, error));
    Manifest *opened = *manifest = NEW(arena, Manifest);
    *opened = (Manifest){
        .folder = path_folder(arena, path), .rest = decoded.text, .guessed = decoded.guessed};
    if (!manifest_has_more(opened))
        return FAIL(error, STATUS_INPUT, "the manifest is empty");
    title_rows_skip(opened, arena);
    opened->separator = separator_take(opened);
    Cells header = cells_take(opened, arena);
    if (header.count > MAX_MANIFEST_COLUMNS)
        return FAIL(error, STATUS_LIMIT, "over the limit of %d columns", MAX_MANIFEST_COLUMNS);
    opened->width = header.count;
    for (size_t i = 0; i < header.count; i++) {
        Slice name = text_fold(arena, header.items[i]);
        for (Column column = 0; column < COLUMNS; column++) {
            if (slice_is(name, COLUMN_NAMES[column]) && opened->positions[column])
                return FAIL(error, STATUS_INPUT, "the header has two \"%s\" columns",
                            COLUMN_NAMES[column]);
            if (slice_is(name, COLUMN_NAMES[column]))
                opened->positions[column] = i + 1;
        }
    }
    if (!opened->positions[PATH])
        return FAIL(error, STATUS_INPUT,
                    "the manifest's first line must name its columns: artist, title, path");
    return STATUS_OK;
}

// A rating may have a decimal comma, and a count may have its thousands set apart.
static Status number_read(Arena *arena, const Slice *cells, Column column, double most,
                          double *number, Error *error) {
    Slice text = slice_of(text_replace(arena, cells[column], ",", column == RATING ? "." : ""));
    text = slice_of(text_replace(arena, text, " ", ""));
    if (column != RATING && text.length > 4 && text.data[text.length - 4] == '.')
        text = slice_of(text_replace(arena, text, ".", ""));
    if (text.length && !slice_in_list(text, "- NA N/A n/a #N/A NaN nan NULL null None") &&
        !(slice_to_number(text, number) && *number >= 0 && *number <= most))
        return FAIL(error, STATUS_INPUT, "the %s \"%.*s\" is not a number from 0 to %.0f",
                    COLUMN_NAMES[column], SLICE_ARGUMENTS(slice_range(cells[column], 0, 40)), most);
    return STATUS_OK;
}

static const char *text_or_null(Arena *arena, Slice cell) {
    return cell.length ? text_squeeze(arena, cell) : NULL;
}

static Status facts_read(Arena *arena, const Slice *cells, Facts *facts, Error *error) {
    if (MAX(cells[ARTIST].length, cells[TITLE].length) > MAX_NAME_BYTES ||
        cells[URL].length > MAX_URL_BYTES)
        return FAIL(error, STATUS_LIMIT, "over the limit of %d bytes for a name, or %d for a URL",
                    MAX_NAME_BYTES, MAX_URL_BYTES);
    double votes = 0;
    double serp_rank = 0;
    TRY(number_read(arena, cells, RATING, 5, &facts->rating, error));
    TRY(number_read(arena, cells, VOTES, MAX_COUNT, &votes, error));
    TRY(number_read(arena, cells, SERP_RANK, MAX_COUNT, &serp_rank, error));
    facts->artist = text_or_null(arena, cells[ARTIST]);
    facts->title = text_or_null(arena, cells[TITLE]);
    facts->url = text_or_null(arena, cells[URL]);
    facts->date = date_read(arena, cells[DATE]);
    facts->votes = (int)votes;
    facts->votes_known = cells[VOTES].length > 0;
    facts->serp_rank = (int)serp_rank;
    return STATUS_OK;
}

static Status entry_read(const Manifest *manifest, Arena *arena, Cells row, ManifestEntry *entry,
                         Error *error) {
    for (size_t i = manifest->width; i < row.count; i++)
        if (row.items[i].length)
            return FAIL(error, STATUS_INPUT, "more cells than the header has columns");
    Slice cells[COLUMNS];
    for (Column column = 0; column < COLUMNS; column++) {
        size_t position = manifest->positions[column];
        cells[column] = position && position <= row.count ? row.items[position - 1] : slice_of("");
    }
    if (!cells[PATH].length)
        return FAIL(error, STATUS_INPUT, "no path");
    *entry =
        (ManifestEntry){.path = path_join(arena, manifest->folder, slice_copy(arena, cells[PATH])),
                        .kind = kind_from_name(cells[KIND])};
    if (slice_contains(cells[PATH], "\\") && !file_exists(entry->path))
        entry->path = text_replace(arena, slice_of(entry->path), "\\", "/");
    for (Role role = ROLE_CHORDS_TRUTH; role <= ROLE_LYRICS_TRUTH; role++)
        entry->role = slice_is_any_case(cells[KIND], TRUTH_NAMES[role]) ? role : entry->role;
    if (cells[KIND].length && !entry->kind && !entry->role)
        return FAIL(
            error, STATUS_INPUT,
            "the kind \"%.*s\" is none of tab, lyrics, chords_truth, structure_truth, lyrics_truth",
            SLICE_ARGUMENTS(slice_range(cells[KIND], 0, 40)));
    TRY(facts_read(arena, cells, &entry->facts, error));
    if (cells[DATE].length && !entry->facts.date)
        entry->warning = arena_format(
            arena,
            "line %zu: the date \"%.*s\" is unclear, and is left out; write it as 2024-05-31",
            manifest->line, SLICE_ARGUMENTS(slice_range(cells[DATE], 0, 40)));
    return STATUS_OK;
}

Status manifest_next(Manifest *manifest, Arena *arena, ManifestEntry *entry, Error *error) {
    size_t line = manifest->line + 1;
    Status status = entry_read(manifest, arena, cells_take(manifest, arena), entry, error);
    if (status == STATUS_OK && manifest->guessed && !entry->warning) {
        entry->warning =
            arena_format(arena, "it is not UTF-8; it was read as %s", manifest->guessed);
        manifest->guessed = NULL;
    }
    return status == STATUS_OK ? status : FAIL(error, status, "line %zu: %s", line, error->message);
}
