-- Functions and views stand in ../functions, and are installed after the migrations. This version's have the SHA-256
-- 4dc7ef1cdeab6021bbda6e88514161a60da4d2fd22ec357e6d732d93148b70c3

-- A lease is only ever made from its section's row, and no section's row is ever deleted. So this check could not fail, and it
-- cost every lease a query and a row lock.
ALTER TABLE pecia.lease DROP CONSTRAINT lease_section_id_fkey;

INSERT INTO pecia.compatibility (version, oldest_client, oldest_backup) VALUES (31, 24, 24);
