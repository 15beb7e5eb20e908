-- Documents, sections and their history, and the functions that make and read them.

CREATE TABLE pecia.document (
    id              uuid PRIMARY KEY DEFAULT gen_random_uuid(),
    name            text NOT NULL,
    revision        bigint NOT NULL DEFAULT 0,
    -- Counts the changes to its comments and suggestions.
    review          bigint NOT NULL DEFAULT 0,
    deleted_at      timestamptz,
    -- How the imported file was written. A line end is n (LF), w (CRLF) or r (CR).
    charset         text NOT NULL,
    byte_order_mark boolean NOT NULL,
    line_end        text NOT NULL CHECK (line_end IN ('n', 'w', 'r'))
);
CREATE UNIQUE INDEX document_name ON pecia.document (name) WHERE deleted_at IS NULL;

-- Append-only, like section_text and section_place. Together they give the document as of any revision.
CREATE TABLE pecia.revision (
    document_id uuid NOT NULL REFERENCES pecia.document,
    number      bigint NOT NULL,
    author      text NOT NULL DEFAULT session_user,
    saved_at    timestamptz NOT NULL DEFAULT clock_timestamp(),
    summary     text,
    -- Made by the client, and the sections that its text became: what a retry after a lost reply is told.
    save_id     uuid UNIQUE,
    sections    uuid[],
    -- The authors of the suggestions that it accepted.
    suggested_by text,
    PRIMARY KEY (document_id, number)
);

-- The present state of each section, without its text.
CREATE TABLE pecia.section (
    id           uuid PRIMARY KEY,
    document_id  uuid NOT NULL REFERENCES pecia.document,
    -- There is always room between two numerics, so an insert moves no other section.
    position     numeric NOT NULL,
    removed      boolean NOT NULL DEFAULT false,
    level        integer NOT NULL CHECK (level BETWEEN 0 AND 6),
    title        text NOT NULL,
    lines        integer NOT NULL,
    heading_line integer NOT NULL,
    -- The last revision to change its words, the last to change anything about it, and the one that made it.
    revision     bigint NOT NULL,
    changed      bigint NOT NULL,
    born         bigint NOT NULL
);
CREATE INDEX section_order ON pecia.section (document_id, position);

CREATE TABLE pecia.section_text (
    section_id uuid NOT NULL REFERENCES pecia.section,
    revision   bigint NOT NULL,
    -- The revision of its words. It is earlier where a move only added line ends.
    since      bigint NOT NULL,
    level      integer NOT NULL,
    title      text NOT NULL,
    body       text NOT NULL,
    -- One line end for each line, where an imported text differs from the document's usual one.
    line_ends  text,
    PRIMARY KEY (section_id, revision)
);

CREATE TABLE pecia.section_place (
    section_id uuid NOT NULL REFERENCES pecia.section,
    revision   bigint NOT NULL,
    -- Null: removed.
    position   numeric,
    PRIMARY KEY (section_id, revision)
);

CREATE TYPE pecia.section_version AS (id uuid, revision bigint, level integer, title text, body text, author text);

-- Every write to a document, its leases included, starts here. One lock a document cannot deadlock, and what is
-- checked after it stays true until the commit. That needs each statement to see the latest commits.
CREATE FUNCTION pecia.lock_document(p_document uuid, p_even_deleted boolean DEFAULT false) RETURNS bigint
 LANGUAGE plpgsql AS $$
DECLARE
    head bigint;
BEGIN
    IF current_setting('transaction_isolation') <> 'read committed' THEN
        PERFORM refuse('Pecia''s functions need the isolation level READ COMMITTED.');
    END IF;
    SELECT revision INTO head FROM document WHERE id = p_document AND (deleted_at IS NULL OR p_even_deleted)
    FOR NO KEY UPDATE;
    IF NOT FOUND THEN
        PERFORM refuse('The document has been deleted, or is not in this workspace.');
    END IF;
    RETURN head;
END $$;

-- A hint that the document is worth reading again. Without an id, the list of documents is.
CREATE FUNCTION pecia.announce(p_document uuid) RETURNS void LANGUAGE plpgsql AS $$
BEGIN
    PERFORM pg_notify('pecia', coalesce(p_document::text, ''));
END $$;

-- Gives a section, new or not, the text of a part {level, title, text, line_ends}. A position makes it a new one.
CREATE FUNCTION pecia.put_text(p_document uuid, p_revision bigint, p_section uuid, p_part jsonb, p_position numeric)
RETURNS void LANGUAGE plpgsql AS $$
DECLARE
    new_body  text := p_part ->> 'text';
    new_level integer := p_part ->> 'level';
    new_title text := p_part ->> 'title';
    new_lines integer := octet_length(new_body) - octet_length(replace(new_body, E'\n', ''));
    blank     integer := 0;
BEGIN
    IF octet_length(new_body) > 5 * 1024 * 1024 THEN
        PERFORM refuse(format('The section "%s" is larger than 5 MB. Split it with headings.', left(new_title, 80)));
    ELSIF strpos(new_body, E'\r') > 0 THEN
        PERFORM refuse('Lines must end with LF alone.');
    END IF;
    IF new_level > 0 THEN
        blank := length(translate(substring(new_body FROM '^[ \t\n]*'), E' \t', ''));
    END IF;
    IF p_position IS NULL THEN
        UPDATE section SET level = new_level, title = new_title, lines = new_lines, heading_line = blank,
                           revision = p_revision, changed = p_revision
        WHERE id = p_section;
    ELSE
        INSERT INTO section
        VALUES (p_section, p_document, p_position, false, new_level, new_title, new_lines, blank,
                p_revision, p_revision, p_revision);
        INSERT INTO section_place VALUES (p_section, p_revision, p_position);
    END IF;
    INSERT INTO section_text
    VALUES (p_section, p_revision, p_revision, new_level, new_title, new_body, p_part ->> 'line_ends');
END $$;

-- Moves a section, or brings a removed one back.
CREATE FUNCTION pecia.put_place(p_revision bigint, p_section uuid, p_position numeric) RETURNS void LANGUAGE sql AS $$
    UPDATE pecia.section SET position = p_position, removed = false, changed = p_revision WHERE id = p_section;
    INSERT INTO pecia.section_place VALUES (p_section, p_revision, p_position)
$$;

CREATE FUNCTION pecia.add_revision(p_document uuid, p_number bigint, p_summary text, p_save_id uuid, p_sections uuid[],
                                   p_suggested_by text DEFAULT NULL)
RETURNS void LANGUAGE plpgsql AS $$
BEGIN
    UPDATE document SET revision = p_number WHERE id = p_document;
    INSERT INTO revision (document_id, number, summary, save_id, sections, suggested_by)
    VALUES (p_document, p_number, p_summary, p_save_id, p_sections, p_suggested_by);
    PERFORM announce(p_document);
END $$;

CREATE FUNCTION pecia.check_name(p_name text) RETURNS void LANGUAGE sql AS $$
    SELECT pecia.refuse('A document''s name must be one line of 1 to 200 characters.')
    WHERE btrim(p_name) = '' OR length(p_name) > 200 OR p_name ~ '[\x01-\x1f\x7f]'
$$;

CREATE FUNCTION pecia.create_document(
    p_name text, p_parts jsonb, p_charset text DEFAULT 'UTF-8', p_byte_order_mark boolean DEFAULT false,
    p_line_end text DEFAULT 'n')
RETURNS uuid LANGUAGE plpgsql SECURITY DEFINER SET search_path = pg_catalog, pecia, pg_temp AS $$
DECLARE
    created uuid;
BEGIN
    PERFORM require_role('editor'), check_name(p_name);
    IF coalesce(jsonb_array_length(p_parts), 0) NOT BETWEEN 1 AND 50000 THEN
        PERFORM refuse('A document must have between 1 and 50,000 sections.');
    END IF;
    INSERT INTO document (name, revision, charset, byte_order_mark, line_end)
    VALUES (p_name, 1, p_charset, p_byte_order_mark, p_line_end)
    ON CONFLICT (name) WHERE deleted_at IS NULL DO NOTHING RETURNING id INTO created;
    IF created IS NULL THEN
        PERFORM refuse(format('A document called "%s" already exists. Choose another name.', p_name));
    END IF;
    INSERT INTO revision (document_id, number) VALUES (created, 1);
    PERFORM put_text(created, 1, gen_random_uuid(), part, place)
    FROM jsonb_array_elements(p_parts) WITH ORDINALITY AS parts (part, place);
    PERFORM announce(NULL);
    RETURN created;
END $$;

CREATE FUNCTION pecia.documents()
RETURNS TABLE (id uuid, name text, revision bigint, charset text, byte_order_mark boolean, line_end text)
LANGUAGE sql STABLE SECURITY DEFINER SET search_path = pg_catalog, pecia, pg_temp AS $$
    SELECT require_role('reader');
    SELECT id, name, revision, charset, byte_order_mark, line_end FROM document WHERE deleted_at IS NULL
    ORDER BY lower(name), name
$$;

-- The sections that changed after p_since, in order. A removed one has no position.
CREATE FUNCTION pecia.outline(p_document uuid, p_since bigint DEFAULT 0)
RETURNS TABLE (id uuid, "position" numeric, level integer, title text, lines integer, heading_line integer,
               revision bigint, changed bigint, born bigint)
LANGUAGE sql STABLE SECURITY DEFINER SET search_path = pg_catalog, pecia, pg_temp AS $$
    SELECT require_role('reader');
    SELECT id, CASE WHEN NOT removed THEN s.position END, level, title, lines, heading_line, revision, changed, born
    FROM section s
    WHERE document_id = p_document AND changed > p_since
    ORDER BY s.position
$$;

CREATE FUNCTION pecia.version_of(p_section uuid, p_revision bigint) RETURNS SETOF pecia.section_version
LANGUAGE sql STABLE AS $$
    SELECT t.section_id, t.since, t.level, t.title, t.body, r.author
    FROM (SELECT * FROM pecia.section_text WHERE section_id = p_section AND revision <= p_revision
          ORDER BY revision DESC LIMIT 1) t
    JOIN pecia.section s ON s.id = t.section_id
    JOIN pecia.revision r ON (r.document_id, r.number) = (s.document_id, t.since)
$$;

CREATE FUNCTION pecia.read_section(p_section uuid, p_revision bigint DEFAULT NULL)
RETURNS SETOF pecia.section_version
LANGUAGE sql STABLE SECURITY DEFINER SET search_path = pg_catalog, pecia, pg_temp AS $$
    SELECT require_role('reader');
    SELECT * FROM version_of(p_section, coalesce(p_revision, 9223372036854775807))
$$;

-- The sections that touch a range of positions: -1 is the one before it and 1 the one after it.
CREATE FUNCTION pecia.neighbours(p_document uuid, p_first numeric, p_last numeric)
RETURNS TABLE (side integer, id uuid, "position" numeric, revision bigint) LANGUAGE sql STABLE AS $$
    (SELECT -1, id, s.position, revision FROM pecia.section s
     WHERE document_id = p_document AND s.position < p_first AND NOT removed ORDER BY s.position DESC LIMIT 1)
    UNION ALL
    (SELECT 1, id, s.position, revision FROM pecia.section s
     WHERE document_id = p_document AND s.position > p_last AND NOT removed ORDER BY s.position LIMIT 1)
$$;

-- What stands now from the first of these sections to the last (side 0), and on request its neighbours. If the first
-- was removed, the passage starts at the section before it, which took in its text.
CREATE FUNCTION pecia.read_passage(p_sections uuid[], p_neighbours boolean DEFAULT false)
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

CREATE FUNCTION pecia.read_document(p_document uuid, p_revision bigint DEFAULT NULL)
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

REVOKE ALL ON FUNCTION pecia.lock_document, pecia.announce, pecia.put_text, pecia.put_place, pecia.add_revision,
    pecia.check_name, pecia.version_of, pecia.neighbours FROM PUBLIC;
GRANT EXECUTE ON FUNCTION pecia.create_document, pecia.documents, pecia.outline, pecia.read_section,
    pecia.read_passage, pecia.read_document TO PUBLIC;
