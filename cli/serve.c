#include <signal.h>

#include "cli/command.h"
#include "server/service.h"

Status serve_run(Invocation *call, Error *error) {
    static const struct timespec PATROL = {.tv_nsec = 200000000};
    sigset_t stoppers;
    sigemptyset(&stoppers);
    sigaddset(&stoppers, SIGTERM);
    sigaddset(&stoppers, SIGINT);
    pthread_sigmask(SIG_BLOCK, &stoppers, NULL);
    signal(SIGPIPE, SIG_IGN);
    Service *service = NULL;
    const char *url = NULL;
    TRY(service_start(&call->engine, &service, &url, error));
    engine_note(&call->engine, NULL, arena_format(call->arena, "listening on %s", url));
    while (sigtimedwait(&stoppers, NULL, &PATROL) < 0)
        service_patrol(service);
    service_stop(service);
    return STATUS_OK;
}
