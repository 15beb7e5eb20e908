-- Lease sessions. A session holds one advisory lock as its sign of life, and whatever it has counts only while that lock is
-- held. So a crash frees everything at once, without a write.

-- The first half of every session's advisory lock: "peci" in ASCII.
CREATE OR REPLACE FUNCTION pecia.lock_space() RETURNS integer LANGUAGE sql IMMUTABLE AS 'SELECT 1885692777';

-- Anybody can set the variable, and a dead session's pid can come again. All three together are the caller's own.
CREATE OR REPLACE FUNCTION pecia.is_mine(s pecia.session) RETURNS boolean LANGUAGE sql STABLE AS $$
    SELECT s.pid = pg_backend_pid() AND s.login = session_user::text
       AND s.id::text IS NOT DISTINCT FROM current_setting('pecia.session', true)
$$;

-- The probe is shared, so two probes never take each other for the owner. It always succeeds on one's own lock.
CREATE OR REPLACE FUNCTION pecia.is_alive(p_session uuid) RETURNS boolean LANGUAGE plpgsql STABLE AS $$
BEGIN
    RETURN coalesce((SELECT is_mine(s) OR NOT pg_try_advisory_xact_lock_shared(lock_space(), s.lock_key)
                     FROM session s WHERE s.id = p_session), false);
END $$;

-- is_alive for a row that is at hand. The planner puts it in line.
CREATE OR REPLACE FUNCTION pecia.holds_its_lock(s pecia.session) RETURNS boolean LANGUAGE sql AS $$
    SELECT CASE WHEN s.pid = pg_backend_pid() THEN pecia.is_mine(s) ELSE NOT pg_try_advisory_xact_lock_shared(1885692777, s.lock_key) END
$$;

CREATE OR REPLACE FUNCTION pecia.my_session() RETURNS pecia.session LANGUAGE plpgsql STABLE AS $$
DECLARE
    mine session;
BEGIN
    SELECT * INTO mine FROM session s
    WHERE s.id = nullif(current_setting('pecia.session', true), '')::uuid AND is_mine(s);
    IF NOT FOUND THEN
        RAISE object_not_in_prerequisite_state USING MESSAGE =
            'This connection is not a lease session. Call pecia.open_session on a connection of its own.';
    END IF;
    RETURN mine;
END $$;

-- Makes this connection a lease session. p_replaces ends the caller's earlier session, whose connection may be dead
-- without the server knowing yet. Its places in queues pass to the new one.
CREATE OR REPLACE FUNCTION pecia.open_session(p_host text, p_replaces uuid DEFAULT NULL,
                                              OUT id uuid, OUT heartbeat_ms integer, OUT timeout_ms integer)
LANGUAGE plpgsql SECURITY DEFINER SET search_path = pg_catalog, pecia, pg_temp AS $$
DECLARE
    opened session;
BEGIN
    PERFORM require_role('reader');
    SELECT millis('heartbeat'), millis('timeout') INTO heartbeat_ms, timeout_ms;
    -- idle_session_timeout fires neither inside a transaction nor while the server waits to send.
    PERFORM set_config(name, timeout_ms::text, false) FROM unnest(ARRAY[
        'idle_session_timeout', 'idle_in_transaction_session_timeout', 'statement_timeout', 'tcp_user_timeout']) name;
    DELETE FROM session gone WHERE gone.id IN (
        SELECT s.id FROM session s
        WHERE (s.id = p_replaces AND s.login = session_user::text) OR NOT is_alive(s.id) FOR UPDATE SKIP LOCKED);
    INSERT INTO session (host) VALUES (left(p_host, 255)) RETURNING * INTO opened;
    -- Nobody can probe this key before the row is committed.
    PERFORM pg_advisory_lock(lock_space(), opened.lock_key), set_config('pecia.session', opened.id::text, false), count_connections();
    UPDATE waiter SET session_id = opened.id WHERE waiter.id IN (
        SELECT w.id FROM waiter w WHERE w.session_id = p_replaces AND w.login = opened.login FOR UPDATE SKIP LOCKED);
    id := opened.id;
END $$;

-- Leaving a document also leaves its queues.
CREATE OR REPLACE FUNCTION pecia.unchecked_view_document(p_document uuid, p_watching uuid DEFAULT NULL) RETURNS void
LANGUAGE plpgsql SECURITY DEFINER SET search_path = pg_catalog, pecia, pg_temp AS $$
DECLARE
    me    session := my_session();
    moved boolean := me.document_id IS DISTINCT FROM p_document;
BEGIN
    PERFORM require_role('reader');
    IF moved AND me.document_id IS NOT NULL THEN
        PERFORM leave_queue();
    END IF;
    IF moved OR me.watching IS DISTINCT FROM p_watching THEN
        UPDATE session SET document_id = p_document, watching = p_watching,
                           since = CASE WHEN moved THEN clock_timestamp() ELSE since END
        WHERE id = me.id;
        IF moved THEN
            PERFORM announce(doc) FROM unnest(ARRAY[me.document_id, p_document]) doc WHERE doc IS NOT NULL;
        ELSIF p_document IS NOT NULL THEN
            PERFORM notify_soon(p_document, p_document::text);
        END IF;
    END IF;
END $$;

CREATE OR REPLACE FUNCTION pecia.view_document(p_document uuid, p_watching uuid DEFAULT NULL) RETURNS void
LANGUAGE plpgsql SECURITY DEFINER SET search_path = pg_catalog, pecia, pg_temp AS $$
BEGIN
    PERFORM unchecked_view_document(CASE WHEN may_read(p_document) THEN p_document END, p_watching);
END $$;

CREATE OR REPLACE FUNCTION pecia.keep_active(p_ago interval DEFAULT '0') RETURNS void
LANGUAGE sql SECURITY DEFINER SET search_path = pg_catalog, pecia, pg_temp AS $$
    UPDATE session SET active_at = clock_timestamp() - greatest(p_ago, '0') WHERE id = (SELECT id FROM my_session())
$$;

-- Closing the connection does as much, but tells nobody until their next heartbeat.
CREATE OR REPLACE FUNCTION pecia.close_session() RETURNS void
LANGUAGE plpgsql SECURITY DEFINER SET search_path = pg_catalog, pecia, pg_temp AS $$
DECLARE
    me session := my_session();
BEGIN
    -- No heartbeat of its own will follow.
    PERFORM set_config('pecia.gather_news', 'off', true);
    PERFORM leave_queue(), release_lease();
    DELETE FROM session WHERE id = me.id;
    PERFORM announce(me.document_id) WHERE me.document_id IS NOT NULL;
    PERFORM send_news(statement_timestamp()) WHERE current_setting('pecia.has_news', true) = 'on';
    PERFORM pg_advisory_unlock(lock_space(), me.lock_key);
END $$;

REVOKE ALL ON FUNCTION pecia.lock_space, pecia.is_mine, pecia.is_alive, pecia.holds_its_lock, pecia.my_session,
    pecia.unchecked_view_document FROM PUBLIC;
GRANT EXECUTE ON FUNCTION pecia.open_session, pecia.view_document, pecia.keep_active, pecia.close_session TO PUBLIC;
