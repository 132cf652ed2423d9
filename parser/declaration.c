#include "parser/declaration.h"

#include "base/text.h"

enum {
    MAX_WORDS_TO_FRET = 6,
    MAX_LABEL_WORDS = 3,
    MAX_DECLARATION_BYTES = 300,
};

static const struct {
    const char *name;
    int names[GUITAR_STRINGS];
} OPEN_TUNINGS[] = {
    {"A", {4, 9, 4, 9, 1, 4}},   {"C", {0, 7, 0, 7, 0, 4}},  {"D", {2, 9, 2, 6, 9, 2}},
    {"E", {4, 11, 4, 8, 11, 4}}, {"G", {2, 7, 2, 7, 11, 2}},
};

static int pitch_class_of(Slice name) {
    NoteName note = 0;
    note_name_take(name, (Notation){.lower_case = LOWER_CASE_PLAIN}, &note);
    return pitch_class(note_pitch_class(note) - slice_ends_any_case(name, "flat"));
}

// Appends the notes of "E", "Eb2" or "DADGAD". False if the word is anything else.
static bool string_names_take(Slice word, int *names, size_t *count) {
    // In "EADGBe" and "eadgbe" the b is a string; in "EbAbDb" it is a flat.
    bool flats = !slice_is_any_case(slice_from(word, word.length - 2), "be");
    while (word.length) {
        NoteName note = 0;
        size_t sign = flats || slice_at(word, 1) != 'b' ? word.length : 1;
        size_t length = note_name_take(slice_range(word, 0, sign),
                                       (Notation){.lower_case = LOWER_CASE_PLAIN}, &note);
        if (!length || *count == MAX_STRINGS)
            return false;
        names[(*count)++] = note_pitch_class(note);
        word = slice_from(word, length + ascii_is_digit(slice_at(word, length)));
    }
    return true;
}

static bool string_names_read(Slice text, Tuning *tuning) {
    static const char GAPS[] = " ,-/:;=()[]|.\"";
    int names[MAX_STRINGS];
    size_t count = 0;
    bool capitals = false;
    while ((text = slice_from(text, slice_span(text, GAPS))).length) {
        Slice word = slice_range(text, 0, slice_span_until(text, GAPS));
        text = slice_from(text, word.length);
        size_t before = count;
        bool notes = string_names_take(word, names, &count);
        notes &= ascii_is_upper(word.data[0]) || count - before == 1 ||
                 count - before >= MIN_STRINGS;          // not "had"
        if (notes && count - before >= GUITAR_STRINGS) { // "drop D DADGBE"
            memmove(names, names + before, (count - before) * sizeof *names);
            count -= before;
            capitals = true;
            break;
        }
        capitals |= notes && (ascii_is_upper(word.data[0]) || word.length == 1);
        count = notes ? count : before >= MIN_STRINGS ? before : 0;
        if ((!notes && count) || (count >= GUITAR_STRINGS && slice_span(text, " ,-/") != 1))
            break;
    }
    if (count >= MIN_STRINGS && capitals)
        *tuning = tuning_from_names(names, count);
    return count >= MIN_STRINGS && capitals;
}

// How far a string must be slackened to sound a pitch class.
static int slackening(int pitch, int name) {
    return -pitch_class(pitch - name);
}

static bool tuning_name_read(const Language *language, Slice text, Tuning *tuning) {
    Match match;
    if (pattern_find(language->string_tuning, text, &match)) {
        int *string = &tuning->pitches[slice_is(match.groups[1], "5")];
        *string += slackening(*string, pitch_class_of(match.groups[2]));
        return true;
    }
    if (!pattern_find(language->named_tuning, text, &match))
        return false;
    Slice kind = match.groups[1];
    int name = pitch_class_of(match.groups[kind.length ? 2 : 3]);
    if (slice_is_any_case(kind, "open")) {
        for (size_t i = 0; i < COUNT_OF(OPEN_TUNINGS); i++)
            if (pitch_class_of(slice_of(OPEN_TUNINGS[i].name)) == name)
                *tuning = tuning_from_names(OPEN_TUNINGS[i].names, GUITAR_STRINGS);
        return true;
    }
    tuning->pitches[0] -= kind.length ? 2 : 0;
    tuning->pitches[GUITAR_STRINGS - 1] -= slice_starts_any_case(kind, "double") ? 2 : 0;
    int shift = slackening(tuning->pitches[0], name);
    *tuning = tuning_shift(*tuning, shift < -7 ? 0 : shift); // "G tuning" is an open one
    return true;
}

static int retuning_read(const Language *language, Slice text) {
    static const struct {
        const char *starts;
        int semitones;
    } AMOUNTS[] = {{"1 1", 3}, {"1-1", 3}, {"1.5", 3},   {"one and", 3}, {"1/2", 1},
                   {"½", 1},   {"hal", 1}, {"me", 1},    {"demi", 1},    {"пол", 1},
                   {"two", 4}, {"2", 4},   {"three", 6}, {"3", 6},       {"4", 8}};
    Match match;
    if (!pattern_find(language->retuning, text, &match))
        return 0;
    int semitones = 2;
    for (size_t i = COUNT_OF(AMOUNTS); i--;)
        if (slice_starts_any_case(match.groups[2], AMOUNTS[i].starts))
            semitones = AMOUNTS[i].semitones;
    if (ascii_is_one_of(ascii_lower(slice_at(match.groups[3], 0)), "hs"))
        semitones = MAX(semitones / 2, 1);
    return match.groups[1].length ? semitones : -semitones;
}

bool tuning_read(const Language *language, Slice text, Tuning *tuning) {
    Tuning standard = tuning_standard(GUITAR_STRINGS);
    *tuning = standard;
    bool named = string_names_read(text, tuning) || tuning_name_read(language, text, tuning);
    // In "Eb standard (half a step down)" the change is already in the name.
    int shift = tuning->count == GUITAR_STRINGS && tuning_offset(*tuning)
                    ? 0
                    : retuning_read(language, text);
    if (tuning->count != GUITAR_STRINGS || tuning->pitches[2] == standard.pitches[2])
        *tuning = tuning_shift(*tuning, shift);
    return named || shift;
}

bool capo_read(WordReader reader, int *fret) {
    Word word;
    for (int i = 0; i < MAX_WORDS_TO_FRET && word_next(&reader, &word); i++) {
        int number = word.term.flags & TERM_NUMBER ? word.term.number : roman_value(word.text);
        bool pronoun = slice_is_any_case(word.text, "i") && i > 0 && reader.rest.length;
        bool portuguese =
            slice_is(word.text, "no") && slice_span_until(reader.rest, "123456789") < 3;
        if (word.term.flags & TERM_NEGATION && i == 0 && !portuguese) {
            *fret = 0;
            return true;
        }
        if ((number || word.term.flags & TERM_NUMBER) && !pronoun) {
            *fret = number <= MAX_CAPO ? number : *fret;
            return number <= MAX_CAPO;
        }
    }
    return false;
}

static bool capo_line_read(const Draft *draft, Slice text, int *fret) {
    WordReader reader = draft_words(draft, text);
    Word before[2] = {0};
    for (Word word; word_next(&reader, &word); before[1] = before[0], before[0] = word) {
        if (!(word.term.flags & TERM_CAPO) || slice_is_any_case(before[0].text, "da"))
            continue;
        *fret = 0;
        if ((before[0].term.flags | before[1].term.flags) & TERM_NEGATION ||
            capo_read(reader, fret))
            return true;
        if (slice_is_any_case(before[0].text, "fret") && before[1].term.number <= MAX_CAPO)
            *fret = before[1].term.number;
        return *fret > 0;
    }
    return false;
}

static void key_apply(Draft *draft, Slice value) {
    Slice name = slice_of(text_replace(draft->arena, slice_strip(value, ".,;()[]"), " ", ""));
    Chord chord;
    if (!draft->sheet->facts.key && ascii_is_upper(slice_at(name, 0)) &&
        chord_name_read(name, draft->notation, &chord) && chord.kind == CHORD_SOUNDING) {
        Chord tonic = {CHORD_SOUNDING, chord.root, chord.root,
                       chord.degrees & DEGREE_FLAT_3 ? MINOR_TRIAD : MAJOR_TRIAD};
        draft->sheet->facts.key = chord_symbol(draft->arena, tonic);
    }
}

void label_apply(Draft *draft, Label label, Slice value) {
    Facts *facts = &draft->sheet->facts;
    value = slice_strip(value, " \"*_");
    if (!value.length || value.length > MAX_NAME_BYTES || slice_starts(value, "http"))
        return;
    if (label == LABEL_KEY)
        key_apply(draft, value);
    else if (label == LABEL_ARTIST && !facts->artist)
        facts->artist = text_squeeze(draft->arena, value);
    else if (label == LABEL_TITLE && !facts->title)
        facts->title = text_squeeze(draft->arena, value);
}

// "Artist: The Orbels", "Song title: Fane", "Message-ID: …".
static bool label_read(Draft *draft, Slice text) {
    size_t colon = slice_find(text, ":");
    WordReader reader = draft_words(draft, slice_range(text, 0, colon));
    Word first;
    if (colon == text.length || !word_next(&reader, &first) || !(first.term.flags & TERM_LABEL))
        return false;
    Label label = first.term.label;
    size_t words = 1;
    for (Word word; word_next(&reader, &word); words++) {
        if (word.term.flags & (TERM_SECTION | TERM_LAYOUT | TERM_RIFF))
            return false;
        if (word.term.label != label && !slice_is_any_case(word.text, "name"))
            label = LABEL_OTHER;
    }
    if (words <= MAX_LABEL_WORDS)
        label_apply(draft, label, slice_from(text, colon + 1));
    return words <= MAX_LABEL_WORDS;
}

// "E A D G B E" is a tuning even with no word to say so; other names need one, here or just above.
static bool tuning_line_read(const Draft *draft, const Row *row, Tuning *tuning) {
    const Row *above = draft_neighbour(draft, row, -1);
    bool announced =
        above->terms & TERM_TUNING && slice_last(above->text) == ':' && above->word_count <= 3;
    if (row->terms & TERM_TUNING || announced) {
        bool said = slice_find_any_case(row->text, "tuning") < row->text.length;
        return tuning_read(draft->language, row->text, tuning) || (said && row->word_count <= 4);
    }
    Slice text = slice_strip(row->text, " ([");
    return ascii_lower(slice_at(text, 0)) == 'e' && row->word_count <= GUITAR_STRINGS &&
           text.length <= 3 * (size_t)GUITAR_STRINGS && string_names_read(text, tuning) &&
           tuning_equals(*tuning, tuning_standard(GUITAR_STRINGS));
}

LineType declaration_read(Draft *draft, const Row *row) {
    Facts *facts = &draft->sheet->facts;
    if (row->text.length > MAX_DECLARATION_BYTES)
        return LINE_EMPTY;
    LineType type =
        row->terms & TERM_LABEL && label_read(draft, row->text) ? LINE_METADATA : LINE_EMPTY;
    Match match;
    if (row->terms & TERM_LABEL && pattern_find(draft->language->key, row->text, &match)) {
        key_apply(draft, match.groups[1]);
        type = facts->key && row->word_count <= 5 ? LINE_METADATA : type;
    }
    Tuning tuning;
    if (tuning_line_read(draft, row, &tuning)) {
        // "Standard" says least, so a later and more exact line may replace it.
        if (!facts->tuning.count ||
            (tuning_equals(facts->tuning, tuning_standard(GUITAR_STRINGS)) && !draft->song_begun))
            facts->tuning = tuning;
        type = LINE_TUNING;
    }
    int fret = 0;
    if (row->terms & TERM_CAPO && capo_line_read(draft, row->text, &fret)) {
        facts->capo = draft->capo_declared ? facts->capo : fret;
        draft->capo_declared = true;
        type = LINE_CAPO;
    }
    return type;
}
