-- Imported folders: where their links start, their files' extensions, the images that their documents share, and what a
-- sync could not merge.

-- The innermost imported folder that a name lies in. Empty for none.
CREATE OR REPLACE FUNCTION pecia.root_of(p_name text) RETURNS text LANGUAGE sql STABLE AS $$
    SELECT coalesce(max(folder COLLATE "C"), '') FROM pecia.tree WHERE starts_with(p_name, folder || '/')
$$;

CREATE OR REPLACE FUNCTION pecia.document_files()
RETURNS TABLE (id uuid, name text, revision bigint, charset text, byte_order_mark boolean, line_end text, extension text, root text)
LANGUAGE sql STABLE SECURITY DEFINER SET search_path = pg_catalog, pecia, pg_temp AS $$
    SELECT d.id, d.name, d.revision, d.charset, d.byte_order_mark, d.line_end, coalesce(e.extension, '.md'), root_of(d.name)
    FROM documents() WITH ORDINALITY d LEFT JOIN document_extension e ON e.document_id = d.id ORDER BY d.ordinality
$$;

CREATE OR REPLACE FUNCTION pecia.set_extension(p_document uuid, p_extension text) RETURNS void
LANGUAGE plpgsql SECURITY DEFINER SET search_path = pg_catalog, pecia, pg_temp AS $$
BEGIN
    PERFORM require_role('editor'), lock_document(p_document);
    IF (p_extension ~* '^(\.(md|markdown|mdx))?$') IS NOT TRUE THEN
        PERFORM refuse('A document''s file ends in .md, .markdown or .mdx.');
    END IF;
    DELETE FROM document_extension WHERE document_id = p_document;
    INSERT INTO document_extension SELECT p_document, p_extension WHERE p_extension <> '.md';
    PERFORM announce(NULL);
END $$;

CREATE OR REPLACE FUNCTION pecia.check_path(p_path text) RETURNS void LANGUAGE sql AS $$
    SELECT pecia.refuse(format('"%s" is no path in a workspace. It must be names parted by slashes, in 500 characters at most.', p_path))
    WHERE (length(p_path) BETWEEN 1 AND 500) IS NOT TRUE OR p_path ~ '(^|/)\.{0,2}(/|$)|[\\\x01-\x1f\x7f]'
$$;

CREATE OR REPLACE FUNCTION pecia.add_tree(p_folder text) RETURNS void
LANGUAGE plpgsql SECURITY DEFINER SET search_path = pg_catalog, pecia, pg_temp AS $$
BEGIN
    PERFORM require_role('editor'), check_path(p_folder);
    INSERT INTO tree VALUES (p_folder) ON CONFLICT DO NOTHING;
    PERFORM announce(NULL) WHERE FOUND;
END $$;

-- A file that came with restricted documents alone is as secret as they are.
CREATE OR REPLACE FUNCTION pecia.may_read_any(p_documents uuid[]) RETURNS boolean LANGUAGE sql STABLE AS $$
    SELECT p_documents = '{}' OR EXISTS (SELECT FROM pecia.document WHERE id = ANY (p_documents) AND (NOT restricted OR pecia.is_admitted(id)))
$$;

-- Stores a file for a document that shows it, or for none. Null as its content removes it. Returns its version.
CREATE OR REPLACE FUNCTION pecia.put_tree_file(p_path text, p_content bytea, p_document uuid DEFAULT NULL) RETURNS bigint
LANGUAGE plpgsql SECURITY DEFINER SET search_path = pg_catalog, pecia, pg_temp AS $$
DECLARE
    latest tree_file;
    users  uuid[];
BEGIN
    PERFORM require_role('editor'), check_path(p_path);
    IF octet_length(p_content) > 20 * 1024 * 1024 THEN
        PERFORM refuse('An image may have 20 MB at most.');
    END IF;
    PERFORM lock_document(p_document) WHERE p_document IS NOT NULL;
    SELECT * INTO latest FROM tree_file WHERE path = p_path ORDER BY id DESC LIMIT 1 FOR UPDATE;
    IF NOT may_read_any(coalesce(latest.documents, '{}')) THEN
        PERFORM refuse(format('The name "%s" is taken.', p_path));
    END IF;
    users := ARRAY(SELECT DISTINCT d FROM unnest(latest.documents || p_document) d WHERE d IS NOT NULL ORDER BY d);
    IF p_content IS DISTINCT FROM latest.content THEN
        INSERT INTO tree_file (path, documents, content) VALUES (p_path, users, p_content) RETURNING id INTO latest.id;
        -- It may give the documents their order.
        PERFORM announce(NULL) WHERE p_document IS NULL;
    ELSE
        UPDATE tree_file SET documents = users WHERE id = latest.id AND documents <> users;
    END IF;
    RETURN latest.id;
END $$;

-- The files in and below a folder.
CREATE OR REPLACE FUNCTION pecia.tree_files(p_folder text DEFAULT '') RETURNS TABLE (path text, version bigint)
LANGUAGE sql STABLE SECURITY DEFINER SET search_path = pg_catalog, pecia, pg_temp AS $$
    SELECT require_role('reader');
    SELECT path, id FROM (SELECT DISTINCT ON (path) path, id, documents, content IS NOT NULL AS there FROM tree_file
                          WHERE p_folder = '' OR starts_with(path, p_folder || '/') ORDER BY path, id DESC) latest
    WHERE there AND may_read_any(documents)
$$;

-- What a document needs to resolve an image's address: its own place, and the files that are or were called so.
CREATE OR REPLACE FUNCTION pecia.tree_files_named(p_document uuid, p_name text) RETURNS TABLE (document text, root text, path text)
LANGUAGE sql STABLE SECURITY DEFINER SET search_path = pg_catalog, pecia, pg_temp AS $$
    SELECT DISTINCT d.name, root_of(d.name), f.path FROM document d, tree_file f
    WHERE d.id = visible_document(p_document) AND may_read_any(f.documents)
      AND translate(lower(split_part(f.path, '/', -1) COLLATE "C"), ' ', '-') = translate(lower(p_name COLLATE "C"), ' ', '-')
$$;

-- A file as it is now, or as a document showed it at a revision: the last version before the next one was saved, else the first.
CREATE OR REPLACE FUNCTION pecia.read_tree_file(p_path text, p_document uuid DEFAULT NULL, p_revision bigint DEFAULT NULL) RETURNS SETOF bytea
LANGUAGE sql STABLE SECURITY DEFINER SET search_path = pg_catalog, pecia, pg_temp AS $$
    SELECT require_role('reader');
    SELECT content FROM (
        SELECT f.* FROM tree_file f LEFT JOIN revision r ON (r.document_id, r.number) = (p_document, p_revision + 1)
        WHERE f.path = p_path ORDER BY CASE WHEN f.added_at > r.saved_at THEN f.id ELSE -f.id END LIMIT 1) found
    WHERE content IS NOT NULL AND may_read_any(documents)
$$;

-- Renames the documents and files in a folder, all or none. What the caller cannot see stays where it is.
CREATE OR REPLACE FUNCTION pecia.rename_folder(p_from text, p_to text) RETURNS void
LANGUAGE plpgsql SECURITY DEFINER SET search_path = pg_catalog, pecia, pg_temp AS $$
DECLARE
    rest integer := length(p_from) + 1;
BEGIN
    PERFORM require_role('editor'), check_path(p_to);
    IF starts_with(p_to || '/', p_from || '/') THEN
        PERFORM refuse('A folder cannot move into itself.');
    END IF;
    PERFORM refuse(format('A file called "%s" already exists. Choose another name.', taken.path))
    FROM tree_files(p_from) moved JOIN tree_file taken ON taken.path = p_to || substr(moved.path, rest)
    WHERE taken.content IS NOT NULL AND taken.id = (SELECT max(id) FROM tree_file WHERE path = taken.path);
    PERFORM rename_document(id, p_to || substr(name, rest))
    FROM (SELECT id, name FROM documents() WHERE starts_with(name, p_from || '/') ORDER BY id) moved;
    UPDATE tree_file SET path = p_to || substr(path, rest) WHERE path IN (SELECT path FROM tree_files(p_from));
    INSERT INTO tree SELECT p_to || substr(folder, rest) FROM tree WHERE starts_with(folder || '/', p_from || '/') ON CONFLICT DO NOTHING;
    DELETE FROM tree t WHERE starts_with(folder || '/', p_from || '/')
      AND NOT EXISTS (SELECT FROM document WHERE deleted_at IS NULL AND starts_with(name, t.folder || '/'));
END $$;

-- Replaces a document's open conflicts with p_conflicts, {id: details}. Returns those of them that have been settled.
CREATE OR REPLACE FUNCTION pecia.report_conflicts(p_document uuid, p_conflicts jsonb) RETURNS SETOF uuid
LANGUAGE plpgsql SECURITY DEFINER SET search_path = pg_catalog, pecia, pg_temp AS $$
DECLARE
    changed boolean;
BEGIN
    PERFORM require_role('editor'), lock_document(p_document, true);
    DELETE FROM file_conflict WHERE document_id = p_document AND details IS NOT NULL AND NOT p_conflicts ? id::text;
    changed := FOUND;
    INSERT INTO file_conflict SELECT p_document, key::uuid, value FROM jsonb_each(p_conflicts)
    ON CONFLICT (document_id, id) DO UPDATE SET details = excluded.details WHERE file_conflict.details <> excluded.details;
    PERFORM announce(NULL) WHERE changed OR FOUND;
    RETURN QUERY SELECT id FROM file_conflict WHERE document_id = p_document AND details IS NULL AND p_conflicts ? id::text;
END $$;

CREATE OR REPLACE FUNCTION pecia.file_conflicts() RETURNS TABLE (document_id uuid, id uuid, details jsonb)
LANGUAGE sql STABLE SECURITY DEFINER SET search_path = pg_catalog, pecia, pg_temp AS $$
    SELECT require_role('reader');
    SELECT document_id, id, details FROM file_conflict WHERE details IS NOT NULL AND may_read(document_id) ORDER BY details ->> 'file', id
$$;

-- Says that Pecia's side stands, as it is now. The next sync takes it to the file.
CREATE OR REPLACE FUNCTION pecia.settle_conflict(p_document uuid, p_conflict uuid) RETURNS void
LANGUAGE plpgsql SECURITY DEFINER SET search_path = pg_catalog, pecia, pg_temp AS $$
BEGIN
    PERFORM require_role('editor'), lock_document(p_document, true);
    UPDATE file_conflict SET details = NULL WHERE document_id = p_document AND id = p_conflict;
    PERFORM announce(NULL);
END $$;

REVOKE ALL ON FUNCTION pecia.root_of, pecia.check_path, pecia.may_read_any FROM PUBLIC;
GRANT EXECUTE ON FUNCTION pecia.document_files, pecia.set_extension, pecia.add_tree, pecia.put_tree_file, pecia.tree_files,
    pecia.tree_files_named, pecia.read_tree_file, pecia.rename_folder, pecia.report_conflicts, pecia.file_conflicts,
    pecia.settle_conflict TO PUBLIC;
