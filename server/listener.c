#include "server/listener.h"

#include <errno.h>
#include <netdb.h>
#include <stdint.h>
#include <sys/socket.h>
#include <unistd.h>

static void addresses_release(void *addresses) {
    freeaddrinfo(addresses);
}

static const char *socket_url(Arena *arena, int listener) {
    struct sockaddr_storage bound = {0};
    socklen_t length = sizeof bound;
    char host[NI_MAXHOST] = "";
    char port[NI_MAXSERV] = "";
    getsockname(listener, (struct sockaddr *)&bound, &length);
    getnameinfo((struct sockaddr *)&bound, length, host, sizeof host, port, sizeof port,
                NI_NUMERICHOST | NI_NUMERICSERV);
    return arena_format(arena, bound.ss_family == AF_INET6 ? "http://[%s]:%s/" : "http://%s:%s/",
                        host, port);
}

Status listener_open(Arena *arena, const char *address, int *opened, const char **url,
                     Error *error) {
    const char *colon = strrchr(address, ':');
    const char *port = colon ? colon + 1 : address;
    Slice host = slice_strip((Slice){address, colon ? (size_t)(colon - address) : 0}, "[]");
    int number = 0;
    if (!slice_to_integer(slice_of(port), 0, UINT16_MAX, &number))
        return FAIL(error, STATUS_USAGE,
                    "listen is HOST:PORT, such as 127.0.0.1:8080, not \"%.80s\"", address);
    struct addrinfo *found = NULL;
    bool loopback = !host.length || slice_is(host, "localhost");
    int failure = getaddrinfo(
        loopback ? "127.0.0.1" : slice_copy(arena, host), port,
        &(struct addrinfo){.ai_flags = AI_NUMERICSERV, .ai_socktype = SOCK_STREAM}, &found);
    if (failure)
        return FAIL(error, STATUS_NETWORK, "%s: %s", address, gai_strerror(failure));
    arena_defer(arena, addresses_release, found);
    int listener = socket(found->ai_family, SOCK_STREAM | SOCK_CLOEXEC | SOCK_NONBLOCK, 0);
    if (listener < 0 ||
        setsockopt(listener, SOL_SOCKET, SO_REUSEADDR, &(int){1}, sizeof(int)) != 0 ||
        bind(listener, found->ai_addr, found->ai_addrlen) != 0 ||
        listen(listener, SOMAXCONN) != 0) {
        error_write(error, "cannot listen on %s: %s", address, strerror(errno));
        if (listener >= 0)
            close(listener);
        return STATUS_NETWORK;
    }
    *opened = listener;
    *url = socket_url(arena, listener);
    return STATUS_OK;
}
