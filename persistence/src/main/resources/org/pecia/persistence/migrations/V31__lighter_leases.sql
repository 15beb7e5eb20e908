-- Functions and views stand in ../functions, and are installed after the migrations. This version's have the SHA-256
-- 98c8a0dca983a3708eb8f39bc6226ef90d6203abef5a52c5b2ef973062214436

-- A lease is only ever made from its section's row, and no section's row is ever deleted. So this check could not fail, and it
-- cost every lease a query and a row lock.
ALTER TABLE pecia.lease DROP CONSTRAINT lease_section_id_fkey;

INSERT INTO pecia.compatibility (version, oldest_client, oldest_backup) VALUES (31, 24, 24);
