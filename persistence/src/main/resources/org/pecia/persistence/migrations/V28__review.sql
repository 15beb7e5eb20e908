-- Functions and views stand in ../functions, and are installed after the migrations. This version's have the SHA-256
-- 35d5b28eed630e93a7d428915e8b9be4813d4e17e2ab6a0acdc23a9183cc269b

CREATE TABLE pecia.reviewer (
    login text PRIMARY KEY REFERENCES pecia.member ON DELETE CASCADE
);

CREATE TABLE pecia.comment_edit (
    comment_id bigint PRIMARY KEY REFERENCES pecia.comment ON DELETE CASCADE,
    edited_at  timestamptz NOT NULL DEFAULT clock_timestamp()
);

CREATE TABLE pecia.suggestion_change (
    suggestion_id uuid PRIMARY KEY REFERENCES pecia.suggestion ON DELETE CASCADE,
    start_at      integer NOT NULL,
    end_at        integer NOT NULL,
    inserted      text NOT NULL,
    CHECK (0 <= start_at AND start_at <= end_at)
);

CREATE TABLE pecia.inbox_item (
    id            bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    login         text NOT NULL,
    kind          text NOT NULL CHECK (kind IN ('mention', 'reply', 'suggestion')),
    comment_id    bigint REFERENCES pecia.comment ON DELETE CASCADE,
    suggestion_id uuid REFERENCES pecia.suggestion ON DELETE CASCADE,
    read          boolean NOT NULL DEFAULT false,
    UNIQUE (comment_id, login),
    UNIQUE (suggestion_id, login)
);
CREATE INDEX inbox_item_login ON pecia.inbox_item (login, id);

CREATE TABLE pecia.version_name (
    document_id uuid NOT NULL REFERENCES pecia.document,
    name        text NOT NULL,
    revision    bigint NOT NULL,
    author      text NOT NULL DEFAULT session_user,
    named_at    timestamptz NOT NULL DEFAULT clock_timestamp(),
    PRIMARY KEY (document_id, name)
);

INSERT INTO pecia.compatibility (version, oldest_client, oldest_backup) VALUES (28, 24, 24);
