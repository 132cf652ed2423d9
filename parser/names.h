// Artist and title from where people put them: a first line, a file's name, a page's title.
#pragma once

#include "parser/draft.h"

// "Artist - Title", "Title by Artist", or a title over its artist, above the song. The row becomes
// metadata.
void names_from_first_row(Draft *draft);

// "Artist - Title.txt", or a file in a folder of that name.
Facts names_from_path(Arena *arena, const char *path);
