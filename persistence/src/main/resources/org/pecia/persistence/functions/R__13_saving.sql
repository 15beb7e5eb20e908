-- Changing a document's text.

-- Replaces neighbouring sections, p_base [{id, revision}], with p_parts [{id, level, title, text}]. A part without an
-- id of the base is a new section, and a section that no part names is removed. The lease grows to cover the parts.
-- p_neighbours [{id, revision}], if given, must each still stand next to the base.
CREATE OR REPLACE FUNCTION pecia.save(p_save_id uuid, p_token bigint, p_base jsonb, p_parts jsonb,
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
        PERFORM give_way(doc, unleased, mine.session_id);
        refusal := obstacle(doc, unleased, mine.session_id);
        IF refusal IS NOT NULL THEN
            RETURN refusal;
        ELSIF NOT EXISTS (SELECT FROM version_of(base[1], head) v
                          WHERE v.id = (p_parts -> 0 ->> 'id')::uuid AND starts_with(p_parts -> 0 ->> 'text', v.body)) THEN
            RETURN '{"outcome": "lease_lost"}';
        END IF;
        PERFORM end_claims(ARRAY(
            SELECT (section_id, document_id, session_id, holder, host, since, token, offered_until)::claim FROM lease
            WHERE section_id = ANY (unleased) AND session_id <> mine.session_id AND setting_of('locking') = 'on'), NULL, NULL);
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

-- Saves other words under the same heading, with every check of pecia.save. Null: nothing was written; ask that instead.
-- p_base_md5 is of the text that was read. p_plain_next asks that the next section start with an unindented "#" heading.
CREATE OR REPLACE FUNCTION pecia.save_words(p_save_id uuid, p_token bigint, p_section uuid, p_base bigint, p_base_md5 text, p_text text,
                                            p_plain_next boolean DEFAULT false, p_summary text DEFAULT NULL)
RETURNS bigint LANGUAGE plpgsql SECURITY DEFINER SET search_path = pg_catalog, pecia, pg_temp AS $$
DECLARE
    doc     uuid;
    head    bigint;
    written record;
BEGIN
    IF p_save_id IS NULL OR right(p_text, 1) IS DISTINCT FROM E'\n' OR current_setting('transaction_isolation') <> 'read committed' THEN
        RETURN NULL;
    END IF;
    SELECT id, revision + 1 INTO doc, head FROM document
    WHERE id = (SELECT document_id FROM section WHERE id = p_section) AND deleted_at IS NULL AND (NOT restricted OR is_admitted(id))
      AND most_bytes + octet_length(p_text) <= 50 * 1024 * 1024
      AND EXISTS (SELECT FROM member WHERE login = session_user::text AND role >= 'editor')
    FOR NO KEY UPDATE;
    -- As a condition of the UPDATE, this would have it planned again at each save.
    IF p_plain_next THEN
        IF EXISTS (SELECT FROM section s, neighbours(doc, s.position, s.position) n, version_of(n.id, head) v
                   WHERE s.id = p_section AND n.side = 1 AND left(v.body, 8) !~ '^#{1,6}\s') THEN
            RETURN NULL;
        END IF;
    END IF;
    UPDATE section s SET revision = head, changed = head, lines = octet_length(p_text) - octet_length(replace(p_text, E'\n', ''))
    FROM (SELECT body FROM section_text WHERE section_id = p_section ORDER BY revision DESC LIMIT 1) old
    WHERE s.id = p_section AND s.document_id = doc AND NOT s.removed AND s.heading_line = 0
      AND s.revision = p_base AND md5(old.body) = p_base_md5 AND old.body <> p_text
      AND EXISTS (SELECT FROM lease l WHERE l.section_id = p_section AND l.token = p_token AND l.holder = session_user::text
                    AND l.offered_until IS NULL AND is_alive(l.session_id))
      AND NOT EXISTS (SELECT FROM revision WHERE save_id = p_save_id)
    RETURNING s.level, s.title, octet_length(old.body) AS bytes INTO written;
    IF NOT FOUND THEN
        RETURN NULL;
    END IF;
    PERFORM check_text(written.title, p_text);
    WITH words AS (INSERT INTO section_text VALUES (p_section, head, head, written.level, written.title, p_text)),
         entry AS (INSERT INTO revision (document_id, number, summary, save_id, sections) VALUES (doc, head, p_summary, p_save_id, ARRAY[p_section]))
    UPDATE document SET revision = head, most_bytes = most_bytes + octet_length(p_text) - written.bytes WHERE id = doc;
    PERFORM notify_soon(doc, doc::text, 'words ' || doc || ' ' || p_section);
    RETURN head;
END $$;

-- The sections as one of the caller's saves left them. No rows: it was not committed.
CREATE OR REPLACE FUNCTION pecia.read_save(p_save_id uuid) RETURNS SETOF pecia.section_version
LANGUAGE sql STABLE SECURITY DEFINER SET search_path = pg_catalog, pecia, pg_temp AS $$
    SELECT require_role('reader');
    SELECT v.* FROM revision r, unnest(r.sections) WITH ORDINALITY s (id, n), version_of(s.id, r.number) v
    WHERE r.save_id = p_save_id AND r.author = session_user::text AND may_read(r.document_id)
    ORDER BY s.n
$$;

GRANT EXECUTE ON FUNCTION pecia.save, pecia.save_words, pecia.read_save TO PUBLIC;
