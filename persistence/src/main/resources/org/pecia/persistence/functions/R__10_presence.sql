-- What colleagues see of each other: who is there, and what a holder has typed and not saved.

-- All that a window needs to show a section: the presence, the outline's changes after p_since, and the passage at
-- p_sections, where an empty list is the first section with a heading. A change is a list of the columns of pecia.outline.
-- Leases and viewers are rows, as JSON is slow in a crowded document. The first row is the document's: it has the last three
-- columns, and its token is the take-over time in milliseconds. A viewer's section is the one that they watch, and their
-- token is their server process.
CREATE OR REPLACE FUNCTION pecia.glance(p_document uuid, p_since bigint DEFAULT 0, p_sections uuid[] DEFAULT NULL)
RETURNS TABLE (kind text, section uuid, session uuid, login text, host text, since timestamptz, until timestamptz, token bigint,
               takeable boolean, presence jsonb, changes json, passage json)
LANGUAGE plpgsql STABLE SECURITY DEFINER SET search_path = pg_catalog, pecia, pg_temp AS $$
#variable_conflict use_column
DECLARE
    mine      role := my_role();
    doc       document;
    rule      jsonb;
    take_all  boolean;
    take_idle timestamptz;
BEGIN
    IF mine IS NULL THEN
        PERFORM require_role('reader');
    END IF;
    SELECT * INTO doc FROM document WHERE id = p_document AND (NOT restricted OR is_admitted(id));
    SELECT jsonb_object_agg(name, value) INTO rule FROM setting;
    kind := 'document';
    token := 1000 * extract(epoch FROM duration(rule ->> 'take-over'));
    presence := jsonb_build_object(
        'revision', coalesce(doc.revision, 0), 'review', coalesce(doc.review, 0),
        'rules', jsonb_build_object('locking', rule ->> 'locking' = 'on', 'admin', mine = 'admin', 'editor', mine >= 'editor',
                                    'idleMillis', coalesce((1000 * extract(epoch FROM duration(rule ->> 'idle')))::bigint, 0)),
        'waiters', (SELECT coalesce(jsonb_agg(describe(w) ORDER BY id), '[]') FROM queue w WHERE document_id = doc.id),
        'takeOvers', (SELECT coalesce(jsonb_object_agg(token, ended_by), '{}') FROM lease_log
                      WHERE document_id = doc.id AND ended > statement_timestamp() - interval '10 min'
                        AND how = 'taken over' AND holder = session_user::text))
        || jsonb_strip_nulls(jsonb_build_object('yielding', (SELECT jsonb_agg(token) FROM lease WHERE document_id = doc.id AND yields)));
    IF doc.revision > greatest(p_since, 0) THEN
        changes := (SELECT json_agg(json_build_array(id, CASE WHEN NOT removed THEN position END, level, title, lines, heading_line, revision, changed, born))
                    FROM section WHERE document_id = doc.id AND changed > p_since);
    END IF;
    IF p_sections IS NOT NULL THEN
        passage := (SELECT json_agg(p) FROM read_passage(CASE WHEN cardinality(p_sections) > 0 THEN p_sections ELSE ARRAY(
            SELECT id FROM (SELECT * FROM section WHERE document_id = p_document AND NOT removed ORDER BY position LIMIT 2) first
            ORDER BY level = 0, position LIMIT 1) END) p);
    END IF;
    RETURN NEXT;

    take_all := mine = 'admin' OR (mine = 'editor' AND rule ->> 'take-over' = 'anyone');
    take_idle := CASE WHEN mine = 'editor' THEN statement_timestamp() - duration(rule ->> 'take-over') END;
    RETURN QUERY
    (SELECT 'lease', c.section_id, c.session_id, c.holder, c.host, c.since, c.until, c.token,
            c.holder = session_user::text OR take_all OR coalesce(c.active_at <= take_idle, false), NULL::jsonb, NULL::json, NULL::json
     FROM (SELECT l.section_id, l.session_id, l.holder, l.host, l.since, l.token, l.offered_until, greatest(s.active_at, l.since)
           FROM lease l JOIN session s ON s.id = l.session_id
           WHERE l.document_id = doc.id AND coalesce(l.offered_until > statement_timestamp(), true) AND holds_its_lock(s)
           UNION ALL
           SELECT section_id, NULL, holder, host, since, 0, until, NULL FROM reservation
           WHERE document_id = doc.id AND until > statement_timestamp())
         c (section_id, session_id, holder, host, since, token, until, active_at)
     ORDER BY c.token DESC)
    UNION ALL
    (SELECT 'viewer', watching, id, login, host, since, NULL, pid, NULL, NULL, NULL, NULL
     FROM session s WHERE document_id = doc.id AND holds_its_lock(s) ORDER BY since, id);
END $$;

-- The answer of pecia.glance as JSON.
CREATE OR REPLACE FUNCTION pecia.look(p_document uuid, p_since bigint DEFAULT 0, p_sections uuid[] DEFAULT NULL,
                                      OUT presence jsonb, OUT changes json, OUT passage json)
LANGUAGE plpgsql STABLE SECURITY DEFINER SET search_path = pg_catalog, pecia, pg_temp AS $$
BEGIN
    SELECT (array_agg(g.presence))[1] || jsonb_build_object(
               'leases', coalesce(jsonb_agg(jsonb_build_object('section', section, 'session', session, 'login', login, 'host', host,
                   'since', since, 'until', until, 'token', token, 'takeable', takeable)) FILTER (WHERE kind = 'lease'), '[]'),
               'viewers', coalesce(jsonb_agg(jsonb_build_object('session', session, 'login', login, 'host', host, 'since', since,
                   'watching', section)) FILTER (WHERE kind = 'viewer'), '[]')),
           (array_agg(g.changes))[1], (array_agg(g.passage))[1]
    INTO presence, changes, passage FROM glance(p_document, p_since, p_sections) g;
END $$;

CREATE OR REPLACE FUNCTION pecia.presence(p_document uuid) RETURNS jsonb
LANGUAGE plpgsql STABLE SECURITY DEFINER SET search_path = pg_catalog, pecia, pg_temp AS $$
BEGIN
    RETURN (look(p_document, 9223372036854775807)).presence;
END $$;

-- A heartbeat, which returns the viewed document. A crashed holder sends no notification, so it is here that a waiter's turn
-- comes after a crash or an expiry. Apart from that and the gathered news, it writes nothing.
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
    IF gathers_news() THEN
        IF NOT is_crowded() OR random() < 0.02 THEN
            PERFORM count_connections();
        END IF;
        -- However large the crowd, about 25 of its heartbeats a second look for news, beside those that have some themselves.
        IF current_setting('pecia.has_news', true) = 'on' OR (is_crowded() AND random() * connections() < 100) THEN
            -- The wait grows with the crowd, so waking it takes the same share of the server at any size.
            PERFORM send_news(statement_timestamp() - connections() * interval '0.25 ms');
        END IF;
    END IF;
    RETURN me.document_id;
END $$;

-- A heartbeat that returns the presence, which is how a client learns of a crashed holder.
CREATE OR REPLACE FUNCTION pecia.heartbeat() RETURNS jsonb
LANGUAGE plpgsql SECURITY DEFINER SET search_path = pg_catalog, pecia, pg_temp AS $$
DECLARE
    doc uuid := beat();
BEGIN
    RETURN presence(doc);
END $$;

-- A heartbeat that returns only the sum of the tokens in the viewed document. That is enough to learn of a crashed holder,
-- and costs a fraction of the presence.
CREATE OR REPLACE FUNCTION pecia.brief_heartbeat() RETURNS bigint
LANGUAGE plpgsql SECURITY DEFINER SET search_path = pg_catalog, pecia, pg_temp AS $$
DECLARE
    doc uuid := beat();
BEGIN
    IF my_role() IS NULL THEN
        PERFORM require_role('reader');
    END IF;
    RETURN (SELECT coalesce(sum(l.token), 0) FROM lease l JOIN session s ON s.id = l.session_id
            WHERE l.document_id = doc AND coalesce(l.offered_until > statement_timestamp(), true) AND holds_its_lock(s)
              AND EXISTS (SELECT FROM document WHERE id = doc AND (NOT restricted OR is_admitted(id))));
END $$;

-- Shows the unsaved text of this session's lease to its watchers. Null withdraws it.
CREATE OR REPLACE FUNCTION pecia.share_text(p_text text) RETURNS void
LANGUAGE plpgsql SECURITY DEFINER SET search_path = pg_catalog, pecia, pg_temp AS $$
DECLARE
    me session := my_session();
BEGIN
    PERFORM require_role('editor');
    DELETE FROM shared_text WHERE session_id = me.id;
    INSERT INTO shared_text SELECT me.id, p_text WHERE octet_length(p_text) <= 5 * 1024 * 1024;
    PERFORM notify_soon(me.document_id, 'typing ' || me.document_id) WHERE me.document_id IS NOT NULL;
END $$;

CREATE OR REPLACE FUNCTION pecia.read_shared_text(p_section uuid) RETURNS SETOF text
LANGUAGE sql STABLE SECURITY DEFINER SET search_path = pg_catalog, pecia, pg_temp AS $$
    SELECT t.body FROM claim c JOIN shared_text t USING (session_id)
    WHERE may_read_section(p_section) AND c.section_id = p_section AND c.until IS NULL
$$;

GRANT EXECUTE ON FUNCTION pecia.glance, pecia.look, pecia.presence, pecia.beat, pecia.heartbeat, pecia.brief_heartbeat,
    pecia.share_text, pecia.read_shared_text TO PUBLIC;
