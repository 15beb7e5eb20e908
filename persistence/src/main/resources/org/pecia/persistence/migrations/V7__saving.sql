-- The one way to change a document's text.

-- The largest power of ten, at most 1, that fits p_count times between two positions. It keeps positions short.
CREATE FUNCTION pecia.position_step(p_low numeric, p_high numeric, p_count integer) RETURNS numeric
LANGUAGE plpgsql IMMUTABLE AS $$
DECLARE
    step numeric := 1;
BEGIN
    WHILE p_low + step * p_count >= p_high AND p_low < p_high LOOP
        step := step * 0.1;
    END LOOP;
    RETURN step;
END $$;

CREATE FUNCTION pecia.remove_sections(p_revision bigint, p_sections uuid[]) RETURNS void LANGUAGE plpgsql AS $$
BEGIN
    WITH gone AS (UPDATE section SET removed = true, changed = p_revision
                  WHERE id = ANY (p_sections) AND NOT removed RETURNING id)
    INSERT INTO section_place SELECT id, p_revision, NULL FROM gone;
    DELETE FROM lease WHERE section_id = ANY (p_sections);
    DELETE FROM reservation WHERE section_id = ANY (p_sections);
END $$;

-- Replaces the sections p_old with the parts, between the positions p_low and p_high (null: an end of the document).
-- Writes only what differs. Returns the sections in their new order, and whether anything was written.
CREATE FUNCTION pecia.replace_sections(p_document uuid, p_revision bigint, p_old uuid[], p_parts jsonb,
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
        IF part.body IS NULL OR part.body IS DISTINCT FROM part.value ->> 'text' THEN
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

-- Replaces neighbouring sections, p_base [{id, revision}], with p_parts [{id, level, title, text}]. A part without an
-- id of the base is a new section, and a section that no part names is removed. The lease grows to cover the parts.
-- p_neighbours [{id, revision}], if given, must each still stand next to the base.
CREATE FUNCTION pecia.save(p_save_id uuid, p_token bigint, p_base jsonb, p_parts jsonb,
                           p_summary text DEFAULT NULL, p_neighbours jsonb DEFAULT NULL,
                           p_suggestions uuid[] DEFAULT NULL)
RETURNS jsonb LANGUAGE plpgsql SECURITY DEFINER SET search_path = pg_catalog, pecia, pg_temp AS $$
DECLARE
    base     uuid[] := ARRAY(SELECT (value ->> 'id')::uuid FROM jsonb_array_elements(p_base));
    doc      uuid := (SELECT document_id FROM section WHERE id = base[1]);
    head     bigint;
    earlier  revision;
    mine     lease;
    refusal  jsonb;
    credited text;
    unleased uuid[];
    low      numeric;
    high     numeric;
    around   jsonb;
    result   record;
BEGIN
    PERFORM require_role('editor');
    IF p_save_id IS NULL OR coalesce(jsonb_array_length(p_parts), 0) = 0 THEN
        PERFORM refuse('A save needs an id and at least one part.');
    END IF;
    head := lock_document(doc);

    -- Before the lease check: the save whose reply was lost is no less saved once the lease has gone.
    SELECT * INTO earlier FROM revision WHERE save_id = p_save_id AND author = session_user::text;
    IF FOUND THEN
        RETURN jsonb_build_object('outcome', 'saved', 'repeated', true, 'revision', earlier.number);
    END IF;

    SELECT * INTO mine FROM lease l
    WHERE l.section_id = base[cardinality(base)] AND l.token = p_token AND l.holder = session_user::text
      AND l.offered_until IS NULL AND is_alive(l.session_id);
    unleased := ARRAY(SELECT b FROM unnest(base) b
                      WHERE NOT EXISTS (SELECT FROM lease WHERE section_id = b AND token = p_token));
    IF mine.token IS NULL OR NOT unleased <@ base[1:1] THEN
        RETURN '{"outcome": "lease_lost"}';
    END IF;

    -- The base must be exactly what stands between its ends, so no text is replaced that the caller has not read.
    SELECT min(position), max(position) INTO low, high FROM section WHERE id = ANY (base);
    IF p_base IS DISTINCT FROM (
            SELECT jsonb_agg(jsonb_build_object('id', id, 'revision', revision) ORDER BY position)
            FROM section WHERE document_id = doc AND position BETWEEN low AND high AND NOT removed) THEN
        RETURN '{"outcome": "stale"}';
    END IF;
    SELECT coalesce(jsonb_agg(jsonb_build_object('id', id, 'revision', revision) ORDER BY side), '[]'),
           min(position) FILTER (WHERE side < 0), min(position) FILTER (WHERE side > 0)
    INTO around, low, high FROM neighbours(doc, low, high);
    IF NOT p_neighbours <@ around THEN
        RETURN '{"outcome": "stale"}';
    END IF;

    -- Text that lost its heading joins the section before it, which need not be leased but must be free, and only grows.
    IF cardinality(unleased) > 0 THEN
        refusal := obstacle(doc, unleased, mine.session_id);
        IF refusal IS NOT NULL THEN
            RETURN refusal;
        ELSIF NOT EXISTS (SELECT FROM version_of(base[1], head) v
                          WHERE v.id = (p_parts -> 0 ->> 'id')::uuid AND starts_with(p_parts -> 0 ->> 'text', v.body)) THEN
            RETURN '{"outcome": "lease_lost"}';
        END IF;
    END IF;

    result := replace_sections(doc, head + 1, base, p_parts, low, high);
    IF cardinality(p_suggestions) > 0 THEN
        credited := accept_suggestions(p_suggestions, base);
    END IF;
    IF result.written THEN
        head := head + 1;
        PERFORM add_revision(doc, head, p_summary, p_save_id, result.sections, credited);
    END IF;
    IF result.sections <> base OR cardinality(unleased) > 0 THEN
        INSERT INTO lease (section_id, document_id, session_id, host, since, token)
        SELECT s, doc, mine.session_id, mine.host, mine.since, p_token FROM unnest(result.sections) s
        ON CONFLICT (section_id, session_id) DO UPDATE SET token = p_token, offered_until = NULL;
    END IF;
    RETURN jsonb_build_object('outcome', 'saved', 'repeated', false, 'revision', head);
END $$;

-- The sections as one of the caller's saves left them. No rows: it was not committed.
CREATE FUNCTION pecia.read_save(p_save_id uuid) RETURNS SETOF pecia.section_version
LANGUAGE sql STABLE SECURITY DEFINER SET search_path = pg_catalog, pecia, pg_temp AS $$
    SELECT require_role('reader');
    SELECT v.*
    FROM revision r, unnest(r.sections) WITH ORDINALITY s (id, n), version_of(s.id, r.number) v
    WHERE r.save_id = p_save_id AND r.author = session_user::text
    ORDER BY s.n
$$;

REVOKE ALL ON FUNCTION pecia.position_step, pecia.remove_sections, pecia.replace_sections FROM PUBLIC;
GRANT EXECUTE ON FUNCTION pecia.save, pecia.read_save TO PUBLIC;
