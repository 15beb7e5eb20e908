-- News of a lease that says enough for a badge, so that a crowd need not read the whole presence at one moment.

-- As before, but the news goes first to `pecia leases ID`: the section, the token and the time. It does not name the
-- holder, whom the listener knows by the sending process. So nobody can put another's name on a badge.
CREATE OR REPLACE FUNCTION pecia.acquire_lease(p_sections uuid[], p_subtree boolean DEFAULT false, p_take_over boolean DEFAULT false)
RETURNS jsonb LANGUAGE plpgsql SECURITY DEFINER SET search_path = pg_catalog, pecia, pg_temp AS $$
DECLARE
    doc    uuid;
    answer jsonb;
BEGIN
    IF cardinality(p_sections) = 1 AND NOT p_subtree AND current_setting('transaction_isolation') = 'read committed' THEN
        SELECT id INTO doc FROM document
        WHERE id = (SELECT document_id FROM section WHERE id = p_sections[1]) AND deleted_at IS NULL AND NOT restricted
          AND EXISTS (SELECT FROM member WHERE login = session_user::text AND role >= 'editor')
        FOR NO KEY UPDATE;
        -- A statement of its own, so that it sees what was committed while the first one waited for the lock.
        INSERT INTO lease (section_id, document_id, session_id, host, since, token)
        SELECT s.id, doc, me.id, me.host, statement_timestamp(), nextval('fencing_token') FROM section s, session me
        WHERE s.id = p_sections[1] AND s.document_id = doc AND NOT s.removed
          AND me.id = nullif(current_setting('pecia.session', true), '')::uuid AND is_mine(me)
          AND NOT EXISTS (SELECT FROM lease WHERE section_id = p_sections[1])
          AND NOT EXISTS (SELECT FROM reservation WHERE section_id = p_sections[1])
          AND NOT EXISTS (SELECT FROM waiter WHERE document_id = doc)
        RETURNING jsonb_build_object('outcome', 'granted', 'token', token,
                                     'revisions', jsonb_build_object(section_id, (SELECT revision FROM section WHERE id = p_sections[1])))
        INTO answer;
    END IF;
    IF answer IS NULL THEN
        RETURN acquire_in_general(p_sections, p_subtree, p_take_over);
    END IF;
    -- A lease does not outlive the server, so it need not wait for the disk. That is safe only if it is all that the
    -- transaction does, which the caller says by this setting.
    PERFORM pg_notify('pecia', doc::text),
            pg_notify('pecia leases ' || doc, concat_ws(' ', p_sections[1], answer -> 'token', to_json(statement_timestamp()) #>> '{}')),
            pg_notify('pecia ' || doc, doc::text),
            CASE WHEN current_setting('pecia.single_statements', true) = 'on' THEN set_config('synchronous_commit', 'off', true) END;
    RETURN answer;
END $$;

-- As before, but a lease that nobody waits for has its token go first to `pecia leases ID`.
CREATE OR REPLACE FUNCTION pecia.release_lease(p_token bigint DEFAULT NULL, p_idle boolean DEFAULT false) RETURNS void
LANGUAGE plpgsql SECURITY DEFINER SET search_path = pg_catalog, pecia, pg_temp AS $$
DECLARE
    me     session := my_session();
    doc    uuid;
    ending claim[];
BEGIN
    FOR doc IN SELECT DISTINCT document_id FROM lease WHERE session_id = me.id ORDER BY 1 LOOP
        PERFORM lock_document(doc, true);
        ending := ARRAY(SELECT c FROM claim c WHERE document_id = doc AND session_id = me.id AND coalesce(token = p_token, until IS NULL));
        IF cardinality(ending) = 1 AND NOT EXISTS (SELECT FROM waiter WHERE document_id = doc)
           AND NOT (SELECT restricted FROM document WHERE id = doc) THEN
            PERFORM pg_notify('pecia leases ' || doc, (ending[1]).token::text);
        END IF;
        PERFORM end_claims(ending, CASE WHEN p_idle THEN 'idle' ELSE 'released' END, NULL);
        PERFORM settle(doc);
    END LOOP;
    DELETE FROM shared_text WHERE session_id = me.id;
END $$;

-- As before, but a viewer's token is its server process, and the document's is the take-over time in milliseconds.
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
    (SELECT 'viewer', watching, id, login, host, since, NULL, pid, NULL, NULL, NULL, NULL
     FROM session s WHERE document_id = doc.id AND beats(s) ORDER BY since, id);
END $$;
