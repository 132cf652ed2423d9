#include "catalog/sources.h"

#include <inttypes.h>
#include <stdlib.h>

#include "base/json.h"
#include "base/text.h"
#include "crawler/warc.h"
#include "music/song.h"

enum { MAX_INDEX_PAGES = 20 };

static const char *const SEARCHED_KINDS[] = {"guitar tab chords", "lyrics"}; // thesis §5.2, §6.3.2

static const char *base_of(Arena *arena, const char *url) {
    return slice_copy(arena, slice_strip(slice_of(url), "/ "));
}

static void lead_add(Arena *arena, Leads *leads, Errand errand, ErrandKind kind, const char *url) {
    errand.kind = kind;
    errand.hops = 0;
    PUSH(arena, *leads, (Lead){.reference = url, .trusted = true, .errand = errand});
}

static const char *name_in_path(Arena *arena, const char *name) {
    return text_replace(arena, text_fold(arena, slice_of(song_name_tidy(arena, name))), " ", "-");
}

static const char *template_fill(Arena *arena, Slice template, const char *artist,
                                 const char *title) {
    const char *filled = text_replace(arena, template, "{query}", "{artist}%20{title}");
    return text_replace(arena, slice_of(text_replace(arena, slice_of(filled), "{artist}", artist)),
                        "{title}", title);
}

bool sources_have_tabs(const Settings *settings) {
    return *settings->searxng || *settings->search || *settings->sitemap || *settings->common_crawl;
}

void sources_ask(const Settings *settings, Arena *arena, Errand wanted, Leads *leads) {
    const char *artist = url_encode(arena, wanted.artist);
    const char *title = url_encode(arena, wanted.title);
    for (int search = 0; search < 2 && *settings->lrclib; search++)
        lead_add(arena, leads, wanted, ERRAND_LRCLIB,
                 arena_format(arena, "%s/api/%s?artist_name=%s&track_name=%s",
                              base_of(arena, settings->lrclib), search ? "search" : "get", artist,
                              title));
    if (*settings->lyrics_ovh)
        lead_add(arena, leads, wanted, ERRAND_LYRICS_OVH,
                 arena_format(arena, "%s/v1/%s/%s", base_of(arena, settings->lyrics_ovh), artist,
                              title));
    wanted.page = 1;
    for (size_t i = 0; i < COUNT_OF(SEARCHED_KINDS) && *settings->searxng; i++)
        lead_add(arena, leads, wanted, ERRAND_SEARXNG,
                 arena_format(arena, "%s/search?q=%s%%20%s%%20%s&format=json&pageno=1",
                              base_of(arena, settings->searxng), artist, title,
                              url_encode(arena, SEARCHED_KINDS[i])));
    wanted.page = 0;
    // A fragment keeps apart in the queue the requests that several songs make to one address.
    const char *mark = url_encode(arena, song_key(arena, wanted.artist, wanted.title));
    for (Slice rest = slice_of(settings->search), each; slice_next_word(&rest, &each);)
        lead_add(arena, leads, wanted, ERRAND_SITE_SEARCH,
                 template_fill(arena, each, artist, title));
    for (Slice rest = slice_of(settings->sitemap), each; slice_next_word(&rest, &each);)
        lead_add(arena, leads, wanted, ERRAND_SITE_SEARCH,
                 arena_format(arena, "%.*s#%s", SLICE_ARGUMENTS(each), mark));
    if (*settings->common_crawl)
        lead_add(arena, leads, wanted, ERRAND_CRAWL_INDEXES,
                 arena_format(arena, "%s/collinfo.json#%s",
                              base_of(arena, settings->common_crawl_index), mark));
}

bool service_has_nothing(const Errand *errand, long status) {
    return errand_is_service(errand) && errand->kind != ERRAND_SEARXNG &&
           errand->kind != ERRAND_CRAWL_INDEXES &&
           (status == 404 || (status == 400 && errand->kind == ERRAND_CRAWL_INDEX));
}

static void lrclib_record_add(const Settings *settings, Arena *arena, json_t *record,
                              Yield *yield) {
    Buffer text = buffer_new(arena);
    json_write(&text, json_incref(record));
    const char *source =
        arena_format(arena, "%s/api/get/%" JSON_INTEGER_FORMAT, base_of(arena, settings->lrclib),
                     json_integer_value(json_object_get(record, "id")));
    if (json_is_integer(json_object_get(record, "id")))
        PUSH(arena, yield->documents,
             (Document){source, buffer_slice(&text), .content_type = "application/json"});
}

// The next page's address: the same, with another number after its last "=".
static void next_page_add(Arena *arena, Errand errand, const char *url, Yield *yield) {
    errand.page++;
    lead_add(arena, &yield->leads, errand, errand.kind,
             arena_format(arena, "%.*s=%d", (int)(strrchr(url, '=') - url), url, errand.page));
}

static void searxng_read(const Settings *settings, Errand errand, const Response *response,
                         json_t *reply, Yield *yield) {
    Arena *arena = response->arena;
    const json_t *results = json_object_get(reply, "results");
    for (size_t i = 0; i < json_array_size(results); i++) {
        Errand result = {
            .artist = errand.artist, .title = errand.title, .serp_rank = ++errand.serp_rank};
        const char *url = json_string_at(json_array_get(results, i), "url");
        if (url)
            PUSH(arena, yield->leads, (Lead){.reference = url, .errand = result});
    }
    if (json_array_size(results) && errand.page < settings->searxng_pages &&
        strchr(response->request.url.path, '='))
        next_page_add(arena, errand, response->request.url.whole, yield);
    const char *engine = json_string_value(json_follow(reply, "unresponsive_engines.0.0"));
    if (engine)
        yield->note =
            arena_format(arena, "some search engines did not answer, %s among them", engine);
}

// The index is asked at the host of the settings, whichever host its list names.
static Status indexes_read(const Settings *settings, Errand errand, Arena *arena, json_t *reply,
                           Yield *yield, Error *error) {
    Url newest;
    const char *api = json_string_value(json_follow(reply, "0.cdx-api"));
    if (!api || url_read(arena, NULL, api, &newest, error) != STATUS_OK)
        return FAIL(error, STATUS_INPUT, "it lists no index");
    for (Slice rest = slice_of(settings->common_crawl), each; slice_next_word(&rest, &each);) {
        const char *pattern = template_fill(arena, each, name_in_path(arena, errand.artist),
                                            name_in_path(arena, errand.title));
        lead_add(arena, &yield->leads, errand, ERRAND_CRAWL_INDEX,
                 arena_format(arena, "%s%s?url=%s&output=json&page=0",
                              base_of(arena, settings->common_crawl_index), newest.path,
                              url_encode(arena, pattern)));
    }
    return STATUS_OK;
}

static void index_read(const Settings *settings, Errand errand, const Response *response,
                       Yield *yield) {
    Arena *arena = response->arena;
    for (Slice rest = buffer_slice(&response->body), line; slice_next(&rest, '\n', &line);) {
        Arena *scratch = arena_new();
        const json_t *capture = json_read(scratch, line);
        const char *url = json_string_at(capture, "url");
        const char *file = json_string_at(capture, "filename");
        uint64_t offset = strtoull(slice_of(json_string_at(capture, "offset")).data, NULL, 10);
        uint64_t length = strtoull(slice_of(json_string_at(capture, "length")).data, NULL, 10);
        if (url && file && length && slice_is(slice_of(json_string_at(capture, "status")), "200") &&
            errand_is_mentioned(scratch, &errand, url_decode(scratch, url), false)) {
            Errand record = errand;
            record.range = arena_format(arena, "%" PRIu64 "-%" PRIu64, offset, offset + length - 1);
            lead_add(arena, &yield->leads, record, ERRAND_CRAWL_RECORD,
                     arena_format(arena, "%s/%s#%s", base_of(arena, settings->common_crawl_data),
                                  file, record.range));
        }
        arena_free(scratch);
    }
    if (response->body.length && errand.page + 1 < MAX_INDEX_PAGES &&
        strchr(response->request.url.path, '='))
        next_page_add(arena, errand, response->request.url.whole, yield);
}

static Status capture_read(const Response *response, Yield *yield, Error *error) {
    WarcPage page;
    Url url;
    TRY(warc_record_read(response->arena, buffer_slice(&response->body), &page, error));
    if (page.url && url_read(response->arena, NULL, page.url, &url, error) == STATUS_OK)
        PUSH(response->arena, yield->documents,
             (Document){url.whole, page.body, .content_type = page.content_type});
    return STATUS_OK;
}

Status service_read(const Settings *settings, const Errand *errand, const Response *response,
                    Yield *yield, Error *error) {
    Arena *arena = response->arena;
    if (errand->kind == ERRAND_CRAWL_RECORD)
        return capture_read(response, yield, error);
    if (errand->kind == ERRAND_CRAWL_INDEX) {
        index_read(settings, *errand, response, yield);
        return STATUS_OK;
    }
    json_t *reply = json_read(arena, buffer_slice(&response->body));
    if (!reply)
        return FAIL(error, STATUS_INPUT, "the reply is not JSON");
    if (errand->kind == ERRAND_CRAWL_INDEXES)
        return indexes_read(settings, *errand, arena, reply, yield, error);
    if (errand->kind == ERRAND_SEARXNG)
        searxng_read(settings, *errand, response, reply, yield);
    if (errand->kind == ERRAND_LYRICS_OVH && json_string_at(reply, "lyrics"))
        PUSH(arena, yield->documents,
             (Document){response->request.url.whole, buffer_slice(&response->body),
                        .content_type = "application/json"});
    for (size_t i = 0; errand->kind == ERRAND_LRCLIB &&
                       i < MAX(json_array_size(reply), (size_t)json_is_object(reply));
         i++)
        lrclib_record_add(settings, arena, json_is_array(reply) ? json_array_get(reply, i) : reply,
                          yield);
    return STATUS_OK;
}
