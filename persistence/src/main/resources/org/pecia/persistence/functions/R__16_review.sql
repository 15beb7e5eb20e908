-- Comments and suggestions. Neither needs a lease.

-- Locks the document, and tells its viewers to read the review again.
CREATE OR REPLACE FUNCTION pecia.change_review(p_document uuid, p_role pecia.role) RETURNS void LANGUAGE plpgsql AS $$
BEGIN
    PERFORM require_role(p_role), lock_document(p_document), announce(p_document);
    UPDATE document SET review = review + 1 WHERE id = p_document;
END $$;

CREATE OR REPLACE FUNCTION pecia.check_comment(p_text text) RETURNS void LANGUAGE sql AS $$
    SELECT pecia.refuse('A comment must have 1 to 10,000 characters.') WHERE coalesce(length(btrim(p_text, E' \n')), 0) NOT BETWEEN 1 AND 10000
$$;

CREATE OR REPLACE FUNCTION pecia.reply(p_thread uuid, p_text text) RETURNS void
LANGUAGE plpgsql SECURITY DEFINER SET search_path = pg_catalog, pecia, pg_temp AS $$
DECLARE
    written bigint;
BEGIN
    PERFORM change_review((SELECT document_id FROM thread WHERE id = p_thread), 'reader'), check_comment(p_text);
    INSERT INTO comment (thread_id, body) VALUES (p_thread, p_text) RETURNING id INTO written;
    PERFORM tell_of_comment(written);
END $$;

-- Locks a comment's document, if the comment is the caller's. An admin may act on anybody's if p_or_admin says so.
CREATE OR REPLACE FUNCTION pecia.change_comment(p_comment bigint, p_or_admin boolean) RETURNS void LANGUAGE plpgsql AS $$
DECLARE
    doc uuid := (SELECT t.document_id FROM comment c JOIN thread t ON t.id = c.thread_id WHERE c.id = p_comment);
BEGIN
    PERFORM refuse('The comment has been deleted.') WHERE NOT may_read(doc) OR doc IS NULL;
    PERFORM change_review(doc, 'reader');
    IF (SELECT author FROM comment WHERE id = p_comment) <> session_user::text AND NOT (p_or_admin AND my_role() = 'admin') THEN
        RAISE insufficient_privilege USING MESSAGE = 'This comment is somebody else''s.';
    END IF;
END $$;

CREATE OR REPLACE FUNCTION pecia.edit_comment(p_comment bigint, p_text text) RETURNS void
LANGUAGE plpgsql SECURITY DEFINER SET search_path = pg_catalog, pecia, pg_temp AS $$
BEGIN
    PERFORM change_comment(p_comment, false), check_comment(p_text);
    UPDATE comment SET body = p_text WHERE id = p_comment;
    PERFORM refuse('The comment has been deleted.') WHERE NOT FOUND;
    INSERT INTO comment_edit VALUES (p_comment) ON CONFLICT (comment_id) DO UPDATE SET edited_at = DEFAULT;
    PERFORM tell_of_comment(p_comment);
END $$;

-- A thread without comments is not shown, but stays, so that a reply which is being written can still be sent.
CREATE OR REPLACE FUNCTION pecia.delete_comment(p_comment bigint) RETURNS void
LANGUAGE plpgsql SECURITY DEFINER SET search_path = pg_catalog, pecia, pg_temp AS $$
BEGIN
    PERFORM change_comment(p_comment, true);
    PERFORM nudge(login) FROM inbox_item WHERE comment_id = p_comment;
    DELETE FROM comment WHERE id = p_comment;
END $$;

-- Replies in a thread, or starts it under an id of the client's.
CREATE OR REPLACE FUNCTION pecia.comment_in(p_thread uuid, p_section uuid, p_revision bigint, p_text text, p_start integer DEFAULT 0,
                                            p_end integer DEFAULT 0, p_quote text DEFAULT '')
RETURNS uuid LANGUAGE plpgsql SECURITY DEFINER SET search_path = pg_catalog, pecia, pg_temp AS $$
BEGIN
    PERFORM require_role('reader');
    INSERT INTO thread (id, document_id, section_id, revision, start_at, end_at, quote)
    SELECT p_thread, document_id, id, greatest(born, least(p_revision, revision)), p_start, p_end, left(p_quote, 1000)
    FROM section WHERE id = p_section ON CONFLICT (id) DO NOTHING;
    PERFORM reply(p_thread, p_text);
    RETURN p_thread;
END $$;

CREATE OR REPLACE FUNCTION pecia.start_thread(p_section uuid, p_revision bigint, p_text text, p_start integer DEFAULT 0,
                                              p_end integer DEFAULT 0, p_quote text DEFAULT '')
RETURNS uuid LANGUAGE sql SECURITY DEFINER SET search_path = pg_catalog, pecia, pg_temp AS $$
    SELECT comment_in(gen_random_uuid(), p_section, p_revision, p_text, p_start, p_end, p_quote)
$$;

CREATE OR REPLACE FUNCTION pecia.resolve_thread(p_thread uuid, p_resolved boolean DEFAULT true) RETURNS void
LANGUAGE sql SECURITY DEFINER SET search_path = pg_catalog, pecia, pg_temp AS $$
    SELECT change_review((SELECT document_id FROM thread WHERE id = p_thread), 'reader');
    UPDATE thread SET resolved_by = CASE WHEN p_resolved THEN session_user END WHERE id = p_thread
$$;

-- Suggests a text for p_base [{id, revision}]. The id is the client's, so a retry makes no second one.
CREATE OR REPLACE FUNCTION pecia.suggest(p_id uuid, p_base jsonb, p_text text, p_message text DEFAULT '') RETURNS void
LANGUAGE plpgsql SECURITY DEFINER SET search_path = pg_catalog, pecia, pg_temp AS $$
DECLARE
    doc uuid := (SELECT document_id FROM section WHERE id = (p_base -> 0 ->> 'id')::uuid);
BEGIN
    PERFORM change_review(doc, 'reader');
    IF octet_length(p_text) > 5 * 1024 * 1024 OR length(p_message) > 500 OR strpos(p_text, E'\r') > 0 THEN
        PERFORM refuse('A suggestion may have 5 MB with LF line ends, and its message 500 characters.');
    ELSIF EXISTS (SELECT FROM jsonb_to_recordset(p_base) b (id uuid, revision bigint) WHERE NOT EXISTS (
            SELECT FROM section s, version_of(s.id, b.revision) WHERE s.id = b.id AND s.document_id = doc)) THEN
        PERFORM refuse('The base of a suggestion must be revisions of sections of one document.');
    END IF;
    INSERT INTO suggestion (id, document_id, base, body, message) VALUES (p_id, doc, p_base, p_text, p_message)
    ON CONFLICT (id) DO NOTHING;
    PERFORM tell_of_suggestion(p_id) WHERE FOUND;
END $$;

-- Suggests that a range of a section as of a revision, in UTF-16 units, become p_inserted. p_text is what the section comes to.
-- It takes the place of the caller's open suggestions p_replaces, so none ever changes after somebody has read it.
CREATE OR REPLACE FUNCTION pecia.suggest_change(p_id uuid, p_section uuid, p_revision bigint, p_text text, p_start integer, p_end integer,
                                                p_inserted text, p_replaces uuid[] DEFAULT '{}') RETURNS void
LANGUAGE plpgsql SECURITY DEFINER SET search_path = pg_catalog, pecia, pg_temp AS $$
BEGIN
    PERFORM suggest(p_id, jsonb_build_array(jsonb_build_object('id', p_section, 'revision', p_revision)), p_text);
    IF (0 <= p_start AND p_start <= p_end AND strpos(p_text, p_inserted) > 0) IS NOT TRUE THEN
        PERFORM refuse('A suggested change needs a range, and words that are in its text.');
    END IF;
    INSERT INTO suggestion_change SELECT id, p_start, p_end, p_inserted FROM suggestion
    WHERE id = p_id AND author = session_user::text AND body = p_text ON CONFLICT DO NOTHING;
    DELETE FROM suggestion WHERE id = ANY (p_replaces) AND id <> p_id AND author = session_user::text AND state = 'open'
        AND document_id = (SELECT document_id FROM section WHERE id = p_section);
END $$;

-- An editor declines a suggestion, unless it is a whole copy that was sent to another holder. For its author, this closes it instead.
CREATE OR REPLACE FUNCTION pecia.dismiss_suggestion(p_id uuid) RETURNS void
LANGUAGE plpgsql SECURITY DEFINER SET search_path = pg_catalog, pecia, pg_temp AS $$
DECLARE
    found_one suggestion := (SELECT s FROM suggestion s WHERE id = p_id);
    own       boolean := found_one.author = session_user::text;
BEGIN
    PERFORM change_review(found_one.document_id, CASE WHEN own THEN 'reader' ELSE 'editor' END::role);
    PERFORM nudge(login) FROM inbox_item WHERE suggestion_id = p_id AND NOT read;
    IF own THEN
        UPDATE suggestion SET closed = true WHERE id = p_id;
    ELSIF NOT EXISTS (SELECT FROM suggestion_change WHERE suggestion_id = p_id)
          AND (SELECT bool_and(holder <> session_user::text) FROM claim WHERE section_id = (found_one.base -> 0 ->> 'id')::uuid) THEN
        RAISE insufficient_privilege USING MESSAGE = 'Only the holder of the section can decline this suggestion.';
    ELSE
        UPDATE suggestion SET state = 'declined', decided_by = session_user WHERE id = p_id AND state = 'open';
    END IF;
END $$;

-- The same for several, all or none. One that its author has replaced meanwhile is passed over.
CREATE OR REPLACE FUNCTION pecia.dismiss_suggestions(p_ids uuid[]) RETURNS void
LANGUAGE plpgsql SECURITY DEFINER SET search_path = pg_catalog, pecia, pg_temp AS $$
BEGIN
    PERFORM require_role('reader');
    PERFORM dismiss_suggestion(id) FROM suggestion WHERE id = ANY (p_ids) AND may_read(document_id);
END $$;

-- Called by a save. Returns whom to credit. A change may have followed its words into another section.
CREATE OR REPLACE FUNCTION pecia.accept_suggestions(p_ids uuid[], p_sections uuid[]) RETURNS text LANGUAGE plpgsql AS $$
DECLARE
    authors text;
    doc     uuid;
BEGIN
    WITH accepted AS (
        UPDATE suggestion SET state = 'accepted', decided_by = session_user
        WHERE id = ANY (p_ids) AND state <> 'accepted'
          AND ((base -> 0 ->> 'id')::uuid = ANY (p_sections)
               OR (id IN (SELECT suggestion_id FROM suggestion_change) AND document_id = (SELECT document_id FROM section WHERE id = p_sections[1])))
        RETURNING author, document_id)
    SELECT string_agg(DISTINCT author, ', '), (array_agg(document_id))[1] INTO authors, doc FROM accepted;
    PERFORM change_review(doc, 'editor') WHERE doc IS NOT NULL;
    PERFORM nudge(login) FROM inbox_item WHERE suggestion_id = ANY (p_ids) AND NOT read AND doc IS NOT NULL;
    RETURN authors;
END $$;

-- All threads, the open suggestions, and the decided ones that their author has not closed yet.
CREATE OR REPLACE FUNCTION pecia.unchecked_review(p_document uuid) RETURNS jsonb
LANGUAGE sql STABLE SECURITY DEFINER SET search_path = pg_catalog, pecia, pg_temp AS $$
    SELECT require_role('reader');
    SELECT jsonb_build_object(
        'threads', (SELECT coalesce(jsonb_agg(jsonb_build_object(
                'id', t.id, 'section', t.section_id, 'revision', t.revision, 'start', t.start_at, 'end', t.end_at,
                'quote', t.quote, 'resolvedBy', t.resolved_by, 'comments', c.comments) ORDER BY c.first), '[]')
            FROM thread t, LATERAL (
                SELECT min(id) AS first, jsonb_agg(jsonb_build_object('author', author, 'written', written_at, 'text', body)
                                                   ORDER BY id) AS comments
                FROM comment WHERE thread_id = t.id) c
            WHERE t.document_id = p_document AND c.first IS NOT NULL),
        'suggestions', (SELECT coalesce(jsonb_agg(jsonb_build_object(
                'id', s.id, 'text', s.body, 'message', s.message, 'author', s.author, 'written', s.written_at,
                'state', upper(s.state), 'decidedBy', s.decided_by,
                'base', jsonb_build_object('sections', (
                    SELECT jsonb_agg(to_jsonb(v) - 'body' || jsonb_build_object('text', v.body) ORDER BY n)
                    FROM jsonb_array_elements(s.base) WITH ORDINALITY b (value, n),
                         version_of((value ->> 'id')::uuid, (value ->> 'revision')::bigint) v))) ORDER BY s.written_at), '[]')
            FROM suggestion s
            WHERE s.document_id = p_document AND NOT s.closed AND (s.state = 'open' OR s.author = session_user::text)))
$$;

CREATE OR REPLACE FUNCTION pecia.review(p_document uuid) RETURNS jsonb
LANGUAGE sql STABLE SECURITY DEFINER SET search_path = pg_catalog, pecia, pg_temp AS $$
    SELECT unchecked_review(visible_document(p_document))
$$;

-- What review gives, with each comment's id. A suggested change comes without its whole text, and is left out once it is
-- decided. The texts that suggestions were made on stand once each, under 'bases'.
CREATE OR REPLACE FUNCTION pecia.discussion(p_document uuid) RETURNS jsonb
LANGUAGE sql STABLE SECURITY DEFINER SET search_path = pg_catalog, pecia, pg_temp AS $$
    WITH visible AS MATERIALIZED (SELECT visible_document(p_document) AS id),
         shown AS (
        SELECT s.id, s.base, s.written_at, jsonb_build_object(
                   'id', s.id, 'base', s.base, 'message', s.message, 'author', s.author, 'written', s.written_at, 'state', upper(s.state),
                   'decidedBy', s.decided_by)
               || CASE WHEN c.suggestion_id IS NULL THEN jsonb_build_object('text', s.body)
                       ELSE jsonb_build_object('change', jsonb_build_object('start', c.start_at, 'end', c.end_at, 'inserted', c.inserted)) END AS json
        FROM suggestion s LEFT JOIN suggestion_change c ON c.suggestion_id = s.id
        WHERE s.document_id = (SELECT id FROM visible) AND NOT s.closed
          AND (s.state = 'open' OR (s.author = session_user::text AND c.suggestion_id IS NULL)))
    SELECT jsonb_build_object(
        'threads', (SELECT coalesce(jsonb_agg(jsonb_build_object(
                'id', t.id, 'section', t.section_id, 'revision', t.revision, 'start', t.start_at, 'end', t.end_at,
                'quote', t.quote, 'resolvedBy', t.resolved_by, 'comments', c.comments) ORDER BY c.first), '[]')
            FROM thread t, LATERAL (
                SELECT min(id) AS first,
                       jsonb_agg(jsonb_build_object('id', id, 'author', author, 'written', written_at, 'text', body, 'edited', edited_at)
                                 ORDER BY id) AS comments
                FROM comment LEFT JOIN comment_edit ON comment_id = id WHERE thread_id = t.id) c
            WHERE t.document_id = (SELECT id FROM visible) AND c.first IS NOT NULL),
        'suggestions', (SELECT coalesce(jsonb_agg(json ORDER BY written_at), '[]') FROM shown),
        'bases', (SELECT coalesce(jsonb_agg(to_jsonb(v) - 'body' || jsonb_build_object('text', v.body, 'named', b.value)), '[]')
                  FROM (SELECT DISTINCT value FROM shown, jsonb_array_elements(base)) b,
                       version_of((b.value ->> 'id')::uuid, (b.value ->> 'revision')::bigint) v))
$$;

REVOKE ALL ON FUNCTION pecia.change_review, pecia.check_comment, pecia.change_comment, pecia.accept_suggestions,
    pecia.unchecked_review FROM PUBLIC;
GRANT EXECUTE ON FUNCTION pecia.reply, pecia.start_thread, pecia.resolve_thread, pecia.suggest, pecia.dismiss_suggestion,
    pecia.review, pecia.edit_comment, pecia.delete_comment, pecia.suggest_change, pecia.dismiss_suggestions, pecia.discussion,
    pecia.comment_in TO PUBLIC;
