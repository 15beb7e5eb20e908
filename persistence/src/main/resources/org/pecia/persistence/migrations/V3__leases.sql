-- Lease sessions and leases. A session holds one advisory lock as its sign of life, and a lease is a row that counts
-- only while its session is alive. So a crash frees every lease at once, without a write.

CREATE TABLE pecia.session (
    id          uuid PRIMARY KEY DEFAULT gen_random_uuid(),
    lock_key    integer GENERATED ALWAYS AS IDENTITY (CYCLE),
    pid         integer NOT NULL DEFAULT pg_backend_pid(),
    login       text NOT NULL DEFAULT session_user,
    host        text NOT NULL,
    -- The document that it has open, and since when.
    document_id uuid,
    since       timestamptz NOT NULL DEFAULT clock_timestamp()
);

CREATE SEQUENCE pecia.fencing_token;

-- No foreign key to session: a cascade would delete leases without their document's lock.
CREATE TABLE pecia.lease (
    section_id  uuid PRIMARY KEY REFERENCES pecia.section,
    document_id uuid NOT NULL,
    session_id  uuid NOT NULL,
    holder      text NOT NULL DEFAULT session_user,
    host        text NOT NULL,
    since       timestamptz NOT NULL DEFAULT clock_timestamp(),
    token       bigint NOT NULL
);
CREATE INDEX lease_document ON pecia.lease (document_id);

-- The first half of every session's advisory lock: "peci" in ASCII.
CREATE FUNCTION pecia.lock_space() RETURNS integer LANGUAGE sql IMMUTABLE AS 'SELECT 1885692777';

-- Anybody can set the variable, and a dead session's pid can come again. All three together are the caller's own.
CREATE FUNCTION pecia.is_mine(s pecia.session) RETURNS boolean LANGUAGE sql STABLE AS $$
    SELECT s.pid = pg_backend_pid() AND s.login = session_user::text
       AND s.id::text IS NOT DISTINCT FROM current_setting('pecia.session', true)
$$;

-- The probe is shared, so two probes never take each other for the owner. It always succeeds on one's own lock.
CREATE FUNCTION pecia.is_alive(s pecia.session) RETURNS boolean LANGUAGE sql AS $$
    SELECT pecia.is_mine(s) OR NOT pg_try_advisory_xact_lock_shared(pecia.lock_space(), s.lock_key)
$$;

CREATE FUNCTION pecia.is_live(l pecia.lease) RETURNS boolean LANGUAGE plpgsql STABLE AS $$
BEGIN
    RETURN coalesce((SELECT is_alive(s) FROM session s WHERE s.id = l.session_id), false);
END $$;

CREATE FUNCTION pecia.my_session() RETURNS pecia.session LANGUAGE plpgsql STABLE AS $$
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
-- without the server knowing yet.
CREATE FUNCTION pecia.open_session(p_host text, p_replaces uuid DEFAULT NULL,
                                   OUT id uuid, OUT heartbeat_ms integer, OUT timeout_ms integer)
LANGUAGE plpgsql SECURITY DEFINER SET search_path = pg_catalog, pecia, pg_temp AS $$
DECLARE
    opened session;
BEGIN
    PERFORM require_role('reader');
    heartbeat_ms := 2000;
    timeout_ms := 10000;
    -- idle_session_timeout fires neither inside a transaction nor while the server waits to send.
    PERFORM set_config(setting, timeout_ms::text, false) FROM unnest(ARRAY[
        'idle_session_timeout', 'idle_in_transaction_session_timeout', 'statement_timeout', 'tcp_user_timeout']) setting;
    DELETE FROM session gone WHERE gone.id IN (
        SELECT s.id FROM session s
        WHERE (s.id = p_replaces AND s.login = session_user::text) OR NOT is_alive(s) FOR UPDATE SKIP LOCKED);
    INSERT INTO session (host) VALUES (left(p_host, 255)) RETURNING * INTO opened;
    -- Nobody can probe this key before the row is committed.
    PERFORM pg_advisory_lock(lock_space(), opened.lock_key), set_config('pecia.session', opened.id::text, false);
    id := opened.id;
END $$;

CREATE FUNCTION pecia.view_document(p_document uuid) RETURNS void
LANGUAGE plpgsql SECURITY DEFINER SET search_path = pg_catalog, pecia, pg_temp AS $$
DECLARE
    me session := my_session();
BEGIN
    PERFORM require_role('reader');
    IF me.document_id IS DISTINCT FROM p_document THEN
        UPDATE session SET document_id = p_document, since = clock_timestamp() WHERE id = me.id;
        PERFORM announce(doc) FROM unnest(ARRAY[me.document_id, p_document]) doc WHERE doc IS NOT NULL;
    END IF;
END $$;

CREATE FUNCTION pecia.describe(l pecia.lease) RETURNS jsonb LANGUAGE sql STABLE AS $$
    SELECT jsonb_build_object('section', l.section_id, 'session', l.session_id, 'login', l.holder, 'host', l.host,
                              'since', l.since, 'token', l.token)
$$;

CREATE FUNCTION pecia.presence(p_document uuid) RETURNS jsonb
LANGUAGE plpgsql STABLE SECURITY DEFINER SET search_path = pg_catalog, pecia, pg_temp AS $$
BEGIN
    PERFORM require_role('reader');
    RETURN jsonb_build_object(
        'revision', coalesce((SELECT revision FROM document WHERE id = p_document), 0),
        'leases', (SELECT coalesce(jsonb_agg(describe(l)), '[]') FROM lease l
                   WHERE l.document_id = p_document AND is_live(l)),
        'viewers', (SELECT coalesce(jsonb_agg(jsonb_build_object(
                        'session', s.id, 'login', s.login, 'host', s.host, 'since', s.since) ORDER BY s.since, s.id), '[]')
                    FROM session s WHERE s.document_id = p_document AND is_alive(s)));
END $$;

-- Writes nothing. Its answer is how a client learns of a crashed holder, who sends no notification.
CREATE FUNCTION pecia.heartbeat() RETURNS jsonb
LANGUAGE plpgsql STABLE SECURITY DEFINER SET search_path = pg_catalog, pecia, pg_temp AS $$
BEGIN
    RETURN presence((my_session()).document_id);
END $$;

-- The sections and all below them. The text before the first heading has no subsections.
CREATE FUNCTION pecia.with_subsections(p_sections uuid[]) RETURNS uuid[] LANGUAGE sql STABLE AS $$
    SELECT array_agg(DISTINCT s.id)
    FROM pecia.section root,
         LATERAL (SELECT min(n.position) AS position FROM pecia.section n
                  WHERE n.document_id = root.document_id AND n.position > root.position AND NOT n.removed
                    AND (n.level <= root.level OR root.level = 0)) after,
         pecia.section s
    WHERE root.id = ANY (p_sections) AND s.document_id = root.document_id AND NOT s.removed
      AND s.position >= root.position AND (after.position IS NULL OR s.position < after.position)
$$;

CREATE FUNCTION pecia.held_by(l pecia.lease) RETURNS jsonb LANGUAGE sql STABLE AS $$
    SELECT jsonb_build_object('outcome', 'held', 'lease', pecia.describe(l),
                              'title', (SELECT title FROM pecia.section WHERE id = l.section_id))
$$;

-- Leases all of the sections or none, under one new token. The answer holds no text: a client that stops reading a
-- long answer would keep the document locked.
CREATE FUNCTION pecia.acquire_lease(p_sections uuid[], p_subtree boolean DEFAULT false, p_take_over boolean DEFAULT false)
RETURNS jsonb LANGUAGE plpgsql SECURITY DEFINER SET search_path = pg_catalog, pecia, pg_temp AS $$
DECLARE
    me      session := my_session();
    doc     uuid := (SELECT document_id FROM section WHERE id = p_sections[1]);
    wanted  uuid[] := p_sections;
    blocker lease;
    granted bigint;
BEGIN
    PERFORM require_role('editor'), lock_document(doc);
    IF EXISTS (SELECT FROM unnest(wanted) w
               WHERE NOT EXISTS (SELECT FROM section WHERE id = w AND document_id = doc AND NOT removed)) THEN
        RETURN '{"outcome": "gone"}';
    END IF;
    IF p_subtree THEN
        wanted := with_subsections(wanted);
    END IF;
    DELETE FROM lease l WHERE l.document_id = doc AND NOT is_live(l);
    FOR blocker IN SELECT l.* FROM lease l JOIN section s ON s.id = l.section_id
                   WHERE l.section_id = ANY (wanted) AND l.session_id <> me.id ORDER BY s.position LOOP
        IF p_take_over IS NOT TRUE THEN
            RETURN held_by(blocker);
        ELSIF blocker.holder <> me.login AND my_role() <> 'admin' THEN
            RAISE insufficient_privilege USING MESSAGE =
                format('Only an admin can take over a section that "%s" holds.', blocker.holder);
        END IF;
    END LOOP;
    granted := nextval('fencing_token');
    INSERT INTO lease AS l (section_id, document_id, session_id, host, token)
    SELECT DISTINCT w, doc, me.id, me.host, granted FROM unnest(wanted) w
    ON CONFLICT (section_id) DO UPDATE
    SET since = CASE WHEN l.session_id = me.id THEN l.since ELSE excluded.since END,
        session_id = me.id, holder = me.login, host = me.host, token = granted;
    PERFORM announce(doc);
    RETURN jsonb_build_object('outcome', 'granted', 'token', granted,
        'revisions', (SELECT jsonb_object_agg(id, revision) FROM section WHERE id = ANY (wanted)));
END $$;

-- Gives up this session's leases: those of one token, or all. Needs no role, as letting go harms nobody.
CREATE FUNCTION pecia.release_lease(p_token bigint DEFAULT NULL) RETURNS void
LANGUAGE plpgsql SECURITY DEFINER SET search_path = pg_catalog, pecia, pg_temp AS $$
DECLARE
    me  session := my_session();
    doc uuid;
BEGIN
    FOR doc IN SELECT DISTINCT document_id FROM lease WHERE session_id = me.id ORDER BY 1 LOOP
        PERFORM lock_document(doc), announce(doc);
        DELETE FROM lease WHERE document_id = doc AND session_id = me.id AND token = coalesce(p_token, token);
    END LOOP;
END $$;

-- Closing the connection does as much, but tells nobody until their next heartbeat.
CREATE FUNCTION pecia.close_session() RETURNS void
LANGUAGE plpgsql SECURITY DEFINER SET search_path = pg_catalog, pecia, pg_temp AS $$
DECLARE
    me session := my_session();
BEGIN
    PERFORM release_lease();
    DELETE FROM session WHERE id = me.id;
    PERFORM announce(me.document_id) WHERE me.document_id IS NOT NULL;
    PERFORM pg_advisory_unlock(lock_space(), me.lock_key);
END $$;

REVOKE ALL ON FUNCTION pecia.lock_space, pecia.is_mine, pecia.is_alive, pecia.is_live, pecia.my_session,
    pecia.describe, pecia.with_subsections, pecia.held_by FROM PUBLIC;
GRANT EXECUTE ON FUNCTION pecia.open_session, pecia.view_document, pecia.presence, pecia.heartbeat,
    pecia.acquire_lease, pecia.release_lease, pecia.close_session TO PUBLIC;
