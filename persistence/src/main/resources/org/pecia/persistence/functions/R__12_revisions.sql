-- The private steps that write a revision, and the limits on size and nesting. The caller has locked the document.

-- The limits on one section. Of the two patterns for a line that opens more than 200 quotes or lists, the first is cheap,
-- and spares most texts the second.
CREATE OR REPLACE FUNCTION pecia.check_text(p_title text, p_body text) RETURNS void LANGUAGE plpgsql AS $$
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

-- Counts a document's bytes and sections exactly, and holds it to the limits. One that is over a limit may still shrink.
CREATE OR REPLACE FUNCTION pecia.recount(p_document uuid, p_revision bigint) RETURNS void LANGUAGE plpgsql AS $$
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

-- Gives a section, new or not, the text of a part {level, title, text, line_ends}. A position makes it a new one.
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

-- Moves a section, or brings a removed one back.
CREATE OR REPLACE FUNCTION pecia.put_place(p_revision bigint, p_section uuid, p_position numeric) RETURNS void LANGUAGE sql AS $$
    UPDATE pecia.section SET position = p_position, removed = false, changed = p_revision WHERE id = p_section;
    INSERT INTO pecia.section_place VALUES (p_section, p_revision, p_position)
$$;

-- The largest power of ten, at most 1, that fits p_count times between two positions. It keeps positions short.
CREATE OR REPLACE FUNCTION pecia.position_step(p_low numeric, p_high numeric, p_count integer) RETURNS numeric
LANGUAGE plpgsql IMMUTABLE AS $$
DECLARE
    step numeric := 1;
BEGIN
    WHILE p_low + step * p_count >= p_high AND p_low < p_high LOOP
        step := step * 0.1;
    END LOOP;
    RETURN step;
END $$;

CREATE OR REPLACE FUNCTION pecia.remove_sections(p_revision bigint, p_sections uuid[]) RETURNS void LANGUAGE plpgsql AS $$
BEGIN
    WITH gone AS (UPDATE section SET removed = true, changed = p_revision
                  WHERE id = ANY (p_sections) AND NOT removed RETURNING id)
    INSERT INTO section_place SELECT id, p_revision, NULL FROM gone;
    DELETE FROM lease WHERE section_id = ANY (p_sections);
    DELETE FROM reservation WHERE section_id = ANY (p_sections);
END $$;

-- Replaces the sections p_old with the parts, between the positions p_low and p_high (null: an end of the document).
-- A part with the id of a removed section brings that back.
-- Writes only what differs. Returns the sections in their new order, and whether anything was written.
CREATE OR REPLACE FUNCTION pecia.replace_sections(p_document uuid, p_revision bigint, p_old uuid[], p_parts jsonb,
                                                  p_low numeric, p_high numeric, OUT sections uuid[], OUT written boolean)
LANGUAGE plpgsql AS $$
DECLARE
    total integer := jsonb_array_length(p_parts);
    part  record;
    place numeric := coalesce(p_low, (SELECT position FROM section WHERE id = p_old[1]) - total - 1);
    step  numeric;
    -- If the sections have changed their order, all get new positions.
    kept  uuid[] := ARRAY(SELECT (value ->> 'id')::uuid FROM jsonb_array_elements(p_parts)
                          WHERE (value ->> 'id')::uuid IN (SELECT unnest(p_old)));
    shuffled boolean := kept <> ARRAY(SELECT id FROM section WHERE id = ANY (kept) ORDER BY position);
BEGIN
    written := shuffled;
    FOR part IN
        SELECT p.value - 'line_ends' AS value, coalesce((p.value ->> 'id')::uuid, gen_random_uuid()) AS id, t.body,
               CASE WHEN NOT shuffled THEN s.position END AS position,
               coalesce(min(s.position) FILTER (WHERE NOT shuffled) OVER (ORDER BY p.n DESC), p_high) AS next_kept
        FROM jsonb_array_elements(p_parts) WITH ORDINALITY p (value, n)
        LEFT JOIN section s ON s.id = (p.value ->> 'id')::uuid AND s.id = ANY (p_old)
        LEFT JOIN version_of(s.id, p_revision - 1) t ON true
        ORDER BY p.n
    LOOP
        IF right(part.value ->> 'text', 1) NOT IN (E'\n', '')
           AND (p_high IS NOT NULL OR coalesce(cardinality(sections), 0) < total - 1) THEN
            PERFORM refuse('Every section but the last must end with a line end.');
        END IF;
        IF part.position IS NULL THEN
            step := coalesce(step, position_step(place, part.next_kept, total));
            place := place + step;
        ELSE
            step := NULL;
            place := part.position;
        END IF;
        IF part.body IS NULL AND EXISTS (SELECT FROM section WHERE id = part.id AND document_id = p_document AND removed) THEN
            PERFORM put_place(p_revision, part.id, place);
            PERFORM put_text(p_document, p_revision, part.id, part.value, NULL);
            written := true;
        ELSIF part.body IS NULL OR part.body IS DISTINCT FROM part.value ->> 'text' THEN
            PERFORM put_text(p_document, p_revision, part.id, part.value, CASE WHEN part.body IS NULL THEN place END);
            written := true;
        END IF;
        IF shuffled AND part.body IS NOT NULL THEN
            PERFORM put_place(p_revision, part.id, place);
        END IF;
        sections := array_append(sections, part.id);
    END LOOP;
    IF cardinality(kept) < cardinality(p_old) THEN
        PERFORM remove_sections(p_revision, ARRAY(SELECT unnest(p_old) EXCEPT SELECT unnest(kept)));
        written := true;
    END IF;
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

REVOKE ALL ON FUNCTION pecia.check_text, pecia.recount, pecia.put_text, pecia.put_place, pecia.position_step,
    pecia.remove_sections, pecia.replace_sections, pecia.add_revision FROM PUBLIC;
