-- What pecia.look answers, with the leases and the viewers as rows. In a crowded document, JSON took most of the time.

-- As before, but as one expression, which the planner puts in line.
CREATE OR REPLACE FUNCTION pecia.duration(p_value text) RETURNS interval LANGUAGE sql IMMUTABLE AS $$
    SELECT substring(p_value FROM '^([0-9]{1,7})(?:ms|s|m|h|d)?$')::integer
           * CASE ltrim(p_value, '0123456789') WHEN 'ms' THEN interval '1 ms' WHEN 'm' THEN interval '1 min'
                 WHEN 'h' THEN interval '1 hour' WHEN 'd' THEN interval '24 hours' ELSE interval '1 s' END
$$;

-- The first row is the document's, and has the last three columns. A viewer's section is the one that they watch.
CREATE FUNCTION pecia.glance(p_document uuid, p_since bigint DEFAULT 0, p_sections uuid[] DEFAULT NULL)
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
    presence := jsonb_build_object(
        'revision', coalesce(doc.revision, 0), 'review', coalesce(doc.review, 0),
        'rules', jsonb_build_object('locking', rule ->> 'locking' = 'on', 'admin', mine = 'admin', 'editor', mine >= 'editor',
                                    'idleMillis', coalesce((1000 * extract(epoch FROM duration(rule ->> 'idle')))::bigint, 0)),
        'waiters', (SELECT coalesce(jsonb_agg(describe(w) ORDER BY id), '[]') FROM queue w WHERE document_id = doc.id),
        'takeOvers', (SELECT coalesce(jsonb_object_agg(token, ended_by), '{}') FROM lease_log
                      WHERE document_id = doc.id AND ended > statement_timestamp() - interval '10 min'
                        AND how = 'taken over' AND holder = session_user::text));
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
           WHERE l.document_id = doc.id AND coalesce(l.offered_until > statement_timestamp(), true) AND beats(s)
           UNION ALL
           SELECT section_id, NULL, holder, host, since, 0, until, NULL FROM reservation
           WHERE document_id = doc.id AND until > statement_timestamp())
         c (section_id, session_id, holder, host, since, token, until, active_at)
     ORDER BY c.token DESC)
    UNION ALL
    (SELECT 'viewer', watching, id, login, host, since, NULL, NULL, NULL, NULL, NULL, NULL
     FROM session s WHERE document_id = doc.id AND beats(s) ORDER BY since, id);
END $$;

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

-- A heartbeat without its answer. Returns the viewed document, to glance at.
CREATE FUNCTION pecia.beat() RETURNS uuid
LANGUAGE plpgsql SECURITY DEFINER SET search_path = pg_catalog, pecia, pg_temp AS $$
DECLARE
    me  session := my_session();
    doc uuid;
BEGIN
    FOR doc IN SELECT DISTINCT document_id FROM waiter w WHERE session_id = me.id
               AND obstacle(document_id, sections, me.id, me.login, w.id) IS NULL ORDER BY 1 LOOP
        PERFORM lock_document(doc, true), settle(doc);
    END LOOP;
    RETURN me.document_id;
END $$;

CREATE OR REPLACE FUNCTION pecia.heartbeat() RETURNS jsonb
LANGUAGE plpgsql SECURITY DEFINER SET search_path = pg_catalog, pecia, pg_temp AS $$
DECLARE
    doc uuid := beat();
BEGIN
    RETURN presence(doc);
END $$;

-- As before, but without joins. One that was planned for a young document read all its revisions for each section.
CREATE OR REPLACE FUNCTION pecia.version_of(p_section uuid, p_revision bigint) RETURNS SETOF pecia.section_version
LANGUAGE sql STABLE AS $$
    SELECT t.section_id, t.since, t.level, t.title, t.body,
           (SELECT author FROM pecia.revision
            WHERE number = t.since AND document_id = (SELECT document_id FROM pecia.section WHERE id = t.section_id))
    FROM (SELECT * FROM pecia.section_text WHERE section_id = p_section AND revision <= p_revision
          ORDER BY revision DESC LIMIT 1) t
$$;

-- What a window reads after a glance has shown it changes.
CREATE FUNCTION pecia.read_sections(p_sections uuid[]) RETURNS SETOF pecia.section_version
LANGUAGE plpgsql STABLE SECURITY DEFINER SET search_path = pg_catalog, pecia, pg_temp AS $$
DECLARE
    wanted uuid;
BEGIN
    PERFORM require_role('reader');
    -- One by one, as a statement over the array would be planned again at each call.
    FOREACH wanted IN ARRAY coalesce(p_sections, '{}') LOOP
        RETURN QUERY SELECT * FROM version_of(wanted, 9223372036854775807)
        WHERE (SELECT NOT d.restricted OR is_admitted(d.id) FROM section s JOIN document d ON d.id = s.document_id WHERE s.id = wanted);
    END LOOP;
END $$;

GRANT EXECUTE ON FUNCTION pecia.glance, pecia.beat, pecia.read_sections TO PUBLIC;
