#include "ranking/profile.h"

#include "base/map.h"
#include "base/text.h"

// Thesis §5.6.3 grades a tab by its chord vocabulary. A barré is what stops a beginner.
enum { MAX_EASY_CHORDS = 7, MAX_MEDIUM_CHORDS = 12, MAX_MEDIUM_BARRES = 5 };

const char *difficulty_name(Difficulty difficulty) {
    static const char *const NAMES[] = {NULL, "easy", "medium", "hard"};
    return NAMES[difficulty];
}

static bool chord_is_open(Arena *arena, Chord chord) {
    static const char OPEN[] =
        "C A G E D Am Em Dm A7 B7 C7 D7 E7 G7 Am7 Em7 Dm7 Cmaj7 Dmaj7 Fmaj7 Amaj7 Gmaj7 Asus2 "
        "Asus4 "
        "Dsus2 Dsus4 Esus4 Gsus4 Csus2 A7sus4 Cadd9 Dadd9 Aadd9 A6 D6 G6 Am6 Em6 E5 A5 D5";
    chord.bass = chord.root;
    return slice_in_list(slice_of(chord_symbol(arena, chord)), OPEN);
}

static Difficulty difficulty_of(Arena *arena, PlacedChords chords) {
    uint8_t seen[1 << OCTAVE] = {0};
    size_t different = 0;
    size_t barres = 0;
    FOR_EACH(placed, chords) {
        PitchSet pitches = chord_pitches(placed->chord);
        if (!pitches || seen[pitches])
            continue;
        seen[pitches] = 1;
        different++;
        barres += !chord_is_open(arena, placed->chord);
    }
    if (!different)
        return DIFFICULTY_NONE;
    if (different <= MAX_EASY_CHORDS && !barres)
        return DIFFICULTY_EASY;
    return different <= MAX_MEDIUM_CHORDS && barres <= MAX_MEDIUM_BARRES ? DIFFICULTY_MEDIUM
                                                                         : DIFFICULTY_HARD;
}

bool chords_append(Arena *arena, Tokens *chords, uint32_t pitches) {
    bool is_new = pitches && (!chords->count || LAST(*chords) != pitches);
    if (is_new)
        PUSH(arena, *chords, pitches);
    return is_new;
}

Tokens tokens_letter(Arena *arena, Tokens tokens) {
    Map numbers = {0};
    Tokens letters = {0};
    FOR_EACH(token, tokens)
        PUSH(arena, letters,
             (uint32_t)map_number(arena, &numbers, (Slice){(const char *)token, sizeof *token}));
    return letters;
}

Tokens letters_of(Arena *arena, Slice text, bool with_spaces) {
    size_t room = MIN(text.length, MAX_COMPARED_LETTERS + 1U);
    Tokens letters = {NEW_ARRAY(arena, uint32_t, room), 0, room};
    for (size_t at = 0; at < text.length && letters.count < room;) {
        int32_t letter = (unsigned char)text.data[at++];
        bool is_space = letter <= ' ';
        if (letter >= 0x80) {
            Slice rest = slice_from(text, at - 1);
            letter = text_next(&rest);
            is_space = character_is_space(letter);
            at = text.length - rest.length;
        }
        letters.items[letters.count] = (uint32_t)letter;
        letters.count += with_spaces || !is_space;
    }
    return letters.count <= MAX_COMPARED_LETTERS ? letters : (Tokens){0};
}

// Least significant byte first, which on a few hundred hashes is far quicker than qsort.
static void hashes_sort(Arena *arena, Tokens hashes) {
    uint32_t *from = hashes.items;
    uint32_t *to = NEW_ARRAY(arena, uint32_t, hashes.count);
    for (unsigned shift = 0; shift < 32; shift += 8) {
        uint32_t starts[257] = {0};
        for (size_t i = 0; i < hashes.count; i++)
            starts[(from[i] >> shift & 0xFF) + 1]++;
        for (size_t byte = 0; byte < 256; byte++)
            starts[byte + 1] += starts[byte];
        for (size_t i = 0; i < hashes.count; i++)
            to[starts[from[i] >> shift & 0xFF]++] = from[i];
        uint32_t *sorted = to;
        to = from;
        from = sorted;
    }
}

uint32_t word_token(Slice folded) {
    return (uint32_t)(hash_bytes(folded) >> 16);
}

static Tokens words_of(Arena *arena, Slice text) {
    Slice folded = text_fold(arena, text);
    size_t room = slice_count(folded, ' ') + 1;
    Tokens words = {NEW_ARRAY(arena, uint32_t, room), 0, room};
    for (Slice word; slice_next(&folded, ' ', &word);)
        words.items[words.count++] = word_token(word);
    hashes_sort(arena, words);
    return words;
}

static void tab_profile(Arena *arena, Profile *profile) {
    PlacedChords played = sheet_chords(arena, profile->sheet);
    int shift = sheet_sounding_shift(profile->sheet);
    Tokens chords = {0};
    FOR_EACH(placed, played)
        chords_append(arena, &chords, pitches_transpose(chord_pitches(placed->chord), shift));
    profile->progression = progression_make(arena, chords);
    profile->difficulty = difficulty_of(arena, played);

    Structure structure = sheet_structure(arena, profile->sheet);
    Tokens kinds = {0};
    FOR_EACH(kind, structure)
        PUSH(arena, kinds, *kind);
    if (kinds.count >= MIN_SECTIONS && kinds.count <= MAX_COMPARED_SECTIONS)
        profile->sections = tokens_letter(arena, kinds);
    profile->digest =
        hash_bytes(tokens_bytes(chords)) * 31 + hash_bytes(tokens_bytes(profile->sections));
}

Profile profile_make_lean(Arena *arena, const Sheet *sheet) {
    Profile profile = {.sheet = sheet};
    if (sheet->kind == KIND_TAB)
        tab_profile(arena, &profile);
    else
        profile.letters_ns = letters_of(arena, slice_of(sheet->lyrics), false);
    return profile;
}

Profile profile_make(Arena *arena, const Sheet *sheet) {
    Profile profile = profile_make_lean(arena, sheet);
    Slice lyrics = slice_of(sheet->lyrics);
    if (profile.letters_ns.count) {
        profile.letters = letters_of(arena, lyrics, true);
        profile.words = words_of(arena, lyrics);
        profile.digest = hash_bytes(lyrics);
    }
    return profile;
}

size_t profile_length(const Profile *profile) {
    return profile->sheet->kind == KIND_TAB ? profile->progression.chords.count
                                            : profile->letters_ns.count;
}
