#include "parser/heading.h"

#include "base/text.h"

enum { MAX_LABEL_WORDS = 8, MAX_LEGEND_WORDS = 6, MIN_LAYOUT_CUES = 3, MAX_HEADING_BYTES = 400 };

static const char DECORATION[] = " *#=-_~<>|/+.";

// Letters that stand for a section where a colon or braces show them to be a heading.
static const struct {
    const char *letters;
    SectionKind kind;
    bool ambiguous; // it could be a chord, or who sings, unless in braces or after a "V:"
} ABBREVIATIONS[] = {
    {"V", SECTION_VERSE, false},       {"R", SECTION_CHORUS, false},
    {"Ch", SECTION_CHORUS, false},     {"CH", SECTION_CHORUS, false},
    {"PC", SECTION_PRE_CHORUS, false}, {"C", SECTION_CHORUS, true},
    {"B", SECTION_BRIDGE, true},       {"I", SECTION_INTRO, true},
    {"P", SECTION_PRE_CHORUS, true},   {"O", SECTION_OUTRO, true},
    {"S", SECTION_SOLO, true},
};

// What the words at the start of a text say about the form.
typedef struct {
    Cues cues;
    uint32_t flags;   // of all the words understood
    bool plain;       // some section's name is not an everyday word
    int times;        // said before any section was named
    Slice rest;       // from the first word that was not understood
    Cue next;         // what has been said of a section not yet named
    uint32_t pending; // "pre" or "post", if just said
} Phrase;

static void phrase_name_section(Phrase *phrase, Arena *arena, Word word, bool joined) {
    Cue cue = phrase->next;
    cue.is_riff = word.term.flags & TERM_RIFF;
    cue.kind = word.term.section;
    if (cue.kind == SECTION_CHORUS && phrase->pending)
        cue.kind = phrase->pending & TERM_PRE ? SECTION_PRE_CHORUS : SECTION_INTERLUDE;
    else if (phrase->pending && !cue.is_riff)
        cue.kind = SECTION_INTERLUDE;
    if (cue.kind == SECTION_UNKNOWN && cue.number && slice_is_any_case(word.text, "parte"))
        cue.kind = SECTION_VERSE; // "Primeira parte"
    phrase->plain |= !(word.term.flags & TERM_EVERYDAY);
    phrase->next = (Cue){0};
    // Side by side, two names are one section: "final chorus", "instrumental break", "intro riff".
    if (!joined || !phrase->cues.count)
        PUSH(arena, phrase->cues, cue);
    else if (LAST(phrase->cues).kind == SECTION_OUTRO && cue.kind != SECTION_UNKNOWN &&
             cue.kind != SECTION_SOLO)
        LAST(phrase->cues).kind = cue.kind;
}

static int word_number(Word word, const Phrase *phrase, Slice after) {
    if (word.term.flags & TERM_NUMBER)
        return word.term.number;
    if (!phrase->cues.count || LAST(phrase->cues).number)
        return 0;
    // "Part B" has a letter for its number, but "Intro B" has a chord.
    bool lettered = LAST(phrase->cues).is_riff || LAST(phrase->cues).kind == SECTION_UNKNOWN ||
                    ascii_is_one_of(slice_at(after, 0), ":])");
    if (word.text.length == 1 && word.text.data[-1] == ' ' && word.text.data[0] >= 'A' &&
        word.text.data[0] <= 'F')
        return lettered ? word.text.data[0] - 'A' + 1 : 0;
    return roman_value(word.text);
}

// False if the word has no place in a heading.
static bool phrase_add(Phrase *phrase, WordReader *reader, Word word, bool joined) {
    Cue *current = phrase->cues.count ? &LAST(phrase->cues) : &phrase->next;
    WordReader from_word = *reader;
    from_word.rest = (Slice){word.text.data, word.text.length + reader->rest.length};
    size_t mark =
        repeat_mark_take(from_word, phrase->cues.count ? &current->times : &phrase->times);
    int number = word_number(word, phrase, reader->rest);
    bool is_chord =
        ascii_is_upper(word.text.data[0]) && word.text.length <= 2 && phrase->cues.count;
    if (mark)
        reader->rest = slice_from(from_word.rest, mark);
    else if (word.term.flags & (TERM_SECTION | TERM_RIFF))
        phrase_name_section(phrase, reader->arena, word,
                            joined && !current->number && !current->times);
    else if (number)
        *(joined || !phrase->cues.count ? &current->number : &phrase->next.number) = number;
    else if (is_chord || !(word.term.flags &
                           (TERM_PRE | TERM_POST | TERM_QUALIFIER | TERM_REPEAT | TERM_LAYOUT)))
        return false;
    phrase->pending = word.term.flags & (TERM_PRE | TERM_POST);
    phrase->flags |= mark ? 0 : word.term.flags;
    return true;
}

// With `skip_unknown` it reads the whole text; without, it stops at the first strange word.
static Phrase phrase_read(const Draft *draft, Slice text, bool skip_unknown) {
    Phrase phrase = {.rest = text};
    WordReader reader = draft_words(draft, text);
    bool conjunction = false;
    for (Word word; word_next(&reader, &word); phrase.rest = reader.rest) {
        Slice gap = {phrase.rest.data, (size_t)(word.text.data - phrase.rest.data)};
        bool joined = !conjunction && slice_span(gap, " #_.(") == gap.length;
        conjunction = slice_in_list(word.text, "and then y e et und");
        if (!phrase_add(&phrase, &reader, word, joined) && !skip_unknown)
            return phrase;
    }
    phrase.rest = slice_from(text, text.length);
    return phrase;
}

Cue cue_from_label(const Draft *draft, Slice label) {
    Phrase phrase = phrase_read(draft, label, true);
    Cue cue = phrase.cues.count ? phrase.cues.items[0] : (Cue){.times = phrase.times};
    if (!phrase.cues.count)
        cue.name = text_fold(draft->arena, label).data;
    return cue;
}

static size_t heading_accept(Row *row, Phrase phrase, size_t length) {
    if (!phrase.cues.count && !(phrase.flags & TERM_REPEAT))
        return 0;
    bool layout = phrase.flags & TERM_LAYOUT && phrase.cues.count >= MIN_LAYOUT_CUES;
    row->type = layout ? LINE_LAYOUT : phrase.flags & TERM_REPEAT ? LINE_REPEAT : LINE_HEADING;
    row->cues = phrase.cues;
    row->label = slice_range(row->text, 0, length);
    if (!phrase.cues.count)
        row->times = phrase.times ? phrase.times : 2;
    else if (!row->cues.items[0].times)
        row->cues.items[0].times = phrase.times;
    if (row->type == LINE_HEADING && phrase.cues.count > MIN_LAYOUT_CUES)
        row->type = LINE_LAYOUT;
    return length;
}

static bool abbreviation_read(const Draft *draft, Slice label, bool expected, Phrase *phrase) {
    Slice letters = slice_range(label, 0, slice_span_until(label, "0123456789_ ."));
    Slice digits = slice_strip(slice_from(label, letters.length), "_ .");
    Cue cue = {0};
    slice_take_integer(&digits, &cue.number);
    for (size_t i = 0; i < COUNT_OF(ABBREVIATIONS) && !digits.length; i++) {
        if (slice_is(letters, ABBREVIATIONS[i].letters) &&
            (expected || !ABBREVIATIONS[i].ambiguous)) {
            cue.kind = ABBREVIATIONS[i].kind;
            *phrase = (Phrase){0};
            PUSH(draft->arena, phrase->cues, cue);
            return true;
        }
    }
    return false;
}

static size_t words_count(const Draft *draft, Slice text) {
    WordReader reader = draft_words(draft, text);
    size_t count = 0;
    for (Word word; word_next(&reader, &word);)
        count++;
    return count;
}

// "[Verse 2: guest]", "(repeat chorus)", "{V_1}". In square brackets, any few words are a heading.
static size_t bracketed_heading_read(Draft *draft, Row *row, Slice text) {
    int open = slice_at(text, 0);
    size_t close = slice_find(text, open == '[' ? "]" : open == '(' ? ")" : "}");
    Slice label = slice_range(text, 1, close);
    size_t length = (size_t)(text.data - row->text.data) + MIN(close + 1, text.length);
    Phrase phrase = phrase_read(draft, label, false);
    bool alone = !slice_strip(slice_from(text, close + 1), " :*").length;
    if (phrase.rest.length && (open != '(' || (phrase.cues.count && phrase.plain))) {
        Slice head = slice_range(label, 0, slice_span_until(label, ":"));
        // "(Intro: G D)" is closed only after its chords.
        if (open == '(' || !row->word_count)
            length = (size_t)(phrase.rest.data - row->text.data);
        if (open != '(' && words_count(draft, head) <= MAX_LABEL_WORDS)
            phrase = phrase_read(draft, head, true);
    } else if (phrase.rest.length) {
        return 0;
    }
    if (phrase.cues.count || (phrase.flags & TERM_REPEAT && alone && !phrase.rest.length) ||
        abbreviation_read(draft, label, open == '{', &phrase))
        return heading_accept(row, phrase, length);
    if (open != '[' || !alone || phrase.times || row->jargon >= 2 || !row->word_count ||
        row->word_count > MAX_LABEL_WORDS / 2 || close == text.length)
        return 0;
    PUSH(draft->arena, phrase.cues, cue_from_label(draft, label));
    return heading_accept(row, phrase, length);
}

// "1." or "2)" before the words of a verse.
static size_t verse_number_read(Draft *draft, Row *row, Slice text) {
    Cue cue = {.kind = SECTION_VERSE};
    if (!slice_take_integer(&text, &cue.number) || cue.number > 20 || row->jargon >= 2 ||
        !(slice_skip(&text, ".") || slice_skip(&text, ")")) || (text.length && text.data[0] != ' '))
        return 0;
    const Row *above = draft_neighbour(draft, row, -1);
    if (above->type != LINE_EMPTY &&
        (above->type != LINE_CHORDS || draft_neighbour(draft, above, -1)->type != LINE_EMPTY))
        return 0;
    Phrase phrase = {0};
    PUSH(draft->arena, phrase.cues, cue);
    return heading_accept(row, phrase, (size_t)(text.data - row->text.data));
}

static bool chords_follow(const Draft *draft, Slice text) {
    text = slice_from(text, slice_span(text, " -=|([>"));
    Chord chord;
    size_t length = chord_name_take(text, draft->notation, &chord);
    Slice after = slice_from(text, length);
    return length && !character_is_letter(text_first(after)) &&
           !(length == 1 && after.length > 1 && ascii_is_lower(after.data[1]) &&
             after.data[1] != 'x');
}

static size_t bare_heading_read(Draft *draft, Row *row, Slice text) {
    size_t start = (size_t)(text.data - row->text.data);
    size_t colon = slice_find(text, ":");
    Phrase phrase = phrase_read(draft, text, false);
    size_t understood = text.length - phrase.rest.length;
    if (colon < text.length &&
        abbreviation_read(draft, slice_range(text, 0, colon), draft->abbreviates, &phrase)) {
        draft->abbreviates |= text.data[0] == 'V';
        return heading_accept(row, phrase, start + colon + 1);
    }
    if (!phrase.cues.count)
        return phrase.flags & TERM_REPEAT && !phrase.rest.length && row->word_count <= 3
                   ? heading_accept(row, phrase, row->text.length)
                   : 0;
    Slice rest = slice_trim(phrase.rest);
    // What follows a colon is the section's first line, unless it goes on naming sections.
    if (colon <= understood + 1 && colon < text.length && (rest.length || phrase.cues.count == 1)) {
        Phrase head = phrase_read(draft, slice_range(text, 0, colon), false);
        return head.cues.count ? heading_accept(row, head, start + colon + 1) : 0;
    }
    Slice head = slice_range(text, 0, slice_span_until(text, "(["));
    bool aside_follows =
        phrase.plain && (head.length <= understood + 2 || slice_starts(rest, "-") ||
                         (slice_last(text) == ':' && row->word_count <= MAX_LABEL_WORDS));
    if (rest.length && (aside_follows || (phrase.flags & TERM_REPEAT && phrase.plain))) {
        size_t end = chords_follow(draft, rest) ? understood : text.length;
        return heading_accept(row, phrase_read(draft, head, false), start + end);
    }
    bool set_apart = draft_neighbour(draft, row, -1)->type != LINE_CHORDS &&
                     (draft_neighbour(draft, row, -1)->type != LINE_LYRICS || start ||
                      phrase.flags & TERM_REPEAT || phrase.cues.items[0].number);
    bool names_first = !(phrase.flags & TERM_QUALIFIER) || row->word_count <= 2;
    if (rest.length ? chords_follow(draft, rest) && (phrase.plain || names_first)
                    : phrase.plain || (set_apart && (names_first || phrase.flags & TERM_REPEAT)))
        return heading_accept(row, phrase, start + understood);
    return 0;
}

size_t heading_read(Draft *draft, Row *row) {
    Slice text = slice_from(row->text, slice_span(row->text, DECORATION));
    if (text.length > MAX_HEADING_BYTES)
        return 0;
    if (ascii_is_one_of(slice_at(text, 0), "[({"))
        return bracketed_heading_read(draft, row, text);
    bool may_be_abbreviated = slice_find(slice_range(text, 0, 4), ":") < MIN(text.length, 4U);
    size_t length = row->terms & (TERM_SECTION | TERM_RIFF | TERM_REPEAT) || may_be_abbreviated
                        ? bare_heading_read(draft, row, text)
                        : 0;
    return length ? length : verse_number_read(draft, row, text);
}

bool legend_heading_is(const Draft *draft, const Row *row) {
    static const char COMPANY[] =
        "the used use needed in for this song are is list shapes diagrams "
        "definitions formations guitar ukulele chart usados utilizados";
    if (!(row->terms & TERM_LEGEND) || row->terms & TERM_SECTION)
        return false;
    WordReader reader = draft_words(draft, slice_range(row->text, 0, slice_find(row->text, ":")));
    size_t count = 0;
    for (Word word; word_next(&reader, &word); count++)
        if (!(word.term.flags & TERM_LEGEND) &&
            !slice_in_list(text_fold(draft->arena, word.text), COMPANY))
            return false;
    return count && count <= MAX_LEGEND_WORDS;
}
