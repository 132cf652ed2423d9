#include "catalog/harvest.h"

#include <math.h>

#include "base/clock.h"
#include "base/compress.h"
#include "catalog/records.h"
#include "catalog/sources.h"
#include "music/song.h"
#include "parser/sitemap.h"

enum { MAX_SITEMAP_BYTES = 50 * MIB, MAX_LINKS = 5000, HEAD_BYTES = 400 };

static const double INDEX_DELAY = 1; // Common Crawl asks for no more than a call a second

static bool names_agree(Arena *arena, const char *wanted, const char *found) {
    return strcmp(song_name_key(arena, wanted), song_name_key(arena, found)) == 0;
}

// A result that names another song is filed under that one. One that names none must mention the
// title.
static bool sheet_is_wanted(Arena *arena, const Errand *errand, const Sheet *sheet) {
    const Facts *facts = &sheet->facts;
    if (errand->kind == ERRAND_LYRICS_OVH)
        return true;
    if (facts->title && facts->artist)
        return (names_agree(arena, errand->artist, facts->artist) &&
                names_agree(arena, errand->title, facts->title)) ||
               (names_agree(arena, errand->artist, facts->title) &&
                names_agree(arena, errand->title, facts->artist));
    const char *about = arena_format(arena, "%s %s %.*s", url_decode(arena, sheet->source),
                                     slice_of(facts->title).data, HEAD_BYTES, sheet->text);
    return errand_is_mentioned(arena, errand, about, true);
}

static Status document_reap(const Engine *engine, Harvest *harvest, Document document, Links *links,
                            Error *error) {
    Arena *arena = harvest->response->arena;
    const Errand *errand = &harvest->errand;
    Arena *scratch = arena_new();
    Sheet *sheet = NULL;
    Links found = {0};
    Status status = parser_read(engine->parser, scratch, &document, &sheet, &found, error);
    if (status == STATUS_OK && errand->title && sheet_is_wanted(scratch, errand, sheet)) {
        document.facts = (Facts){
            .artist = errand->artist, .title = errand->title, .serp_rank = errand->serp_rank};
        Facts own = sheet->facts;
        sheet->facts = document.facts;
        facts_complete(&sheet->facts, &own);
    } else if (errand->title) {
        found.versions.count = 0;
    }
    if (status == STATUS_OK && !found.no_index && !harvest->response->no_index &&
        errand->kind != ERRAND_SITE_SEARCH)
        PUSH(arena, harvest->records,
             record_copy(arena, record_make(scratch, &document, sheet, clock_timestamp(scratch))));
    links->base = arena_string(arena, found.base);
    for (size_t i = 0; i < MIN(found.addresses.count, (size_t)MAX_LINKS); i++)
        PUSH(arena, links->addresses, arena_string(arena, found.addresses.items[i]));
    FOR_EACH(address, found.versions)
        PUSH(arena, links->versions, arena_string(arena, *address));
    arena_free(scratch);
    return status;
}

// Links are followed only on the page's own host.
static void links_follow(Harvest *harvest, const char *base, Strings addresses, int depth,
                         Errand errand, bool by_name) {
    Arena *arena = harvest->response->arena;
    const Url *page = &harvest->response->request.url;
    Url resolved;
    Error error;
    base = base && url_read(arena, page->whole, base, &resolved, &error) == STATUS_OK
               ? resolved.whole
               : page->whole;
    FOR_EACH(address, addresses) {
        Arena *scratch = arena_new();
        Url url;
        // A site's search often lives on one of its hosts, and its songs on another.
        if (url_read(scratch, base, *address, &url, &error) == STATUS_OK && !url_is_futile(&url) &&
            (errand.title ? sites_are_kin(url.site, page->site)
                          : strcmp(url.host, page->host) == 0) &&
            (!by_name ||
             errand_is_mentioned(scratch, &errand, url_decode(scratch, url.path), false)))
            PUSH(arena, harvest->leads,
                 (Lead){.reference = arena_string(arena, url.whole),
                        .depth = depth,
                        .errand = errand});
        arena_free(scratch);
    }
}

static void sitemap_follow(Harvest *harvest, const Sitemap *sitemap) {
    const Errand *errand = &harvest->errand;
    Errand next = {.artist = errand->artist, .title = errand->title};
    int depth = (int)harvest->address.depth;
    if (!sitemap->is_index) {
        links_follow(harvest, NULL, sitemap->addresses, MAX(depth - 1, 0), next, errand->title);
        return;
    }
    next.kind = errand->kind;
    next.hops = errand->hops + 1;
    links_follow(harvest, NULL, next.hops <= MAX_REDIRECTS ? sitemap->addresses : (Strings){0},
                 depth, next, false);
    const char *mark = strchr(harvest->address.url, '#');
    FOR_EACH(lead, harvest->leads)
        lead->reference =
            arena_format(harvest->response->arena, "%s%s", lead->reference, mark ? mark : "");
}

static Status page_reap(const Engine *engine, Harvest *harvest, Error *error) {
    const Response *response = harvest->response;
    const Errand *errand = &harvest->errand;
    Document document = {response->request.url.whole, buffer_slice(&response->body),
                         .content_type = response->content_type};
    if (harvest->stored.count)
        TRY(record_document(response->arena, harvest->stored.items, &document, error));
    Slice unpacked = document.bytes;
    if (bytes_are_gzip(unpacked))
        TRY(gzip_expand(response->arena, unpacked, MAX_SITEMAP_BYTES, &unpacked, error));
    Sitemap sitemap;
    if (sitemap_read(response->arena, unpacked, &sitemap)) {
        sitemap_follow(harvest, &sitemap);
        return STATUS_OK;
    }
    Slice type = slice_of(document.content_type);
    if (!errand->named && (slice_starts(type, "image/") || slice_starts(type, "audio/") ||
                           slice_starts(type, "video/")))
        return STATUS_OK;
    Links links = {0};
    TRY(document_reap(engine, harvest, document, &links, error));
    Errand next = {.artist = errand->artist, .title = errand->title};
    int depth = (int)harvest->address.depth;
    if (response->no_follow)
        return STATUS_OK;
    if (depth > 0 || errand->kind == ERRAND_SITE_SEARCH)
        links_follow(harvest, links.base, links.addresses, MAX(depth - 1, 0), next, errand->title);
    if (depth > 0 || errand->title)
        links_follow(harvest, links.base, links.versions, 0, next, false);
    return STATUS_OK;
}

static Status service_reap(const Engine *engine, Harvest *harvest, Error *error) {
    Yield yield = {0};
    TRY(service_read(&engine->settings, &harvest->errand, harvest->response, &yield, error));
    harvest->leads = yield.leads;
    harvest->note = yield.note;
    FOR_EACH(document, yield.documents) {
        Links links = {0};
        if (document_reap(engine, harvest, *document, &links, error) != STATUS_OK)
            harvest->note = arena_string(harvest->response->arena, error->message);
    }
    return STATUS_OK;
}

// A redirect is queued like a link, so that its target's robots.txt and delay apply.
static Status redirect_reap(Harvest *harvest, Error *error) {
    const Response *response = harvest->response;
    Url url;
    TRY(url_read(response->arena, response->request.url.whole, response->location, &url, error));
    Lead lead = {
        .reference = url.whole, .depth = (int)harvest->address.depth, .errand = harvest->errand};
    if (++lead.errand.hops > MAX_REDIRECTS || strcmp(url.whole, response->request.url.whole) == 0)
        return FAIL(error, STATUS_LIMIT, "over the limit of %d redirects", MAX_REDIRECTS);
    if (!lead.errand.named && strcmp(url.site, response->request.url.site) != 0)
        lead.depth = 0;
    PUSH(response->arena, harvest->leads, lead);
    return STATUS_OK;
}

void harvest_reap(const Engine *engine, Harvest *harvest) {
    const Response *response = harvest->response;
    if (service_has_nothing(&harvest->errand, response->status))
        return;
    harvest->cause = response_cause(response);
    harvest->detail = response->detail;
    if (harvest->errand.kind == ERRAND_SEARXNG && response->status == 403)
        harvest->detail =
            "its JSON output is off; add json to search.formats in SearXNG's settings.yml";
    if (harvest->cause)
        return;
    Error error;
    Status status = response->location                    ? redirect_reap(harvest, &error)
                    : errand_is_service(&harvest->errand) ? service_reap(engine, harvest, &error)
                                                          : page_reap(engine, harvest, &error);
    if (status != STATUS_OK) {
        harvest->cause = response->location       ? "bad redirect"
                         : status == STATUS_LIMIT ? "over a limit"
                                                  : "unreadable";
        harvest->detail = arena_string(response->arena, error.message);
    }
}

void leads_queue(Batch *batch, Leads leads, double delay, Map *seen) {
    Arena *arena = batch->arena;
    FOR_EACH(lead, leads) {
        int *depth = MAP_ENSURE(arena, seen, slice_of(lead->reference), int);
        Url url;
        Error error;
        if (*depth > lead->depth ||
            url_read(arena, NULL, lead->reference, &url, &error) != STATUS_OK)
            continue;
        *depth = lead->depth + 1;
        bool *host_seen = MAP_ENSURE(
            arena, seen, slice_of(arena_format(arena, "%d %s", lead->trusted, url.host)), bool);
        if (!*host_seen)
            host_add(batch, url.host, lead->trusted,
                     lead->errand.kind == ERRAND_CRAWL_INDEXES ||
                             lead->errand.kind == ERRAND_CRAWL_INDEX
                         ? fmax(delay, INDEX_DELAY)
                         : delay);
        *host_seen = true;
        const char *mark = lead->errand.kind != ERRAND_PAGE ? strchr(lead->reference, '#') : NULL;
        address_add(batch,
                    &(Address){.url = arena_format(arena, "%s%.400s", url.whole, mark ? mark : ""),
                               .host = url.host,
                               .site = url.site,
                               .errand = errand_write(arena, &lead->errand),
                               .depth = lead->depth});
    }
}
