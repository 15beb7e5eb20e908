-- Shortcuts for what happens most: taking a free section, saving words into one, and looking again after a hint. Each
-- statement costs about as much as a commit, so these take few. Whatever they do not cover goes the general way.

CREATE INDEX waiter_document ON pecia.waiter (document_id);
CREATE INDEX reservation_document ON pecia.reservation (document_id);
CREATE INDEX lease_log_taken ON pecia.lease_log (document_id, ended) WHERE how = 'taken over';

ALTER FUNCTION pecia.acquire_lease RENAME TO acquire_in_general;

CREATE FUNCTION pecia.acquire_lease(p_sections uuid[], p_subtree boolean DEFAULT false, p_take_over boolean DEFAULT false)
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
            CASE WHEN current_setting('pecia.single_statements', true) = 'on' THEN set_config('synchronous_commit', 'off', true) END;
    RETURN answer;
END $$;

-- Saves other words under the same heading, with every check of pecia.save. Null: nothing was written; ask that instead.
-- p_base_md5 is of the text that was read. p_plain_next asks that the next section start with an unindented "#" heading.
CREATE FUNCTION pecia.save_words(p_save_id uuid, p_token bigint, p_section uuid, p_base bigint, p_base_md5 text, p_text text,
                                 p_plain_next boolean DEFAULT false, p_summary text DEFAULT NULL)
RETURNS bigint LANGUAGE plpgsql SECURITY DEFINER SET search_path = pg_catalog, pecia, pg_temp AS $$
DECLARE
    doc     uuid;
    head    bigint;
    written record;
BEGIN
    IF p_save_id IS NULL OR right(p_text, 1) IS DISTINCT FROM E'\n' OR current_setting('transaction_isolation') <> 'read committed' THEN
        RETURN NULL;
    END IF;
    SELECT id, revision + 1 INTO doc, head FROM document
    WHERE id = (SELECT document_id FROM section WHERE id = p_section) AND deleted_at IS NULL AND (NOT restricted OR is_admitted(id))
      AND most_bytes + octet_length(p_text) <= 50 * 1024 * 1024
      AND EXISTS (SELECT FROM member WHERE login = session_user::text AND role >= 'editor')
    FOR NO KEY UPDATE;
    UPDATE section s SET revision = head, changed = head, lines = octet_length(p_text) - octet_length(replace(p_text, E'\n', ''))
    FROM (SELECT body FROM section_text WHERE section_id = p_section ORDER BY revision DESC LIMIT 1) old
    WHERE s.id = p_section AND s.document_id = doc AND NOT s.removed AND s.heading_line = 0
      AND s.revision = p_base AND md5(old.body) = p_base_md5 AND old.body <> p_text
      AND EXISTS (SELECT FROM lease l WHERE l.section_id = p_section AND l.token = p_token AND l.holder = session_user::text
                    AND l.offered_until IS NULL AND is_alive(l.session_id))
      AND NOT EXISTS (SELECT FROM revision WHERE save_id = p_save_id)
      AND (NOT p_plain_next OR NOT EXISTS (SELECT FROM neighbours(doc, s.position, s.position) n, version_of(n.id, head) v
                                           WHERE n.side = 1 AND left(v.body, 8) !~ '^#{1,6}\s'))
    RETURNING s.level, s.title, octet_length(old.body) AS bytes INTO written;
    IF NOT FOUND THEN
        RETURN NULL;
    END IF;
    PERFORM check_text(written.title, p_text);
    WITH words AS (INSERT INTO section_text VALUES (p_section, head, head, written.level, written.title, p_text)),
         entry AS (INSERT INTO revision (document_id, number, summary, save_id, sections) VALUES (doc, head, p_summary, p_save_id, ARRAY[p_section]))
    UPDATE document SET revision = head, most_bytes = most_bytes + octet_length(p_text) - written.bytes WHERE id = doc;
    PERFORM announce(doc);
    RETURN head;
END $$;

-- As before, but with the cut-off worked out once, so that the index finds what is old however long the log is.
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
    PERFORM announce((p_claims[1]).document_id);
END $$;

-- is_alive for a row that is at hand. The planner puts it in line.
CREATE FUNCTION pecia.beats(s pecia.session) RETURNS boolean LANGUAGE sql AS $$
    SELECT CASE WHEN s.pid = pg_backend_pid() THEN pecia.is_mine(s) ELSE NOT pg_try_advisory_xact_lock_shared(1885692777, s.lock_key) END
$$;

DROP FUNCTION pecia.unchecked_presence;

CREATE OR REPLACE FUNCTION pecia.presence(p_document uuid) RETURNS jsonb
LANGUAGE plpgsql STABLE SECURITY DEFINER SET search_path = pg_catalog, pecia, pg_temp AS $$
DECLARE
    mine role := my_role();
    doc  document;
BEGIN
    IF mine IS NULL THEN
        PERFORM require_role('reader');
    END IF;
    SELECT * INTO doc FROM document WHERE id = p_document AND (NOT restricted OR is_admitted(id));
    RETURN (
        SELECT jsonb_build_object(
            'revision', coalesce(doc.revision, 0), 'review', coalesce(doc.review, 0),
            'rules', jsonb_build_object('locking', rule ->> 'locking' = 'on', 'admin', mine = 'admin', 'editor', mine >= 'editor',
                                        'idleMillis', coalesce((1000 * extract(epoch FROM duration(rule ->> 'idle')))::bigint, 0)),
            'leases', (SELECT coalesce(jsonb_agg(jsonb_build_object(
                           'section', c.section_id, 'session', c.session_id, 'login', c.holder, 'host', c.host, 'since', c.since,
                           'until', c.until, 'token', c.token,
                           'takeable', c.holder = session_user::text OR mine = 'admin' OR (mine = 'editor' AND (rule ->> 'take-over' = 'anyone'
                               OR coalesce(c.active_at + duration(rule ->> 'take-over') <= statement_timestamp(), false)))) ORDER BY c.token DESC), '[]')
                       FROM (SELECT l.section_id, l.session_id, l.holder, l.host, l.since, l.token, l.offered_until, greatest(s.active_at, l.since)
                             FROM lease l JOIN session s ON s.id = l.session_id
                             WHERE l.document_id = doc.id AND coalesce(l.offered_until > statement_timestamp(), true) AND beats(s)
                             UNION ALL
                             SELECT section_id, NULL, holder, host, since, 0, until, NULL FROM reservation
                             WHERE document_id = doc.id AND until > statement_timestamp())
                            c (section_id, session_id, holder, host, since, token, until, active_at)),
            'waiters', (SELECT coalesce(jsonb_agg(describe(w) ORDER BY id), '[]') FROM queue w WHERE document_id = doc.id),
            'viewers', (SELECT coalesce(jsonb_agg(jsonb_build_object('session', id, 'login', login, 'host', host, 'since', since,
                                                                     'watching', watching) ORDER BY since, id), '[]')
                        FROM session s WHERE document_id = doc.id AND beats(s)),
            'takeOvers', (SELECT coalesce(jsonb_object_agg(token, ended_by), '{}') FROM lease_log
                          WHERE document_id = doc.id AND ended > statement_timestamp() - interval '10 min'
                            AND how = 'taken over' AND holder = session_user::text))
        FROM (SELECT jsonb_object_agg(name, value) FROM setting) settings (rule));
END $$;

-- All that a window needs to show a section: the presence, the outline's changes after p_since, and the passage at
-- p_sections, where an empty list is the first section with a heading. A change is a list of the columns of pecia.outline.
CREATE FUNCTION pecia.look(p_document uuid, p_since bigint DEFAULT 0, p_sections uuid[] DEFAULT NULL,
                           OUT presence jsonb, OUT changes json, OUT passage json)
LANGUAGE plpgsql STABLE SECURITY DEFINER SET search_path = pg_catalog, pecia, pg_temp AS $$
BEGIN
    presence := presence(p_document);
    -- The revision is 0 for a document that the caller may not see.
    IF (presence ->> 'revision')::bigint > greatest(p_since, 0) THEN
        changes := (SELECT json_agg(json_build_array(id, CASE WHEN NOT removed THEN position END, level, title, lines, heading_line, revision, changed, born))
                    FROM section WHERE document_id = p_document AND changed > p_since);
    END IF;
    IF p_sections IS NOT NULL THEN
        passage := (SELECT json_agg(p) FROM read_passage(CASE WHEN cardinality(p_sections) > 0 THEN p_sections ELSE ARRAY(
            SELECT id FROM (SELECT * FROM section WHERE document_id = p_document AND NOT removed ORDER BY position LIMIT 2) first
            ORDER BY level = 0, position LIMIT 1) END) p);
    END IF;
END $$;

REVOKE ALL ON FUNCTION pecia.acquire_in_general, pecia.beats FROM PUBLIC;
GRANT EXECUTE ON FUNCTION pecia.acquire_lease, pecia.save_words, pecia.look TO PUBLIC;
