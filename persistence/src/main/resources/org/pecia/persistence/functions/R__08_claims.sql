-- The private rules of leases, reservations and the queue. These change only under their document's lock.

-- A reservation is for work offline, so its holder is never idle.
CREATE OR REPLACE FUNCTION pecia.may_take(c pecia.claim) RETURNS boolean LANGUAGE plpgsql STABLE AS $$
BEGIN
    RETURN c.holder = session_user::text OR my_role() = 'admin' OR (my_role() = 'editor' AND (
        setting_of('take-over') = 'anyone'
        OR EXISTS (SELECT FROM session s WHERE s.id = c.session_id
                   AND greatest(s.active_at, c.since) + duration(setting_of('take-over')) <= statement_timestamp())));
END $$;

CREATE OR REPLACE FUNCTION pecia.describe(c pecia.claim) RETURNS jsonb LANGUAGE sql STABLE AS $$
    SELECT jsonb_build_object('section', c.section_id, 'session', c.session_id, 'login', c.holder, 'host', c.host,
                              'since', c.since, 'until', c.until, 'token', c.token)
$$;

CREATE OR REPLACE FUNCTION pecia.describe(w pecia.queue) RETURNS jsonb LANGUAGE sql STABLE AS $$
    SELECT jsonb_build_object('id', w.id, 'sections', w.sections, 'session', w.session_id, 'login', w.login,
                              'host', w.host, 'since', w.since, 'until', w.until, 'message', w.message,
                              'declinedBy', w.declined_by)
$$;

-- The claims of others on these sections. A caller's own reservation is in nobody's way but theirs.
CREATE OR REPLACE FUNCTION pecia.blockers(p_document uuid, p_sections uuid[], p_session uuid, p_login text)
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
CREATE OR REPLACE FUNCTION pecia.queued_ahead(p_document uuid, p_sections uuid[], p_login text, p_place bigint)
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
CREATE OR REPLACE FUNCTION pecia.obstacle(p_document uuid, p_sections uuid[], p_session uuid,
                                          p_login text DEFAULT session_user, p_place bigint DEFAULT NULL)
RETURNS jsonb LANGUAGE plpgsql STABLE AS $$
BEGIN
    RETURN coalesce(
        (SELECT jsonb_build_object('outcome', 'held', 'waiting', false, 'lease', describe(c),
                                   'title', (SELECT title FROM section WHERE id = (c).section_id))
         FROM (SELECT b FROM blockers(p_document, p_sections, p_session, p_login) b LIMIT 1) first (c)),
        queued_ahead(p_document, p_sections, p_login, p_place));
END $$;

-- Ends and logs claims of one document. Without p_how, each has died or expired. The log's cut-off is worked out once, so
-- that the index finds what is old however long the log is.
CREATE OR REPLACE FUNCTION pecia.end_claims(p_claims pecia.claim[], p_how text, p_by text) RETURNS void LANGUAGE plpgsql AS $$
DECLARE
    oldest timestamptz;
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
    oldest := clock_timestamp() - greatest(duration(setting_of('history')), '10 min');
    DELETE FROM lease_log WHERE document_id = (p_claims[1]).document_id AND ended < oldest;
    IF p_how = 'released' THEN
        PERFORM notify_soon((p_claims[1]).document_id, (p_claims[1]).document_id::text);
    ELSE
        PERFORM announce((p_claims[1]).document_id);
    END IF;
END $$;

-- Ends the leases on these sections that yield, as a session other than their holder's wants them.
CREATE OR REPLACE FUNCTION pecia.give_way(p_document uuid, p_sections uuid[], p_session uuid) RETURNS void LANGUAGE plpgsql AS $$
BEGIN
    PERFORM end_claims(ARRAY(
        SELECT (section_id, document_id, session_id, holder, host, since, token, offered_until)::claim FROM lease
        WHERE document_id = p_document AND yields AND section_id = ANY (p_sections) AND session_id IS DISTINCT FROM p_session
          AND setting_of('locking') = 'on'), 'idle', NULL);
END $$;

-- Clears away what has died or expired. A session can die at any moment, so whoever has found a section free does this once
-- more before the grant. Then no section ever has the rows of two holders.
CREATE OR REPLACE FUNCTION pecia.clear_away(p_document uuid) RETURNS void LANGUAGE plpgsql AS $$
BEGIN
    PERFORM end_claims(ARRAY(
        SELECT (section_id, document_id, session_id, holder, host, since, token, offered_until)::claim FROM lease
        WHERE document_id = p_document AND (NOT is_alive(session_id) OR offered_until <= statement_timestamp())
        UNION ALL
        SELECT (section_id, document_id, NULL, holder, host, since, 0, until)::claim FROM reservation
        WHERE document_id = p_document AND until <= statement_timestamp()), NULL, NULL);
END $$;

-- Clears away, and hands free sections to whoever has waited longest.
CREATE OR REPLACE FUNCTION pecia.settle(p_document uuid) RETURNS void LANGUAGE plpgsql AS $$
DECLARE
    w       waiter;
    granted bigint;
BEGIN
    PERFORM clear_away(p_document);
    FOR w IN SELECT * FROM waiter WHERE document_id = p_document ORDER BY id LOOP
        IF EXISTS (SELECT FROM queue WHERE id = w.id) THEN
            PERFORM give_way(p_document, w.sections, w.session_id);
            CONTINUE WHEN obstacle(p_document, w.sections, w.session_id, w.login, w.id) IS NOT NULL;
            PERFORM clear_away(p_document);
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

-- Ends a login's leases, reservations and waits: in one document, or with null in all.
CREATE OR REPLACE FUNCTION pecia.end_claims_of(p_login text, p_document uuid) RETURNS void LANGUAGE plpgsql AS $$
DECLARE
    doc uuid;
BEGIN
    FOR doc IN SELECT document_id FROM (SELECT document_id FROM claim WHERE holder = p_login
                                        UNION SELECT document_id FROM waiter WHERE login = p_login) involved
               WHERE document_id = coalesce(p_document, document_id) ORDER BY 1 LOOP
        PERFORM lock_document(doc, true);
        DELETE FROM waiter WHERE document_id = doc AND login = p_login;
        PERFORM end_claims(ARRAY(SELECT c FROM claim c WHERE document_id = doc AND holder = p_login), 'taken over', session_user::text);
        PERFORM settle(doc), announce(doc);
    END LOOP;
END $$;

-- Ends others' claims, if the caller may take them all.
CREATE OR REPLACE FUNCTION pecia.take_over(p_claims pecia.claim[]) RETURNS void LANGUAGE plpgsql AS $$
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

-- The start of every request for sections: locks and settles their document, and finds what is asked for. The text
-- before the first heading has no subsections. `wanted` is null if one of the sections is gone.
CREATE OR REPLACE FUNCTION pecia.begin_request(p_sections uuid[], p_subtree boolean, OUT doc uuid, OUT wanted uuid[])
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

REVOKE ALL ON FUNCTION pecia.may_take, pecia.describe(pecia.claim), pecia.describe(pecia.queue), pecia.blockers,
    pecia.queued_ahead, pecia.obstacle, pecia.end_claims, pecia.give_way, pecia.clear_away, pecia.settle, pecia.end_claims_of,
    pecia.take_over, pecia.begin_request FROM PUBLIC;
