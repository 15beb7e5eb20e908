-- Functions and views stand in ../functions, and are installed after the migrations. This version's have the SHA-256
-- f21e7c01e2072fec7b0fd100d2be127a9985b047675d89073f0f169d75c71838

-- In a crowd, a lease sends its details even while other news of its document waits.
DROP FUNCTION IF EXISTS pecia.may_send_lease(uuid), pecia.send_news(timestamptz), pecia.send_news_with_lease(uuid);

INSERT INTO pecia.compatibility (version, oldest_client, oldest_backup) VALUES (32, 24, 24);
