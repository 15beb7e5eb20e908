-- Making, listing, renaming and deleting documents, and the changes to sections that leave all text as it is.

CREATE OR REPLACE FUNCTION pecia.check_name(p_name text) RETURNS void LANGUAGE sql AS $$
    SELECT pecia.refuse('A document''s name must be one line of 1 to 200 characters.')
    WHERE btrim(p_name) = '' OR length(p_name) > 200 OR p_name ~ '[\x01-\x1f\x7f]'
$$;

CREATE OR REPLACE FUNCTION pecia.unchecked_create_document(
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

CREATE OR REPLACE FUNCTION pecia.create_document(
    p_name text, p_parts jsonb, p_charset text DEFAULT 'UTF-8', p_byte_order_mark boolean DEFAULT false, p_line_end text DEFAULT 'n')
RETURNS uuid LANGUAGE plpgsql SECURITY DEFINER SET search_path = pg_catalog, pecia, pg_temp AS $$
DECLARE
    created uuid := unchecked_create_document(p_name, p_parts, p_charset, p_byte_order_mark, p_line_end);
BEGIN
    PERFORM recount(created, 1);
    RETURN created;
END $$;

CREATE OR REPLACE FUNCTION pecia.documents()
RETURNS TABLE (id uuid, name text, revision bigint, charset text, byte_order_mark boolean, line_end text)
LANGUAGE sql STABLE SECURITY DEFINER SET search_path = pg_catalog, pecia, pg_temp AS $$
    SELECT require_role('reader');
    SELECT id, name, revision, charset, byte_order_mark, line_end FROM document
    WHERE deleted_at IS NULL AND (NOT restricted OR is_admitted(id))
    ORDER BY lower(name), name
$$;

CREATE OR REPLACE FUNCTION pecia.rename_document(p_document uuid, p_name text) RETURNS void
LANGUAGE plpgsql SECURITY DEFINER SET search_path = pg_catalog, pecia, pg_temp AS $$
BEGIN
    PERFORM require_role('editor'), lock_document(p_document, true), check_name(p_name);
    UPDATE document SET name = p_name, deleted_at = NULL WHERE id = p_document;
    PERFORM announce(NULL);
EXCEPTION WHEN unique_violation THEN
    PERFORM refuse(format('A document called "%s" already exists. Choose another name.', p_name));
END $$;

-- Nothing is erased. Renaming a deleted document, also to the name that it had, restores it.
CREATE OR REPLACE FUNCTION pecia.delete_document(p_document uuid) RETURNS jsonb
LANGUAGE plpgsql SECURITY DEFINER SET search_path = pg_catalog, pecia, pg_temp AS $$
DECLARE
    refusal jsonb;
BEGIN
    PERFORM require_role('editor'), lock_document(p_document);
    refusal := obstacle(p_document, ARRAY(SELECT id FROM section WHERE document_id = p_document), NULL);
    IF refusal IS NULL THEN
        UPDATE document SET deleted_at = clock_timestamp() WHERE id = p_document;
        PERFORM announce(NULL);
    END IF;
    RETURN coalesce(refusal, '{"outcome": "deleted"}');
END $$;

-- Removes the sections p_remove, then puts the parts p_place after the section p_after (null: at the start). A part is
-- {id} for a section that exists or did, and {id, level, title, text} for a new one. p_padding {id: line ends} keeps new
-- neighbours apart. All of it is planned for one revision of the document, and is stale at any other.
CREATE OR REPLACE FUNCTION pecia.arrange(p_document uuid, p_revision bigint, p_remove uuid[], p_place jsonb, p_after uuid,
                                         p_padding jsonb DEFAULT '{}', p_summary text DEFAULT NULL)
RETURNS jsonb LANGUAGE plpgsql SECURITY DEFINER SET search_path = pg_catalog, pecia, pg_temp AS $$
DECLARE
    placed  uuid[] := ARRAY(SELECT (value ->> 'id')::uuid FROM jsonb_array_elements(p_place));
    head    bigint;
    refusal jsonb;
    low     numeric;
    high    numeric;
    step    numeric;
    part    record;
BEGIN
    PERFORM require_role('editor');
    head := lock_document(p_document) + 1;
    IF head - 1 IS DISTINCT FROM p_revision THEN
        RETURN '{"outcome": "stale"}';
    END IF;
    PERFORM give_way(p_document, p_remove, NULL);
    refusal := obstacle(p_document, p_remove, NULL);
    IF refusal IS NOT NULL THEN
        RETURN refusal;
    END IF;
    IF cardinality(placed || p_remove) = 0
       OR EXISTS (SELECT FROM section WHERE id = ANY (placed || p_remove || p_after) AND document_id <> p_document) THEN
        PERFORM refuse('An arrangement needs sections, all of one document.');
    END IF;
    PERFORM remove_sections(head, p_remove);

    low := (SELECT position FROM section WHERE id = p_after);
    high := (SELECT min(position) FROM section
             WHERE document_id = p_document AND NOT removed AND id <> ALL (placed) AND coalesce(position > low, true));
    low := coalesce(low, high - cardinality(placed) - 1, 0);
    step := position_step(low, high, cardinality(placed));
    FOR part IN SELECT value, n FROM jsonb_array_elements(p_place) WITH ORDINALITY p (value, n) LOOP
        IF EXISTS (SELECT FROM section WHERE id = placed[part.n]) THEN
            PERFORM put_place(head, placed[part.n], low + step * part.n);
        ELSE
            PERFORM put_text(p_document, head, placed[part.n], part.value - 'line_ends', low + step * part.n);
        END IF;
    END LOOP;

    -- Line ends are nobody's words. The section's revision stays, so its holder's next save is no conflict.
    FOR part IN SELECT s.id, p.value FROM jsonb_each_text(p_padding) p JOIN section s ON s.id = p.key::uuid
                WHERE s.document_id = p_document AND p.value IN (E'\n', E'\n\n') LOOP
        INSERT INTO section_text
        SELECT section_id, head, since, level, title, body || part.value, line_ends
        FROM section_text WHERE section_id = part.id ORDER BY revision DESC LIMIT 1;
        UPDATE section SET lines = lines + length(part.value), changed = head WHERE id = part.id;
    END LOOP;

    IF NOT EXISTS (SELECT FROM section WHERE document_id = p_document AND NOT removed) THEN
        PERFORM refuse('A document needs at least one section. Delete the document instead.');
    ELSIF EXISTS (SELECT FROM section s, version_of(s.id, head) v, neighbours(p_document, s.position, s.position) n
                  WHERE s.id = ANY (placed || p_after) AND n.side = 1 AND right(v.body, 1) NOT IN (E'\n', '')) THEN
        PERFORM refuse('Every section but the last must end with a line end.');
    END IF;
    PERFORM add_revision(p_document, head, p_summary, NULL, p_remove || placed);
    RETURN jsonb_build_object('outcome', 'saved', 'revision', head);
END $$;

-- The deleted documents (p_document null), or the removed sections of one, the latest first.
CREATE OR REPLACE FUNCTION pecia.unchecked_deleted(p_document uuid DEFAULT NULL)
RETURNS TABLE (id uuid, name text, level integer, revision bigint, deleted_at timestamptz, after uuid)
LANGUAGE sql STABLE SECURITY DEFINER SET search_path = pg_catalog, pecia, pg_temp AS $$
    SELECT require_role('reader');
    SELECT id, name, level, revision, deleted_at, after FROM (
        SELECT id, name, 0 AS level, revision, deleted_at, NULL::uuid AS after, 0 AS place FROM document
        WHERE p_document IS NULL AND deleted_at IS NOT NULL
        UNION ALL
        SELECT s.id, s.title, s.level, s.changed, r.saved_at,
               (SELECT n.id FROM neighbours(p_document, s.position, s.position) n WHERE n.side = -1), s.position
        FROM section s JOIN revision r ON (r.document_id, r.number) = (s.document_id, s.changed)
        WHERE s.document_id = p_document AND s.removed) found
    ORDER BY deleted_at DESC, place
$$;

CREATE OR REPLACE FUNCTION pecia.deleted(p_document uuid DEFAULT NULL)
RETURNS TABLE (id uuid, name text, level integer, revision bigint, deleted_at timestamptz, after uuid)
LANGUAGE sql STABLE SECURITY DEFINER SET search_path = pg_catalog, pecia, pg_temp AS $$
    SELECT * FROM unchecked_deleted(visible_document(p_document)) found WHERE p_document IS NOT NULL OR may_read(found.id)
$$;

REVOKE ALL ON FUNCTION pecia.check_name, pecia.unchecked_create_document, pecia.unchecked_deleted FROM PUBLIC;
GRANT EXECUTE ON FUNCTION pecia.create_document, pecia.documents, pecia.rename_document, pecia.delete_document,
    pecia.arrange, pecia.deleted TO PUBLIC;
