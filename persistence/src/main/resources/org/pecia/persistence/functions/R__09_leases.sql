-- Taking, waiting for, reserving and releasing sections.

-- Leases all of the sections or none, under one new token. The answer holds no text: a client that stops reading a
-- long answer would keep the document locked.
CREATE OR REPLACE FUNCTION pecia.acquire_in_general(p_sections uuid[], p_subtree boolean DEFAULT false, p_take_over boolean DEFAULT false)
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
    PERFORM give_way(request.doc, request.wanted, me.id);
    IF p_take_over IS NOT TRUE THEN
        refusal := obstacle(request.doc, request.wanted, me.id, me.login, place);
    ELSIF my_role() <> 'admin' THEN
        refusal := queued_ahead(request.doc, request.wanted, me.login, place);
    END IF;
    IF refusal IS NOT NULL THEN
        RETURN refusal;
    ELSIF p_take_over THEN
        PERFORM take_over(ARRAY(SELECT b FROM blockers(request.doc, request.wanted, me.id, me.login) b));
    END IF;
    PERFORM clear_away(request.doc);
    DELETE FROM waiter WHERE document_id = request.doc AND session_id = me.id AND sections <@ request.wanted;
    granted := nextval('fencing_token');
    INSERT INTO lease (section_id, document_id, session_id, host, since, token)
    SELECT w, request.doc, me.id, me.host, statement_timestamp(), granted FROM unnest(request.wanted) w
    ON CONFLICT (section_id, session_id) DO UPDATE SET token = granted, offered_until = NULL, yields = false;
    PERFORM announce(request.doc);
    RETURN jsonb_build_object('outcome', 'granted', 'token', granted,
        'revisions', (SELECT jsonb_object_agg(id, revision) FROM section WHERE id = ANY (request.wanted)));
END $$;

-- Taking one free section is what happens most, and has a short path. Its news goes first to `pecia leases ID`, with enough
-- for a badge: the section, the token and the time. It does not name the holder, whom the listener knows by the sending
-- process. So nobody can put another's name on a badge.
CREATE OR REPLACE FUNCTION pecia.acquire_lease(p_sections uuid[], p_subtree boolean DEFAULT false, p_take_over boolean DEFAULT false)
RETURNS jsonb LANGUAGE plpgsql SECURITY DEFINER SET search_path = pg_catalog, pecia, pg_temp AS $$
DECLARE
    doc    uuid;
    direct boolean := true;
    taken  record;
BEGIN
    IF cardinality(p_sections) = 1 AND NOT p_subtree AND current_setting('transaction_isolation') = 'read committed' THEN
        SELECT id INTO doc FROM document
        WHERE id = (SELECT document_id FROM section WHERE id = p_sections[1]) AND deleted_at IS NULL AND NOT restricted
          AND EXISTS (SELECT FROM member WHERE login = session_user::text AND role >= 'editor')
        FOR NO KEY UPDATE;
        IF holds_news_back() THEN
            direct := take_turn_to_send();
        END IF;
        -- A statement of its own, so that it sees what was committed while the first one waited for the lock.
        INSERT INTO lease (section_id, document_id, session_id, host, since, token)
        SELECT s.id, doc, me.id, me.host, statement_timestamp(), nextval('fencing_token') FROM section s, session me
        WHERE s.id = p_sections[1] AND s.document_id = doc AND NOT s.removed
          AND me.id = nullif(current_setting('pecia.session', true), '')::uuid AND is_mine(me)
          AND NOT EXISTS (SELECT FROM lease WHERE section_id = p_sections[1])
          AND NOT EXISTS (SELECT FROM reservation WHERE section_id = p_sections[1])
          AND NOT EXISTS (SELECT FROM waiter WHERE document_id = doc)
        RETURNING token, (SELECT revision FROM section WHERE id = p_sections[1]),
                  CASE WHEN direct THEN pg_notify('pecia', doc::text) END,
                  CASE WHEN direct THEN pg_notify('pecia leases ' || doc, concat_ws(' ', section_id, token, to_json(since) #>> '{}')) END,
                  CASE WHEN direct THEN pg_notify('pecia ' || doc, doc::text) END,
                  -- A lease does not outlive the server, so it need not wait for the disk. That is safe only if it is all that the
                  -- transaction does, which the caller says by this setting.
                  CASE WHEN current_setting('pecia.single_statements', true) = 'on' THEN set_config('synchronous_commit', 'off', true) END
        INTO taken;
        IF FOUND THEN
            IF holds_news_back() THEN
                PERFORM send_news_with_lease(doc, direct);
            END IF;
            RETURN jsonb_build_object('outcome', 'granted', 'token', taken.token, 'revisions', jsonb_build_object(p_sections[1], taken.revision));
        END IF;
    END IF;
    RETURN acquire_in_general(p_sections, p_subtree, p_take_over);
END $$;

-- Gives up this session's leases: those of one token, or all that it has acquired. Letting go needs no role. A lease that
-- nobody waits for has its token go first to `pecia leases ID`.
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
           AND NOT (SELECT restricted FROM document WHERE id = doc) AND NOT holds_news_back() THEN
            PERFORM pg_notify('pecia leases ' || doc, (ending[1]).token::text);
        END IF;
        PERFORM end_claims(ending, CASE WHEN p_idle THEN 'idle' ELSE 'released' END, NULL);
        PERFORM settle(doc);
    END LOOP;
    DELETE FROM shared_text WHERE session_id = me.id;
END $$;

-- Lets the leases of one of this session's tokens pass to whoever asks for their sections, or already waits for them.
CREATE OR REPLACE FUNCTION pecia.yield_lease(p_token bigint) RETURNS void
LANGUAGE plpgsql SECURITY DEFINER SET search_path = pg_catalog, pecia, pg_temp AS $$
DECLARE
    me  session := my_session();
    doc uuid := (SELECT document_id FROM lease WHERE session_id = me.id AND token = p_token LIMIT 1);
BEGIN
    IF doc IS NOT NULL THEN
        PERFORM lock_document(doc, true);
        UPDATE lease SET yields = true WHERE document_id = doc AND session_id = me.id AND token = p_token;
        PERFORM settle(doc), announce(doc);
    END IF;
END $$;

-- Joins the queue, or keeps its place there and changes the time and the message.
CREATE OR REPLACE FUNCTION pecia.join_queue(p_sections uuid[], p_subtree boolean DEFAULT false, p_for interval DEFAULT NULL,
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
CREATE OR REPLACE FUNCTION pecia.leave_queue(p_section uuid DEFAULT NULL) RETURNS void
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
CREATE OR REPLACE FUNCTION pecia.decline_request(p_waiter bigint) RETURNS void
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
CREATE OR REPLACE FUNCTION pecia.reserve(p_section uuid, p_host text, p_for interval DEFAULT NULL, p_until timestamptz DEFAULT NULL)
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
    PERFORM give_way(request.doc, request.wanted, NULL);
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
CREATE OR REPLACE FUNCTION pecia.release_section(p_section uuid, p_force boolean DEFAULT false)
RETURNS jsonb LANGUAGE plpgsql SECURITY DEFINER SET search_path = pg_catalog, pecia, pg_temp AS $$
DECLARE
    request record := begin_request(ARRAY[p_section], false);
    own     claim[] := ARRAY(SELECT c FROM claim c WHERE section_id = p_section AND session_id IS NULL AND holder = session_user::text);
    others  claim[] := ARRAY(SELECT c FROM claim c WHERE section_id = p_section AND (session_id IS NOT NULL OR holder <> session_user::text));
BEGIN
    IF p_force THEN
        PERFORM take_over(others);
    ELSIF cardinality(own) = 0 THEN
        RETURN coalesce(obstacle(request.doc, ARRAY[p_section], NULL, p_place => 0), '{"outcome": "free"}');
    END IF;
    PERFORM end_claims(own, 'released', NULL), settle(request.doc);
    RETURN jsonb_build_object('outcome', CASE WHEN cardinality(own || others) > 0 THEN 'released' ELSE 'free' END);
END $$;

-- A lease that died with its connection is listed as of the moment that this was noticed.
CREATE OR REPLACE FUNCTION pecia.lease_history(p_document uuid, p_limit integer DEFAULT 200)
RETURNS TABLE (title text, sections integer, holder text, since timestamptz, ended timestamptz, how text, ended_by text)
LANGUAGE sql SECURITY DEFINER SET search_path = pg_catalog, pecia, pg_temp AS $$
    SELECT require_role('reader'), lock_document(p_document, true), settle(p_document);
    SELECT s.title, l.sections, l.holder, l.since, l.ended, l.how, l.ended_by
    FROM lease_log l JOIN section s ON s.id = l.section_id
    WHERE l.document_id = p_document AND l.ended > clock_timestamp() - duration(setting_of('history'))
    ORDER BY l.ended DESC LIMIT p_limit
$$;

REVOKE ALL ON FUNCTION pecia.acquire_in_general FROM PUBLIC;
GRANT EXECUTE ON FUNCTION pecia.acquire_lease, pecia.release_lease, pecia.yield_lease, pecia.join_queue, pecia.leave_queue,
    pecia.decline_request, pecia.reserve, pecia.release_section, pecia.lease_history TO PUBLIC;
