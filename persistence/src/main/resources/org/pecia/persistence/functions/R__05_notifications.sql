-- What listeners are told.

-- Sends to `pecia`, which carries everything, and to the document's own channel, where p_detail replaces the payload.
-- Anybody can LISTEN to any channel whose name they know, so news of a restricted document goes to secret ones.
CREATE OR REPLACE FUNCTION pecia.notify(p_document uuid, p_payload text, p_detail text DEFAULT NULL) RETURNS void LANGUAGE plpgsql AS $$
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

-- Tells listeners to read the document again. Without an id, the list of documents, the words and the settings.
CREATE OR REPLACE FUNCTION pecia.announce(p_document uuid) RETURNS void LANGUAGE plpgsql AS $$
BEGIN
    PERFORM notify(p_document, coalesce(p_document::text, ''));
END $$;

CREATE OR REPLACE FUNCTION pecia.my_channel() RETURNS text
LANGUAGE sql SECURITY DEFINER SET search_path = pg_catalog, pecia, pg_temp AS $$
    SELECT require_role('reader');
    INSERT INTO person (login) VALUES (session_user) ON CONFLICT DO NOTHING;
    SELECT 'pecia ' || channel FROM person WHERE login = session_user::text
$$;

-- The caller's promise that heartbeats follow on this connection.
CREATE OR REPLACE FUNCTION pecia.gathers_news() RETURNS boolean LANGUAGE sql STABLE AS $$
    SELECT current_setting('pecia.gather_news', true) = 'on'
$$;

-- A transaction that notifies wakes every listener of the database, and keeps all others that notify from committing until
-- it is on the disk. So in a large workspace, saves of words are gathered, and a heartbeat announces many in one
-- transaction. A watched section is announced at once, or its watcher would see the old text between the typing and the
-- save.
CREATE OR REPLACE FUNCTION pecia.announce_words(p_document uuid, p_section uuid) RETURNS void LANGUAGE plpgsql AS $$
BEGIN
    IF gathers_news() AND EXISTS (SELECT FROM session OFFSET 20)
       AND NOT EXISTS (SELECT FROM session WHERE document_id = p_document AND watching = p_section) THEN
        INSERT INTO news VALUES (p_document, p_section);
    ELSE
        PERFORM notify(p_document, p_document::text, 'words ' || p_document || ' ' || p_section);
    END IF;
END $$;

CREATE OR REPLACE FUNCTION pecia.send_news() RETURNS void LANGUAGE plpgsql AS $$
DECLARE
    sent news;
BEGIN
    FOR sent IN DELETE FROM news WHERE ctid = ANY (ARRAY(SELECT ctid FROM news FOR UPDATE SKIP LOCKED)) RETURNING * LOOP
        PERFORM notify(sent.document_id, sent.document_id::text, 'words ' || sent.document_id || ' ' || sent.section_id);
    END LOOP;
END $$;

REVOKE ALL ON FUNCTION pecia.notify, pecia.announce, pecia.gathers_news, pecia.announce_words, pecia.send_news FROM PUBLIC;
GRANT EXECUTE ON FUNCTION pecia.my_channel TO PUBLIC;
