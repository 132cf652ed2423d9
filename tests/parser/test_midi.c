#include "tests/support/check.h"

#include "base/file.h"
#include "parser/midi_file.h"

// csvmidi writes it, with running status.
static const char TWO_TRACKS[] =
    "0, 0, Header, 1, 2, 100\n1, 0, Start_track\n1, 200, Tempo, 1000000\n1, 200, End_track\n"
    "2, 0, Start_track\n2, 0, System_exclusive, 2, 1, 247\n2, 0, Note_on_c, 9, 36, 90\n2, 100, "
    "Note_on_c, 0, 60, 90\n2, 300, Note_on_c, 0, 60, 0\n"
    "2, 300, Note_on_c, 0, 64, 90\n2, 310, Control_c, 0, 64, 127\n2, 350, Note_off_c, 0, 64, 0\n2, "
    "500, Control_c, 0, 64, 0\n"
    "2, 600, End_track\n0, 0, End_of_file\n";

static Slice file_make(Arena *arena) {
    Slice bytes;
    Error error;
    put("a.csv", TWO_TRACKS);
    run(arena, 0, "csvmidi a.csv a.mid");
    assert_ok(file_read(arena, "a.mid", MAX_INPUT_BYTES, &bytes, &error));
    return bytes;
}

TEST(notes_follow_the_tempo_and_the_pedal_and_leave_out_drums) {
    Midi midi;
    Error error;
    assert_ok(midi_read(arena, file_make(arena), &midi, &error));
    Buffer heard = buffer_new(arena);
    TimedNotes notes = midi_notes(arena, &midi);
    FOR_EACH(note, notes)
        buffer_format(&heard, "%d:%g-%g ", note->pitch, note->start, note->end);
    assert_string_equal(heard.data, "60:0.5-2 64:2-4 ");
}

TEST(a_file_cut_anywhere_is_refused) {
    Slice bytes = file_make(arena);
    for (size_t length = 0; length < bytes.length; length++) {
        Midi midi;
        Error error;
        assert_int_equal(midi_read(arena, slice_range(bytes, 0, length), &midi, &error),
                         STATUS_INPUT);
        assert_has(error.message, "cut short");
    }
}

RUN(CASE(notes_follow_the_tempo_and_the_pedal_and_leave_out_drums),
    CASE(a_file_cut_anywhere_is_refused))
