// What all the pages share.
#include "base/embedded.h"
#include "base/file.h"
#include "crawler/url.h"
#include "export/html.h"
#include "server/pages.h"

void page_open(Exchange *exchange, const char *title, bool wide) {
    exchange->media_type = format_media_type(FORMAT_HTML);
    html_add(&exchange->out,
             "<!doctype html>\n<html lang=\"en\"><head><meta charset=\"utf-8\">"
             "<meta name=\"viewport\" "
             "content=\"width=device-width,initial-scale=1\"><title>%s%stabrank</title>"
             "<link rel=\"icon\" href=\"/icon.svg\"><link rel=\"stylesheet\" href=\"/site.css\">"
             "<script type=\"module\" src=\"/site.js\"></script></head>\n<body><a class=\"skip\" "
             "href=\"#main\">Skip to the content</a>"
             "<header><a class=\"brand\" href=\"/\"><img src=\"/icon.svg\" alt=\"\" width=\"26\" "
             "height=\"26\"><span>tabrank</span></a>"
             "<form role=\"search\" action=\"/\"><input type=\"search\" name=\"q\" value=\"%s\" "
             "aria-label=\"Song, artist or chords\" "
             "placeholder=\"Song, artist or chords\"><button>Search</button></form>"
             "<a href=\"/paste\">Paste a tab</a></header>\n<main id=\"main\" class=\"%s\">",
             title, title ? " · " : "", parameter(exchange, "q"), wide ? "wide" : "");
}

void page_close(Exchange *exchange) {
    html_add(&exchange->out, "</main>\n<footer>Tabs and lyrics belong to their authors. <a "
                             "href=\"/v1/openapi.json\">API</a></footer></body></html>\n");
}

void page_error(Exchange *exchange, const char *message) {
    const char *title = exchange->status == 404   ? "Not found"
                        : exchange->status >= 429 ? "Back in a moment"
                                                  : "That did not work";
    page_open(exchange, title, false);
    html_add(&exchange->out, "<h1>%s</h1><p class=\"sentence\">%s.</p>", title, message);
    page_close(exchange);
}

void song_heading_write(Buffer *out, const SongSummary *song, bool linked) {
    if (linked)
        html_add(out, "<h1><a href=\"/songs/%lld\">%s</a></h1>", (long long)song->id, song->title);
    else
        html_add(out, "<h1>%s</h1>", song->title);
    if (*song->artist)
        html_add(out, "<p class=\"artist\"><a href=\"/?q=%s\">%s</a></p>\n",
                 url_encode(out->arena, song->artist), song->artist);
}

void source_write(Buffer *out, const char *address, const char *source) {
    Url url;
    Error error;
    if (address && text_is_url(address) &&
        url_read(out->arena, NULL, address, &url, &error) == STATUS_OK)
        html_add(out, "<a href=\"%s\" rel=\"nofollow noreferrer\">%s</a>", url.whole, url.site);
    else
        html_add(out, "%s", source);
}

Status asset_answer(Exchange *exchange, Error *error) {
    (void)error;
    static const char *const MEDIA_TYPES[][2] = {{"css", "text/css; charset=utf-8"},
                                                 {"js", "text/javascript; charset=utf-8"},
                                                 {"svg", "image/svg+xml"},
                                                 {"json", "application/json"},
                                                 {"txt", "text/plain; charset=utf-8"}};
    for (size_t i = 0; i < COUNT_OF(MEDIA_TYPES); i++)
        if (path_has_extension(exchange->path, MEDIA_TYPES[i][0]))
            exchange->media_type = MEDIA_TYPES[i][1];
    if (path_has_extension(exchange->path, "css"))
        buffer_add(&exchange->out, embedded_text("export/sheet.css"));
    buffer_add(&exchange->out, embedded_text(arena_format(exchange->arena, "server/assets/%s",
                                                          path_name(exchange->path).data)));
    return STATUS_OK;
}
