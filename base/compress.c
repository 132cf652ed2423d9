#include "base/compress.h"

#define ZLIB_CONST
#include <zlib.h>

#include "base/buffer.h"

Slice bytes_compress(Arena *arena, Slice bytes) {
    uLongf length = compressBound(bytes.length);
    Bytef *compressed = arena_allocate(arena, length, 1);
    // With room for the worst case, only a lack of memory can make this fail.
    if (compress2(compressed, &length, (const Bytef *)bytes.data, bytes.length, Z_BEST_SPEED) !=
        Z_OK)
        memory_require(NULL);
    return (Slice){(const char *)compressed, length};
}

Status bytes_expand(Arena *arena, Slice compressed, size_t size, Slice *bytes, Error *error) {
    uLongf length = size <= MAX_INPUT_BYTES ? size : 0;
    Bytef *expanded = arena_allocate(arena, length + 1, 1);
    if (uncompress(expanded, &length, (const Bytef *)compressed.data, compressed.length) != Z_OK ||
        length != size)
        return FAIL(error, STATUS_INPUT, "the stored bytes are damaged");
    *bytes = (Slice){(const char *)expanded, length};
    return STATUS_OK;
}

bool bytes_are_gzip(Slice bytes) {
    return slice_starts(bytes, "\x1F\x8B");
}

Status gzip_expand(Arena *arena, Slice compressed, size_t limit, Slice *bytes, Error *error) {
    enum { WITH_GZIP_HEADER = 16 };
    z_stream stream = {.next_in = (const Bytef *)compressed.data,
                       .avail_in = (uInt)compressed.length};
    Buffer expanded = buffer_with_limit(arena, limit);
    int result = inflateInit2(&stream, MAX_WBITS + WITH_GZIP_HEADER);
    while (result == Z_OK && !expanded.overflowed) {
        char chunk[16 * KIB];
        stream.next_out = (Bytef *)chunk;
        stream.avail_out = sizeof chunk;
        result = inflate(&stream, Z_NO_FLUSH);
        buffer_add(&expanded, (Slice){chunk, sizeof chunk - stream.avail_out});
    }
    inflateEnd(&stream);
    *bytes = buffer_slice(&expanded);
    if (expanded.overflowed)
        return FAIL(error, STATUS_LIMIT, "over the limit of %zu MiB once it is unpacked",
                    limit / MIB);
    return result == Z_STREAM_END
               ? STATUS_OK
               : FAIL(error, STATUS_INPUT, "the gzip data is damaged or cut short");
}
