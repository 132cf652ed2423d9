#include "cli/command.h"

#define HAS(option) (UINT64_C(1) << OPTION_##option)
#define EVERYWHERE (HAS(DB) | HAS(JOBS) | HAS(CONFIG) | HAS(HELP))
#define LISTENS                                                                                    \
    (HAS(METHOD) | HAS(SONG) | HAS(MERGED) | HAS(TRANSPOSE) | HAS(FEATURES) | HAS(QUICK_START) |   \
     HAS(RATE) | HAS(CHANNELS))
#define ANY SIZE_MAX
#define PATHS "A PATH is a file, a folder, a manifest (.tsv or .csv) or a URL; - is standard input."

const char OVERVIEW[] = "tabrank gathers the versions of a song's guitar tab and lyrics, and ranks "
                        "them by how far they agree.";

const OptionForm OPTION_FORMS[OPTIONS] = {
    [OPTION_JSON] = {"--json", NULL, NULL, "print one JSON object a line"},
    [OPTION_CHORDS] = {"--chords", NULL, NULL, "print only the chords, in playing order"},
    [OPTION_STRUCTURE] = {"--structure", NULL, NULL, "print only the sections, in playing order"},
    [OPTION_METHOD] = {"--method", NULL, "M", "one of the methods above"},
    [OPTION_KIND] = {"--kind", NULL, "KIND", "tab or lyrics"},
    [OPTION_MERGED] = {"--merged", NULL, NULL, "merge all the versions into one"},
    [OPTION_FETCH] = {"--fetch", NULL, NULL, "look for the song on the web if it is not held"},
    [OPTION_SONG] = {"--song", NULL, "NAME", "a song, as \"ARTIST - TITLE\""},
    [OPTION_SONGS] = {"--songs", NULL, "FILE", "a list of songs, one on each line"},
    [OPTION_DEPTH] = {"--depth", NULL, "N", "follow links this far from a seed (default 1)"},
    [OPTION_DELAY] = {"--delay", NULL, "SECONDS",
                      "wait this long between requests to a host (default 1)"},
    [OPTION_TO] = {"--to", NULL, "FORMAT", "one of the formats above"},
    [OPTION_OUTPUT] = {"--output", "-o", "FILE", "write here, not to standard output"},
    [OPTION_TRANSPOSE] = {"--transpose", NULL, "N",
                          "sound N semitones higher, or lower if N is negative"},
    [OPTION_KEY] = {"--key", NULL, "KEY", "sound in this key, such as G or F#m"},
    [OPTION_CAPO] = {"--capo", NULL, "FRET",
                     "the same sound with the capo here; best picks the easiest shapes"},
    [OPTION_FOLD] = {"--fold", NULL, NULL, "write a repeated section or line only once"},
    [OPTION_TEMPO] = {"--tempo", NULL, "BPM",
                      "quarter notes a minute (default: the tab's, or 100)"},
    [OPTION_METRE] = {"--metre", NULL, "N/D", "the time signature (default: the tab's, or 4/4)"},
    [OPTION_PROGRESSION] = {"--progression", NULL, "CHORDS",
                            "chords or Roman numerals, to find in any key"},
    [OPTION_ROWS] = {"--rows", NULL, "WHICH",
                     "best (the default) or merged, a row a song; or versions"},
    [OPTION_LYRICS] = {"--lyrics", NULL, NULL, "include the words, which are copyrighted"},
    [OPTION_MIN_SCORE] = {"--min-score", NULL, "N", "only versions with at least this score"},
    [OPTION_MIN_VERSIONS] = {"--min-versions", NULL, "N",
                             "only songs with this many tabs, not counting copies"},
    [OPTION_ARTIST] = {"--artist", NULL, "NAME", "only this artist; may be repeated"},
    [OPTION_SITE] = {"--site", NULL, "HOST", "only versions from this site; may be repeated"},
    [OPTION_SPLIT] = {"--split", NULL, "A/B/C",
                      "the shares of train, validation and test (default 80/10/10)"},
    [OPTION_SPLIT_BY] = {"--split-by", NULL, "WHAT", "song (the default) or artist"},
    [OPTION_SEED] = {"--seed", NULL, "N", "for the split (default 0)"},
    [OPTION_MXM] = {"--mxm", NULL, "FILE", "musiXmatch bags of words, as the truth for lyrics"},
    [OPTION_MXM_MATCHES] = {"--mxm-matches", NULL, "FILE",
                            "the musiXmatch file that names their songs"},
    [OPTION_REPORT] = {"--report", NULL, "FILE", "also write an HTML page with plots"},
    [OPTION_AUDIO] = {"--audio", NULL, "FILE", "rank tabs by how well they fit this recording"},
    [OPTION_FEATURES] = {"--features", NULL, "KIND", "chroma (the default), mfcc or centroid"},
    [OPTION_QUICK_START] = {"--quick-start", NULL, NULL, "the audio may begin in mid-song"},
    [OPTION_TRUTH] = {"--truth", NULL, "FILE",
                      "print how many of these onsets the path comes near"},
    [OPTION_RATE] = {"--rate", NULL, "HZ", "of raw 16-bit PCM on standard input (default 44100)"},
    [OPTION_CHANNELS] = {"--channels", NULL, "N", "of raw PCM (default 1)"},
    [OPTION_LISTEN] = {"--listen", NULL, "HOST:PORT", "where to answer (default 127.0.0.1:8080)"},
    [OPTION_DRAIN] = {"--drain", NULL, NULL, "stop when there is nothing left to do"},
    [OPTION_UNDO] = {"--undo", NULL, NULL, "let it be stored again"},
    [OPTION_DB] = {"--db", NULL, "WHERE", "the catalogue: a file, or postgresql://USER@HOST/NAME"},
    [OPTION_JOBS] = {"--jobs", "-j", "N", "threads (default: one for each processor)"},
    [OPTION_CONFIG] = {"--config", NULL, "FILE", "the settings file"},
    [OPTION_HELP] = {"--help", "-h", NULL, "show this"},
};

const Command COMMANDS[] = {
    {"parse", "PATH...", "show how tabs, lyrics and pages are read", 1, ANY,
     HAS(JSON) | HAS(CHORDS) | HAS(STRUCTURE), parse_run, PATHS,
     "parse song.txt\nparse --chords song.cho\nparse --json page.html"},
    {"compare", "A B", "measure and align two versions", 2, 2, HAS(JSON), compare_run,
     "In the alignment, ^ marks where they differ.", "compare one.txt other.txt"},
    {"rank", "PATH...", "rank the versions of each song in some files", 1, ANY,
     HAS(JSON) | HAS(METHOD) | HAS(AUDIO), rank_run,
     PATHS "\nThe default score is a version's expected accuracy, from 0 to 100.\nOther methods "
           "rank by one measure: cc, cc_key_free, cc_lcsseq, sc, lc, lc_ns, rating…",
     "rank versions/\nrank --method cc manifest.tsv\nrank --audio song.mp3 versions/"},
    {"merge", "PATH... | --song NAME", "merge a song's versions into one sheet", 0, ANY,
     HAS(JSON) | HAS(SONG) | HAS(KIND), merge_run,
     PATHS "\nA chord with ? is disputed; lines that start with # give the alternatives.",
     "merge versions/\nmerge --song \"Traditional - Shenandoah\""},
    {"export", "--to FORMAT FILE|URL | --song NAME",
     "write a version as a clean sheet, or as sound", 0, 1,
     HAS(TO) | HAS(OUTPUT) | HAS(SONG) | HAS(KIND) | HAS(MERGED) | HAS(TRANSPOSE) | HAS(KEY) |
         HAS(CAPO) | HAS(FOLD) | HAS(TEMPO) | HAS(METRE),
     export_run,
     "The formats are text, chordpro, html, json, midi and wav; the name after -o can stand for "
     "--to.\nMIDI plays the staves, and strums the chords where there is no stave. WAV needs "
     "fluidsynth.",
     "export --to midi --tempo 72 riff.txt -o riff.mid\nexport --to chordpro --key D --capo best "
     "song.txt\nexport --song Shenandoah --merged --fold -o sheet.html"},
    {"align", "SCORE AUDIO | --song NAME AUDIO",
     "line a tab, MIDI or a recording up with a recording", 1, 2,
     LISTENS | HAS(TO) | HAS(OUTPUT) | HAS(TRUTH), align_run,
     "The methods are dtw (the default), greedy, two-step, wtw, otw-jumping and "
     "otw-constrained.\nThe formats are tsv (the path), svg, midi, and for a tab lab, jams and "
     "lrc.\nAudio is WAV, FLAC, Ogg or MP3; - is WAV or raw PCM. Its key is found, unless "
     "--transpose gives it.",
     "align score.mid concert.mp3\nalign song.txt song.flac -o song.lrc\nalign --method wtw "
     "--quick-start --truth onsets.tsv score.mid part.wav"},
    {"follow", "TAB [AUDIO] | --song NAME [AUDIO]", "move through a tab as it is played", 0, 2,
     LISTENS | HAS(JSON), follow_run,
     "A file is followed at its own pace, but not played. With no AUDIO it listens to standard "
     "input.\nThe methods are those of align, but for dtw; the default is otw-constrained.",
     "follow song.txt song.wav\nfollow song.txt < <(arecord -q -t raw -f S16_LE -r 44100 -c 1)"},
    {"eval", "MANIFEST...", "measure accuracy and ranking against known truth", 1, ANY,
     HAS(JSON) | HAS(MXM) | HAS(MXM_MATCHES) | HAS(REPORT), eval_run,
     "first is the mean accuracy of the versions ranked first, low to high its 95% interval.",
     "eval manifest.tsv --report report.html\neval manifest.tsv --mxm mxm_dataset_train.txt "
     "--mxm-matches mxm_779k_matches.txt"},
    {"fit", "MANIFEST...", "fit the weights of the default score to known truth", 1, ANY,
     HAS(MXM) | HAS(MXM_MATCHES), fit_run,
     "Prints a file for the setting ranking.weights, with cross-validated figures as comments.",
     "fit manifest.tsv > weights.ini"},
    {"crawl", "URL... | --song NAME | --songs FILE", "fetch pages or songs into the catalogue", 0,
     ANY, HAS(DEPTH) | HAS(DELAY) | HAS(SONG) | HAS(SONGS), crawl_command_run,
     "Obeys robots.txt. If it is cut short, the same command carries on.\nTabs and lyrics are "
     "copyrighted, and sites have terms of use.",
     "crawl --depth 2 https://tabs.example/traditional/\ncrawl --song \"Traditional - "
     "Shenandoah\""},
    {"import", "PATH...", "add files, manifests and web archives to the catalogue", 1, ANY, 0,
     import_run, PATHS "\nIt may also be a .warc or .warc.gz file.",
     "import songbook/\nimport --db postgresql:///tabrank manifest.tsv"},
    {"best", "\"ARTIST - TITLE\"", "print a song's best version", 1, ANY,
     HAS(JSON) | HAS(KIND) | HAS(MERGED) | HAS(FETCH), best_run,
     "Without --kind it is the best tab, or the best lyrics if there is no tab.",
     "best \"Traditional - Shenandoah\"\nbest --kind lyrics --merged Shenandoah"},
    {"list", "\"ARTIST - TITLE\"", "list a song's versions, best first", 1, ANY,
     HAS(JSON) | HAS(KIND), list_run, "The score is a version's expected accuracy, from 0 to 100.",
     "list \"Traditional - Shenandoah\""},
    {"search", "WORDS... | --progression CHORDS", "find songs by their names or their chords", 0,
     ANY, HAS(JSON) | HAS(PROGRESSION), search_run,
     "The start of a word is enough. A progression has three chords or more.",
     "search shenan\nsearch --progression \"C G Am F\"\nsearch --progression \"ii V I\""},
    {"dataset", "--to FORMAT -o OUT", "write the catalogue's chords as a data set", 0, 0,
     HAS(TO) | HAS(OUTPUT) | HAS(ROWS) | HAS(LYRICS) | HAS(MIN_SCORE) | HAS(MIN_VERSIONS) |
         HAS(ARTIST) | HAS(SITE) | HAS(SPLIT) | HAS(SPLIT_BY) | HAS(SEED),
     dataset_run,
     "The formats are jsonl, csv, turtle and jams, for which OUT is a new folder.\nA data card is "
     "written beside the data.",
     "dataset --to jsonl --min-versions 3 --split-by artist -o chords.jsonl\ndataset --to jams "
     "--rows merged -o chords/"},
    {"serve", "", "answer over HTTP: web pages, a JSON API, and LRCLIB's routes", 0, 0, HAS(LISTEN),
     serve_run, "Runs until it is stopped. It is read-only unless the setting token is set.",
     "serve\nserve --listen 0.0.0.0:8080 --db postgresql:///tabrank"},
    {"status", "", "count what the catalogue holds, its queue and its failures", 0, 0, HAS(JSON),
     status_run, "Failures are counted by cause.", "status"},
    {"work", "", "fetch and rank what is queued, beside other workers", 0, 0, HAS(DRAIN), work_run,
     "Runs until it is stopped, and outlasts a restart of the database.",
     "work --db postgresql://tabrank@db.example/tabrank"},
    {"reparse", "", "read the stored documents again, and rank anew", 0, 0, 0, reparse_run,
     "Run it after an upgrade, or a change of site rules or weights.", "reparse"},
    {"remove", "URL|FILE|SITE|\"ARTIST - TITLE\"...",
     "delete a page, a site or a song, and keep it out", 0, ANY, HAS(SONG) | HAS(UNDO), remove_run,
     "Later crawls and imports pass it over.",
     "remove tabs.example\nremove \"Traditional - Shenandoah\""},
    {0},
};

uint64_t command_options(const Command *command) {
    return EVERYWHERE | (command ? command->options : 0);
}

const char *option_name(Option option) {
    return OPTION_FORMS[option].name + strlen("--");
}

const char *option_value(const Invocation *call, Option option) {
    return call->options[option].count ? LAST(call->options[option]) : NULL;
}
