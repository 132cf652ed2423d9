// Every limit on what tabrank takes in. Each is far above any real file; docs/reading.md lists
// them.
#pragma once

enum {
    KIB = 1024,
    MIB = 1024 * KIB,

    MAX_INPUT_BYTES = 16 * MIB,     // one tab, lyric or page, after any decompression
    MAX_MANIFEST_BYTES = 128 * MIB, // a manifest or a file of truth
    MAX_TEXT_BYTES = 4 * MIB,       // a song's text, once it is out of its page
    MAX_LINE_BYTES = 512 * KIB,
    MAX_LINES = 100000,
    MAX_WRITTEN_CHORDS = 100000,
    MAX_WRITTEN_NOTES = 100000,
    MAX_PLAYED_ITEMS = 1000000, // lines, chords and notes, after repeats
    MAX_PLAYED_TICKS = 480 * 100000,
    MAX_RENDERED_SECONDS = 30 * 60,
    MAX_SERVED_ITEMS = 50000,
    MAX_NAME_BYTES = 500, // an artist or a title

    MAX_PAGE_DEPTH = 1000,
    MAX_PAGE_TAGS = 300000,
    MAX_TAG_ATTRIBUTES = 500,
    MAX_MANIFEST_COLUMNS = 200,

    // Comparison is quadratic, so a longer version is kept but gets no score.
    MAX_COMPARED_CHORDS = 3000,
    MAX_DIFFERENT_CHORDS = 256,
    MAX_COMPARED_SECTIONS = 200,
    MAX_COMPARED_LETTERS = 30000,
    MAX_COMPARED_VERSIONS = 2000, // of one song

    MAX_MIDI_EVENTS = 4000000,
    MAX_SCORE_SECONDS = 24 * 3600,
    MIN_SAMPLE_RATE = 4000,
    MAX_SAMPLE_RATE = 384000,
    MAX_WARP_CELLS = 1000 * 1000 * 1000, // of full DTW, at four to a byte
    MAX_WARP_FRAMES = 360000,            // two hours, for whatever holds a whole recording

    MAX_URL_BYTES = 2000,
    MAX_ROBOTS_BYTES = 512 * KIB, // RFC 9309 asks for at least 500 KiB
    MAX_REDIRECTS = 10,

    MAX_MESSAGE_BYTES = 1024,
    MAX_BUFFER_BYTES = 1024 * MIB, // any buffer without a tighter limit
    MAX_JOBS = 256,
};
