// Serves a folder on a free loopback port, prints its address, and runs until it is stopped.
#include <microhttpd.h>
#include <netinet/in.h>
#include <stdio.h>
#include <unistd.h>

#include "base/file.h"

static enum MHD_Result
request_answer(void *folder, struct MHD_Connection *connection, const char *url, const char *method,
               const char *version, const char *upload,
               size_t *upload_size, // NOLINT(readability-non-const-parameter): the library's type
               void **state) {
    (void)method, (void)version, (void)upload, (void)upload_size, (void)state;
    Arena *arena = arena_new();
    const char *path = arena_format(arena, "%s%s%s", (const char *)folder, url,
                                    slice_last(slice_of(url)) == '/' ? "index.html" : "");
    Slice body = {0};
    Error error;
    bool found =
        !strstr(url, "..") && file_read(arena, path, MAX_INPUT_BYTES, &body, &error) == STATUS_OK;
    struct MHD_Response *response = MHD_create_response_from_buffer(
        body.length, slice_copy(arena, body), MHD_RESPMEM_MUST_COPY);
    MHD_add_response_header(response, "Content-Type",
                            path_has_extension(path, "html") ? "text/html" : "text/plain");
    enum MHD_Result result =
        MHD_queue_response(connection, found ? MHD_HTTP_OK : MHD_HTTP_NOT_FOUND, response);
    MHD_destroy_response(response);
    arena_free(arena);
    return result;
}

int main(int count, char **words) {
    struct sockaddr_in address = {.sin_family = AF_INET, .sin_addr = {htonl(INADDR_LOOPBACK)}};
    struct MHD_Daemon *server =
        count == 2
            ? MHD_start_daemon(MHD_USE_INTERNAL_POLLING_THREAD, 0, NULL, NULL, request_answer,
                               words[1], MHD_OPTION_SOCK_ADDR, &address, MHD_OPTION_END)
            : NULL;
    if (!server) {
        fputs("usage: serve_folder FOLDER\n", stderr);
        return 2;
    }
    printf("http://127.0.0.1:%u/\n", MHD_get_daemon_info(server, MHD_DAEMON_INFO_BIND_PORT)->port);
    fflush(stdout);
    return pause();
}
