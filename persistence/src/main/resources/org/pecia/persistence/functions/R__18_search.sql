-- Search. The index is brought up to date by whoever searches, never by a save, so it can neither fail nor slow one. It
-- needs no extension, and does not depend on the database's locale or its text search parser.

-- Text without case and accents, with its lines where they were. Under the C locale lower() knows only ASCII, so it
-- takes the first Unicode collation that this server has.
DO $do$
BEGIN
    EXECUTE format($make$
        CREATE OR REPLACE FUNCTION pecia.fold(p_text text) RETURNS text LANGUAGE sql IMMUTABLE AS $$
            SELECT CASE WHEN octet_length(p_text) = length(p_text) THEN lower(p_text COLLATE "C") COLLATE "default" ELSE
                replace(replace(replace(translate(normalize(regexp_replace(lower(normalize(p_text, NFKD) COLLATE %I),
                    '[\u0300-\u036f\u0591-\u05bd\u05bf-\u05c7\u0640\u064b-\u065f\u0670\u00ad\ufe0f]', '', 'g'), NFC),
                    'øłđðħıς’', 'olddhiσ'''), 'ß', 'ss'), 'æ', 'ae'), 'œ', 'oe') COLLATE "default" END
        $$ $make$,
        (SELECT name FROM unnest(ARRAY['pg_c_utf8', 'und-x-icu', 'C.utf8', 'en_US.utf8', 'default']) WITH ORDINALITY c (name, n)
         WHERE EXISTS (SELECT FROM pg_catalog.pg_collation WHERE collname = name) ORDER BY n LIMIT 1));
END $do$;

-- The words of folded text. In scripts that are written without spaces, each character is one.
CREATE OR REPLACE FUNCTION pecia.words_of(p_folded text) RETURNS SETOF text LANGUAGE sql IMMUTABLE AS $$
    SELECT DISTINCT left(word, 40) FROM string_to_table(regexp_replace(regexp_replace(p_folded,
        '[\x01-/:-@[-`{-\u00bf\u060c\u061b\u061f\u2000-\u206f\u3000-\u3004\u3008-\u3020]+', ' ', 'g'),
        '[\u0e00-\u0eff\u1000-\u109f\u1780-\u17ff\u2190-\u2bff\u2e80-\u9fff\uac00-\ud7af\U0001f000-\U0003ffff]', ' \& ', 'g'), ' ') word
    WHERE word <> ''
$$;

-- After an import the planner takes the tables for empty, and would read them whole for each document.
CREATE OR REPLACE FUNCTION pecia.index_document(p_document uuid) RETURNS void
LANGUAGE plpgsql SET enable_seqscan = off SET jit = off AS $$
DECLARE
    since bigint;
    head  bigint;
BEGIN
    -- Two who search at once take turns here. The head is read first, so a save that slips in is indexed again.
    INSERT INTO search_state VALUES (p_document, 0)
    ON CONFLICT (document_id) DO UPDATE SET revision = search_state.revision RETURNING revision INTO since;
    head := (SELECT revision FROM document WHERE id = p_document);
    DELETE FROM search_text WHERE section_id IN (SELECT id FROM section WHERE document_id = p_document AND changed > since);
    -- A tsvector holds 1 MB. A section with more words is marked "!", and is a candidate for every search.
    INSERT INTO search_text
    SELECT s.id, s.document_id, fold(v.title), f.body,
           (SELECT array_to_tsvector(CASE WHEN sum(octet_length(w) + 4) > 1000000 THEN '{!}' ELSE coalesce(array_agg(w), '{}') END)
            FROM words_of(f.body) w)
    FROM section s, version_of(s.id, 9223372036854775807) v, LATERAL (SELECT fold(v.body) AS body OFFSET 0) f
    WHERE s.document_id = p_document AND s.changed > since AND NOT s.removed
    ON CONFLICT DO NOTHING;
    UPDATE search_state SET revision = head WHERE document_id = p_document;
END $$;

-- Indexes what has changed, for about as long as it is given. Returns how many documents are still behind.
CREATE OR REPLACE FUNCTION pecia.update_index(p_for interval DEFAULT NULL) RETURNS integer
LANGUAGE plpgsql SECURITY DEFINER SET search_path = pg_catalog, pecia, pg_temp AS $$
DECLARE
    behind uuid[] := ARRAY(SELECT d.id FROM document d LEFT JOIN search_state i ON i.document_id = d.id
                           WHERE d.deleted_at IS NULL AND d.revision IS DISTINCT FROM i.revision ORDER BY d.id);
    began  timestamptz := clock_timestamp();
    done   integer := 0;
BEGIN
    PERFORM require_role('reader');
    WHILE done < cardinality(behind) LOOP
        done := done + 1;
        PERFORM index_document(behind[done]);
        EXIT WHEN clock_timestamp() - began > p_for;
    END LOOP;
    -- New words enter the index together, which takes half the time. Left pending, they would slow every search.
    PERFORM gin_clean_pending_list('search_words') WHERE done > 0;
    RETURN cardinality(behind) - done;
END $$;

-- Always goes by the index. Left to choose, the planner settles on a plan that reads every section. Null stands for a search
-- without words, such as one for a mark, which the index cannot answer.
CREATE OR REPLACE FUNCTION pecia.search_candidates(p_wanted tsquery) RETURNS SETOF pecia.search_text
LANGUAGE plpgsql STABLE ROWS 20 SET enable_seqscan = off SET jit = off AS $$
BEGIN
    IF p_wanted IS NULL THEN
        RETURN QUERY SELECT * FROM search_text;
    ELSE
        RETURN QUERY SELECT * FROM search_text WHERE words @@ p_wanted;
    END IF;
END $$;

-- The sections that hold all the terms, each a word's start or a "quoted phrase". The index finds the candidates, and
-- the text decides. Titles count most, then whole words, then how often. `line` is the first with the first term.
CREATE OR REPLACE FUNCTION pecia.search(p_query text, p_limit integer DEFAULT 50)
RETURNS TABLE (document_id uuid, document text, section_id uuid, title text, line text, line_start integer)
LANGUAGE plpgsql SECURITY DEFINER SET search_path = pg_catalog, pecia, pg_temp AS $$
DECLARE
    terms  text[] := ARRAY(SELECT term FROM regexp_matches(fold(p_query), '["“„]([^"“”]+)["“”]|([^\s"“”„]+)', 'g') m,
                                            btrim(regexp_replace(coalesce(m[1], m[2]), '\s+', ' ', 'g')) term WHERE term <> '');
    asked  text[] := ARRAY(SELECT words_of(array_to_string(terms, ' ')));
    wanted tsquery := (SELECT string_agg(quote_literal(w) || ':*', ' & ') FROM unnest(asked) w)::tsquery || '''!'''::tsquery;
BEGIN
    PERFORM require_role('reader');
    IF length(p_query) > 1000 THEN
        PERFORM refuse('A search may have 1,000 characters at most.');
    END IF;
    PERFORM update_index();
    RETURN QUERY
    SELECT hit.document_id, hit.name, v.id, v.title, lines[above + 1], length(array_to_string(lines[1:above], '')) + above
    FROM (SELECT t.document_id, d.name, t.section_id, t.body, rank.score, s.position
          FROM search_candidates(wanted) t JOIN document d ON d.id = t.document_id JOIN section s ON s.id = t.section_id,
               LATERAL (SELECT bool_and(times > 0) AS complete,
                               sum(CASE WHEN t.title = term THEN 12 WHEN strpos(t.title, term) > 0 THEN 8 ELSE 0 END
                                   + CASE WHEN term = ANY (tsvector_to_array(t.words)) THEN 2 ELSE 0 END
                                   + 2.2 * times / (times + 0.3 + length(t.body) / 1500.0)) AS score
                        FROM unnest(terms) term,
                             LATERAL (SELECT CASE WHEN strpos(term, ' ') > 0 THEN replace(t.body, E'\n', ' ') ELSE t.body END) flat (text),
                             LATERAL (SELECT (octet_length(text) - octet_length(replace(text, term, ''))) / octet_length(term)) n (times)) rank
          WHERE d.deleted_at IS NULL AND (NOT d.restricted OR is_admitted(d.id)) AND rank.complete
          ORDER BY rank.score DESC, d.name, s.position LIMIT p_limit) hit,
         version_of(hit.section_id, 9223372036854775807) v,
         string_to_array(v.body, E'\n') lines,
         -- The heading is shown anyway, so a line below it is preferred.
         LATERAL (SELECT n::integer - 1 FROM string_to_table(hit.body, E'\n') WITH ORDINALITY l (text, n)
                  ORDER BY strpos(text, terms[1]) = 0, strpos(text, split_part(terms[1], ' ', 1)) = 0, n = 1, n LIMIT 1) first (above)
    ORDER BY hit.score DESC, hit.name, hit.position;
END $$;

-- The sections whose titles hold all these words, the shortest titles first.
CREATE OR REPLACE FUNCTION pecia.search_titles(p_words text, p_limit integer DEFAULT 20)
RETURNS TABLE (document_id uuid, document text, section_id uuid, title text)
LANGUAGE plpgsql STABLE SECURITY DEFINER SET search_path = pg_catalog, pecia, pg_temp AS $$
DECLARE
    patterns text[] := ARRAY(SELECT '%' || regexp_replace(word, '[\\%_]', '\\\&', 'g') || '%' FROM string_to_table(fold(p_words), ' ') word);
BEGIN
    RETURN QUERY
    SELECT d.id, d.name, s.id, s.title FROM documents() d JOIN section s ON s.document_id = d.id
    WHERE NOT s.removed AND s.level > 0 AND fold(s.title) LIKE ALL (patterns)
    ORDER BY length(s.title), d.name, s.position LIMIT p_limit;
END $$;

REVOKE ALL ON FUNCTION pecia.fold, pecia.words_of, pecia.index_document, pecia.search_candidates FROM PUBLIC;
GRANT EXECUTE ON FUNCTION pecia.update_index, pecia.search, pecia.search_titles TO PUBLIC;
