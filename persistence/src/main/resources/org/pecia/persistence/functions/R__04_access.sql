-- Documents that only named people, and admins, can see. To anybody else such a document does not exist.
--
-- Every write starts in lock_document, so one check there covers them all. Each reading function has a check of its own, or
-- where it is long, is a private "unchecked_" function behind one.

CREATE OR REPLACE FUNCTION pecia.is_admitted(p_document uuid) RETURNS boolean LANGUAGE plpgsql STABLE AS $$
BEGIN
    RETURN my_role() = 'admin' OR EXISTS (SELECT FROM access WHERE document_id = p_document AND login = session_user::text);
END $$;

-- Refuses a stranger. True for a document that does not exist, of which there is nothing to read.
CREATE OR REPLACE FUNCTION pecia.may_read(p_document uuid) RETURNS boolean LANGUAGE plpgsql STABLE AS $$
BEGIN
    PERFORM require_role('reader');
    RETURN NOT EXISTS (SELECT FROM document WHERE id = p_document AND restricted AND NOT is_admitted(id));
END $$;

CREATE OR REPLACE FUNCTION pecia.may_read_section(p_section uuid) RETURNS boolean LANGUAGE plpgsql STABLE AS $$
BEGIN
    RETURN may_read((SELECT document_id FROM section WHERE id = p_section));
END $$;

-- The document's id, or the id of none if the caller may not see it.
CREATE OR REPLACE FUNCTION pecia.visible_document(p_document uuid) RETURNS uuid LANGUAGE plpgsql STABLE AS $$
BEGIN
    RETURN CASE WHEN may_read(p_document) THEN p_document ELSE '00000000-0000-0000-0000-000000000000' END;
END $$;

-- Every write to a document, its leases included, starts here. One lock a document cannot deadlock, and what is
-- checked after it stays true until the commit. That needs each statement to see the latest commits.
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

-- Null opens the document to all members. Whoever is shut out loses their leases in it at once.
CREATE OR REPLACE FUNCTION pecia.restrict_document(p_document uuid, p_logins text[]) RETURNS void
LANGUAGE plpgsql SECURITY DEFINER SET search_path = pg_catalog, pecia, pg_temp AS $$
BEGIN
    PERFORM require_role('admin'), lock_document(p_document, true);
    PERFORM refuse(format('"%s" is not a member. `pecia user list` shows who is.', given)) FROM unnest(p_logins) given
    WHERE NOT EXISTS (SELECT FROM members() m WHERE m.login = given AND m.role IS NOT NULL);
    PERFORM end_claims_of(login, p_document) FROM member WHERE role <> 'admin' AND login <> ALL (p_logins) AND p_logins IS NOT NULL;
    DELETE FROM access WHERE document_id = p_document;
    INSERT INTO access SELECT DISTINCT p_document, unnest(p_logins);
    UPDATE document SET restricted = p_logins IS NOT NULL WHERE id = p_document;
    PERFORM announce(NULL);
END $$;

CREATE OR REPLACE FUNCTION pecia.restrictions() RETURNS TABLE (document_id uuid, logins text[])
LANGUAGE sql STABLE SECURITY DEFINER SET search_path = pg_catalog, pecia, pg_temp AS $$
    SELECT require_role('reader');
    SELECT id, ARRAY(SELECT login FROM access WHERE document_id = id ORDER BY 1) FROM document WHERE restricted AND is_admitted(id)
$$;

REVOKE ALL ON FUNCTION pecia.is_admitted, pecia.may_read, pecia.may_read_section, pecia.visible_document,
    pecia.lock_document FROM PUBLIC;
GRANT EXECUTE ON FUNCTION pecia.restrict_document, pecia.restrictions TO PUBLIC;
