// align, follow and rank --audio, on audio that fluidsynth renders and sox converts.
#include "tests/support/check.h"

#include <stdlib.h>

#include "base/random.h"

#define VERSE "[Verse]\nG        Em        C        D\nmorrow   lindle    fane and tarrow\n\n"
#define SECOND_VERSE                                                                               \
    "[Verse]\nG        Em        C        D\nsolby    orbel     quay and barrow\n\n"
#define CHORUS "[Chorus]\nAm        F         E7        Bm\nthe orbel sings     along the quay\n\n"
#define SOX "sox -V1 -R "

// Sixteen seconds of random notes, a quarter of a second each.
static void tune_write(Arena *arena, const char *path, uint64_t seed) {
    Random random = {seed};
    Buffer text = buffer_new(arena);
    buffer_add_string(&text, "Tempo: 120\n");
    for (int stave = 0; stave < 2; stave++) {
        buffer_add_string(&text, "\ne|");
        for (int note = 0; note < 32; note++)
            buffer_format(&text, "-%zu%s", random_below(&random, 10), note % 8 == 7 ? "-|" : "");
        for (const char *name = "BGDAE"; *name; name++)
            buffer_format(
                &text,
                "\n%c|-----------------|-----------------|-----------------|-----------------|",
                *name);
        buffer_add_byte(&text, '\n');
    }
    put(path, text.data);
}

// It is played at 100, after a second of silence.
static void tune_record(Arena *arena) {
    tune_write(arena, "tune.txt", 1);
    run(arena, 0,
        "tabrank export tune.txt -o tune.mid && tabrank export --tempo 100 tune.txt -o clean.wav "
        "&& " SOX "clean.wav -r 16000 -c 1 tune.wav pad 1 && "
        "midicsv tune.mid | awk -F', ' '/Note_on/ {print $2 / 960, 1 + $2 / 800}' > truth.tsv");
}

static double share_within(Arena *arena, int milliseconds, const char *arguments) {
    return strtod(run(arena, 0,
                      "tabrank align --truth truth.tsv %s 2>notes | awk '$1 == %d {print $2}'",
                      arguments, milliseconds),
                  NULL);
}

TEST(every_method_finds_the_onsets) {
    static const char *const METHODS[] = {"dtw",    "wtw",     "otw-jumping", "otw-constrained",
                                          "greedy", "two-step"};
    tune_record(arena);
    for (size_t i = 0; i < COUNT_OF(METHODS); i++)
        assert_in_range(
            share_within(arena, 200,
                         arena_format(arena, "--method %s tune.mid tune.wav", METHODS[i])),
            i < 4 ? 95 : 70, 100);
    run(arena, 0,
        "(echo 'audio;score'; awk '{print $2 \";\" $1}' truth.tsv | tr . ,) > saved.csv && mv "
        "saved.csv truth.tsv");
    assert_in_range(share_within(arena, 100, "tune.txt tune.wav"), 90, 100);
    assert_has(run(arena, 0, "cat notes"), "high confidence\n");
    assert_in_range(share_within(arena, 200, "--features centroid tune.mid tune.wav"), 85, 100);
    assert_in_range(share_within(arena, 200, "--features mfcc tune.mid tune.wav"), 70, 100);
    assert_has(run(arena, 0, "tabrank align clean.wav tune.wav"), "\n10.000\t11.000\n");
}

TEST(any_format_rate_key_and_tuning_will_do) {
    tune_record(arena);
    run(arena, 0,
        SOX "tune.wav -r 48000 -c 3 -b 24 a.flac && " SOX "tune.wav -r 11025 a.ogg && " SOX
            "tune.wav a.mp3 && " SOX "tune.wav -c 2 -t raw a.raw && " SOX
            "tune.wav sharp.wav pitch 345");
    static const char *const INPUTS[] = {"a.flac", "a.ogg", "a.mp3",
                                         "--rate 16000 --channels 2 - < a.raw", "sharp.wav"};
    for (size_t i = 0; i < COUNT_OF(INPUTS); i++)
        assert_in_range(
            share_within(arena, 200, arena_format(arena, "--method wtw tune.mid %s", INPUTS[i])),
            90, 100);
    assert_has(run(arena, 0, "cat notes"), "transposed by +3");
    assert_string_equal(run(arena, 0, "cat tune.wav | tabrank align tune.mid - 2>/dev/null"),
                        run(arena, 0, "tabrank align tune.mid tune.wav 2>/dev/null"));
}

TEST(a_quick_start_finds_audio_that_begins_in_mid_song) {
    tune_record(arena);
    run(arena, 0,
        SOX "tune.wav late.wav trim 11 && awk '$2 > 11.2 {print $1, $2 - 11}' truth.tsv > late.tsv "
            "&& mv late.tsv truth.tsv");
    assert_in_range(
        share_within(arena, 200, "--method otw-constrained --quick-start tune.mid late.wav"), 90,
        100);
    assert_in_range(share_within(arena, 200, "--quick-start tune.mid late.wav"), 90, 100);
}

TEST(the_hum_of_a_room_is_not_taken_for_the_start) {
    tune_record(arena);
    run(arena, 0,
        SOX
        "tune.wav late.wav pad 9 pitch 200 && " SOX
        "-n -r 16000 hum.wav synth 30 sine 50 sine 150 sine 250 pinknoise remix - vol 0.004 && " SOX
        "-m late.wav hum.wav room.wav && awk '{print $1, $2 + 9}' truth.tsv > late.tsv && mv "
        "late.tsv truth.tsv");
    assert_in_range(share_within(arena, 200, "--method otw-constrained tune.mid room.wav"), 90,
                    100);
}

TEST(a_causal_path_does_not_hang_on_later_audio) {
    tune_record(arena);
    run(arena, 0,
        SOX "tune.wav start.wav trim 0 12; for method in greedy two-step otw-jumping "
            "otw-constrained wtw; do for audio in start tune; do "
            "tabrank align --method $method tune.mid $audio.wav | awk -v m=$method '$2 < (m == "
            "\"wtw\" ? 3.5 : 11.5)' > $audio.tsv; done; "
            "[ $(wc -l < start.tsv) -gt 20 ] && cmp start.tsv tune.tsv || exit 1; done");
}

TEST(retimed_midi_has_the_recordings_times) {
    tune_record(arena);
    assert_string_equal(run(arena, 0,
                            "tabrank align tune.mid tune.wav -o a.mid 2>/dev/null; midicsv a.mid | "
                            "awk -F', ' '/Note_on/ {print $2 / 960}' | paste - truth.tsv | "
                            "awk '($1 - $3) ^ 2 < 0.04 {n++} END {print n}'"),
                        "64\n");
    assert_has(run(arena, 0, "tabrank align --to svg tune.mid tune.wav | head -c 400"),
               "<title>score (seconds) by audio (seconds)");
}

TEST(bad_audio_is_named_and_explained) {
    tune_record(arena);
    tune_write(arena, "other.txt", 2);
    run(arena, 0,
        SOX "-n -r 8000 silent.wav trim 0 3; head -c 300000 tune.wav > cut.wav; head -c 200 "
            "tune.mid > cut.mid; " SOX "-n -r 4000 -b 8 long.wav trim 0 7300");
    assert_has(run(arena, 1, "tabrank align tune.mid silent.wav"), "silent.wav: it is silent");
    assert_has(run(arena, 1, "tabrank align tune.mid tune.txt"),
               "tune.txt: it cannot be read as WAV");
    assert_has(run(arena, 1, "tabrank align cut.mid tune.wav"),
               "cut.mid: the MIDI file is cut short");
    assert_has(run(arena, 0, "tabrank align tune.mid cut.wav >/dev/null"),
               "cut.wav: the file is cut short");
    assert_has(run(arena, 0,
                   SOX "tune.wav a.ogg; head -c 20000 a.ogg > cut.ogg; tabrank align tune.mid "
                       "cut.ogg >/dev/null"),
               "cut short");
    assert_has(run(arena, 0, "tabrank align other.txt tune.wav >/dev/null"), "low confidence");
    assert_has(run(arena, 1, "tabrank align tune.mid long.wav"), "use --method wtw");
    assert_has(run(arena, 2, "tabrank align --to lrc tune.mid tune.wav"),
               "needs a score that is a tab");
}

// The sheet leaves out the last chorus, and the band plays two semitones up, at two seconds a
// chord.
static void song_record(Arena *arena) {
    put("sheet.txt", VERSE CHORUS SECOND_VERSE);
    put("played.txt", VERSE CHORUS SECOND_VERSE CHORUS);
    run(arena, 0,
        "tabrank export --tempo 120 --transpose 2 played.txt -o clean.wav && " SOX
        "clean.wav -r 16000 -c 1 song.wav");
}

TEST(a_chord_sheet_jumps_to_the_repeats_that_it_leaves_out) {
    song_record(arena);
    assert_string_equal(run(arena, 0,
                            "tabrank align --to lab sheet.txt song.wav 2>/dev/null | awk '$3 != "
                            "\"N\" {printf \"%%.0f %%s \", $1, $3}'"),
                        "0 A 2 F#:min 4 D 6 E 8 B:min 10 G 12 F#:7 14 C#:min 16 A 18 F#:min 20 D "
                        "22 E 24 B:min 26 G 28 F#:7 30 C#:min ");
    assert_string_equal(run(arena, 0,
                            "tabrank align --to lrc sheet.txt song.wav 2>/dev/null | awk -F'[]:]' "
                            "'{printf \"%%.0f %%.5s \", $2, $3}'"),
                        "0 morro 8 the o 16 solby 24 the o ");
    assert_string_equal(run(arena, 0,
                            "tabrank align --to jams sheet.txt song.wav 2>/dev/null | jq -c "
                            "'.annotations[0].data[1] | [(.time, .duration | round), .value]'"),
                        "[2,2,\"F#:min\"]\n");
}

TEST(a_tab_is_followed_as_its_audio_arrives) {
    song_record(arena);
    // The rest of the audio is sent only once the first line has been reported.
    assert_string_equal(run(arena, 0,
                            SOX "song.wav song.raw; touch seen; (head -c 100000 song.raw; until [ "
                                "-s seen ]; do sleep 0.05; done; tail -c +100001 song.raw) | "
                                "timeout 60 \"$TABRANK\" follow --json --rate 16000 sheet.txt >> "
                                "seen 2>/dev/null; jq .line seen | uniq | xargs"),
                        "2 6 10 6\n");
    assert_has(run(arena, 0,
                   "script -qec 'TERM=xterm \"$TABRANK\" follow sheet.txt < song.wav' /dev/null"),
               "\033[7mE7\033[0m");
    assert_has(run(arena, 0, SOX "song.wav short.wav trim 0 1; tabrank follow sheet.txt short.wav"),
               "morrow   lindle");
    tune_record(arena);
    assert_string_equal(run(arena, 0,
                            "tabrank follow --json tune.txt - < tune.wav 2>/dev/null | jq -sc "
                            "'[length > 55, .[0].column, last.line]'"),
                        "[true,3,10]\n");
}

TEST(the_tab_that_fits_the_recording_beats_those_that_agree) {
    song_record(arena);
    put("tabs/right.txt", VERSE CHORUS VERSE CHORUS);
    put("tabs/wrong1.txt", "G Em C D Am C E Bm G Em C D Am C G D");
    put("tabs/wrong2.txt", "G Em Am D Am C G Bm G Em C D Am C G D");
    put("tabs/wrong3.txt", "G Em C D Am C G D G Em C D Am C G Bm");
    assert_has(run(arena, 0, "tabrank rank --json tabs | head -n 1"), "wrong");
    assert_has(run(arena, 0, "tabrank rank --json --audio song.wav tabs | head -n 1"), "right.txt");
}

RUN(CASE(every_method_finds_the_onsets), CASE(any_format_rate_key_and_tuning_will_do),
    CASE(a_quick_start_finds_audio_that_begins_in_mid_song),
    CASE(the_hum_of_a_room_is_not_taken_for_the_start),
    CASE(a_causal_path_does_not_hang_on_later_audio), CASE(retimed_midi_has_the_recordings_times),
    CASE(bad_audio_is_named_and_explained),
    CASE(a_chord_sheet_jumps_to_the_repeats_that_it_leaves_out),
    CASE(a_tab_is_followed_as_its_audio_arrives),
    CASE(the_tab_that_fits_the_recording_beats_those_that_agree))
