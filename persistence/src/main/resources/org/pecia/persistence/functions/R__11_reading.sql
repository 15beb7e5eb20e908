-- Reading outlines, sections and whole documents.

-- A section's text as of a revision. It has no joins: one that is planned for a young document would read all its revisions
-- for each section.
CREATE OR REPLACE FUNCTION pecia.version_of(p_section uuid, p_revision bigint) RETURNS SETOF pecia.section_version
LANGUAGE sql STABLE AS $$
    SELECT t.section_id, t.since, t.level, t.title, t.body,
           (SELECT author FROM pecia.revision
            WHERE number = t.since AND document_id = (SELECT document_id FROM pecia.section WHERE id = t.section_id))
    FROM (SELECT * FROM pecia.section_text WHERE section_id = p_section AND revision <= p_revision
          ORDER BY revision DESC LIMIT 1) t
$$;

-- The sections that touch a range of positions: -1 is the one before it and 1 the one after it.
CREATE OR REPLACE FUNCTION pecia.neighbours(p_document uuid, p_first numeric, p_last numeric)
RETURNS TABLE (side integer, id uuid, "position" numeric, revision bigint) LANGUAGE sql STABLE AS $$
    (SELECT -1, id, s.position, revision FROM pecia.section s
     WHERE document_id = p_document AND s.position < p_first AND NOT removed ORDER BY s.position DESC LIMIT 1)
    UNION ALL
    (SELECT 1, id, s.position, revision FROM pecia.section s
     WHERE document_id = p_document AND s.position > p_last AND NOT removed ORDER BY s.position LIMIT 1)
$$;

-- The sections that changed after p_since, in order. A removed one has no position.
CREATE OR REPLACE FUNCTION pecia.outline(p_document uuid, p_since bigint DEFAULT 0)
RETURNS TABLE (id uuid, "position" numeric, level integer, title text, lines integer, heading_line integer,
               revision bigint, changed bigint, born bigint)
LANGUAGE plpgsql STABLE SECURITY DEFINER SET search_path = pg_catalog, pecia, pg_temp AS $$
BEGIN
    IF may_read(p_document) THEN
        RETURN QUERY
        SELECT s.id, CASE WHEN NOT s.removed THEN s.position END, s.level, s.title, s.lines, s.heading_line, s.revision, s.changed, s.born
        FROM section s WHERE s.document_id = p_document AND s.changed > p_since ORDER BY s.position;
    END IF;
END $$;

CREATE OR REPLACE FUNCTION pecia.read_section(p_section uuid, p_revision bigint DEFAULT NULL) RETURNS SETOF pecia.section_version
LANGUAGE sql STABLE SECURITY DEFINER SET search_path = pg_catalog, pecia, pg_temp AS $$
    SELECT * FROM version_of(p_section, coalesce(p_revision, 9223372036854775807)) WHERE may_read_section(p_section)
$$;

-- The latest text of each. A window reads this when the outline has changed.
CREATE OR REPLACE FUNCTION pecia.read_sections(p_sections uuid[]) RETURNS SETOF pecia.section_version
LANGUAGE plpgsql STABLE SECURITY DEFINER SET search_path = pg_catalog, pecia, pg_temp AS $$
DECLARE
    wanted uuid;
BEGIN
    PERFORM require_role('reader');
    -- One by one, as a statement over the array would be planned again at each call.
    FOREACH wanted IN ARRAY coalesce(p_sections, '{}') LOOP
        RETURN QUERY SELECT * FROM version_of(wanted, 9223372036854775807)
        WHERE (SELECT NOT d.restricted OR is_admitted(d.id) FROM section s JOIN document d ON d.id = s.document_id WHERE s.id = wanted);
    END LOOP;
END $$;

-- What stands now from the first of these sections to the last (side 0), and on request its neighbours. If the first
-- was removed, the passage starts at the section before it, which took in its text.
CREATE OR REPLACE FUNCTION pecia.unchecked_read_passage(p_sections uuid[], p_neighbours boolean DEFAULT false)
RETURNS TABLE (side integer, id uuid, revision bigint, level integer, title text, body text, author text)
LANGUAGE plpgsql STABLE SECURITY DEFINER SET search_path = pg_catalog, pecia, pg_temp AS $$
DECLARE
    doc  uuid := (SELECT s.document_id FROM section s WHERE s.id = p_sections[1]);
    low  numeric;
    high numeric;
BEGIN
    PERFORM require_role('reader');
    SELECT min(s.position), max(s.position) INTO low, high
    FROM section s WHERE s.id = ANY (p_sections) AND s.document_id = doc;
    low := coalesce(
        (SELECT max(s.position) FROM section s WHERE s.document_id = doc AND s.position <= low AND NOT s.removed),
        (SELECT min(s.position) FROM section s WHERE s.document_id = doc AND NOT s.removed));
    high := greatest(low, high);
    RETURN QUERY
    SELECT found.side, v.*
    FROM (SELECT 0, s.id, s.position, s.revision FROM section s
          WHERE s.document_id = doc AND s.position BETWEEN low AND high AND NOT s.removed
          UNION ALL
          SELECT * FROM neighbours(doc, low, high) WHERE p_neighbours) found (side, id, place, revision),
         version_of(found.id, 9223372036854775807) v
    ORDER BY found.place;
END $$;

CREATE OR REPLACE FUNCTION pecia.read_passage(p_sections uuid[], p_neighbours boolean DEFAULT false)
RETURNS TABLE (side integer, id uuid, revision bigint, level integer, title text, body text, author text)
LANGUAGE plpgsql STABLE SECURITY DEFINER SET search_path = pg_catalog, pecia, pg_temp AS $$
BEGIN
    IF may_read_section(p_sections[1]) THEN
        RETURN QUERY SELECT * FROM unchecked_read_passage(p_sections, p_neighbours);
    END IF;
END $$;

CREATE OR REPLACE FUNCTION pecia.unchecked_read_document(p_document uuid, p_revision bigint DEFAULT NULL)
RETURNS TABLE (id uuid, level integer, title text, body text, line_ends text)
LANGUAGE plpgsql STABLE SECURITY DEFINER SET search_path = pg_catalog, pecia, pg_temp AS $$
DECLARE
    head  bigint := (SELECT d.revision FROM document d WHERE d.id = p_document);
    as_of bigint := coalesce(p_revision, head);
BEGIN
    PERFORM require_role('reader');
    IF as_of NOT BETWEEN 1 AND head THEN
        PERFORM refuse(format('There is no revision %s. This document has the revisions 1 to %s.', as_of, head));
    END IF;
    RETURN QUERY
    SELECT s.id, t.level, t.title, t.body, t.line_ends
    FROM section s,
         LATERAL (SELECT * FROM section_place WHERE section_id = s.id AND revision <= as_of
                  ORDER BY revision DESC LIMIT 1) p,
         LATERAL (SELECT * FROM section_text WHERE section_id = s.id AND revision <= as_of
                  ORDER BY revision DESC LIMIT 1) t
    WHERE s.document_id = p_document AND p.position IS NOT NULL
    ORDER BY p.position;
END $$;

CREATE OR REPLACE FUNCTION pecia.read_document(p_document uuid, p_revision bigint DEFAULT NULL)
RETURNS TABLE (id uuid, level integer, title text, body text, line_ends text)
LANGUAGE sql STABLE SECURITY DEFINER SET search_path = pg_catalog, pecia, pg_temp AS $$
    SELECT * FROM unchecked_read_document(visible_document(p_document), p_revision)
$$;

REVOKE ALL ON FUNCTION pecia.version_of, pecia.neighbours, pecia.unchecked_read_passage, pecia.unchecked_read_document
    FROM PUBLIC;
GRANT EXECUTE ON FUNCTION pecia.outline, pecia.read_section, pecia.read_sections, pecia.read_passage, pecia.read_document
    TO PUBLIC;
