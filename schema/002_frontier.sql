-- A round is one crawl from start to finish. Within it no address is fetched twice, so a crawl that
-- was cut short carries on; the next round fetches everything again.
CREATE TABLE rounds (
    id BIGSERIAL PRIMARY KEY,
    finished BIGINT NOT NULL DEFAULT 0
);

-- A worker leases a whole host, which keeps its delay true however many workers there are.
CREATE TABLE hosts (
    host TEXT COLLATE "C" PRIMARY KEY, -- with its port, if that is not the scheme's own
    trusted BIGINT NOT NULL DEFAULT 0, -- the user named it, so it may have a private address
    pages BIGINT NOT NULL DEFAULT 0, -- fetched in this round
    delay DOUBLE PRECISION, -- seconds between requests, if a crawl gave its own
    pace DOUBLE PRECISION NOT NULL DEFAULT 0, -- the seconds last kept to, Crawl-delay included
    next_at DOUBLE PRECISION NOT NULL DEFAULT 0, -- seconds since 1970
    worker BIGINT NOT NULL DEFAULT 0,
    lease_until DOUBLE PRECISION NOT NULL DEFAULT 0
);

CREATE TABLE frontier (
    id BIGSERIAL PRIMARY KEY,
    url TEXT COLLATE "C" NOT NULL UNIQUE,
    host TEXT COLLATE "C" NOT NULL,
    site TEXT NOT NULL, -- the host without "www." or a port
    round BIGINT NOT NULL,
    depth BIGINT NOT NULL, -- links that may still be followed from it
    errand TEXT NOT NULL, -- JSON: why it is wanted
    state TEXT NOT NULL DEFAULT 'queued', -- or 'done' or 'failed'
    attempts BIGINT NOT NULL DEFAULT 0,
    not_before DOUBLE PRECISION NOT NULL DEFAULT 0,
    cause TEXT, -- of the last failure
    etag TEXT,
    modified TEXT
);
CREATE INDEX frontier_queued ON frontier (host, not_before, id) WHERE state = 'queued';

-- What `tabrank remove` took out, and must not return: a source, a site, or a song's key.
CREATE TABLE removals (
    name TEXT COLLATE "C" PRIMARY KEY
);
