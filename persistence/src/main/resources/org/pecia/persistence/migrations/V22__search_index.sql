-- Search always goes by its index. Left to choose, the planner read every section once it had settled on a plan.

-- Null stands for a search without words, such as one for a mark, which the index cannot answer.
CREATE FUNCTION pecia.candidates(p_wanted tsquery) RETURNS SETOF pecia.search_text
LANGUAGE plpgsql STABLE ROWS 20 SET enable_seqscan = off SET jit = off AS $$
BEGIN
    IF p_wanted IS NULL THEN
        RETURN QUERY SELECT * FROM search_text;
    ELSE
        RETURN QUERY SELECT * FROM search_text WHERE words @@ p_wanted;
    END IF;
END $$;

-- As before, but for where its candidates come from.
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
          FROM candidates(wanted) t JOIN document d ON d.id = t.document_id JOIN section s ON s.id = t.section_id,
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

REVOKE ALL ON FUNCTION pecia.candidates FROM PUBLIC;
