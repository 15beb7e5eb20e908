-- A transaction that notifies wakes every listener of the database, and keeps all others that notify from committing until
-- it is on the disk. So in a large workspace, saves of words are gathered, and a heartbeat announces many in one transaction.

-- A crash empties it, and listeners then read everything again anyway.
CREATE UNLOGGED TABLE pecia.news (
    document_id uuid NOT NULL,
    section_id  uuid NOT NULL,
    since       timestamptz NOT NULL DEFAULT clock_timestamp()
);

-- Each ANALYZE or VACUUM of these tables makes every session plan its statements again, all within one heartbeat. By default
-- a busy workspace would have that every minute. The thresholds differ so that the tables do not fall due together.
ALTER TABLE pecia.lease SET (autovacuum_analyze_threshold = 10000, autovacuum_vacuum_threshold = 5000);
ALTER TABLE pecia.session SET (autovacuum_analyze_threshold = 10000, autovacuum_vacuum_threshold = 10000);
ALTER TABLE pecia.section SET (autovacuum_analyze_threshold = 17000, autovacuum_vacuum_threshold = 17000, autovacuum_vacuum_insert_threshold = 17000);
ALTER TABLE pecia.document SET (autovacuum_analyze_threshold = 20000, autovacuum_vacuum_threshold = 20000);
ALTER TABLE pecia.section_text SET (autovacuum_analyze_threshold = 23000, autovacuum_vacuum_insert_threshold = 23000);
ALTER TABLE pecia.revision SET (autovacuum_analyze_threshold = 26000, autovacuum_vacuum_insert_threshold = 26000);

CREATE INDEX session_document ON pecia.session (document_id);

-- The caller's promise that heartbeats follow on this connection.
CREATE FUNCTION pecia.gathers_news() RETURNS boolean LANGUAGE sql STABLE AS $$
    SELECT current_setting('pecia.gather_news', true) = 'on'
$$;

-- Whoever watches the section being typed must not see its old text between the typing and the save.
CREATE FUNCTION pecia.announce_words(p_document uuid, p_section uuid) RETURNS void LANGUAGE plpgsql AS $$
BEGIN
    IF gathers_news() AND EXISTS (SELECT FROM session OFFSET 20)
       AND NOT EXISTS (SELECT FROM session WHERE document_id = p_document AND watching = p_section) THEN
        INSERT INTO news VALUES (p_document, p_section);
    ELSE
        PERFORM notify(p_document, p_document::text, 'words ' || p_document || ' ' || p_section);
    END IF;
END $$;

CREATE FUNCTION pecia.send_news() RETURNS void LANGUAGE plpgsql AS $$
DECLARE
    sent news;
BEGIN
    FOR sent IN DELETE FROM news WHERE ctid = ANY (ARRAY(SELECT ctid FROM news FOR UPDATE SKIP LOCKED)) RETURNING * LOOP
        PERFORM notify(sent.document_id, sent.document_id::text, 'words ' || sent.document_id || ' ' || sent.section_id);
    END LOOP;
END $$;

-- These two do what they did, but for the news.
CREATE OR REPLACE FUNCTION pecia.beat() RETURNS uuid
LANGUAGE plpgsql SECURITY DEFINER SET search_path = pg_catalog, pecia, pg_temp AS $$
DECLARE
    me  session := my_session();
    doc uuid;
BEGIN
    FOR doc IN SELECT DISTINCT document_id FROM waiter w WHERE session_id = me.id
               AND obstacle(document_id, sections, me.id, me.login, w.id) IS NULL ORDER BY 1 LOOP
        PERFORM lock_document(doc, true), settle(doc);
    END LOOP;
    -- The table has a page for each session that saves, and where there is news there are beats enough for a fifth to look.
    IF gathers_news() AND random() < 0.2 THEN
        PERFORM FROM news WHERE since < statement_timestamp() - interval '500 ms' LIMIT 1 FOR UPDATE SKIP LOCKED;
        IF FOUND THEN
            PERFORM send_news();
        END IF;
    END IF;
    RETURN me.document_id;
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
    PERFORM announce_words(doc, p_section);
    RETURN head;
END $$;

REVOKE ALL ON FUNCTION pecia.gathers_news, pecia.announce_words, pecia.send_news FROM PUBLIC;
