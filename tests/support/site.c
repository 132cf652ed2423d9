#include "tests/support/site.h"

#include <microhttpd.h>
#include <netinet/in.h>
#include <pthread.h>

#include "base/buffer.h"
#include "base/clock.h"

struct Site {
    Arena *arena; // the server thread's, under the lock
    pthread_mutex_t lock;
    struct MHD_Daemon *server;
    Route *routes;
    const char *url, *agent;
    Buffer log;
    double last_at, least_gap;
};

static void *target_keep(void *context, const char *target, struct MHD_Connection *connection) {
    (void)connection;
    Site *site = context;
    pthread_mutex_lock(&site->lock);
    char *copy = arena_string(site->arena, target);
    pthread_mutex_unlock(&site->lock);
    return copy;
}

static Route route_take(Site *site, Slice target) {
    for (Route *route = site->routes; route->path; route++) {
        Slice path = slice_of(route->path);
        path.length -= slice_last(path) == '*';
        if (route->times >= 0 &&
            slice_equals(path,
                         route->path[path.length] ? slice_range(target, 0, path.length) : target)) {
            route->times -= route->times == 1 ? 2 : route->times > 1;
            return *route;
        }
    }
    return (Route){.body = "", .status = MHD_HTTP_NOT_FOUND};
}

static enum MHD_Result
request_answer(void *context, struct MHD_Connection *connection, const char *url,
               const char *method, const char *version, const char *upload,
               size_t *upload_size, // NOLINT(readability-non-const-parameter): the library's type
               void **target) {
    (void)url, (void)method, (void)version, (void)upload, (void)upload_size;
    Site *site = context;
    pthread_mutex_lock(&site->lock);
    Route route = route_take(site, slice_of(*target));
    const char *condition =
        MHD_lookup_connection_value(connection, MHD_HEADER_KIND, "If-None-Match");
    const char *range = MHD_lookup_connection_value(connection, MHD_HEADER_KIND, "Range");
    unsigned status = condition && slice_is(slice_of(route.value), condition)
                          ? MHD_HTTP_NOT_MODIFIED
                      : route.status ? route.status
                                     : MHD_HTTP_OK;
    buffer_format(&site->log, "%u %s%s%s\n", status, (const char *)*target, range ? " " : "",
                  range ? range : "");
    site->agent = arena_string(
        site->arena, MHD_lookup_connection_value(connection, MHD_HEADER_KIND, "User-Agent"));
    site->least_gap = MIN(site->least_gap, clock_seconds() - site->last_at);
    site->last_at = clock_seconds();
    Slice body = {route.body, route.length ? route.length : strlen(route.body)};
    struct MHD_Response *response = MHD_create_response_from_buffer(
        body.length, slice_copy(site->arena, body), MHD_RESPMEM_PERSISTENT);
    pthread_mutex_unlock(&site->lock);
    if (route.header)
        MHD_add_response_header(response, route.header, route.value);
    enum MHD_Result result = MHD_queue_response(connection, status, response);
    MHD_destroy_response(response);
    return result;
}

static void site_stop(void *object) {
    Site *site = object;
    MHD_stop_daemon(site->server);
    arena_free(site->arena);
}

Site *site_serve(Arena *arena, int host, Route *routes) {
    Site *site = NEW(arena, Site);
    *site = (Site){.arena = arena_new(),
                   .lock = PTHREAD_MUTEX_INITIALIZER,
                   .routes = routes,
                   .least_gap = 1e9};
    site->log = buffer_new(site->arena);
    struct sockaddr_in address = {.sin_family = AF_INET,
                                  .sin_addr = {htonl(INADDR_LOOPBACK + (unsigned)host - 1)}};
    site->server = memory_require(MHD_start_daemon(
        MHD_USE_INTERNAL_POLLING_THREAD, 0, NULL, NULL, request_answer, site, MHD_OPTION_SOCK_ADDR,
        &address, MHD_OPTION_URI_LOG_CALLBACK, target_keep, site, MHD_OPTION_END));
    site->url = arena_format(arena, "http://127.0.0.%d:%u", host,
                             MHD_get_daemon_info(site->server, MHD_DAEMON_INFO_BIND_PORT)->port);
    arena_defer(arena, site_stop, site);
    return site;
}

const char *site_url(const Site *site) {
    return site->url;
}

const char *site_log(Site *site, Arena *arena) {
    pthread_mutex_lock(&site->lock);
    const char *log = arena_string(arena, site->log.data);
    buffer_truncate(&site->log, 0);
    pthread_mutex_unlock(&site->lock);
    return log;
}

double site_least_gap(Site *site) {
    return site->least_gap;
}

const char *site_agent(const Site *site) {
    return site->agent;
}
