-- Functions and views stand in ../functions, and are installed after the migrations. This version's have the SHA-256
-- 93dbd1b8e9a98b669667665aac980f0c54c51d55088e644455c410c9dbb13b58

CREATE TABLE pecia.compatibility (
    version       integer PRIMARY KEY,
    oldest_client integer NOT NULL,
    oldest_backup integer NOT NULL,
    CHECK (oldest_client <= version AND oldest_backup <= version)
);

INSERT INTO pecia.compatibility (version, oldest_client, oldest_backup) VALUES (25, 24, 24);

ALTER FUNCTION pecia.beats RENAME TO holds_its_lock;
ALTER FUNCTION pecia.candidates RENAME TO search_candidates;
ALTER FUNCTION pecia.dismiss RENAME TO end_claims_of;
ALTER FUNCTION pecia.take RENAME TO take_over;
ALTER FUNCTION pecia.visible RENAME TO visible_document;
