#include "server/metrics.h"

#include <pthread.h>
#include <unistd.h>

#include "base/file.h"
#include "base/version.h"

enum { MAX_SERIES = 512 }; // routes times statuses

static const double BUCKETS[] = {0.001, 0.005, 0.025, 0.1, 0.5, 2.5};

typedef struct {
    const char *route;
    unsigned status;
    size_t count;
} Series;

struct Metrics {
    pthread_mutex_t lock;
    Series series[MAX_SERIES];
    size_t series_count;
    size_t within[COUNT_OF(BUCKETS)], requests;
    double seconds;
    int connections;
};

Metrics *metrics_new(Arena *arena) {
    Metrics *metrics = NEW(arena, Metrics);
    pthread_mutex_init(&metrics->lock, NULL);
    return metrics;
}

void metrics_count_request(Metrics *metrics, const char *route, unsigned status, double seconds) {
    pthread_mutex_lock(&metrics->lock);
    size_t i = 0;
    while (i < metrics->series_count &&
           (metrics->series[i].status != status || strcmp(metrics->series[i].route, route) != 0))
        i++;
    if (i < MAX_SERIES) {
        metrics->series[i] = (Series){route, status, metrics->series[i].count + 1};
        metrics->series_count = MAX(metrics->series_count, i + 1);
    }
    for (size_t bucket = 0; bucket < COUNT_OF(BUCKETS); bucket++)
        metrics->within[bucket] += seconds <= BUCKETS[bucket];
    metrics->requests++;
    metrics->seconds += seconds;
    pthread_mutex_unlock(&metrics->lock);
}

void metrics_count_connection(Metrics *metrics, int change) {
    pthread_mutex_lock(&metrics->lock);
    metrics->connections += change;
    pthread_mutex_unlock(&metrics->lock);
}

static void family_write(Buffer *out, const char *name, const char *type, const char *help) {
    buffer_format(out, "# HELP %s %s\n# TYPE %s %s\n", name, help, name, type);
}

static void memory_write(Buffer *out) {
    Slice sizes;
    Slice pages;
    Error error;
    double count = 0;
    if (file_read(out->arena, "/proc/self/statm", KIB, &sizes, &error) != STATUS_OK ||
        !slice_next_word(&sizes, &pages) || !slice_next_word(&sizes, &pages) ||
        !slice_to_number(pages, &count))
        return;
    family_write(out, "process_resident_memory_bytes", "gauge", "Resident memory.");
    buffer_format(out, "process_resident_memory_bytes %.0f\n", count * getpagesize());
}

Status metrics_answer(Exchange *exchange, Error *error) {
    (void)error;
    Metrics *metrics = exchange->metrics;
    Buffer *out = &exchange->out;
    exchange->media_type = "text/plain; version=0.0.4; charset=utf-8";
    family_write(out, "tabrank_build_info", "gauge", "The version that is running.");
    buffer_add_string(out, "tabrank_build_info{version=\"" TABRANK_VERSION "\"} 1\n");
    memory_write(out);
    pthread_mutex_lock(&metrics->lock);
    family_write(out, "tabrank_http_connections", "gauge", "Open connections.");
    buffer_format(out, "tabrank_http_connections %d\n", metrics->connections);
    family_write(out, "tabrank_http_requests_total", "counter", "Requests answered.");
    for (const Series *series = metrics->series; series < metrics->series + metrics->series_count;
         series++)
        buffer_format(out, "tabrank_http_requests_total{route=\"%s\",status=\"%u\"} %zu\n",
                      series->route, series->status, series->count);
#define DURATION "tabrank_http_request_duration_seconds"
    family_write(out, DURATION, "histogram", "Time from a request's headers to its reply.");
    for (size_t bucket = 0; bucket < COUNT_OF(BUCKETS); bucket++)
        buffer_format(out, DURATION "_bucket{le=\"%g\"} %zu\n", BUCKETS[bucket],
                      metrics->within[bucket]);
    buffer_format(
        out, DURATION "_bucket{le=\"+Inf\"} %zu\n" DURATION "_sum %f\n" DURATION "_count %zu\n",
        metrics->requests, metrics->seconds, metrics->requests);
    pthread_mutex_unlock(&metrics->lock);
    return STATUS_OK;
}
