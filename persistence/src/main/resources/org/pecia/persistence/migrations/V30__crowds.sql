-- Functions and views stand in ../functions, and are installed after the migrations. This version's have the SHA-256
-- a25a9687f47973569d76dd7adc2fd666100d4cd20d897eb390f30afd1213471b

-- Any notification can be gathered, and not only that of a save.
ALTER TABLE pecia.news ADD payload text, ADD detail text;
UPDATE pecia.news SET payload = document_id, detail = 'words ' || document_id || ' ' || section_id;
ALTER TABLE pecia.news DROP section_id, ALTER payload SET NOT NULL;
DROP FUNCTION pecia.announce_words(uuid, uuid), pecia.send_news();

INSERT INTO pecia.compatibility (version, oldest_client, oldest_backup) VALUES (30, 24, 24);
