-- A channel for each document, so that a window is not woken by all the others. `pecia` goes on carrying everything.

DROP FUNCTION pecia.notify;

-- Anybody can LISTEN to any channel whose name they know, so news of a restricted document goes to secret ones.
-- p_detail replaces the payload on the document's own channel.
CREATE FUNCTION pecia.notify(p_document uuid, p_payload text, p_detail text DEFAULT NULL) RETURNS void LANGUAGE plpgsql AS $$
BEGIN
    IF (SELECT restricted FROM document WHERE id = p_document) THEN
        PERFORM pg_notify('pecia ' || p.channel, p_payload) FROM person p
        WHERE EXISTS (SELECT FROM access a WHERE a.document_id = p_document AND a.login = p.login)
           OR EXISTS (SELECT FROM member m WHERE m.login = p.login AND m.role = 'admin')
           OR EXISTS (SELECT FROM pg_roles r WHERE r.rolname::text = p.login AND pg_has_role(r.oid, current_user, 'MEMBER'));
    ELSE
        PERFORM pg_notify('pecia', p_payload),
                pg_notify('pecia ' || coalesce(p_document::text, 'workspace'), coalesce(p_detail, p_payload));
    END IF;
END $$;

ALTER FUNCTION pecia.configure RENAME TO store_settings;
CREATE FUNCTION pecia.configure(p_values jsonb) RETURNS void
LANGUAGE sql SECURITY DEFINER SET search_path = pg_catalog, pecia, pg_temp AS $$
    SELECT store_settings(p_values), announce(NULL)
$$;

-- The two shortcuts are as they were, but for what they announce.
CREATE OR REPLACE FUNCTION pecia.acquire_lease(p_sections uuid[], p_subtree boolean DEFAULT false, p_take_over boolean DEFAULT false)
RETURNS jsonb LANGUAGE plpgsql SECURITY DEFINER SET search_path = pg_catalog, pecia, pg_temp AS $$
DECLARE
    doc    uuid;
    answer jsonb;
BEGIN
    IF cardinality(p_sections) = 1 AND NOT p_subtree AND current_setting('transaction_isolation') = 'read committed' THEN
        SELECT id INTO doc FROM document
        WHERE id = (SELECT document_id FROM section WHERE id = p_sections[1]) AND deleted_at IS NULL AND NOT restricted
          AND EXISTS (SELECT FROM member WHERE login = session_user::text AND role >= 'editor')
        FOR NO KEY UPDATE;
        -- A statement of its own, so that it sees what was committed while the first one waited for the lock.
        INSERT INTO lease (section_id, document_id, session_id, host, since, token)
        SELECT s.id, doc, me.id, me.host, statement_timestamp(), nextval('fencing_token') FROM section s, session me
        WHERE s.id = p_sections[1] AND s.document_id = doc AND NOT s.removed
          AND me.id = nullif(current_setting('pecia.session', true), '')::uuid AND is_mine(me)
          AND NOT EXISTS (SELECT FROM lease WHERE section_id = p_sections[1])
          AND NOT EXISTS (SELECT FROM reservation WHERE section_id = p_sections[1])
          AND NOT EXISTS (SELECT FROM waiter WHERE document_id = doc)
        RETURNING jsonb_build_object('outcome', 'granted', 'token', token,
                                     'revisions', jsonb_build_object(section_id, (SELECT revision FROM section WHERE id = p_sections[1])))
        INTO answer;
    END IF;
    IF answer IS NULL THEN
        RETURN acquire_in_general(p_sections, p_subtree, p_take_over);
    END IF;
    -- A lease does not outlive the server, so it need not wait for the disk. That is safe only if it is all that the
    -- transaction does, which the caller says by this setting.
    PERFORM pg_notify('pecia', doc::text), pg_notify('pecia ' || doc, doc::text),
            CASE WHEN current_setting('pecia.single_statements', true) = 'on' THEN set_config('synchronous_commit', 'off', true) END;
    RETURN answer;
END $$;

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
    UPDATE section s SET revision = head, changed = head, lines = octet_length(p_text) - octet_length(replace(p_text, E'\n', ''))
    FROM (SELECT body FROM section_text WHERE section_id = p_section ORDER BY revision DESC LIMIT 1) old
    WHERE s.id = p_section AND s.document_id = doc AND NOT s.removed AND s.heading_line = 0
      AND s.revision = p_base AND md5(old.body) = p_base_md5 AND old.body <> p_text
      AND EXISTS (SELECT FROM lease l WHERE l.section_id = p_section AND l.token = p_token AND l.holder = session_user::text
                    AND l.offered_until IS NULL AND is_alive(l.session_id))
      AND NOT EXISTS (SELECT FROM revision WHERE save_id = p_save_id)
      AND (NOT p_plain_next OR NOT EXISTS (SELECT FROM neighbours(doc, s.position, s.position) n, version_of(n.id, head) v
                                           WHERE n.side = 1 AND left(v.body, 8) !~ '^#{1,6}\s'))
    RETURNING s.level, s.title, octet_length(old.body) AS bytes INTO written;
    IF NOT FOUND THEN
        RETURN NULL;
    END IF;
    PERFORM check_text(written.title, p_text);
    WITH words AS (INSERT INTO section_text VALUES (p_section, head, head, written.level, written.title, p_text)),
         entry AS (INSERT INTO revision (document_id, number, summary, save_id, sections) VALUES (doc, head, p_summary, p_save_id, ARRAY[p_section]))
    UPDATE document SET revision = head, most_bytes = most_bytes + octet_length(p_text) - written.bytes WHERE id = doc;
    PERFORM notify(doc, doc::text, 'words ' || doc || ' ' || p_section);
    RETURN head;
END $$;

REVOKE ALL ON FUNCTION pecia.notify, pecia.store_settings FROM PUBLIC;
GRANT EXECUTE ON FUNCTION pecia.configure TO PUBLIC;
