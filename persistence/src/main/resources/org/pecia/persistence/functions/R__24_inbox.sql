-- Who is told of a comment or a suggestion. Whether they may see its document is asked when they look.

-- The payload is the id of no document, which an older Pecia passes over.
CREATE OR REPLACE FUNCTION pecia.nudge(p_login text) RETURNS void LANGUAGE sql AS $$
    SELECT pg_notify('pecia ' || channel, '00000000-0000-0000-0000-000000000000') FROM pecia.person WHERE login = p_login
$$;

-- Tells those whom a comment names with @login, and the others who have written in its thread. Nobody is told twice.
CREATE OR REPLACE FUNCTION pecia.tell_of_comment(p_comment bigint) RETURNS void LANGUAGE plpgsql AS $$
DECLARE
    written comment := (SELECT c FROM comment c WHERE id = p_comment);
    told    text;
BEGIN
    FOR told IN
        INSERT INTO inbox_item (login, kind, comment_id)
        SELECT login, min(kind), p_comment FROM (
            SELECT m.login, 'mention' AS kind FROM members() m
            WHERE strpos(written.body, '@') > 0 AND m.role IS NOT NULL
              AND written.body ~* ('(?<![[:alnum:]_@])@' || regexp_replace(m.login, '([[:punct:] ])', '\\\1', 'g') || '(?![.-]?[[:alnum:]_@])')
            UNION
            SELECT author, 'reply' FROM comment WHERE thread_id = written.thread_id AND id < p_comment) concerned
        WHERE login <> written.author GROUP BY login
        ON CONFLICT (comment_id, login) DO UPDATE SET kind = 'mention', read = false WHERE inbox_item.kind = 'reply' AND excluded.kind = 'mention'
        RETURNING login
    LOOP
        PERFORM nudge(told);
    END LOOP;
END $$;

-- Tells those who have written in its sections, and whoever holds one.
CREATE OR REPLACE FUNCTION pecia.tell_of_suggestion(p_suggestion uuid) RETURNS void LANGUAGE plpgsql AS $$
DECLARE
    made     suggestion := (SELECT s FROM suggestion s WHERE id = p_suggestion);
    touched  uuid[] := ARRAY(SELECT (value ->> 'id')::uuid FROM jsonb_array_elements(made.base));
    told     text;
BEGIN
    FOR told IN
        INSERT INTO inbox_item (login, kind, suggestion_id)
        SELECT login, 'suggestion', p_suggestion FROM (
            SELECT r.author AS login FROM section_text t JOIN revision r ON (r.document_id, r.number) = (made.document_id, t.since)
            WHERE t.section_id = ANY (touched)
            UNION SELECT holder FROM claim WHERE section_id = ANY (touched)) concerned
        WHERE login <> made.author
        ON CONFLICT DO NOTHING RETURNING login
    LOOP
        PERFORM nudge(told);
    END LOOP;
END $$;

-- The caller's turns in a queue, and then the latest 500 of the rest. The target is a thread or a suggestion.
CREATE OR REPLACE FUNCTION pecia.inbox()
RETURNS TABLE (id bigint, kind text, document_id uuid, document text, section_id uuid, title text, target uuid, sender text, body text,
               written_at timestamptz, read boolean)
LANGUAGE sql STABLE SECURITY DEFINER SET search_path = pg_catalog, pecia, pg_temp AS $$
    SELECT require_role('reader');
    SELECT i.id, i.kind, d.id, d.name, s.id, s.title, i.target, i.sender, i.body, i.written_at, i.read FROM (
        (SELECT DISTINCT ON (token) 0::bigint AS id, 'turn' AS kind, section_id, NULL::uuid AS target, '' AS sender, '' AS body,
                since AS written_at, false AS read
         FROM lease WHERE holder = session_user::text AND offered_until > statement_timestamp() AND is_alive(session_id))
        UNION ALL
        SELECT n.id, n.kind, t.section_id, t.id, c.author, c.body, c.written_at, n.read
        FROM inbox_item n JOIN comment c ON c.id = n.comment_id JOIN thread t ON t.id = c.thread_id WHERE n.login = session_user::text
        UNION ALL
        SELECT n.id, n.kind, (g.base -> 0 ->> 'id')::uuid, g.id, g.author, coalesce(nullif(g.message, ''), left(x.inserted, 1000), ''),
               g.written_at, n.read OR g.state <> 'open'
        FROM inbox_item n JOIN suggestion g ON g.id = n.suggestion_id LEFT JOIN suggestion_change x ON x.suggestion_id = g.id
        WHERE n.login = session_user::text AND NOT (g.closed AND g.state = 'open')) i
    JOIN section s ON s.id = i.section_id JOIN document d ON d.id = s.document_id
    WHERE d.deleted_at IS NULL AND (NOT d.restricted OR is_admitted(d.id))
    ORDER BY i.kind <> 'turn', i.id DESC LIMIT 500
$$;

-- Null is all of them.
CREATE OR REPLACE FUNCTION pecia.mark_read(p_items bigint[] DEFAULT NULL) RETURNS void
LANGUAGE plpgsql SECURITY DEFINER SET search_path = pg_catalog, pecia, pg_temp AS $$
BEGIN
    PERFORM require_role('reader');
    UPDATE inbox_item SET read = true WHERE login = session_user::text AND NOT read AND (p_items IS NULL OR id = ANY (p_items));
    PERFORM nudge(session_user::text) WHERE FOUND;
END $$;

REVOKE ALL ON FUNCTION pecia.nudge, pecia.tell_of_comment, pecia.tell_of_suggestion FROM PUBLIC;
GRANT EXECUTE ON FUNCTION pecia.inbox, pecia.mark_read TO PUBLIC;
