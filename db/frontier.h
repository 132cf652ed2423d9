// The addresses that wait to be fetched, and the hosts' leases. schema/002_frontier.sql has the
// plan.
//
// The functions that take a Batch only add to it: a worker writes all that it has learnt, and takes
// more work, in one transaction.
#pragma once

#include "db/database.h"

typedef struct {
    int64_t id;
    const char *url, *host, *site;
    const char *errand;
    int64_t depth, attempts;
    const char *etag, *modified; // from the last time that it was fetched
} Address;

typedef struct {
    const char *host;
    bool trusted;
    int64_t pages;
    double delay; // between requests, as a crawl asked; NaN for the usual
    double pace;  // the delay last kept to, which robots.txt may have lengthened
    double wait;  // seconds until the next may be made
    ARRAY(Address) addresses;
} HostLease;

typedef ARRAY(HostLease) HostLeases;

// Inside a transaction. Starts a round, unless the last was never finished.
MUST_CHECK Status round_join(Database *database, Arena *arena, Error *error);
MUST_CHECK Status round_finish(Database *database, Arena *arena, Error *error);

// A host that is `trusted` has been named by the user, and takes `delay`. Trust, once given, stays.
void host_add(Batch *batch, const char *host, bool trusted, double delay);

// Queues the address, unless this round has already been there with as much depth left.
void address_add(Batch *batch, const Address *address);

// `cause` is NULL for success.
void address_finish(Batch *batch, const Address *address, const char *cause);
void address_postpone(Batch *batch, const Address *address, const char *cause, double seconds);

// Does the same to all that is queued for a host. Negative `seconds` gives it up for this round.
void host_postpone(Batch *batch, const char *host, const char *cause, double seconds);

// Notes the pages fetched and the host's pace and wait. With `keep` the lease is renewed, else
// ended.
void host_report(Batch *batch, const HostLease *lease, bool keep);

// Leases up to `limit` hosts that may be asked now, each with some of its addresses.
MUST_CHECK Status hosts_claim(Database *database, Arena *arena, size_t limit, HostLeases *leases,
                              Error *error);

// How many addresses are queued, counting no further than a large number, and the seconds until the
// first is due.
MUST_CHECK Status frontier_outlook(Database *database, Arena *arena, size_t *queued, double *wait,
                                   Error *error);
