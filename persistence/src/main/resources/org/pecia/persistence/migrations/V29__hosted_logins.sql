-- Functions and views stand in ../functions, and are installed after the migrations. This version's have the SHA-256
-- 108dfb249d726dd52bed8c2afb5d0eceb7f547bb2864b0d1ab5bfc5b5b68c84c

-- Both gain a last parameter with a default, so earlier calls still fit.
DROP FUNCTION pecia.set_password(text, text), pecia.add_member(text, text, text, text);

ALTER INDEX pecia.search_words SET (fastupdate = on);

INSERT INTO pecia.compatibility (version, oldest_client, oldest_backup) VALUES (29, 24, 24);
