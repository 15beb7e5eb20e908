-- Leases, reservations and the queue. They change only under their document's lock, and so have no foreign key to
-- session: a cascade would delete them without it.

CREATE SEQUENCE pecia.fencing_token;

-- A section has one live lease, unless locking is off.
CREATE TABLE pecia.lease (
    section_id    uuid NOT NULL REFERENCES pecia.section,
    document_id   uuid NOT NULL,
    session_id    uuid NOT NULL,
    holder        text NOT NULL DEFAULT session_user,
    host          text NOT NULL,
    since         timestamptz NOT NULL DEFAULT clock_timestamp(),
    token         bigint NOT NULL,
    -- Set on a lease that the queue has handed over: it passes on unless its holder acquires it by then.
    offered_until timestamptz,
    PRIMARY KEY (section_id, session_id)
);
CREATE INDEX lease_document ON pecia.lease (document_id);

-- Keeps a section for a login without a connection. To save, that login takes a lease as always.
CREATE TABLE pecia.reservation (
    section_id  uuid PRIMARY KEY REFERENCES pecia.section,
    document_id uuid NOT NULL,
    holder      text NOT NULL DEFAULT session_user,
    host        text NOT NULL,
    since       timestamptz NOT NULL DEFAULT clock_timestamp(),
    until       timestamptz NOT NULL
);

CREATE TABLE pecia.waiter (
    id          bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    document_id uuid NOT NULL,
    sections    uuid[] NOT NULL,
    session_id  uuid NOT NULL,
    login       text NOT NULL DEFAULT session_user,
    host        text NOT NULL,
    since       timestamptz NOT NULL DEFAULT clock_timestamp(),
    until       timestamptz,
    -- With a message, it asks the holder to hand over.
    message     text CHECK (length(message) <= 500),
    declined_by text
);

-- One row for all the sections of a lease.
CREATE TABLE pecia.lease_log (
    document_id uuid NOT NULL,
    section_id  uuid NOT NULL,
    sections    integer NOT NULL,
    holder      text NOT NULL,
    session_id  uuid,
    token       bigint NOT NULL,
    since       timestamptz NOT NULL,
    ended       timestamptz NOT NULL,
    how         text NOT NULL,
    ended_by    text
);
CREATE INDEX lease_log_order ON pecia.lease_log (document_id, ended);

-- What stands in others' way now: live leases, and reservations, which have no session and the token 0.
CREATE VIEW pecia.claim AS
    SELECT section_id, document_id, session_id, holder, host, since, token, offered_until AS until FROM pecia.lease
    WHERE pecia.is_alive(session_id) AND (offered_until IS NULL OR offered_until > statement_timestamp())
    UNION ALL
    SELECT section_id, document_id, NULL, holder, host, since, 0, until FROM pecia.reservation
    WHERE until > statement_timestamp();

CREATE VIEW pecia.queue AS
    SELECT * FROM pecia.waiter WHERE pecia.is_alive(session_id) AND (until IS NULL OR until > statement_timestamp());

-- A reservation is for work offline, so its holder is never idle.
CREATE FUNCTION pecia.may_take(c pecia.claim) RETURNS boolean LANGUAGE plpgsql STABLE AS $$
BEGIN
    RETURN c.holder = session_user::text OR my_role() = 'admin' OR (my_role() = 'editor' AND (
        setting_of('take-over') = 'anyone'
        OR EXISTS (SELECT FROM session s WHERE s.id = c.session_id
                   AND greatest(s.active_at, c.since) + duration(setting_of('take-over')) <= statement_timestamp())));
END $$;

CREATE FUNCTION pecia.describe(c pecia.claim) RETURNS jsonb LANGUAGE sql STABLE AS $$
    SELECT jsonb_build_object('section', c.section_id, 'session', c.session_id, 'login', c.holder, 'host', c.host,
                              'since', c.since, 'until', c.until, 'token', c.token)
$$;

CREATE FUNCTION pecia.describe(w pecia.queue) RETURNS jsonb LANGUAGE sql STABLE AS $$
    SELECT jsonb_build_object('id', w.id, 'sections', w.sections, 'session', w.session_id, 'login', w.login,
                              'host', w.host, 'since', w.since, 'until', w.until, 'message', w.message,
                              'declinedBy', w.declined_by)
$$;

-- The claims of others on these sections. A caller's own reservation is in nobody's way but theirs.
CREATE FUNCTION pecia.blockers(p_document uuid, p_sections uuid[], p_session uuid, p_login text)
RETURNS SETOF pecia.claim LANGUAGE plpgsql STABLE AS $$
BEGIN
    RETURN QUERY
    SELECT c.* FROM claim c JOIN section s ON s.id = c.section_id
    WHERE c.document_id = p_document AND c.section_id IN (SELECT unnest(p_sections)) AND setting_of('locking') = 'on'
      AND CASE WHEN c.session_id IS NULL THEN c.holder <> p_login ELSE c.session_id IS DISTINCT FROM p_session END
    ORDER BY s.position;
END $$;

-- The answer "held" if somebody waits for one of these sections from before the place p_place. What a login has
-- already, it may keep.
CREATE FUNCTION pecia.queued_ahead(p_document uuid, p_sections uuid[], p_login text, p_place bigint)
RETURNS jsonb LANGUAGE plpgsql STABLE AS $$
BEGIN
    RETURN (
        SELECT jsonb_build_object('outcome', 'held', 'waiting', true, 'title', s.title,
                                  'lease', describe(w) || jsonb_build_object('section', s.id))
        FROM queue w JOIN section s ON s.id = ANY (w.sections)
        WHERE w.document_id = p_document AND w.id < coalesce(p_place, 9223372036854775807) AND s.id = ANY (p_sections)
          AND NOT EXISTS (SELECT FROM claim c WHERE c.section_id = s.id AND c.holder = p_login)
        ORDER BY w.id, s.position LIMIT 1);
END $$;

-- Why this session may not have these sections now, as the answer "held". Null if it may.
CREATE FUNCTION pecia.obstacle(p_document uuid, p_sections uuid[], p_session uuid,
                               p_login text DEFAULT session_user, p_place bigint DEFAULT NULL)
RETURNS jsonb LANGUAGE plpgsql STABLE AS $$
BEGIN
    RETURN coalesce(
        (SELECT jsonb_build_object('outcome', 'held', 'waiting', false, 'lease', describe(c),
                                   'title', (SELECT title FROM section WHERE id = (c).section_id))
         FROM (SELECT b FROM blockers(p_document, p_sections, p_session, p_login) b LIMIT 1) first (c)),
        queued_ahead(p_document, p_sections, p_login, p_place));
END $$;

CREATE FUNCTION pecia.end_claims(p_claims pecia.claim[], p_how text, p_by text) RETURNS void LANGUAGE plpgsql AS $$
BEGIN
    IF cardinality(p_claims) = 0 THEN
        RETURN;
    END IF;
    DELETE FROM lease l USING unnest(p_claims) c WHERE (l.section_id, l.session_id) = (c.section_id, c.session_id);
    DELETE FROM reservation r USING unnest(p_claims) c WHERE r.section_id = c.section_id AND c.session_id IS NULL;
    INSERT INTO lease_log
    SELECT c.document_id, (array_agg(c.section_id ORDER BY s.position))[1], count(*), c.holder, c.session_id, c.token,
           min(c.since), least(clock_timestamp(), min(c.until)),
           coalesce(p_how, CASE WHEN c.session_id IS NULL THEN 'expired'
                                WHEN min(c.until) IS NULL THEN 'disconnected' ELSE 'unused' END), p_by
    FROM unnest(p_claims) c JOIN section s ON s.id = c.section_id
    GROUP BY c.document_id, c.holder, c.session_id, c.token;
    -- The last minutes stay whatever the setting: a former holder reads there who took over.
    DELETE FROM lease_log WHERE document_id = (p_claims[1]).document_id
        AND ended < clock_timestamp() - greatest(duration(setting_of('history')), '10 min');
    PERFORM announce((p_claims[1]).document_id);
END $$;

-- Clears away what has died or expired, and hands free sections to whoever has waited longest.
CREATE FUNCTION pecia.settle(p_document uuid) RETURNS void LANGUAGE plpgsql AS $$
DECLARE
    w       waiter;
    granted bigint;
BEGIN
    PERFORM end_claims(ARRAY(
        SELECT (section_id, document_id, session_id, holder, host, since, token, offered_until)::claim FROM lease
        WHERE document_id = p_document AND (NOT is_alive(session_id) OR offered_until <= statement_timestamp())
        UNION ALL
        SELECT (section_id, document_id, NULL, holder, host, since, 0, until)::claim FROM reservation
        WHERE document_id = p_document AND until <= statement_timestamp()), NULL, NULL);
    FOR w IN SELECT * FROM waiter WHERE document_id = p_document ORDER BY id LOOP
        IF EXISTS (SELECT FROM queue WHERE id = w.id) THEN
            CONTINUE WHEN obstacle(p_document, w.sections, w.session_id, w.login, w.id) IS NOT NULL;
            granted := nextval('fencing_token');
            INSERT INTO lease
            SELECT id, p_document, w.session_id, w.login, w.host, statement_timestamp(), granted,
                   statement_timestamp() + duration(setting_of('hand-over'))
            FROM section WHERE id = ANY (w.sections) AND NOT removed ON CONFLICT DO NOTHING;
        END IF;
        DELETE FROM waiter WHERE id = w.id;
        PERFORM announce(p_document);
    END LOOP;
END $$;

-- The start of every request for sections: locks and settles their document, and finds what is asked for. The text
-- before the first heading has no subsections. `wanted` is null if one of the sections is gone.
CREATE FUNCTION pecia.begin_request(p_sections uuid[], p_subtree boolean, OUT doc uuid, OUT wanted uuid[])
LANGUAGE plpgsql AS $$
BEGIN
    doc := (SELECT document_id FROM section WHERE id = p_sections[1]);
    PERFORM require_role('editor'), lock_document(doc), settle(doc);
    IF EXISTS (SELECT FROM unnest(p_sections) w
               WHERE NOT EXISTS (SELECT FROM section WHERE id = w AND document_id = doc AND NOT removed)) THEN
        RETURN;
    END IF;
    wanted := ARRAY(SELECT id FROM section WHERE id = ANY (p_sections) ORDER BY position);
    IF p_subtree THEN
        wanted := ARRAY(
            SELECT s.id
            FROM section root,
                 LATERAL (SELECT min(n.position) AS position FROM section n
                          WHERE n.document_id = doc AND n.position > root.position AND NOT n.removed
                            AND (n.level <= root.level OR root.level = 0)) after,
                 section s
            WHERE root.id = ANY (p_sections) AND s.document_id = doc AND NOT s.removed
              AND s.position >= root.position AND (after.position IS NULL OR s.position < after.position)
            GROUP BY s.id ORDER BY s.position);
    END IF;
END $$;

CREATE FUNCTION pecia.take(p_claims pecia.claim[]) RETURNS void LANGUAGE plpgsql AS $$
DECLARE
    kept text := (SELECT c.holder FROM unnest(p_claims) c WHERE may_take(c) IS NOT TRUE LIMIT 1);
BEGIN
    IF kept IS NOT NULL THEN
        RAISE insufficient_privilege USING MESSAGE = format('Only an admin can take this section from "%s"%s.', kept,
            CASE WHEN duration(setting_of('take-over')) IS NOT NULL
                 THEN format(', unless they are connected and have not typed for %s', setting_of('take-over')) END);
    END IF;
    PERFORM end_claims(p_claims, 'taken over', session_user::text);
END $$;

-- Leases all of the sections or none, under one new token. The answer holds no text: a client that stops reading a
-- long answer would keep the document locked.
CREATE FUNCTION pecia.acquire_lease(p_sections uuid[], p_subtree boolean DEFAULT false, p_take_over boolean DEFAULT false)
RETURNS jsonb LANGUAGE plpgsql SECURITY DEFINER SET search_path = pg_catalog, pecia, pg_temp AS $$
DECLARE
    me      session := my_session();
    request record := begin_request(p_sections, p_subtree);
    place   bigint := (SELECT min(id) FROM waiter WHERE session_id = me.id AND sections && request.wanted);
    refusal jsonb;
    granted bigint;
BEGIN
    IF request.wanted IS NULL THEN
        RETURN '{"outcome": "gone"}';
    END IF;
    IF p_take_over IS NOT TRUE THEN
        refusal := obstacle(request.doc, request.wanted, me.id, me.login, place);
    ELSIF my_role() <> 'admin' THEN
        refusal := queued_ahead(request.doc, request.wanted, me.login, place);
    END IF;
    IF refusal IS NOT NULL THEN
        RETURN refusal;
    ELSIF p_take_over THEN
        PERFORM take(ARRAY(SELECT b FROM blockers(request.doc, request.wanted, me.id, me.login) b));
    END IF;
    DELETE FROM waiter WHERE document_id = request.doc AND session_id = me.id AND sections <@ request.wanted;
    granted := nextval('fencing_token');
    INSERT INTO lease (section_id, document_id, session_id, host, since, token)
    SELECT w, request.doc, me.id, me.host, statement_timestamp(), granted FROM unnest(request.wanted) w
    ON CONFLICT (section_id, session_id) DO UPDATE SET token = granted, offered_until = NULL;
    PERFORM announce(request.doc);
    RETURN jsonb_build_object('outcome', 'granted', 'token', granted,
        'revisions', (SELECT jsonb_object_agg(id, revision) FROM section WHERE id = ANY (request.wanted)));
END $$;

-- Gives up this session's leases: those of one token, or all that it has acquired. Letting go needs no role.
CREATE FUNCTION pecia.release_lease(p_token bigint DEFAULT NULL, p_idle boolean DEFAULT false) RETURNS void
LANGUAGE plpgsql SECURITY DEFINER SET search_path = pg_catalog, pecia, pg_temp AS $$
DECLARE
    me  session := my_session();
    doc uuid;
BEGIN
    FOR doc IN SELECT DISTINCT document_id FROM lease WHERE session_id = me.id ORDER BY 1 LOOP
        PERFORM lock_document(doc, true);
        PERFORM end_claims(ARRAY(SELECT c FROM claim c WHERE document_id = doc AND session_id = me.id
                                 AND coalesce(token = p_token, until IS NULL)),
                           CASE WHEN p_idle THEN 'idle' ELSE 'released' END, NULL);
        PERFORM settle(doc);
    END LOOP;
    DELETE FROM shared_text WHERE session_id = me.id;
END $$;

-- Joins the queue, or keeps its place there and changes the time and the message.
CREATE FUNCTION pecia.join_queue(p_sections uuid[], p_subtree boolean DEFAULT false, p_for interval DEFAULT NULL,
                                 p_message text DEFAULT NULL)
RETURNS void LANGUAGE plpgsql SECURITY DEFINER SET search_path = pg_catalog, pecia, pg_temp AS $$
DECLARE
    me      session := my_session();
    request record := begin_request(p_sections, p_subtree);
BEGIN
    IF request.wanted IS NULL THEN
        PERFORM refuse('The section has been removed.');
    ELSIF length(p_message) > 500 THEN
        PERFORM refuse('The message may have 500 characters at most.');
    END IF;
    UPDATE waiter SET sections = request.wanted, until = clock_timestamp() + p_for, message = p_message, declined_by = NULL
    WHERE session_id = me.id AND sections[1] = request.wanted[1];
    IF NOT FOUND THEN
        INSERT INTO waiter (document_id, sections, session_id, host, until, message)
        VALUES (request.doc, request.wanted, me.id, me.host, clock_timestamp() + p_for, p_message);
    END IF;
    PERFORM announce(request.doc), settle(request.doc);
END $$;

-- Stops waiting for a section, or for all, and passes on what has been handed over and not yet acquired.
CREATE FUNCTION pecia.leave_queue(p_section uuid DEFAULT NULL) RETURNS void
LANGUAGE plpgsql SECURITY DEFINER SET search_path = pg_catalog, pecia, pg_temp AS $$
DECLARE
    me  session := my_session();
    doc uuid;
BEGIN
    FOR doc IN SELECT document_id FROM waiter WHERE session_id = me.id
               UNION SELECT document_id FROM lease WHERE session_id = me.id ORDER BY 1 LOOP
        PERFORM lock_document(doc, true), announce(doc);
        DELETE FROM waiter WHERE document_id = doc AND session_id = me.id AND coalesce(p_section = ANY (sections), true);
        PERFORM end_claims(ARRAY(SELECT c FROM claim c WHERE document_id = doc AND token IN (
            SELECT token FROM lease WHERE session_id = me.id AND offered_until IS NOT NULL
                                      AND section_id = coalesce(p_section, section_id))), 'unused', NULL);
        PERFORM settle(doc);
    END LOOP;
END $$;

-- The holder's no. The asker keeps their place.
CREATE FUNCTION pecia.decline_request(p_waiter bigint) RETURNS void
LANGUAGE plpgsql SECURITY DEFINER SET search_path = pg_catalog, pecia, pg_temp AS $$
DECLARE
    doc uuid := (SELECT document_id FROM waiter WHERE id = p_waiter);
BEGIN
    PERFORM require_role('editor');
    PERFORM lock_document(doc), announce(doc) WHERE doc IS NOT NULL;
    UPDATE waiter w SET declined_by = session_user WHERE id = p_waiter
    AND EXISTS (SELECT FROM claim c WHERE c.section_id = ANY (w.sections) AND c.holder = session_user::text);
END $$;

-- Reserves a section until a time, or for a while by the database's clock. A renewal never shortens.
CREATE FUNCTION pecia.reserve(p_section uuid, p_host text, p_for interval DEFAULT NULL, p_until timestamptz DEFAULT NULL)
RETURNS jsonb LANGUAGE plpgsql SECURITY DEFINER SET search_path = pg_catalog, pecia, pg_temp AS $$
DECLARE
    request record := begin_request(ARRAY[p_section], false);
    ends    timestamptz := coalesce(p_until, clock_timestamp() + p_for);
    refusal jsonb;
BEGIN
    IF request.wanted IS NULL THEN
        RETURN '{"outcome": "gone"}';
    ELSIF (ends > clock_timestamp() AND ends <= clock_timestamp() + '90 days') IS NOT TRUE THEN
        PERFORM refuse('A reservation must end in the future, and within 90 days.');
    ELSIF setting_of('locking') = 'off' THEN
        PERFORM refuse('Locking is off in this workspace, so a reservation would keep nobody out.');
    END IF;
    refusal := obstacle(request.doc, request.wanted,
        (SELECT session_id FROM lease WHERE section_id = p_section AND holder = session_user::text LIMIT 1));
    IF refusal IS NOT NULL THEN
        RETURN refusal;
    END IF;
    INSERT INTO reservation AS r (section_id, document_id, host, until) VALUES (p_section, request.doc, left(p_host, 255), ends)
    ON CONFLICT (section_id) DO UPDATE SET until = greatest(r.until, excluded.until) RETURNING until INTO ends;
    PERFORM announce(request.doc);
    RETURN jsonb_build_object('outcome', 'reserved', 'until', ends);
END $$;

-- Ends the caller's reservation. With p_force it ends every lease and reservation that the caller may take over.
CREATE FUNCTION pecia.release_section(p_section uuid, p_force boolean DEFAULT false)
RETURNS jsonb LANGUAGE plpgsql SECURITY DEFINER SET search_path = pg_catalog, pecia, pg_temp AS $$
DECLARE
    request record := begin_request(ARRAY[p_section], false);
    own     claim[] := ARRAY(SELECT c FROM claim c WHERE section_id = p_section AND session_id IS NULL AND holder = session_user::text);
    others  claim[] := ARRAY(SELECT c FROM claim c WHERE section_id = p_section AND (session_id IS NOT NULL OR holder <> session_user::text));
BEGIN
    IF p_force THEN
        PERFORM take(others);
    ELSIF cardinality(own) = 0 THEN
        RETURN coalesce(obstacle(request.doc, ARRAY[p_section], NULL, p_place => 0), '{"outcome": "free"}');
    END IF;
    PERFORM end_claims(own, 'released', NULL), settle(request.doc);
    RETURN jsonb_build_object('outcome', CASE WHEN cardinality(own || others) > 0 THEN 'released' ELSE 'free' END);
END $$;

REVOKE ALL ON FUNCTION pecia.may_take, pecia.describe(pecia.claim), pecia.describe(pecia.queue), pecia.blockers,
    pecia.queued_ahead, pecia.obstacle, pecia.end_claims, pecia.settle, pecia.begin_request, pecia.take FROM PUBLIC;
GRANT EXECUTE ON FUNCTION pecia.acquire_lease, pecia.release_lease, pecia.join_queue, pecia.leave_queue,
    pecia.decline_request, pecia.reserve, pecia.release_section TO PUBLIC;
