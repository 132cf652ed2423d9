-- The chords of each song's best tab, for `search --progression`. ranking/runs.c defines the runs.

CREATE TABLE progressions (
    song_id BIGINT PRIMARY KEY REFERENCES songs (id) ON DELETE CASCADE,
    triads TEXT NOT NULL -- a character for each chord
);

CREATE TABLE progression_runs (
    run BIGINT NOT NULL,
    share BIGINT NOT NULL, -- how much of the song is this run, in thousandths
    song_id BIGINT NOT NULL, -- no foreign key: checking one for each run would slow every crawl
    PRIMARY KEY (run, share, song_id)
);
CREATE INDEX progression_runs_by_song ON progression_runs (song_id);

-- Ranking a song fills these in.
UPDATE songs SET changes = changes + 1 WHERE id IN (SELECT song_id FROM versions WHERE kind = 'tab');

-- The sung words of a song's best lyrics, so that the service need not parse them for each request.
-- Null for other versions, for lyrics with times, and until the song is next ranked.
ALTER TABLE rankings ADD COLUMN words TEXT;
