#include "server/service.h"

#include <math.h>
#include <microhttpd.h>
#include <pthread.h>
#include <stdatomic.h>
#include <unistd.h>

#include "base/clock.h"
#include "server/listener.h"
#include "server/metrics.h"
#include "server/pool.h"
#include "server/routes.h"
#include "server/throttle.h"

enum { STOPPING_POLL_MICROSECONDS = 20000 };

static const char *const HEADERS[][2] = {
    {"Content-Security-Policy",
     "default-src 'none'; style-src 'self'; script-src 'self'; img-src 'self'; connect-src 'self'; "
     "form-action 'self'; base-uri 'none'; frame-ancestors 'none'"},
    {"X-Content-Type-Options", "nosniff"},
    {"Referrer-Policy", "no-referrer"},
    {"Cache-Control", "no-cache"},
};

// One connection. The library's own time-out starts again with every byte, so a slow client could
// stay for ever.
typedef struct {
    bool open;
    int socket;
    _Atomic double deadline;
} Wire;

struct Service {
    const Engine *engine;
    struct MHD_Daemon *daemon;
    Pool *pool;
    Throttle *throttle;
    Metrics *metrics;
    pthread_mutex_t lock; // over the wires
    ARRAY(Wire) wires;
    atomic_size_t in_hand;
};

typedef struct {
    Exchange exchange;
    const Route *route;
    double started;
} Call;

static void connection_note(void *context, struct MHD_Connection *connection, void **state,
                            enum MHD_ConnectionNotificationCode event) {
    Service *service = context;
    Wire *wire = *state;
    pthread_mutex_lock(&service->lock);
    if (wire)
        wire->open = false;
    FOR_EACH(free_wire, service->wires) {
        if (event != MHD_CONNECTION_NOTIFY_STARTED || *state || free_wire->open)
            continue;
        free_wire->open = true;
        free_wire->socket =
            MHD_get_connection_info(connection, MHD_CONNECTION_INFO_CONNECTION_FD)->connect_fd;
        free_wire->deadline = clock_seconds() + service->engine->settings.request_seconds;
        *state = free_wire;
    }
    pthread_mutex_unlock(&service->lock);
    metrics_count_connection(service->metrics, event == MHD_CONNECTION_NOTIFY_STARTED ? 1 : -1);
}

static void deadline_renew(const Service *service, struct MHD_Connection *connection) {
    Wire *wire =
        MHD_get_connection_info(connection, MHD_CONNECTION_INFO_SOCKET_CONTEXT)->socket_context;
    if (wire)
        wire->deadline = clock_seconds() + service->engine->settings.request_seconds;
}

void service_patrol(Service *service) {
    pthread_mutex_lock(&service->lock);
    FOR_EACH(wire, service->wires)
        if (wire->open && wire->deadline < clock_seconds())
            shutdown(wire->socket, SHUT_RDWR);
    pthread_mutex_unlock(&service->lock);
}

static const char *header_of(struct MHD_Connection *connection, const char *name) {
    return MHD_lookup_connection_value(connection, MHD_HEADER_KIND, name);
}

static enum MHD_Result argument_take(void *exchange, enum MHD_ValueKind kind, const char *name,
                                     const char *value) {
    (void)kind;
    parameter_add(exchange, name, slice_of(value));
    return MHD_YES;
}

static Call *request_new(Service *service, struct MHD_Connection *connection, const char *path,
                         const char *method) {
    Arena *arena = arena_new();
    Call *request = NEW(arena, Call);
    *request = (Call){
        {arena, *service->engine, .metrics = service->metrics, .method = method, .path = path,
         .content_type = header_of(connection, "Content-Type"),
         .authorization = header_of(connection, "Authorization"),
         .body = buffer_with_limit(arena, (size_t)service->engine->settings.body_bytes),
         .out = buffer_new(arena)},
        .started = clock_seconds(),
    };
    request->exchange.engine.arena = arena;
    request->exchange.engine.jobs = 1;
    request->exchange.engine.reporter = (Reporter){0};
    MHD_get_connection_values(connection, MHD_GET_ARGUMENT_KIND, argument_take, &request->exchange);
    request->route = route_find(&request->exchange);
    service->in_hand++;
    return request;
}

static void request_end(void *context, struct MHD_Connection *connection, void **state,
                        enum MHD_RequestTerminationCode code) {
    (void)code;
    Service *service = context;
    Call *request = *state;
    if (!request)
        return;
    arena_free(request->exchange.arena);
    *state = NULL;
    service->in_hand--;
    deadline_renew(service, connection);
}

static void body_refuse(Exchange *exchange) {
    exchange_refuse(exchange, MHD_HTTP_CONTENT_TOO_LARGE,
                    arena_format(exchange->arena, "the body is over the limit of %zu bytes",
                                 exchange->body.limit));
}

// Refuses what can be refused before the body is read.
static void request_screen(const Service *service, struct MHD_Connection *connection,
                           Call *request) {
    Exchange *exchange = &request->exchange;
    if (request->route && request->route->needs == NEEDS_NOTHING)
        return;
    double wait = throttle_charge(
        service->throttle,
        MHD_get_connection_info(connection, MHD_CONNECTION_INFO_CLIENT_ADDRESS)->client_addr,
        service->engine->settings.behind_proxy > 0 ? header_of(connection, "X-Forwarded-For")
                                                   : NULL);
    double length = 0;
    if (wait > 0) {
        exchange->header = "Retry-After";
        exchange->header_value = arena_format(exchange->arena, "%.0f", ceil(wait));
        exchange_refuse(exchange, MHD_HTTP_TOO_MANY_REQUESTS, "too many requests; slow down");
    } else if (slice_to_number(slice_of(header_of(connection, "Content-Length")), &length) &&
               length > (double)exchange->body.limit) {
        body_refuse(exchange);
    }
}

static void request_handle(const Service *service, Call *request) {
    Exchange *exchange = &request->exchange;
    const Route *route = request->route;
    Error error;
    if (exchange->body.overflowed) {
        body_refuse(exchange);
        return;
    }
    Status status = route->needs == NEEDS_NOTHING
                        ? route->handler(exchange, &error)
                        : pool_run(service->pool, route->handler, route->needs == NEEDS_DATABASE,
                                   exchange, &error);
    if (status != STATUS_OK)
        exchange_fail(exchange, status, &error);
    exchange->status = exchange->status ? exchange->status : MHD_HTTP_OK;
}

static enum MHD_Result reply_send(const Service *service, struct MHD_Connection *connection,
                                  Call *request) {
    Exchange *exchange = &request->exchange;
    struct MHD_Response *response = memory_require(MHD_create_response_from_buffer(
        exchange->out.length, exchange->out.data, MHD_RESPMEM_PERSISTENT));
    for (size_t i = 0; i < COUNT_OF(HEADERS); i++)
        MHD_add_response_header(response, HEADERS[i][0], HEADERS[i][1]);
    MHD_add_response_header(response, "Content-Type", exchange->media_type);
    if (exchange->header)
        MHD_add_response_header(response, exchange->header, exchange->header_value);
    if (slice_starts(slice_of(exchange->path), "/api/")) // players that run in a browser need it
        MHD_add_response_header(response, "Access-Control-Allow-Origin", "*");
    if (exchange->status == MHD_HTTP_OK && strcmp(request->route->method, "GET") == 0) {
        const char *tag =
            arena_format(exchange->arena, "\"%016llx\"",
                         (unsigned long long)hash_bytes(buffer_slice(&exchange->out)));
        Slice known = slice_of(header_of(connection, "If-None-Match"));
        MHD_add_response_header(response, "ETag", tag);
        exchange->status = slice_contains(known, tag) || slice_is(known, "*")
                               ? MHD_HTTP_NOT_MODIFIED
                               : MHD_HTTP_OK;
    }
    metrics_count_request(service->metrics, request->route ? request->route->path : "none",
                          exchange->status, clock_seconds() - request->started);
    deadline_renew(service, connection);
    enum MHD_Result result = MHD_queue_response(connection, exchange->status, response);
    MHD_destroy_response(response);
    return result;
}

// The library calls it once for the headers, once for each piece of the body, and once more.
static enum MHD_Result request_answer(void *context, struct MHD_Connection *connection,
                                      const char *path, const char *method, const char *version,
                                      const char *piece, size_t *piece_size, void **state) {
    (void)version;
    Service *service = context;
    Call *request = *state;
    if (!request) {
        request = *state = request_new(service, connection, path, method);
        deadline_renew(service, connection);
        request_screen(service, connection, request);
        // An early reply closes the connection, which is worth it only to be spared a large body.
        return request->exchange.status == MHD_HTTP_CONTENT_TOO_LARGE
                   ? reply_send(service, connection, request)
                   : MHD_YES;
    }
    if (*piece_size) {
        buffer_add(&request->exchange.body, (Slice){piece, *piece_size});
        *piece_size = 0;
        return MHD_YES;
    }
    if (!request->exchange.status)
        request_handle(service, request);
    return reply_send(service, connection, request);
}

Status service_start(const Engine *engine, Service **started, const char **url, Error *error) {
    Arena *arena = engine->arena;
    const Settings *settings = &engine->settings;
    size_t wires = (size_t)settings->connections;
    Service *service = *started = NEW(arena, Service);
    *service = (Service){engine, .throttle = throttle_new(arena, settings->rate),
                         .metrics = metrics_new(arena), .lock = PTHREAD_MUTEX_INITIALIZER,
                         .wires = {NEW_ARRAY(arena, Wire, wires), wires, wires}};
    int listener = -1;
    TRY(pool_open(engine, &service->pool, error));
    TRY(listener_open(arena, settings->listen, &listener, url, error));
    service->daemon = MHD_start_daemon(
        MHD_USE_INTERNAL_POLLING_THREAD | MHD_USE_THREAD_PER_CONNECTION | MHD_USE_POLL |
            MHD_USE_ITC,
        0, NULL, NULL, request_answer, service, MHD_OPTION_LISTEN_SOCKET, listener,
        MHD_OPTION_CONNECTION_LIMIT, (unsigned)wires, MHD_OPTION_PER_IP_CONNECTION_LIMIT,
        settings->behind_proxy > 0 ? 0U : (unsigned)(wires + 1) / 2, MHD_OPTION_NOTIFY_CONNECTION,
        connection_note, service, MHD_OPTION_NOTIFY_COMPLETED, request_end, service,
        MHD_OPTION_END);
    return service->daemon ? STATUS_OK
                           : FAIL(error, STATUS_SYSTEM, "the HTTP server could not start");
}

void service_stop(Service *service) {
    int listener = MHD_quiesce_daemon(service->daemon);
    double deadline = clock_seconds() + service->engine->settings.request_seconds;
    while (service->in_hand && clock_seconds() < deadline)
        usleep(STOPPING_POLL_MICROSECONDS);
    MHD_stop_daemon(service->daemon);
    close(listener);
}
