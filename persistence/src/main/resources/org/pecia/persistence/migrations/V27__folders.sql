-- Functions and views stand in ../functions, and are installed after the migrations. This version's have the SHA-256
-- dadcec30ad41215e0a59b3bcea5ae553ab41fb99d1b095858a6e759e7acd4b8e

CREATE TABLE pecia.tree (
    folder text PRIMARY KEY
);

CREATE TABLE pecia.tree_file (
    id        bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    path      text NOT NULL,
    added_at  timestamptz NOT NULL DEFAULT clock_timestamp(),
    author    text NOT NULL DEFAULT session_user,
    documents uuid[] NOT NULL,
    content   bytea
);
ALTER TABLE pecia.tree_file ALTER COLUMN content SET STORAGE EXTERNAL;
CREATE INDEX tree_file_path ON pecia.tree_file (path, id);
CREATE INDEX tree_file_name ON pecia.tree_file (translate(lower(split_part(path, '/', -1) COLLATE "C"), ' ', '-'));

CREATE TABLE pecia.document_extension (
    document_id uuid PRIMARY KEY REFERENCES pecia.document,
    extension   text NOT NULL
);

CREATE TABLE pecia.file_conflict (
    document_id uuid NOT NULL REFERENCES pecia.document,
    id          uuid NOT NULL,
    details     jsonb,
    PRIMARY KEY (document_id, id)
);

INSERT INTO pecia.compatibility (version, oldest_client, oldest_backup) VALUES (27, 24, 24);
