-- The SQL is PostgreSQL's; db/sqlite.c lists the few phrases that are reworded for SQLite.
-- The view ranked_versions is what stays the same from release to release.

CREATE TABLE songs (
    id BIGSERIAL PRIMARY KEY,
    artist_key TEXT COLLATE "C" NOT NULL, -- the names as they are compared
    title_key TEXT COLLATE "C" NOT NULL,
    artist TEXT NOT NULL,
    title TEXT NOT NULL,
    words TEXT NOT NULL, -- of both names, folded, each after a space
    changes BIGINT NOT NULL DEFAULT 1, -- to its versions since it was ranked
    worker BIGINT NOT NULL DEFAULT 0, -- who is ranking it
    lease_until DOUBLE PRECISION NOT NULL DEFAULT 0,
    UNIQUE (title_key, artist_key)
);
CREATE INDEX songs_to_rank ON songs (id) WHERE changes > 0;

CREATE TABLE song_words (
    word TEXT COLLATE "C" NOT NULL,
    song_id BIGINT NOT NULL REFERENCES songs (id) ON DELETE CASCADE,
    PRIMARY KEY (word, song_id)
);
CREATE INDEX song_words_by_song ON song_words (song_id);

-- What was fetched or imported, kept so that it can be read again.
CREATE TABLE documents (
    id BIGSERIAL PRIMARY KEY,
    source TEXT COLLATE "C" NOT NULL UNIQUE,
    site TEXT COLLATE "C" NOT NULL, -- empty for a file with no URL
    digest BIGINT NOT NULL, -- of the bytes and of `given`
    fetched_at TEXT NOT NULL,
    content_type TEXT,
    given TEXT NOT NULL, -- JSON: what a manifest or a search said about it
    size BIGINT NOT NULL,
    body BYTEA NOT NULL -- zlib
);
CREATE INDEX documents_by_site ON documents (site) WHERE site <> '';

CREATE TABLE versions (
    document_id BIGINT PRIMARY KEY REFERENCES documents (id) ON DELETE CASCADE,
    song_id BIGINT NOT NULL REFERENCES songs (id),
    kind TEXT NOT NULL,
    url TEXT,
    rating DOUBLE PRECISION,
    votes BIGINT,
    date TEXT,
    facts TEXT NOT NULL, -- JSON: all that is known about it
    text TEXT NOT NULL
);
CREATE INDEX versions_by_song ON versions (song_id);

CREATE TABLE rankings (
    document_id BIGINT PRIMARY KEY REFERENCES versions (document_id) ON DELETE CASCADE,
    rank BIGINT NOT NULL,
    score DOUBLE PRECISION,
    cc DOUBLE PRECISION,
    cc_key_free DOUBLE PRECISION,
    cc_lcsseq DOUBLE PRECISION,
    sc DOUBLE PRECISION,
    lc DOUBLE PRECISION,
    lc_ns DOUBLE PRECISION,
    confidence TEXT NOT NULL,
    difficulty TEXT,
    copy_of BIGINT,
    other_song BIGINT NOT NULL,
    reason TEXT NOT NULL
);

-- The similarities of each two versions, so that a new version is compared only with the others.
CREATE TABLE comparisons (
    song_id BIGINT NOT NULL REFERENCES songs (id) ON DELETE CASCADE,
    kind TEXT NOT NULL,
    pairs BYTEA NOT NULL,
    PRIMARY KEY (song_id, kind)
);

CREATE VIEW ranked_versions AS
SELECT s.artist, s.title, v.kind, r.rank, r.score, d.source, v.url, v.rating, v.votes, v.date,
       r.cc, r.cc_key_free, r.cc_lcsseq, r.sc, r.lc, r.lc_ns,
       r.confidence, r.difficulty, r.copy_of, r.other_song, r.reason, d.fetched_at, v.text,
       s.id AS song_id, d.id AS version_id
FROM songs s
JOIN versions v ON v.song_id = s.id
JOIN rankings r ON r.document_id = v.document_id
JOIN documents d ON d.id = v.document_id;
