-- The limits on a document's size, on its sections, and on nesting.

-- Upper bounds, which a revision only adds to. They are counted exactly when they pass a limit, so that an ordinary save
-- does not depend on the document's size. They start above the limits, for a first count.
ALTER TABLE pecia.document ADD most_bytes bigint NOT NULL DEFAULT 1e9, ADD most_sections integer NOT NULL DEFAULT 0;

-- A document that was over a limit before there were limits may still shrink.
CREATE FUNCTION pecia.recount(p_document uuid, p_revision bigint) RETURNS void LANGUAGE plpgsql AS $$
DECLARE
    now    record;
    before record;
BEGIN
    SELECT sum(octet_length(body)) AS bytes, count(*) AS sections INTO now FROM unchecked_read_document(p_document, p_revision);
    IF now.bytes > 50 * 1024 * 1024 OR now.sections > 50000 THEN
        SELECT coalesce(sum(octet_length(body)), 0) AS bytes, count(*) AS sections INTO before
        FROM unchecked_read_document(p_document, greatest(1, p_revision - 1)) WHERE p_revision > 1;
        IF now.bytes > greatest(before.bytes, 50 * 1024 * 1024) THEN
            PERFORM refuse('The document would be larger than 50 MB. Split it into several documents.');
        ELSIF now.sections > greatest(before.sections, 50000) THEN
            PERFORM refuse('The document would have more than 50,000 sections. Split it into several documents.');
        END IF;
    END IF;
    UPDATE document SET most_bytes = now.bytes, most_sections = now.sections WHERE id = p_document;
END $$;

CREATE OR REPLACE FUNCTION pecia.add_revision(p_document uuid, p_number bigint, p_summary text, p_save_id uuid, p_sections uuid[],
                                              p_suggested_by text DEFAULT NULL)
RETURNS void LANGUAGE plpgsql AS $$
DECLARE
    over boolean;
BEGIN
    -- By each section's latest text, as one that is restored has none in this revision.
    UPDATE document SET revision = p_number, most_sections = most_sections + cardinality(p_sections), most_bytes = most_bytes + (
        SELECT coalesce(sum((SELECT octet_length(body) FROM section_text WHERE section_id = s ORDER BY revision DESC LIMIT 1)), 0)
        FROM unnest(p_sections) s)
    WHERE id = p_document RETURNING most_bytes > 50 * 1024 * 1024 OR most_sections > 50000 INTO over;
    INSERT INTO revision (document_id, number, summary, save_id, sections, suggested_by)
    VALUES (p_document, p_number, p_summary, p_save_id, p_sections, p_suggested_by);
    IF over THEN
        PERFORM recount(p_document, p_number);
    END IF;
    PERFORM announce(p_document);
END $$;

ALTER FUNCTION pecia.create_document RENAME TO unchecked_create_document;
CREATE FUNCTION pecia.create_document(
    p_name text, p_parts jsonb, p_charset text DEFAULT 'UTF-8', p_byte_order_mark boolean DEFAULT false, p_line_end text DEFAULT 'n')
RETURNS uuid LANGUAGE plpgsql SECURITY DEFINER SET search_path = pg_catalog, pecia, pg_temp AS $$
DECLARE
    created uuid := unchecked_create_document(p_name, p_parts, p_charset, p_byte_order_mark, p_line_end);
BEGIN
    PERFORM recount(created, 1);
    RETURN created;
END $$;

-- A line that opens more than 200 quotes or lists. The first pattern is cheap, and spares most texts the second.
CREATE FUNCTION pecia.check_text(p_title text, p_body text) RETURNS void LANGUAGE plpgsql AS $$
BEGIN
    IF octet_length(p_body) > 5 * 1024 * 1024 THEN
        PERFORM refuse(format('The section "%s" is larger than 5 MB. Split it with headings.', left(p_title, 80)));
    ELSIF strpos(p_body, E'\r') > 0 THEN
        PERFORM refuse('Lines must end with LF alone.');
    ELSIF p_body ~ '(?n)^[-+*>.)0-9 \t]{12}' THEN
        IF p_body ~ '(?n)^(?:[ \t]*(?:>|(?:[-+*]|[0-9]+[.)])[ \t])){201}' THEN
            PERFORM refuse(format('In the section "%s", a line nests more than 200 quotes or lists.', left(p_title, 80)));
        END IF;
    END IF;
END $$;

CREATE OR REPLACE FUNCTION pecia.put_text(p_document uuid, p_revision bigint, p_section uuid, p_part jsonb, p_position numeric)
RETURNS void LANGUAGE plpgsql AS $$
DECLARE
    new_body  text := p_part ->> 'text';
    new_level integer := p_part ->> 'level';
    new_title text := p_part ->> 'title';
    new_lines integer := octet_length(new_body) - octet_length(replace(new_body, E'\n', ''));
    blank     integer := 0;
BEGIN
    PERFORM check_text(new_title, new_body);
    IF new_level > 0 AND ascii(new_body) <= 32 THEN
        blank := length(translate(substring(new_body FROM '^[ \t\n]*'), E' \t', ''));
    END IF;
    IF p_position IS NULL THEN
        UPDATE section SET level = new_level, title = new_title, lines = new_lines, heading_line = blank,
                           revision = p_revision, changed = p_revision
        WHERE id = p_section;
    ELSE
        INSERT INTO section
        VALUES (p_section, p_document, p_position, false, new_level, new_title, new_lines, blank, p_revision, p_revision, p_revision);
        INSERT INTO section_place VALUES (p_section, p_revision, p_position);
    END IF;
    INSERT INTO section_text VALUES (p_section, p_revision, p_revision, new_level, new_title, new_body, p_part ->> 'line_ends');
END $$;

REVOKE ALL ON FUNCTION pecia.recount, pecia.check_text, pecia.unchecked_create_document FROM PUBLIC;
GRANT EXECUTE ON FUNCTION pecia.create_document TO PUBLIC;
