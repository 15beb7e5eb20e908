-- Functions and views stand in ../functions, and are installed after the migrations. This version's have the SHA-256
-- e8365b8d76d589378918fb3a380274bbe9087cb165dda6f5306b26057f84b8f1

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
