-- Reading the history, naming its revisions, and how far each person has read.

-- The revisions of a document, or those that changed or moved one section, the latest first.
CREATE OR REPLACE FUNCTION pecia.unchecked_history(p_document uuid, p_section uuid DEFAULT NULL)
RETURNS TABLE (revision bigint, author text, saved_at timestamptz, summary text, suggested_by text, title text, sections integer)
LANGUAGE sql STABLE SECURITY DEFINER SET search_path = pg_catalog, pecia, pg_temp AS $$
    SELECT require_role('reader');
    SELECT r.number, r.author, r.saved_at, r.summary, r.suggested_by,
           (SELECT title FROM version_of(coalesce(p_section, r.sections[1]), r.number)), coalesce(cardinality(r.sections), 0)
    FROM revision r
    WHERE r.document_id = p_document AND (p_section IS NULL OR r.number IN (
        SELECT since FROM section_text WHERE section_id = p_section
        UNION SELECT p.revision FROM section_place p WHERE section_id = p_section))
    ORDER BY r.number DESC
$$;

CREATE OR REPLACE FUNCTION pecia.history(p_document uuid, p_section uuid DEFAULT NULL)
RETURNS TABLE (revision bigint, author text, saved_at timestamptz, summary text, suggested_by text, title text, sections integer)
LANGUAGE sql STABLE SECURITY DEFINER SET search_path = pg_catalog, pecia, pg_temp AS $$
    SELECT * FROM unchecked_history(visible_document(p_document), p_section) WHERE may_read_section(p_section)
$$;

-- Every text that a document's sections had up to a revision, the earliest first.
CREATE OR REPLACE FUNCTION pecia.unchecked_read_versions(p_document uuid, p_revision bigint) RETURNS SETOF pecia.section_version
LANGUAGE sql STABLE SECURITY DEFINER SET search_path = pg_catalog, pecia, pg_temp AS $$
    SELECT require_role('reader');
    SELECT v.* FROM section s JOIN section_text t ON t.section_id = s.id, version_of(s.id, t.revision) v
    WHERE s.document_id = p_document AND t.revision = t.since AND t.revision <= p_revision ORDER BY t.revision
$$;

CREATE OR REPLACE FUNCTION pecia.read_versions(p_document uuid, p_revision bigint) RETURNS SETOF pecia.section_version
LANGUAGE sql STABLE SECURITY DEFINER SET search_path = pg_catalog, pecia, pg_temp AS $$
    SELECT * FROM unchecked_read_versions(visible_document(p_document), p_revision)
$$;

CREATE OR REPLACE FUNCTION pecia.unchecked_visit(p_document uuid) RETURNS TABLE (target uuid, revision bigint)
LANGUAGE sql SECURITY DEFINER SET search_path = pg_catalog, pecia, pg_temp AS $$
    SELECT require_role('reader');
    INSERT INTO seen (document_id, target, revision) SELECT id, id, revision FROM document WHERE id = p_document
    ON CONFLICT DO NOTHING;
    SELECT target, revision FROM seen WHERE login = session_user::text AND document_id = p_document
$$;

CREATE OR REPLACE FUNCTION pecia.visit(p_document uuid) RETURNS TABLE (target uuid, revision bigint)
LANGUAGE sql SECURITY DEFINER SET search_path = pg_catalog, pecia, pg_temp AS $$
    SELECT * FROM unchecked_visit(visible_document(p_document))
$$;

CREATE OR REPLACE FUNCTION pecia.mark_seen(p_sections uuid[], p_revision bigint) RETURNS void
LANGUAGE sql SECURITY DEFINER SET search_path = pg_catalog, pecia, pg_temp AS $$
    SELECT require_role('reader');
    INSERT INTO seen (document_id, target, revision)
    SELECT document_id, id, p_revision FROM section WHERE id = ANY (p_sections) ORDER BY id
    ON CONFLICT (login, document_id, target) DO UPDATE SET revision = greatest(seen.revision, excluded.revision)
$$;

-- Names a revision, or with null the latest. Returns the revision.
CREATE OR REPLACE FUNCTION pecia.name_version(p_document uuid, p_name text, p_revision bigint DEFAULT NULL) RETURNS bigint
LANGUAGE plpgsql SECURITY DEFINER SET search_path = pg_catalog, pecia, pg_temp AS $$
DECLARE
    given text := btrim(normalize(p_name));
    head  bigint;
BEGIN
    PERFORM require_role('editor');
    head := lock_document(p_document);
    IF (length(given) BETWEEN 1 AND 100) IS NOT TRUE OR given ~ '[\x01-\x1f\x7f]|^[-+]?[0-9]+$' THEN
        PERFORM refuse('A version''s name must be one line of 1 to 100 characters, and not a number.');
    ELSIF p_revision NOT BETWEEN 1 AND head THEN
        PERFORM refuse(format('There is no revision %s. This document has the revisions 1 to %s.', p_revision, head));
    END IF;
    PERFORM refuse(format('Revision %s is called "%s" already. Choose another name.', revision, given)) FROM version_name
    WHERE document_id = p_document AND name = given AND revision <> coalesce(p_revision, head);
    INSERT INTO version_name (document_id, name, revision) VALUES (p_document, given, coalesce(p_revision, head)) ON CONFLICT DO NOTHING;
    RETURN coalesce(p_revision, head);
END $$;

-- The revision stays.
CREATE OR REPLACE FUNCTION pecia.unname_version(p_document uuid, p_name text) RETURNS void
LANGUAGE plpgsql SECURITY DEFINER SET search_path = pg_catalog, pecia, pg_temp AS $$
BEGIN
    PERFORM require_role('editor'), lock_document(p_document);
    DELETE FROM version_name WHERE document_id = p_document AND name = btrim(normalize(p_name));
    PERFORM refuse(format('No version is called "%s".', p_name)) WHERE NOT FOUND;
END $$;

CREATE OR REPLACE FUNCTION pecia.named_versions(p_document uuid) RETURNS TABLE (name text, revision bigint, author text, named_at timestamptz)
LANGUAGE sql STABLE SECURITY DEFINER SET search_path = pg_catalog, pecia, pg_temp AS $$
    SELECT require_role('reader');
    SELECT name, revision, author, named_at FROM version_name WHERE document_id = visible_document(p_document) ORDER BY revision DESC, named_at DESC
$$;

REVOKE ALL ON FUNCTION pecia.unchecked_history, pecia.unchecked_read_versions, pecia.unchecked_visit FROM PUBLIC;
GRANT EXECUTE ON FUNCTION pecia.history, pecia.read_versions, pecia.visit, pecia.mark_seen, pecia.name_version,
    pecia.unname_version, pecia.named_versions TO PUBLIC;
