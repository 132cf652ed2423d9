// A song: its versions in order, and a picture of how they agree.
#include <math.h>

#include "catalog/lookup.h"
#include "catalog/records.h"
#include "export/html.h"
#include "server/pages.h"

enum { MAX_LISTED = 100, MAX_PICTURED = 12, SHADES = 6 };

static void placing_write(Buffer *out, const Placing *placing, const Placing *best) {
    html_add(out,
             "<li class=\"%s\"><a class=\"rank\" href=\"/versions/%lld\" aria-label=\"Open version "
             "%lld\">%lld</a>"
             "<div><a class=\"sentence why\" href=\"/versions/%lld\" tabindex=\"-1\">%s</a><small>",
             placing->other_song || placing->copy_of ? "lesser" : "", (long long)placing->id,
             (long long)placing->rank, (long long)placing->rank, (long long)placing->id,
             placing->reason);
    if (placing->difficulty)
        html_add(out, "<span class=\"tag %s\">%s</span> ", placing->difficulty,
                 placing->difficulty);
    if (!isnan(placing->rating))
        html_add(out, placing->votes > 0 ? "★ %.1f (%lld) · " : "★ %.1f · ", placing->rating,
                 (long long)placing->votes);
    source_write(out, placing->url, placing->source);
    if (placing != best)
        html_add(out, " · <a href=\"/compare?a=%lld&amp;b=%lld\">compare with 1</a>",
                 (long long)best->id, (long long)placing->id);
    html_add(out, "</small></div>");
    if (!isnan(placing->score))
        html_add(out,
                 "<span class=\"score\" title=\"Expected accuracy, out of 100\">%.0f<meter "
                 "max=\"100\" value=\"%.0f\" aria-label=\"Expected accuracy\"></meter></span>",
                 placing->score, placing->score);
    html_add(out, "</li>\n");
}

// The pairs were saved when the song was ranked, so they are recalled and not computed.
static Pairs pairs_find(Exchange *exchange, const SongRecord *song, const Placing *placings,
                        size_t count) {
    Arena *arena = exchange->arena;
    Profile *profiles = NEW_ARRAY(arena, Profile, count);
    for (size_t i = 0; i < count; i++) {
        const VersionRecord *version = song_version(song, placings[i].id);
        Sheet *sheet = NULL;
        Error error;
        if (!version ||
            version_sheet(&exchange->engine, arena, version, &sheet, &error) != STATUS_OK)
            return (Pairs){0};
        profiles[i] = profile_make(arena, sheet);
    }
    return pairs_compare(exchange->engine.ranker.comparer, 1, arena, profiles, count,
                         song_saved_pairs(song, placings->kind));
}

static void agreement_write(Buffer *out, const Pairs *pairs, const Placing *placings) {
    bool of_tabs = strcmp(placings->kind, "tab") == 0;
    html_add(out,
             "<div class=\"agreement\" tabindex=\"0\"><table><caption>How far each two agree, out "
             "of 100, %s. Choose a square to see them side by side.</caption><tr><td></td>",
             of_tabs ? "in their chords in any key" : "in their letters");
    for (size_t b = 0; b < pairs->count; b++)
        html_add(out, "<th scope=\"col\">%zu</th>", b + 1);
    for (size_t a = 0; a < pairs->count; a++) {
        html_add(out, "</tr>\n<tr><th scope=\"row\">%zu</th>", a + 1);
        for (size_t b = 0; b < pairs->count; b++) {
            double value =
                pair_at(pairs, a, b)->values[of_tabs ? SIMILARITY_CSS_KEY_FREE : SIMILARITY_LS_NS];
            if (a == b || isnan(value)) {
                html_add(out, "<td></td>");
                continue;
            }
            // Unrelated versions are at about 50 or below, so the shades start there.
            html_add(out,
                     "<td class=\"shade%d\"><a href=\"/compare?a=%lld&amp;b=%lld\" tabindex=\"%d\" "
                     "aria-label=\"%zu and %zu: %.0f\">%.0f</a></td>",
                     (int)fmin(fmax(value - 45, 0) / 10, SHADES - 1), (long long)placings[a].id,
                     (long long)placings[b].id, a < b ? 0 : -1, a + 1, b + 1, value, value);
        }
    }
    html_add(out, "</tr></table></div>\n");
}

static void kind_write(Exchange *exchange, const SongRecord *song, const Placing *first,
                       size_t count) {
    Buffer *out = &exchange->out;
    bool of_tabs = strcmp(first->kind, "tab") == 0;
    html_add(out,
             "<section><h2>%s <small>%zu version%s, %s confidence</small></h2><p class=\"actions\">"
             "<a class=\"button primary\" href=\"/versions/%lld\">Best %s</a>",
             of_tabs ? "Tabs" : "Lyrics", count, count == 1 ? "" : "s", first->confidence,
             (long long)first->id, first->kind);
    if (count > 1)
        html_add(out,
                 "<a class=\"button\" href=\"/songs/%lld/merged?kind=%s\">All merged into one</a>",
                 (long long)song->id, first->kind);
    html_add(out, "</p><ol class=\"versions\">\n");
    for (size_t i = 0; i < MIN(count, (size_t)MAX_LISTED); i++)
        placing_write(out, first + i, first);
    html_add(out, count > MAX_LISTED ? "</ol><p>%zu more rank lower.</p>" : "</ol>",
             count - MAX_LISTED);
    Pairs pairs = pairs_find(exchange, song, first, MIN(count, (size_t)MAX_PICTURED));
    if (pairs.count > 1)
        agreement_write(out, &pairs, first);
    html_add(out, "</section>\n");
}

Status page_song(Exchange *exchange, Error *error) {
    Holding holding;
    SongRecord song = {.id = exchange->id};
    TRY(holding_of_song(exchange, exchange->id, NULL, &holding, error));
    TRY(songs_load(exchange->database, exchange->arena, (SongRecords){&song, 1, 1}, error));
    page_open(exchange, song_label(exchange->arena, holding.song.artist, holding.song.title),
              false);
    song_heading_write(&exchange->out, &holding.song, false);
    if (holding.song.unranked)
        html_add(&exchange->out,
                 "<p class=\"faint\">Its latest versions are waiting to be ranked.</p>");
    const Placing *first = holding.placings.items;
    FOR_EACH(placing, holding.placings) {
        if (placing == &LAST(holding.placings) || strcmp(placing[1].kind, placing->kind) != 0) {
            kind_write(exchange, &song, first, (size_t)(placing - first) + 1);
            first = placing + 1;
        }
    }
    page_close(exchange);
    return STATUS_OK;
}
