// The generic cell rate algorithm: each client has one number, the time at which its allowance is
// full again. Clients share a place by a keyed hash, which no one can steer.
#include "server/throttle.h"

#include <arpa/inet.h>
#include <math.h>
#include <pthread.h>
#include <sys/random.h>

#include "base/clock.h"
#include "base/map.h"
#include "base/random.h"

enum { PLACES = 1 << 16, BURST_SECONDS = 2, LEAST_BURST = 10, NETWORK_BYTES = 8 };

struct Throttle {
    double rate;
    uint64_t key;
    pthread_mutex_t lock;
    double full_at[PLACES];
};

Throttle *throttle_new(Arena *arena, double rate) {
    Throttle *throttle = NEW(arena, Throttle);
    throttle->rate = rate;
    pthread_mutex_init(&throttle->lock, NULL);
    if (getrandom(&throttle->key, sizeof throttle->key, 0) < 0)
        throttle->key = (uintptr_t)throttle;
    return throttle;
}

// Whoever has one IPv6 address has its whole /64.
static uint64_t ipv6_hash(const struct in6_addr *address) {
    return hash_bytes((Slice){(const char *)address,
                              IN6_IS_ADDR_V4MAPPED(address) ? sizeof *address : NETWORK_BYTES});
}

static uint64_t client_hash(const struct sockaddr *peer, const char *forwarded) {
    struct in6_addr address;
    if (forwarded) { // only the last is the proxy's own word
        const char *last = strrchr(forwarded, ',') ? strrchr(forwarded, ',') + 1 : forwarded;
        last += strspn(last, " ");
        return inet_pton(AF_INET6, last, &address) == 1 ? ipv6_hash(&address)
                                                        : hash_bytes(slice_of(last));
    }
    if (peer->sa_family == AF_INET6)
        return ipv6_hash(&((const struct sockaddr_in6 *)peer)->sin6_addr);
    return ((const struct sockaddr_in *)peer)->sin_addr.s_addr;
}

double throttle_charge(Throttle *throttle, const struct sockaddr *peer, const char *forwarded) {
    if (throttle->rate <= 0)
        return 0;
    double *full_at =
        &throttle->full_at[random_next(&(Random){client_hash(peer, forwarded) ^ throttle->key}) %
                           PLACES];
    double now = clock_seconds();
    pthread_mutex_lock(&throttle->lock);
    double next = fmax(*full_at, now) + 1 / throttle->rate;
    double wait = fmax(next - now - fmax(BURST_SECONDS, LEAST_BURST / throttle->rate), 0);
    *full_at = wait > 0 ? *full_at : next;
    pthread_mutex_unlock(&throttle->lock);
    return wait;
}
