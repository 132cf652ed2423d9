#include "crawler/address_rule.h"

#include <netinet/in.h>
#include <string.h>

#include "base/array.h"

// From IANA's registry of special-purpose addresses.
static const struct {
    uint8_t first[3];
    unsigned bits;
} SPECIAL[] = {
    {{0}, 8},         {{10}, 8},       {{100, 64}, 10},      {{127}, 8},
    {{169, 254}, 16}, {{172, 16}, 12}, {{192, 0, 0}, 24},    {{192, 0, 2}, 24},
    {{192, 168}, 16}, {{198, 18}, 15}, {{198, 51, 100}, 24}, {{203, 0, 113}, 24},
    {{224}, 3},
};

static uint32_t first_bits(const uint8_t *bytes, unsigned bits) {
    return ((uint32_t)bytes[0] << 16 | (uint32_t)bytes[1] << 8 | bytes[2]) >> (24 - bits);
}

static bool ipv4_is_public(const uint8_t *bytes) {
    for (size_t i = 0; i < COUNT_OF(SPECIAL); i++)
        if (first_bits(bytes, SPECIAL[i].bits) == first_bits(SPECIAL[i].first, SPECIAL[i].bits))
            return false;
    return true;
}

static bool ipv6_is_public(const uint8_t *bytes) {
    static const uint8_t MAPPED[12] = {[10] = 0xFF, [11] = 0xFF};
    static const uint8_t NAT64[12] = {0x00, 0x64, 0xFF, 0x9B};
    if (memcmp(bytes, MAPPED, sizeof MAPPED) == 0 || memcmp(bytes, NAT64, sizeof NAT64) == 0)
        return ipv4_is_public(bytes + 12);
    if (bytes[0] == 0x20 && bytes[1] == 0x02) // 6to4
        return ipv4_is_public(bytes + 2);
    bool teredo_or_example =
        memcmp(bytes, "\x20\x01\x00\x00", 4) == 0 || memcmp(bytes, "\x20\x01\x0D\xB8", 4) == 0;
    return bytes[0] >> 5 == 1 && !teredo_or_example; // 2000::/3 is all that is routed
}

bool address_is_public(const struct sockaddr *address) {
    if (address->sa_family == AF_INET)
        return ipv4_is_public((const uint8_t *)&((const struct sockaddr_in *)address)->sin_addr);
    return address->sa_family == AF_INET6 &&
           ipv6_is_public(((const struct sockaddr_in6 *)address)->sin6_addr.s6_addr);
}
