// zlib compression, for the documents that the catalogue keeps.
#pragma once

#include "base/slice.h"

Slice bytes_compress(Arena *arena, Slice bytes);

bool bytes_are_gzip(Slice bytes);

// Refuses what would be larger than `limit`.
MUST_CHECK Status gzip_expand(Arena *arena, Slice compressed, size_t limit, Slice *bytes,
                              Error *error);

// `size` is the length of the original.
MUST_CHECK Status bytes_expand(Arena *arena, Slice compressed, size_t size, Slice *bytes,
                               Error *error);
