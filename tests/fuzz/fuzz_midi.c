#include "export/midi.h"
#include "export/timing.h"
#include "parser/midi_file.h"
#include "tests/fuzz/exercise.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    Arena *arena = arena_new();
    Midi midi;
    Error error;
    if (midi_read(arena, (Slice){(const char *)data, size}, &midi, &error) == STATUS_OK) {
        Buffer out = buffer_new(arena);
        Path path = {(Point[]){{0, 1, false}, {60, 90, false}}, 2, 2};
        midi_notes(arena, &midi);
        midi_write(&out, midi_retime(arena, &midi, (Passages){&path, 1, 1}));
        // What is written must be readable again.
        if (midi_read(arena, buffer_slice(&out), &midi, &error) != STATUS_OK)
            __builtin_trap();
    }
    arena_free(arena);
    return 0;
}
