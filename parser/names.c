#include "parser/names.h"

#include "base/encoding.h"
#include "base/file.h"
#include "base/text.h"
#include "music/song.h"

enum { MAX_NAME_WORDS = 14, MAX_ARTIST_WORDS = 4 };

static Facts names_make(Arena *arena, Slice artist, Slice title) {
    static const char QUOTES[] = " \"*#_=";
    artist = slice_strip(artist, QUOTES);
    title = slice_strip(title, QUOTES);
    if (!title.length || MAX(artist.length, title.length) > MAX_NAME_BYTES)
        return (Facts){0};
    return (Facts){.artist = artist.length ? text_squeeze(arena, artist) : NULL,
                   .title = text_squeeze(arena, title)};
}

static Facts names_in_line(Arena *arena, Slice line) {
    Slice artist;
    Slice title;
    size_t by = slice_find(line, " by ");
    if (song_name_split(line, &artist, &title) && by > artist.length + 3)
        return names_make(arena, artist, title);
    if (by < line.length)
        return names_make(arena, slice_from(line, by + 4),
                          slice_strip(slice_range(line, 0, by), " -,"));
    return (Facts){0};
}

void names_from_first_row(Draft *draft) {
    Row *row = draft->rows.items;
    Row *end = row + draft->rows.count;
    while (row < end &&
           (row->type == LINE_EMPTY || (row->type == LINE_COMMENT && !row->word_count)))
        row++;
    if (row == end || row->word_count > MAX_NAME_WORDS || row->jargon >= 3)
        return;
    // A lyric's first line may have a dash or a "by" in it, but it does not stand alone.
    bool apart = draft_neighbour(draft, row, 1)->type != LINE_LYRICS && !draft->double_spaced;
    if (row->type != LINE_COMMENT && !(row->type == LINE_LYRICS && apart && row + 1 < end))
        return;
    Facts names = names_in_line(draft->arena, row->text);
    if (row->type == LINE_LYRICS && !slice_contains(row->text, " - "))
        return;
    if (!names.title && slice_starts(row->text, "# "))
        names = names_make(draft->arena, slice_of(""), row->text);
    const Row *second = draft_neighbour(draft, row, 1);
    if (!names.title && second->type == LINE_COMMENT && !row->jargon && !second->jargon &&
        second->word_count && second->word_count <= MAX_ARTIST_WORDS &&
        draft_neighbour(draft, second, 1)->type == LINE_EMPTY)
        names = names_make(draft->arena, second->text, row->text);
    if (!names.title || pattern_find(draft->language->notice, row->text, NULL))
        return;
    names.names_guessed = true;
    facts_complete(&draft->sheet->facts, &names);
    row->type = LINE_METADATA;
    row->words = (Slice){0};
}

Facts names_from_path(Arena *arena, const char *path) {
    Slice artist;
    Slice title;
    Slice stem = slice_of(text_replace(arena, encoding_tidy(arena, path_stem(path)), "_", " "));
    bool numbered = slice_span(stem, "0123456789 ") == slice_find(stem, "-");
    if ((!numbered && song_name_split(stem, &artist, &title)) ||
        song_name_split(encoding_tidy(arena, path_name(path_folder(arena, path))), &artist, &title))
        return names_make(arena, artist, title);
    return (Facts){0};
}
