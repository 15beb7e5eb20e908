-- What colleagues see of each other: who is there, who was, and what a holder has typed and not saved.

CREATE FUNCTION pecia.presence(p_document uuid) RETURNS jsonb
LANGUAGE plpgsql STABLE SECURITY DEFINER SET search_path = pg_catalog, pecia, pg_temp AS $$
BEGIN
    PERFORM require_role('reader');
    RETURN jsonb_build_object(
        'revision', coalesce((SELECT revision FROM document WHERE id = p_document), 0),
        'review', coalesce((SELECT review FROM document WHERE id = p_document), 0),
        'rules', jsonb_build_object('locking', setting_of('locking') = 'on', 'idleMillis', coalesce(millis('idle'), 0),
                                    'admin', my_role() = 'admin'),
        -- The take-over rule is asked once a lease, which may cover a whole document.
        'leases', (SELECT coalesce(jsonb_agg(describe(c) || jsonb_build_object('takeable', takeable) ORDER BY c.token DESC), '[]')
                   FROM (SELECT array_agg(one) AS claims, may_take((array_agg(one))[1]) AS takeable FROM claim one
                         WHERE document_id = p_document GROUP BY token, holder) leases, unnest(claims) c),
        'waiters', (SELECT coalesce(jsonb_agg(describe(w) ORDER BY id), '[]') FROM queue w WHERE document_id = p_document),
        'viewers', (SELECT coalesce(jsonb_agg(jsonb_build_object('session', id, 'login', login, 'host', host, 'since', since,
                                                                 'watching', watching) ORDER BY since, id), '[]')
                    FROM session WHERE document_id = p_document AND is_alive(id)),
        'takeOvers', (SELECT coalesce(jsonb_object_agg(token, ended_by), '{}') FROM lease_log
                      WHERE document_id = p_document AND ended > statement_timestamp() - interval '10 min'
                        AND how = 'taken over' AND holder = session_user::text));
END $$;

-- Its answer is how a client learns of a crashed holder, who sends no notification. For the same reason it is here
-- that a waiter's turn comes after a crash or an expiry. That aside, it writes nothing.
CREATE FUNCTION pecia.heartbeat() RETURNS jsonb
LANGUAGE plpgsql SECURITY DEFINER SET search_path = pg_catalog, pecia, pg_temp AS $$
DECLARE
    me  session := my_session();
    doc uuid;
BEGIN
    FOR doc IN SELECT DISTINCT document_id FROM waiter w WHERE session_id = me.id
               AND obstacle(document_id, sections, me.id, me.login, w.id) IS NULL ORDER BY 1 LOOP
        PERFORM lock_document(doc, true), settle(doc);
    END LOOP;
    RETURN presence(me.document_id);
END $$;

-- A lease that died with its connection is listed as of the moment that this was noticed.
CREATE FUNCTION pecia.lease_history(p_document uuid, p_limit integer DEFAULT 200)
RETURNS TABLE (title text, sections integer, holder text, since timestamptz, ended timestamptz, how text, ended_by text)
LANGUAGE sql SECURITY DEFINER SET search_path = pg_catalog, pecia, pg_temp AS $$
    SELECT require_role('reader'), lock_document(p_document, true), settle(p_document);
    SELECT s.title, l.sections, l.holder, l.since, l.ended, l.how, l.ended_by
    FROM lease_log l JOIN section s ON s.id = l.section_id
    WHERE l.document_id = p_document AND l.ended > clock_timestamp() - duration(setting_of('history'))
    ORDER BY l.ended DESC LIMIT p_limit
$$;

-- Unlogged: it is worth nothing after a crash, and should cost no disk writes.
CREATE UNLOGGED TABLE pecia.shared_text (
    session_id uuid PRIMARY KEY REFERENCES pecia.session ON DELETE CASCADE,
    body       text NOT NULL
);

-- Shows the unsaved text of this session's lease to its watchers. Null withdraws it.
CREATE FUNCTION pecia.share_text(p_text text) RETURNS void
LANGUAGE plpgsql SECURITY DEFINER SET search_path = pg_catalog, pecia, pg_temp AS $$
DECLARE
    me session := my_session();
BEGIN
    PERFORM require_role('editor');
    DELETE FROM shared_text WHERE session_id = me.id;
    INSERT INTO shared_text SELECT me.id, p_text WHERE octet_length(p_text) <= 5 * 1024 * 1024;
    PERFORM pg_notify('pecia', 'typing ' || me.document_id);
END $$;

CREATE FUNCTION pecia.read_shared_text(p_section uuid) RETURNS SETOF text
LANGUAGE sql STABLE SECURITY DEFINER SET search_path = pg_catalog, pecia, pg_temp AS $$
    SELECT require_role('reader');
    SELECT t.body FROM claim c JOIN shared_text t USING (session_id) WHERE c.section_id = p_section AND c.until IS NULL
$$;

GRANT EXECUTE ON FUNCTION pecia.presence, pecia.heartbeat, pecia.lease_history, pecia.share_text, pecia.read_shared_text
    TO PUBLIC;
