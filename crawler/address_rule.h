// Which network addresses a link from the web may lead to.
#pragma once

#include <stdbool.h>
#include <sys/socket.h>

// False for private, loopback, link-local, multicast and reserved addresses, in IPv4, in IPv6, and
// in IPv4 wrapped in IPv6.
bool address_is_public(const struct sockaddr *address);
