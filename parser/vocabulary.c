#include "parser/vocabulary.h"

#include "base/text.h"

enum { MAX_WORD_BYTES = 32, MAX_REPEATS = 64 };

#define SECTION(kind) .flags = TERM_SECTION, .section = (kind)
#define EVERYDAY_SECTION(kind) .flags = TERM_SECTION | TERM_EVERYDAY, .section = (kind)
#define NUMBER(value) .flags = TERM_NUMBER, .number = (value)
#define LABEL(name) .flags = TERM_LABEL, .label = (name)

// A word may stand in several rows. Case and accents do not matter.
static const struct {
    Term term;
    const char *words;
} TERMS[] = {
    {{SECTION(SECTION_INTRO)},
     "intro introduction introdução introducción introduzione introd einleitung vorspiel "
     "вступление "
     "вступ интро wstęp předehra inleiding 前奏 イントロ"},
    {{SECTION(SECTION_VERSE)},
     "verse verses verso vers estrofa estrofe strofa strophe couplet stanza куплет запев zwrotka "
     "sloka säkeistö 主歌"},
    {{SECTION(SECTION_PRE_CHORUS)},
     "prechorus precoro preestribillo prerefrão prerefrain preritornello prehook предприпев "
     "пре-припев vorrefrain"},
    {{SECTION(SECTION_CHORUS)},
     "chorus choruses refrain refrão estribillo coro ritornello rit ref refr refren refrein "
     "refräng refreng omkvæd kehrvers припев приспів tornada kertosäe サビ 副歌"},
    {{SECTION(SECTION_BRIDGE)}, "бридж переход überleitung middle8"},
    {{SECTION(SECTION_INSTRUMENTAL)},
     "instrumental instr inst strumentale instrumentale instrumentalteil проигрыш инструментал"},
    {{SECTION(SECTION_INTERLUDE)},
     "interlude interludio intermezzo intermedio intermède zwischenspiel интерлюдия mezihra "
     "postchorus breakdown turnaround 間奏"},
    {{SECTION(SECTION_OUTRO)}, "outro coda nachspiel кода аутро концовка окончание dohra fadeout"},
    {{EVERYDAY_SECTION(SECTION_CHORUS)}, "hook"},
    {{EVERYDAY_SECTION(SECTION_BRIDGE)}, "bridge puente ponte pont brücke middle мост brug"},
    {{EVERYDAY_SECTION(SECTION_SOLO)}, "solo solos assolo punteo соло"},
    {{EVERYDAY_SECTION(SECTION_INTERLUDE)}, "break link transition passagem"},
    {{EVERYDAY_SECTION(SECTION_OUTRO)}, "ending end final finale fin fim schluss ende tag финал"},
    {{EVERYDAY_SECTION(SECTION_UNKNOWN)}, "part parte partie teil section часть"},

    {{.flags = TERM_PRE}, "pre vor пред пре"},
    {{.flags = TERM_POST}, "post pos"},
    {{.flags = TERM_RIFF}, "riff riffs lick fill figure fig frase рифф"},
    {{.flags = TERM_QUALIFIER},
     "guitar piano bass sax saxophone harmonica organ keyboard synth violin fiddle banjo drum "
     "drums "
     "flute trumpet lead acoustic electric main last final short half double spoken eight out the "
     "and to of de do del da di du la le el il e y et und then guitarra guitare gitarre chitarra "
     "último ultima dernier letzter again all chords only music musical opening closing alt "
     "alternate fade till until play tab"},
    {{.flags = TERM_TIMES}, "times time veces vezes fois mal volte раза раз razy krát"},
    {{.flags = TERM_REPEAT},
     "repeat repeats repeated rpt rep repete repetir repite repita répéter ripeti ripetere "
     "wiederholen wiederholung повтор повторить bis"},
    {{.flags = TERM_LAYOUT},
     "order structure layout form sequence arrangement roadmap orden ordem estructura estrutura "
     "ordre ablauf aufbau struttura порядок структура"},
    {{.flags = TERM_LEGEND},
     "chords chord acordes accords akkorde accordi аккорды akordy fingerings voicings legend"},
    {{.flags = TERM_DIRECTION},
     "riff riffs lick fill fig stop hold mute muted pause rest break ring let strum once single "
     "bar bars barre barred measure measures beat beats slide hammer pick picking bass run walk "
     "walkdown fade out etc then or to end repeat intro solo outro tacet palm pm arpeggio fret "
     "tab capo harm stacc staccato slow slowly rit frase pausa optional open"},
    {{.flags = TERM_JARGON},
     "chord chords tab tabs tabbed tabber tablature fret frets strum strums strumming strummed "
     "capo "
     "tuning transcribed transcription transcriber transposed transpose corrections email riff "
     "riffs barre barred arpeggio arpeggios fingering fingerpicking voicing voicings bpm "
     "copyright copyrighted lyrics submitted olga usenet newsgroups http https www youtube vibrato "
     "acordes acorde cifra tablatura traste dedilhado accords akkorde accordi аккорды аккорд лад "
     "ладу"},
    {{.flags = TERM_SHOP_TALK},
     "play played playing plays song guitar guitars string strings note notes bass key verse "
     "verses "
     "intro outro chorus bridge solo version album recording record original comments comment "
     "questions "
     "suggestions rate rating enjoy thanks please listen correct accurate pattern rhythm timing "
     "bar "
     "bars measure finger pick picking hammer slide bend mute muted palm harmonic sounds easy "
     "standard progression major minor acoustic electric author's file scholarship research "
     "interpretation mail repeat part written composed produced performed reserved"},
    {{.flags = TERM_CAPO},
     "capo capoed capo'd capotraste capotasto capodastre capodastro cejilla kapo kapodaster капо "
     "каподастр"},
    {{.flags = TERM_TUNING},
     "tuning tuned tune tunning afinação afinación accordage accordatura stimmung строй drop "
     "dropped step steps semitone semitones dadgad standard"},
    {{.flags = TERM_NEGATION}, "no none not without sem sin sans ohne kein senza без нет"},
    {{.flags = TERM_STRUM}, "strum strumming pattern rhythm batida ritmo rasgueo бой"},
    {{.flags = TERM_UKULELE}, "ukulele ukelele uke укулеле"},

    {{LABEL(LABEL_ARTIST)},
     "artist band group performer singer artista banda artiste interprète interpret künstler "
     "исполнитель группа"},
    {{LABEL(LABEL_TITLE)},
     "title song track título titre titel titolo canción música название песня"},
    {{LABEL(LABEL_KEY)}, "key tom tono tonalidad tonalité tonart tonalità тональность"},
    {{LABEL(LABEL_OTHER)},
     "album year tempo bpm time from date subject sender newsgroups organization message received "
     "reply author composer writer writers written words music tabbed transcribed email difficulty "
     "level genre label source released version composição compositor autor by video url website"},

    {{NUMBER(1)}, "one first primera primeira primero premier erste prima первый"},
    {{NUMBER(2)}, "two second segunda segundo deuxième zweite seconda второй"},
    {{NUMBER(3)}, "three third tercera terceira tercer troisième dritte terza третий"},
    {{NUMBER(4)}, "four fourth cuarta quarta cuarto"},
    {{NUMBER(5)}, "five fifth quinta quinto"},
    {{NUMBER(6)}, "six sixth"},
    {{NUMBER(7)}, "seven seventh"},
    {{NUMBER(8)}, "eight eighth"},
    {{NUMBER(9)}, "nine ninth"},
    {{NUMBER(10)}, "ten tenth"},
    {{NUMBER(11)}, "eleven eleventh"},
    {{NUMBER(12)}, "twelve twelfth"},
};

static size_t sieve_place(Slice key) {
    int ends = slice_at(key, 0) * 961 + slice_at(key, 1) * 31 + slice_last(key);
    return ((size_t)ends * 7 + key.length) % SIEVE_PLACES;
}

const Vocabulary *vocabulary_new(Arena *arena) {
    Vocabulary *vocabulary = NEW(arena, Vocabulary);
    for (size_t i = 0; i < COUNT_OF(TERMS); i++) {
        Slice words = slice_of(TERMS[i].words);
        for (Slice word; slice_next_word(&words, &word);) {
            Slice key = text_fold(arena, word);
            Term *term = MAP_ENSURE(arena, &vocabulary->terms, key, Term);
            vocabulary->sieve[sieve_place(key)] = true;
            term->flags |= TERMS[i].term.flags;
            term->section = MAX(term->section, TERMS[i].term.section);
            term->label = MAX(term->label, TERMS[i].term.label);
            term->number = MAX(term->number, TERMS[i].term.number);
        }
    }
    return vocabulary;
}

// The length of the letter at the start of `text`; 0 if something else stands there.
static inline size_t letter_length(Slice text) {
    if (slice_at(text, 0) < 0x80)
        return ascii_is_letter(slice_at(text, 0));
    Slice rest = text;
    return character_is_letter(text_next(&rest)) ? text.length - rest.length : 0;
}

static void number_take(Slice *rest, Word *word) {
    static const char *const ENDINGS[] = {"st", "nd", "rd", "th", "ª", "º", "°", "ème", "er"};
    word->term.flags = TERM_NUMBER;
    slice_take_integer(rest, &word->term.number);
    for (size_t i = 0; i < COUNT_OF(ENDINGS); i++) {
        Slice after = slice_from(*rest, strlen(ENDINGS[i]));
        if (slice_starts_any_case(*rest, ENDINGS[i]) && !letter_length(after))
            *rest = after;
    }
}

static void letters_take(WordReader *reader, Word *word) {
    char lower[MAX_WORD_BYTES];
    Slice key = {lower, 0};
    Slice text = reader->rest;
    size_t end = 0;
    bool ascii = true;
    for (; ascii_is_letter(slice_at(text, end)) && end < sizeof lower; end++)
        lower[key.length++] = (char)(text.data[end] | ('a' - 'A'));
    bool goes_on =
        end == sizeof lower || slice_at(text, end) >= 0x80 || slice_at(text, end) == '\'';
    for (size_t step = goes_on; step; end += step) {
        int c = slice_at(text, end);
        if (ascii_is_letter(c) && key.length < sizeof lower)
            lower[key.length++] = (char)ascii_lower(c);
        step = c == '\'' ? ascii_is_letter(slice_at(text, end + 1))
                         : letter_length(slice_from(text, end));
        ascii &= step <= 1;
    }
    reader->rest = slice_from(text, end);
    if (!ascii && end < MAX_WORD_BYTES)
        key = text_fold(reader->arena, slice_range(text, 0, end));
    const Vocabulary *vocabulary = reader->vocabulary;
    const Term *term = end < MAX_WORD_BYTES && vocabulary->sieve[sieve_place(key)]
                           ? map_get(&vocabulary->terms, key)
                           : NULL;
    if (term)
        word->term = *term;
}

bool word_next(WordReader *reader, Word *word) {
    Slice *rest = &reader->rest;
    size_t start = 0;
    while (start < rest->length && !ascii_is_digit(rest->data[start]) &&
           !letter_length(slice_from(*rest, start)))
        start++;
    *rest = slice_from(*rest, start);
    *word = (Word){.text = *rest};
    if (!rest->length)
        return false;
    if (ascii_is_digit(rest->data[0]))
        number_take(rest, word);
    else
        letters_take(reader, word);
    word->text.length -= rest->length;
    return true;
}

int roman_value(Slice numeral) {
    static const char *const UNITS[] = {"", "i", "ii", "iii", "iv", "v", "vi", "vii", "viii", "ix"};
    size_t tens = MIN(slice_span(numeral, "Xx"), 3U);
    for (size_t unit = 0; unit < COUNT_OF(UNITS); unit++)
        if (slice_is_any_case(slice_from(numeral, tens), UNITS[unit]))
            return (int)(10 * tens + unit);
    return 0;
}

static bool times_sign_skip(Slice *text) {
    return slice_skip(text, "x") || slice_skip(text, "X") || slice_skip(text, "×") ||
           slice_skip(text, "х");
}

// "x2", "x 2", "2x", "2 x's".
static bool signed_count_take(Slice *text, int *times) {
    Slice rest = *text;
    bool sign_first = times_sign_skip(&rest);
    if (sign_first)
        slice_skip(&rest, " ");
    if (slice_at(rest, 0) == '0' || !slice_take_integer(&rest, times))
        return false;
    if (!sign_first) {
        slice_skip(&rest, " ");
        if (!times_sign_skip(&rest))
            return false;
        if (!slice_skip(&rest, "'s"))
            slice_skip(&rest, "s");
    }
    *text = rest;
    return !ascii_is_alphanumeric(slice_at(rest, 0));
}

size_t repeat_mark_take(WordReader reader, int *times) {
    Slice text = reader.rest;
    int count = 0;
    if (!signed_count_take(&reader.rest, &count)) {
        reader.rest = text;
        Word word;
        if (!ascii_is_alphanumeric(slice_at(text, 0)) || !word_next(&reader, &word))
            return 0;
        count = word.term.number;
        if (slice_is_any_case(word.text, "twice") || slice_is_any_case(word.text, "bis"))
            count = 2;
        else if (!count || slice_at(reader.rest, 0) != ' ' || !word_next(&reader, &word) ||
                 !(word.term.flags & TERM_TIMES) || slice_is_any_case(word.text, "time"))
            return 0;
    }
    if (count > MAX_REPEATS)
        return 0;
    *times = count;
    return text.length - reader.rest.length;
}
