// A worker leases some hosts, each with a few of its addresses, and fetches those. Every fraction
// of a second, one transaction stores what has come in, queues the links, gives back the hosts that
// are done, and leases more. Whatever is lost in between is still queued.
#include "catalog/crawl.h"

#include <math.h>

#include "base/clock.h"
#include "base/parallel.h"
#include "base/text.h"
#include "catalog/harvest.h"
#include "catalog/rerank.h"
#include "catalog/sources.h"
#include "crawler/crawler.h"
#include "music/song.h"

enum { REPLIES_AT_ONCE = 512, BYTES_AT_ONCE = 16 * MIB, MAX_ATTEMPTS = 3, MAX_FAILURES_SHOWN = 20 };

static const double TURN_SECONDS = 0.2;
static const double FIRST_BACK_OFF = 1;      // seconds; it doubles with each attempt
static const double ROBOTS_RETRY = 600;      // when robots.txt cannot be reached
static const double WALL_REST = 24 * 3600.0; // a host with a bot wall is left alone this long

typedef struct {
    Arena *arena;
    HostLease lease;
} Holding;

// The context of a request.
typedef struct {
    Holding *holding;
    Address address;
    Errand errand;
} Task;

typedef struct {
    Engine *engine;
    Database *database;
    Outcome *outcome;
    Arena *arena;
    Crawler *crawler;
    ARRAY(Holding *) holdings;
    Harvest harvests[REPLIES_AT_ONCE];
    size_t harvest_count, failures_shown;
} Worker;

static Status seeds_store(const Engine *engine, Database *database, Arena *arena, Leads leads,
                          Error *error) {
    Batch batch = {.arena = arena};
    Map seen = {0};
    leads_queue(&batch, leads, engine->settings.delay, &seen);
    TRY(database_begin(database, error));
    TRY(round_join(database, arena, error));
    TRY(batch_run(database, &batch, error));
    return database_commit(database, error);
}

static void song_ask(const Engine *engine, Arena *arena, Slice artist, Slice title, Leads *leads) {
    Errand wanted = {.named = true,
                     .artist = text_printable(arena, artist),
                     .title = text_printable(arena, title)};
    sources_ask(&engine->settings, arena, wanted, leads);
}

Status crawl_queue_song(Engine *engine, Database *database, const char *artist, const char *title,
                        size_t *requests, Error *error) {
    Leads leads = {0};
    song_ask(engine, engine->arena, slice_of(artist), slice_of(title), &leads);
    *requests = leads.count;
    return seeds_store(engine, database, engine->arena, leads, error);
}

Status crawl_queue(Engine *engine, Database *database, Strings seeds, Strings songs, Error *error) {
    Arena *arena = arena_new();
    Leads leads = {0};
    FOR_EACH(seed, seeds) {
        Url url;
        const char *address = text_is_url(*seed) || !strchr(*seed, '.')
                                  ? *seed
                                  : arena_format(arena, "https://%s", *seed);
        if (url_read(arena, NULL, address, &url, error) != STATUS_OK)
            engine_fail(engine, *seed, error->message);
        else
            PUSH(arena, leads,
                 (Lead){url.whole, (int)engine->settings.depth, true, {.named = true}});
    }
    FOR_EACH(song, songs) {
        Slice artist;
        Slice title;
        if (song_name_split(slice_of(*song), &artist, &title) &&
            MAX(artist.length, title.length) <= MAX_NAME_BYTES)
            song_ask(engine, arena, artist, title, &leads);
        else
            engine_fail(engine, *song, "a song is named as \"ARTIST - TITLE\"");
    }
    if (songs.count && !sources_have_tabs(&engine->settings))
        engine_note(engine, NULL,
                    arena_format(arena,
                                 "no source of tabs is set. For tabs, write \"searxng = URL\" or "
                                 "\"search = URL?q={query}\" "
                                 "under [sources] in %s",
                                 engine->settings.path));
    Status status = seeds_store(engine, database, arena, leads, error);
    arena_free(arena);
    return status;
}

static void failure_report(Worker *worker, const Harvest *harvest, const char *sequel) {
    const char *message = arena_format(harvest->response->arena, "%s%s%s%s", harvest->cause,
                                       *harvest->detail ? ": " : "", harvest->detail, sequel);
    if (harvest->errand.named)
        engine_fail(worker->engine, harvest->response->request.url.whole, message);
    else if (harvest->response->fault != FAULT_DISALLOWED &&
             worker->failures_shown++ < MAX_FAILURES_SHOWN)
        engine_note(worker->engine, harvest->response->request.url.whole, message);
}

// Asks the host nothing more for now.
static void holding_abandon(const Worker *worker, Holding *holding, double rest) {
    crawler_drop(worker->crawler, holding->lease.host);
    crawler_rest(worker->crawler, holding->lease.host, rest);
}

static bool response_asks_for_rest(const Response *response) {
    return response->fault == FAULT_NETWORK ||
           (!response->fault &&
            (response->status == 429 || response->status == 408 || response->status >= 500));
}

// Done the moment that a reply comes, before the host is asked anything else.
static void response_heed(const Worker *worker, const Task *task, const Response *response) {
    task->holding->lease.pages += !response->fault;
    if (response->bot_wall || response->fault == FAULT_ROBOTS_UNREACHABLE)
        holding_abandon(worker, task->holding, response->bot_wall ? WALL_REST : 0);
    else if (response->status == 429 || response->status == 503)
        holding_abandon(worker, task->holding, ldexp(FIRST_BACK_OFF, (int)task->address.attempts));
    else if ((double)task->holding->lease.pages >= worker->engine->settings.pages_per_host)
        holding_abandon(worker, task->holding, 0);
}

static void harvest_settle(Worker *worker, Batch *batch, Harvest *harvest) {
    const Response *response = harvest->response;
    Address *address = &harvest->address;
    worker->outcome->pages += !harvest->cause;
    if (harvest->note)
        engine_note(worker->engine, response->request.url.whole, harvest->note);
    if (response->bot_wall || response->fault == FAULT_ROBOTS_UNREACHABLE) {
        host_postpone(batch, address->host, harvest->cause, response->bot_wall ? -1 : ROBOTS_RETRY);
        failure_report(worker, harvest,
                       response->bot_wall ? "; the host is left alone for a day"
                                          : "; nothing there is fetched until it can be");
    } else if (response_asks_for_rest(response) && address->attempts + 1 < MAX_ATTEMPTS) {
        address_postpone(batch, address, harvest->cause,
                         ldexp(FIRST_BACK_OFF, (int)address->attempts));
    } else {
        // A condition is only worth sending for a page whose bytes are kept.
        bool kept = harvest->errand.kind == ERRAND_PAGE && harvest->records.count;
        if (response->status != 304 || !harvest->stored.count) {
            address->etag = kept ? response->etag : NULL;
            address->modified = kept ? response->modified : NULL;
        }
        address_finish(batch, address, harvest->cause);
        if (harvest->cause)
            failure_report(worker, harvest, "");
    }
}

static Status holding_take(Worker *worker, Batch *batch, const HostLease *lease, Error *error) {
    const Settings *settings = &worker->engine->settings;
    Arena *arena = arena_new();
    Holding *holding = NEW(arena, Holding);
    *holding = (Holding){.arena = arena,
                         .lease = {arena_string(arena, lease->host), .pages = lease->pages}};
    PUSH(worker->arena, worker->holdings, holding);
    if ((double)lease->pages >= settings->pages_per_host) {
        host_postpone(batch, holding->lease.host, "over the limit of pages for a host", -1);
        engine_note(worker->engine, lease->host,
                    "over the limit of pages for a host (the setting pages_per_host)");
        return STATUS_OK;
    }
    crawler_rest(worker->crawler, lease->host, lease->wait);
    FOR_EACH(address, lease->addresses) {
        Task *task = NEW(arena, Task);
        *task = (Task){holding,
                       {address->id, arena_string(arena, address->url), holding->lease.host,
                        .depth = address->depth, .attempts = address->attempts,
                        .etag = arena_string(arena, address->etag),
                        .modified = arena_string(arena, address->modified)},
                       errand_read(arena, address->errand)};
        Request request = {.trusted = lease->trusted,
                           .is_service = errand_is_service(&task->errand),
                           .etag = task->address.etag,
                           .modified = task->address.modified,
                           .range = task->errand.range,
                           .context = task};
        TRY(url_read(arena, NULL, address->url, &request.url, error));
        crawler_add(worker->crawler, &request,
                    isnan(lease->delay) ? settings->delay : lease->delay);
    }
    return STATUS_OK;
}

static void holdings_report(Worker *worker, Batch *batch) {
    for (size_t i = worker->holdings.count; i--;) {
        Holding *holding = worker->holdings.items[i];
        HostState state = crawler_host_state(worker->crawler, holding->lease.host);
        // A host that wants a long rest is given back, so that the wait is the catalogue's and not
        // ours.
        if (state.wait > fmax(state.pace, worker->engine->settings.patience)) {
            holding_abandon(worker, holding, 0);
            state = crawler_host_state(worker->crawler, holding->lease.host);
        }
        holding->lease.pace = state.pace;
        holding->lease.wait = state.wait;
        host_report(batch, &holding->lease, !state.idle);
        if (state.idle) {
            arena_adopt(batch->arena, holding->arena);
            worker->holdings.items[i] = worker->holdings.items[--worker->holdings.count];
        }
    }
}

static void harvest_work(void *context, size_t index) {
    Worker *worker = context;
    harvest_reap(worker->engine, &worker->harvests[index]);
}

static Status turn_commit(Worker *worker, Arena *arena, Error *error) {
    Database *database = worker->database;
    Harvest *end = worker->harvests + worker->harvest_count;
    for (Harvest *harvest = worker->harvests; harvest < end; harvest++)
        if (harvest->response->status == 304)
            TRY(documents_of_source(database, harvest->response->arena, harvest->address.url,
                                    &harvest->stored, error));
    parallel_for(worker->engine->jobs, worker->harvest_count, harvest_work, worker);

    Batch batch = {.arena = arena};
    DocumentRecords records = {0};
    Map seen = {0};
    for (Harvest *harvest = worker->harvests; harvest < end; harvest++) {
        harvest_settle(worker, &batch, harvest);
        leads_queue(&batch, harvest->leads, worker->engine->settings.delay, &seen);
        FOR_EACH(record, harvest->records) {
            PUSH(arena, records, *record);
            worker->outcome->songless += !record->kind;
        }
    }
    holdings_report(worker, &batch);
    HostLeases leases;
    TRY(database_begin(database, error));
    TRY(documents_store(database, arena, records, false, &worker->outcome->versions, error));
    TRY(batch_run(database, &batch, error));
    TRY(hosts_claim(database, arena,
                    (size_t)worker->engine->settings.hosts - worker->holdings.count, &leases,
                    error));
    batch = (Batch){.arena = arena};
    FOR_EACH(lease, leases)
        TRY(holding_take(worker, &batch, lease, error));
    TRY(batch_run(database, &batch, error));
    return database_commit(database, error);
}

static bool holdings_are_idle(const Worker *worker) {
    FOR_EACH(holding, worker->holdings)
        if (!crawler_host_state(worker->crawler, (*holding)->lease.host).idle)
            return false;
    return worker->holdings.count > 0;
}

static void turn_fetch(Worker *worker, Arena *arena) {
    double deadline = clock_seconds() + TURN_SECONDS;
    worker->harvest_count = 0;
    for (size_t bytes = 0; worker->harvest_count < REPLIES_AT_ONCE && bytes < BYTES_AT_ONCE &&
                           !holdings_are_idle(worker);) {
        Response *response = crawler_next(worker->crawler, deadline - clock_seconds());
        if (!response)
            break;
        const Task *task = response->request.context;
        arena_adopt(arena, response->arena);
        response_heed(worker, task, response);
        worker->harvests[worker->harvest_count++] =
            (Harvest){.response = response, .address = task->address, .errand = task->errand};
        bytes += response->body.length;
    }
}

static Status turn_take(Worker *worker, Arena *arena, bool first, bool *over, Error *error) {
    if (!first)
        turn_fetch(worker, arena);
    TRY(turn_commit(worker, arena, error));
    size_t *waiting = &worker->outcome->waiting;
    double wait = 0;
    TRY(frontier_outlook(worker->database, arena, waiting, &wait, error));
    engine_progress(worker->engine, "crawling", worker->outcome->pages,
                    worker->outcome->pages + *waiting);
    *over = !worker->holdings.count && (!*waiting || wait > worker->engine->settings.patience);
    return *over ? round_finish(worker->database, arena, error) : STATUS_OK;
}

Status crawl_run(Engine *engine, Database *database, Outcome *outcome, Error *error) {
    Arena *arena = arena_new();
    Worker *worker = NEW(arena, Worker);
    worker->engine = engine;
    worker->database = database;
    worker->outcome = outcome;
    worker->arena = arena;
    worker->crawler = crawler_new(arena, engine_http(engine));
    Status status = STATUS_OK;
    for (bool over = false, first = true; status == STATUS_OK && !over; first = false) {
        Arena *turn = arena_new();
        status = turn_take(worker, turn, first, &over, error);
        arena_free(turn);
    }
    FOR_EACH(holding, worker->holdings)
        arena_free((*holding)->arena);
    arena_free(arena);
    return status == STATUS_OK ? catalogue_rerank(engine, database, &outcome->ranked, error)
                               : status;
}
