// The front page, and what a search finds.
#include "crawler/url.h"
#include "export/html.h"
#include "server/pages.h"

enum { PAGE_SIZE = 30, LARGEST_OFFSET = 1000000 };

static void hit_write(Buffer *out, const ProgressionHit *hit) {
    const SongSummary *song = &hit->song;
    html_add(out,
             "<li><a href=\"/songs/%lld\"><span><strong>%s</strong> <span "
             "class=\"faint\">%s</span></span><small>",
             (long long)song->id, song->title, song->artist);
    if (hit->chords && hit->times)
        html_add(out, "<b>%s</b> ×%zu", hit->chords, hit->times);
    else if (hit->chords)
        html_add(out, "nearly <b>%s</b>", hit->chords);
    if (!hit->chords && song->tabs)
        html_add(out, "%lld tab%s%s", (long long)song->tabs, song->tabs == 1 ? "" : "s",
                 song->lyrics ? " · " : "");
    if (!hit->chords && song->lyrics)
        html_add(out, "%lld lyric%s", (long long)song->lyrics, song->lyrics == 1 ? "" : "s");
    html_add(out, "</small></a></li>\n");
}

static Status front_write(Exchange *exchange, Error *error) {
    Buffer *out = &exchange->out;
    SongSummaries songs;
    TRY(songs_newest(exchange->database, exchange->arena, PAGE_SIZE, &songs, error));
    page_open(exchange, NULL, false);
    html_add(out, "<h1>Find the right tab</h1><p class=\"lead\">Every song has many tabs and "
                  "lyrics, and most have mistakes. "
                  "The ones that agree with the others tend to be right. Search by name, or by "
                  "chords in any key: "
                  "<a href=\"/?q=C+G+Am+F\">C G Am F</a>, <a href=\"/?q=ii+V+I\">ii V I</a>.</p>");
    html_add(out, songs.count ? "<h2>Lately added</h2><ul class=\"songs\">"
                              : "<p>The catalogue is empty. <code>tabrank import</code> or "
                                "<code>tabrank crawl</code> fills it.</p><ul>");
    FOR_EACH(song, songs)
        hit_write(out, &(ProgressionHit){.song = *song});
    html_add(out, "</ul>");
    page_close(exchange);
    return STATUS_OK;
}

Status page_search(Exchange *exchange, Error *error) {
    Buffer *out = &exchange->out;
    const char *query = parameter(exchange, "q");
    if (!query)
        return front_write(exchange, error);
    int offset = 0;
    ProgressionHits hits;
    const char *hint = NULL;
    TRY(parameter_integer(exchange, "offset", 0, LARGEST_OFFSET, &offset, error));
    // What reads as chords is taken for chords, unless no song has them: "Do Re Mi" is a title too.
    Status status = hits_find(exchange, true, query, &hits, &hint, error);
    if (status != STATUS_USAGE)
        TRY(status);
    if (!hits.count)
        TRY(hits_find(exchange, false, query, &hits, &hint, error));
    page_open(exchange, query, false);
    if (hint)
        html_add(out, "<h1>Nothing found</h1><p class=\"sentence\">%s</p><ul>", hint);
    else
        html_add(out, "<h1>%zu song%s</h1><ul class=\"songs\">", hits.count,
                 hits.count == 1 ? "" : "s");
    for (size_t i = (size_t)offset; i < MIN(hits.count, (size_t)offset + PAGE_SIZE); i++)
        hit_write(out, &hits.items[i]);
    html_add(out, "</ul><nav class=\"actions\" aria-label=\"Pages\">");
    const char *encoded = url_encode(exchange->arena, query);
    if (offset)
        html_add(out, "<a class=\"button\" rel=\"prev\" href=\"/?q=%s&amp;offset=%d\">Previous</a>",
                 encoded, MAX(offset - PAGE_SIZE, 0));
    if ((size_t)offset + PAGE_SIZE < hits.count)
        html_add(out, "<a class=\"button\" rel=\"next\" href=\"/?q=%s&amp;offset=%d\">Next</a>",
                 encoded, offset + PAGE_SIZE);
    html_add(out, "</nav>");
    page_close(exchange);
    return STATUS_OK;
}
