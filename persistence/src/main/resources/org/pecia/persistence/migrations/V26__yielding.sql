-- Functions and views stand in ../functions, and are installed after the migrations. This version's have the SHA-256
-- 8a3e682af323488d112ff9d2dba4ec59ab3951c5e1ee50532b4775f2e64f6ba1

ALTER TABLE pecia.lease ADD COLUMN yields boolean NOT NULL DEFAULT false;

INSERT INTO pecia.compatibility (version, oldest_client, oldest_backup) VALUES (26, 24, 24);
