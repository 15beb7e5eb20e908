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

-- Sends all gathered news in one transaction, unless the oldest is later than p_due.
CREATE OR REPLACE FUNCTION pecia.send_news(p_due timestamptz) RETURNS void LANGUAGE plpgsql AS $$
DECLARE
    sent record;
BEGIN
    IF (SELECT min(since) FROM news) > p_due THEN
        RETURN;
    END IF;
    PERFORM set_config('pecia.has_news', 'off', false);
    -- Of two heartbeats that find it due, one sends.
    IF pg_try_advisory_xact_lock(lock_space(), 0) THEN
        FOR sent IN WITH gone AS (DELETE FROM news RETURNING *)
                    SELECT document_id, payload, detail FROM gone GROUP BY 1, 2, 3 ORDER BY max(since) LOOP
            PERFORM notify(sent.document_id, sent.payload, sent.detail);
        END LOOP;
    ELSE
        PERFORM set_config('pecia.has_news', 'on', false);
    END IF;
END $$;

-- Waking a crowd takes long, and those who notify do it one after another, each with its document locked. So a lease in a crowd
-- never joins that queue. Nor does it send its details while plain news of its document waits, which they would seem to explain.
CREATE OR REPLACE FUNCTION pecia.may_send_lease(p_document uuid) RETURNS boolean LANGUAGE plpgsql AS $$
BEGIN
    RETURN NOT EXISTS (SELECT FROM news WHERE payload = p_document::text AND detail IS NULL)
       AND pg_try_advisory_xact_lock(lock_space(), 0);
END $$;

-- A lease wakes everybody anyway, so it takes the gathered news along. p_unannounced is its document if it has sent nothing
-- itself. That news is overdue from the start, so if somebody else is sending just now, the next heartbeat sends it.
CREATE OR REPLACE FUNCTION pecia.send_news_with_lease(p_unannounced uuid) RETURNS void LANGUAGE plpgsql AS $$
BEGIN
    INSERT INTO news (document_id, payload, since) SELECT p_unannounced, p_unannounced, '-infinity' WHERE p_unannounced IS NOT NULL;
    PERFORM send_news('infinity');
END $$;

REVOKE ALL ON FUNCTION pecia.notify, pecia.announce, pecia.gathers_news, pecia.connections, pecia.count_connections,
    pecia.is_crowded, pecia.holds_news_back, pecia.notify_soon, pecia.send_news, pecia.may_send_lease,
    pecia.send_news_with_lease FROM PUBLIC;
GRANT EXECUTE ON FUNCTION pecia.my_channel TO PUBLIC;
