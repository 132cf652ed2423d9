// usage: site PAGES FILE
// Serves that many pages over 50 loopback addresses, each with the tab in FILE and ten links.
// Prints the seeds on one line, and runs until it is stopped.
#include <microhttpd.h>
#include <netinet/in.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "base/buffer.h"
#include "base/file.h"

enum { HOSTS = 50, LINKS = 10 };

typedef struct {
    size_t pages; // on each host
    Slice tab;
} Site;

static enum MHD_Result
request_answer(void *context, struct MHD_Connection *connection, const char *url,
               const char *method, const char *version, const char *upload,
               size_t *upload_size, // NOLINT(readability-non-const-parameter): the library's type
               void **state) {
    (void)method, (void)version, (void)upload, (void)upload_size;
    if (!*state) // answering before the whole request is read would close the connection
        return (*state = context) ? MHD_YES : MHD_NO;
    const Site *site = context;
    size_t number = strtoul(url + 1, NULL, 10);
    Arena *arena = arena_new();
    Buffer page = buffer_new(arena);
    buffer_format(&page, "<!doctype html><title>Band %s - Song %zu Chords</title><ul>",
                  MHD_lookup_connection_value(connection, MHD_HEADER_KIND, "Host"), number / 5);
    for (size_t link = 1; link <= LINKS; link++)
        buffer_format(&page, "<li><a href='/%zu'>Another song</a>",
                      (number * LINKS + link) % site->pages);
    buffer_format(&page, "</ul><pre>Version %zu\n\n%.*s</pre>", number, SLICE_ARGUMENTS(site->tab));
    struct MHD_Response *response =
        MHD_create_response_from_buffer(page.length, page.data, MHD_RESPMEM_MUST_COPY);
    MHD_add_response_header(response, "Content-Type", "text/html");
    enum MHD_Result result = MHD_queue_response(
        connection, ascii_is_digit(url[1]) ? MHD_HTTP_OK : MHD_HTTP_NOT_FOUND, response);
    MHD_destroy_response(response);
    arena_free(arena);
    return result;
}

int main(int count, char **words) {
    Site site = {.pages = count == 3 ? strtoul(words[1], NULL, 10) / HOSTS : 0};
    Error error;
    if (!site.pages ||
        file_read(arena_new(), words[2], MAX_INPUT_BYTES, &site.tab, &error) != STATUS_OK)
        return 2;
    for (unsigned host = 1; host <= HOSTS; host++) {
        struct sockaddr_in address = {.sin_family = AF_INET,
                                      .sin_addr = {htonl(INADDR_LOOPBACK + host)}};
        struct MHD_Daemon *server = memory_require(
            MHD_start_daemon(MHD_USE_AUTO_INTERNAL_THREAD, 0, NULL, NULL, request_answer, &site,
                             MHD_OPTION_SOCK_ADDR, &address, MHD_OPTION_END));
        printf("http://127.0.0.%u:%u/0%c", host + 1,
               MHD_get_daemon_info(server, MHD_DAEMON_INFO_BIND_PORT)->port,
               host < HOSTS ? ' ' : '\n');
    }
    fflush(stdout);
    return pause();
}
