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

-- The database's connections, as this one last counted them.
CREATE OR REPLACE FUNCTION pecia.connections() RETURNS integer LANGUAGE sql STABLE AS $$
    SELECT coalesce(nullif(current_setting('pecia.connections', true), '')::integer, 0)
$$;

-- This reads the state of every process in the server, which takes a millisecond when there are thousands.
CREATE OR REPLACE FUNCTION pecia.count_connections() RETURNS void LANGUAGE plpgsql AS $$
BEGIN
    PERFORM set_config('pecia.connections', pg_stat_get_db_numbackends(oid)::text, false)
    FROM pg_database WHERE datname = current_database();
END $$;

CREATE OR REPLACE FUNCTION pecia.is_crowded() RETURNS boolean LANGUAGE sql STABLE AS 'SELECT pecia.connections() > 40';

CREATE OR REPLACE FUNCTION pecia.holds_news_back() RETURNS boolean LANGUAGE sql STABLE AS $$
    SELECT coalesce(pecia.gathers_news(), false) AND pecia.is_crowded()
$$;

-- For news that may be a moment late. A transaction that notifies wakes every listener of the database, whatever its channel,
-- and keeps all others that notify from committing until it is on the disk. So in a crowd such news is gathered.
CREATE OR REPLACE FUNCTION pecia.notify_soon(p_document uuid, p_payload text, p_detail text DEFAULT NULL) RETURNS void LANGUAGE plpgsql AS $$
BEGIN
    IF holds_news_back() THEN
        INSERT INTO news (document_id, payload, detail) VALUES (p_document, p_payload, p_detail);
        PERFORM set_config('pecia.has_news', 'on', false);
    ELSE
        PERFORM notify(p_document, p_payload, p_detail);
    END IF;
END $$;

-- Waking a crowd takes long, and those who notify do it one after another, each with its document locked. So in a crowd nobody
-- joins that queue. Whoever gets this turn sends, and the others leave their news to a later one.
CREATE OR REPLACE FUNCTION pecia.take_turn_to_send() RETURNS boolean LANGUAGE sql AS $$
    SELECT pg_try_advisory_xact_lock(pecia.lock_space(), 0)
$$;

-- Sends all gathered news in one transaction, unless the oldest is later than p_due. The plain news of the document p_except stays.
CREATE OR REPLACE FUNCTION pecia.send_news(p_due timestamptz, p_except uuid DEFAULT NULL) RETURNS void LANGUAGE plpgsql AS $$
DECLARE
    sent record;
BEGIN
    IF (SELECT min(since) FROM news) > p_due THEN
        RETURN;
    END IF;
    PERFORM set_config('pecia.has_news', 'off', false);
    IF take_turn_to_send() THEN
        FOR sent IN WITH gone AS (DELETE FROM news WHERE payload IS DISTINCT FROM p_except::text OR detail IS NOT NULL RETURNING *)
                    SELECT document_id, payload, detail FROM gone GROUP BY 1, 2, 3 ORDER BY max(since) LOOP
            PERFORM notify(sent.document_id, sent.payload, sent.detail);
        END LOOP;
    ELSE
        PERFORM set_config('pecia.has_news', 'on', false);
    END IF;
END $$;

-- A lease that has announced itself wakes everybody anyway, so it takes the gathered news along. Its own document's plain news
-- stays, as PostgreSQL would make one notification of the two, which the lease's details would seem to explain. The news of
-- a lease that could not announce itself is overdue from the start, so the next heartbeat sends it.
CREATE OR REPLACE FUNCTION pecia.send_news_with_lease(p_document uuid, p_announced boolean) RETURNS void LANGUAGE plpgsql AS $$
BEGIN
    INSERT INTO news (document_id, payload, since) SELECT p_document, p_document, '-infinity' WHERE NOT p_announced;
    PERFORM send_news('infinity', CASE WHEN p_announced THEN p_document END);
END $$;

REVOKE ALL ON FUNCTION pecia.notify, pecia.announce, pecia.gathers_news, pecia.connections, pecia.count_connections,
    pecia.is_crowded, pecia.holds_news_back, pecia.notify_soon, pecia.take_turn_to_send, pecia.send_news,
    pecia.send_news_with_lease FROM PUBLIC;
GRANT EXECUTE ON FUNCTION pecia.my_channel TO PUBLIC;
