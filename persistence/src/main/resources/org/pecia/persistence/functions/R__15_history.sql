-- Reading the history, and how far each person has read.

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

REVOKE ALL ON FUNCTION pecia.unchecked_history, pecia.unchecked_read_versions, pecia.unchecked_visit FROM PUBLIC;
GRANT EXECUTE ON FUNCTION pecia.history, pecia.read_versions, pecia.visit, pecia.mark_seen TO PUBLIC;
