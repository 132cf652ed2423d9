// Turns one reply into documents to store and addresses to queue. It touches no catalogue, so any
// thread may do it.
#pragma once

#include "base/map.h"
#include "catalog/engine.h"
#include "catalog/errand.h"
#include "db/documents.h"
#include "db/frontier.h"

typedef struct {
    Response *response; // everything here lives in its arena
    Address address;
    Errand errand;
    DocumentRecords stored; // for a page that has not changed, what the catalogue holds

    DocumentRecords records;
    Leads leads;
    const char *cause, *detail; // of a failure, or NULL
    const char *note;           // for the user, or NULL
} Harvest;

void harvest_reap(const Engine *engine, Harvest *harvest);

// Adds the leads that are addresses worth fetching to the queue.
void leads_queue(Batch *batch, Leads leads, double delay, Map *seen);
