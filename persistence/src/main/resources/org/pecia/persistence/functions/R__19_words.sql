-- The words that the whole team's spelling check accepts.

CREATE OR REPLACE FUNCTION pecia.words() RETURNS SETOF text
LANGUAGE sql STABLE SECURITY DEFINER SET search_path = pg_catalog, pecia, pg_temp AS $$
    SELECT require_role('reader');
    SELECT word FROM word ORDER BY lower(word), word
$$;

CREATE OR REPLACE FUNCTION pecia.set_word(p_word text, p_accepted boolean DEFAULT true) RETURNS void
LANGUAGE plpgsql SECURITY DEFINER SET search_path = pg_catalog, pecia, pg_temp AS $$
BEGIN
    PERFORM require_role('editor');
    IF (p_word ~ '^\S{1,100}$') IS NOT TRUE THEN
        PERFORM refuse('A word has 1 to 100 characters, and no space.');
    ELSIF p_accepted THEN
        INSERT INTO word (word) VALUES (normalize(p_word)) ON CONFLICT DO NOTHING;
    ELSE
        DELETE FROM word WHERE word = normalize(p_word);
    END IF;
    PERFORM announce(NULL);
END $$;

GRANT EXECUTE ON FUNCTION pecia.words, pecia.set_word TO PUBLIC;
