-- Functions and views stand in ../functions, and are installed after the migrations. This version's have the SHA-256
-- df242dfa07b72aa7c834ee368ea31336beb21175d90e66284c0e5d51b638e8ff

-- Any notification can be gathered, and not only that of a save.
ALTER TABLE pecia.news ADD payload text, ADD detail text;
UPDATE pecia.news SET payload = document_id, detail = 'words ' || document_id || ' ' || section_id;
ALTER TABLE pecia.news DROP section_id, ALTER payload SET NOT NULL;
DROP FUNCTION pecia.announce_words(uuid, uuid);

INSERT INTO pecia.compatibility (version, oldest_client, oldest_backup) VALUES (30, 24, 24);
