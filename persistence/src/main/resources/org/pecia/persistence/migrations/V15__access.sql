-- Documents that only named people, and admins, can see. To anybody else such a document does not exist.
--
-- Every write starts in lock_document, so one check there covers them all. Each reading function is made again here
-- with a check, or where it is long, kept as a private "unchecked_" function behind one.

ALTER TABLE pecia.document ADD restricted boolean NOT NULL DEFAULT false;

CREATE TABLE pecia.access (
    document_id uuid NOT NULL REFERENCES pecia.document,
    login       text NOT NULL,
    PRIMARY KEY (document_id, login)
);

CREATE FUNCTION pecia.is_admitted(p_document uuid) RETURNS boolean LANGUAGE plpgsql STABLE AS $$
BEGIN
    RETURN my_role() = 'admin' OR EXISTS (SELECT FROM access WHERE document_id = p_document AND login = session_user::text);
END $$;

-- Refuses a stranger. True for a document that does not exist, of which there is nothing to read.
CREATE FUNCTION pecia.may_read(p_document uuid) RETURNS boolean LANGUAGE plpgsql STABLE AS $$
BEGIN
    PERFORM require_role('reader');
    RETURN NOT EXISTS (SELECT FROM document WHERE id = p_document AND restricted AND NOT is_admitted(id));
END $$;

CREATE FUNCTION pecia.may_read_section(p_section uuid) RETURNS boolean LANGUAGE plpgsql STABLE AS $$
BEGIN
    RETURN may_read((SELECT document_id FROM section WHERE id = p_section));
END $$;

CREATE OR REPLACE FUNCTION pecia.lock_document(p_document uuid, p_even_deleted boolean DEFAULT false) RETURNS bigint
LANGUAGE plpgsql AS $$
DECLARE
    head    bigint;
    limited boolean;
BEGIN
    IF current_setting('transaction_isolation') <> 'read committed' THEN
        PERFORM refuse('Pecia''s functions need the isolation level READ COMMITTED.');
    END IF;
    SELECT revision, restricted INTO head, limited FROM document WHERE id = p_document AND (deleted_at IS NULL OR p_even_deleted)
    FOR NO KEY UPDATE;
    IF NOT FOUND OR (limited AND NOT is_admitted(p_document)) THEN
        PERFORM refuse('The document has been deleted, or is not in this workspace.');
    END IF;
    RETURN head;
END $$;

-- Anybody can LISTEN to any channel whose name they know, so news of a restricted document goes to secret ones.
CREATE FUNCTION pecia.notify(p_document uuid, p_payload text) RETURNS void LANGUAGE plpgsql AS $$
BEGIN
    IF (SELECT restricted FROM document WHERE id = p_document) THEN
        PERFORM pg_notify('pecia ' || p.channel, p_payload) FROM person p
        WHERE EXISTS (SELECT FROM access a WHERE a.document_id = p_document AND a.login = p.login)
           OR EXISTS (SELECT FROM member m WHERE m.login = p.login AND m.role = 'admin')
           OR EXISTS (SELECT FROM pg_roles r WHERE r.rolname::text = p.login AND pg_has_role(r.oid, current_user, 'MEMBER'));
    ELSE
        PERFORM pg_notify('pecia', p_payload);
    END IF;
END $$;

CREATE OR REPLACE FUNCTION pecia.announce(p_document uuid) RETURNS void LANGUAGE plpgsql AS $$
BEGIN
    PERFORM notify(p_document, coalesce(p_document::text, ''));
END $$;

CREATE FUNCTION pecia.my_channel() RETURNS text
LANGUAGE sql SECURITY DEFINER SET search_path = pg_catalog, pecia, pg_temp AS $$
    SELECT require_role('reader');
    INSERT INTO person (login) VALUES (session_user) ON CONFLICT DO NOTHING;
    SELECT 'pecia ' || channel FROM person WHERE login = session_user::text
$$;

-- Null opens the document to all members. Whoever is shut out loses their leases in it at once.
CREATE FUNCTION pecia.restrict_document(p_document uuid, p_logins text[]) RETURNS void
LANGUAGE plpgsql SECURITY DEFINER SET search_path = pg_catalog, pecia, pg_temp AS $$
BEGIN
    PERFORM require_role('admin'), lock_document(p_document, true);
    PERFORM refuse(format('"%s" is not a member. `pecia user list` shows who is.', given)) FROM unnest(p_logins) given
    WHERE NOT EXISTS (SELECT FROM members() m WHERE m.login = given AND m.role IS NOT NULL);
    PERFORM dismiss(login, p_document) FROM member WHERE role <> 'admin' AND login <> ALL (p_logins) AND p_logins IS NOT NULL;
    DELETE FROM access WHERE document_id = p_document;
    INSERT INTO access SELECT DISTINCT p_document, unnest(p_logins);
    UPDATE document SET restricted = p_logins IS NOT NULL WHERE id = p_document;
    PERFORM announce(NULL);
END $$;

CREATE FUNCTION pecia.restrictions() RETURNS TABLE (document_id uuid, logins text[])
LANGUAGE sql STABLE SECURITY DEFINER SET search_path = pg_catalog, pecia, pg_temp AS $$
    SELECT require_role('reader');
    SELECT id, ARRAY(SELECT login FROM access WHERE document_id = id ORDER BY 1) FROM document WHERE restricted AND is_admitted(id)
$$;

CREATE OR REPLACE FUNCTION pecia.documents()
RETURNS TABLE (id uuid, name text, revision bigint, charset text, byte_order_mark boolean, line_end text)
LANGUAGE sql STABLE SECURITY DEFINER SET search_path = pg_catalog, pecia, pg_temp AS $$
    SELECT require_role('reader');
    SELECT id, name, revision, charset, byte_order_mark, line_end FROM document
    WHERE deleted_at IS NULL AND (NOT restricted OR is_admitted(id))
    ORDER BY lower(name), name
$$;

CREATE OR REPLACE FUNCTION pecia.outline(p_document uuid, p_since bigint DEFAULT 0)
RETURNS TABLE (id uuid, "position" numeric, level integer, title text, lines integer, heading_line integer,
               revision bigint, changed bigint, born bigint)
LANGUAGE plpgsql STABLE SECURITY DEFINER SET search_path = pg_catalog, pecia, pg_temp AS $$
BEGIN
    IF may_read(p_document) THEN
        RETURN QUERY
        SELECT s.id, CASE WHEN NOT s.removed THEN s.position END, s.level, s.title, s.lines, s.heading_line, s.revision, s.changed, s.born
        FROM section s WHERE s.document_id = p_document AND s.changed > p_since ORDER BY s.position;
    END IF;
END $$;

CREATE OR REPLACE FUNCTION pecia.read_section(p_section uuid, p_revision bigint DEFAULT NULL) RETURNS SETOF pecia.section_version
LANGUAGE sql STABLE SECURITY DEFINER SET search_path = pg_catalog, pecia, pg_temp AS $$
    SELECT * FROM version_of(p_section, coalesce(p_revision, 9223372036854775807)) WHERE may_read_section(p_section)
$$;

CREATE OR REPLACE FUNCTION pecia.read_save(p_save_id uuid) RETURNS SETOF pecia.section_version
LANGUAGE sql STABLE SECURITY DEFINER SET search_path = pg_catalog, pecia, pg_temp AS $$
    SELECT require_role('reader');
    SELECT v.* FROM revision r, unnest(r.sections) WITH ORDINALITY s (id, n), version_of(s.id, r.number) v
    WHERE r.save_id = p_save_id AND r.author = session_user::text AND may_read(r.document_id)
    ORDER BY s.n
$$;

CREATE OR REPLACE FUNCTION pecia.read_shared_text(p_section uuid) RETURNS SETOF text
LANGUAGE sql STABLE SECURITY DEFINER SET search_path = pg_catalog, pecia, pg_temp AS $$
    SELECT t.body FROM claim c JOIN shared_text t USING (session_id)
    WHERE may_read_section(p_section) AND c.section_id = p_section AND c.until IS NULL
$$;


CREATE OR REPLACE FUNCTION pecia.share_text(p_text text) RETURNS void
LANGUAGE plpgsql SECURITY DEFINER SET search_path = pg_catalog, pecia, pg_temp AS $$
DECLARE
    me session := my_session();
BEGIN
    PERFORM require_role('editor');
    DELETE FROM shared_text WHERE session_id = me.id;
    INSERT INTO shared_text SELECT me.id, p_text WHERE octet_length(p_text) <= 5 * 1024 * 1024;
    PERFORM notify(me.document_id, 'typing ' || me.document_id);
END $$;

CREATE OR REPLACE FUNCTION pecia.read_image(p_document uuid, p_path text, p_revision bigint DEFAULT NULL) RETURNS SETOF bytea
LANGUAGE sql STABLE SECURITY DEFINER SET search_path = pg_catalog, pecia, pg_temp AS $$
    SELECT require_role('reader');
    SELECT content FROM image
    WHERE path = p_path AND may_read(document_id)
      AND CASE WHEN document_id = p_document THEN coalesce(revision <= p_revision, true)
               ELSE path LIKE 'images/' || left(encode(sha256(content), 'hex'), 16) || '.%' END
    ORDER BY document_id = p_document DESC, id DESC LIMIT 1
$$;

ALTER FUNCTION pecia.read_passage RENAME TO unchecked_read_passage;
CREATE FUNCTION pecia.read_passage(p_sections uuid[], p_neighbours boolean DEFAULT false)
RETURNS TABLE (side integer, id uuid, revision bigint, level integer, title text, body text, author text)
LANGUAGE plpgsql STABLE SECURITY DEFINER SET search_path = pg_catalog, pecia, pg_temp AS $$
BEGIN
    IF may_read_section(p_sections[1]) THEN
        RETURN QUERY SELECT * FROM unchecked_read_passage(p_sections, p_neighbours);
    END IF;
END $$;

-- The rest all take a document. `visible` gives the id of none in place of one that the caller may not see.
CREATE FUNCTION pecia.visible(p_document uuid) RETURNS uuid LANGUAGE plpgsql STABLE AS $$
BEGIN
    RETURN CASE WHEN may_read(p_document) THEN p_document ELSE '00000000-0000-0000-0000-000000000000' END;
END $$;

ALTER FUNCTION pecia.read_document RENAME TO unchecked_read_document;
CREATE FUNCTION pecia.read_document(p_document uuid, p_revision bigint DEFAULT NULL)
RETURNS TABLE (id uuid, level integer, title text, body text, line_ends text)
LANGUAGE sql STABLE SECURITY DEFINER SET search_path = pg_catalog, pecia, pg_temp AS $$
    SELECT * FROM unchecked_read_document(visible(p_document), p_revision)
$$;

ALTER FUNCTION pecia.history RENAME TO unchecked_history;
CREATE FUNCTION pecia.history(p_document uuid, p_section uuid DEFAULT NULL)
RETURNS TABLE (revision bigint, author text, saved_at timestamptz, summary text, suggested_by text, title text, sections integer)
LANGUAGE sql STABLE SECURITY DEFINER SET search_path = pg_catalog, pecia, pg_temp AS $$
    SELECT * FROM unchecked_history(visible(p_document), p_section) WHERE may_read_section(p_section)
$$;

ALTER FUNCTION pecia.read_versions RENAME TO unchecked_read_versions;
CREATE FUNCTION pecia.read_versions(p_document uuid, p_revision bigint) RETURNS SETOF pecia.section_version
LANGUAGE sql STABLE SECURITY DEFINER SET search_path = pg_catalog, pecia, pg_temp AS $$
    SELECT * FROM unchecked_read_versions(visible(p_document), p_revision)
$$;

ALTER FUNCTION pecia.deleted RENAME TO unchecked_deleted;
CREATE FUNCTION pecia.deleted(p_document uuid DEFAULT NULL)
RETURNS TABLE (id uuid, name text, level integer, revision bigint, deleted_at timestamptz, after uuid)
LANGUAGE sql STABLE SECURITY DEFINER SET search_path = pg_catalog, pecia, pg_temp AS $$
    SELECT * FROM unchecked_deleted(visible(p_document)) found WHERE p_document IS NOT NULL OR may_read(found.id)
$$;

ALTER FUNCTION pecia.review RENAME TO unchecked_review;
CREATE FUNCTION pecia.review(p_document uuid) RETURNS jsonb
LANGUAGE sql STABLE SECURITY DEFINER SET search_path = pg_catalog, pecia, pg_temp AS $$
    SELECT unchecked_review(visible(p_document))
$$;

ALTER FUNCTION pecia.visit RENAME TO unchecked_visit;
CREATE FUNCTION pecia.visit(p_document uuid) RETURNS TABLE (target uuid, revision bigint)
LANGUAGE sql SECURITY DEFINER SET search_path = pg_catalog, pecia, pg_temp AS $$
    SELECT * FROM unchecked_visit(visible(p_document))
$$;

ALTER FUNCTION pecia.view_document RENAME TO unchecked_view_document;
CREATE FUNCTION pecia.view_document(p_document uuid, p_watching uuid DEFAULT NULL) RETURNS void
LANGUAGE plpgsql SECURITY DEFINER SET search_path = pg_catalog, pecia, pg_temp AS $$
BEGIN
    PERFORM unchecked_view_document(CASE WHEN may_read(p_document) THEN p_document END, p_watching);
END $$;

ALTER FUNCTION pecia.presence RENAME TO unchecked_presence;
CREATE FUNCTION pecia.presence(p_document uuid) RETURNS jsonb
LANGUAGE plpgsql STABLE SECURITY DEFINER SET search_path = pg_catalog, pecia, pg_temp AS $$
BEGIN
    RETURN jsonb_set(unchecked_presence(visible(p_document)), '{rules,editor}', to_jsonb(my_role() >= 'editor'));
END $$;

REVOKE ALL ON FUNCTION pecia.is_admitted, pecia.may_read, pecia.may_read_section, pecia.notify, pecia.visible,
    pecia.unchecked_read_passage, pecia.unchecked_read_document, pecia.unchecked_history, pecia.unchecked_read_versions,
    pecia.unchecked_deleted, pecia.unchecked_review, pecia.unchecked_visit, pecia.unchecked_view_document,
    pecia.unchecked_presence FROM PUBLIC;
GRANT EXECUTE ON FUNCTION pecia.my_channel, pecia.restrict_document, pecia.restrictions, pecia.read_passage, pecia.read_document,
    pecia.history, pecia.read_versions, pecia.deleted, pecia.review, pecia.visit, pecia.view_document, pecia.presence TO PUBLIC;
