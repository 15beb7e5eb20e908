-- Images, under the paths by which a document's text names them, so that importing changes no text.

CREATE OR REPLACE FUNCTION pecia.put_image(p_document uuid, p_path text, p_content bytea) RETURNS void
LANGUAGE plpgsql SECURITY DEFINER SET search_path = pg_catalog, pecia, pg_temp AS $$
DECLARE
    head bigint;
BEGIN
    PERFORM require_role('editor');
    IF (octet_length(p_content) BETWEEN 1 AND 20 * 1024 * 1024) IS NOT TRUE THEN
        PERFORM refuse('An image may have 20 MB at most, and cannot be empty.');
    ELSIF (length(p_path) BETWEEN 1 AND 500) IS NOT TRUE OR p_path ~ '^/|(^|/)\.\.(/|$)|[\\:\x01-\x1f]' THEN
        PERFORM refuse('An image''s path must lead into the document''s folder, in 500 characters at most.');
    END IF;
    head := lock_document(p_document);
    IF p_content IS DISTINCT FROM (SELECT content FROM image WHERE document_id = p_document AND path = p_path
                                   ORDER BY id DESC LIMIT 1) THEN
        INSERT INTO image (document_id, path, revision, content) VALUES (p_document, p_path, head, p_content);
    END IF;
END $$;

-- A pasted image's path is its hash, so text that is copied to another document still finds it. An image that came
-- with a folder is found if it lies in or below the document's.
CREATE OR REPLACE FUNCTION pecia.read_image(p_document uuid, p_path text, p_revision bigint DEFAULT NULL) RETURNS SETOF bytea
LANGUAGE plpgsql STABLE SECURITY DEFINER SET search_path = pg_catalog, pecia, pg_temp AS $$
BEGIN
    PERFORM require_role('reader');
    RETURN QUERY SELECT content FROM image
    WHERE path = p_path AND may_read(document_id)
      AND CASE WHEN document_id = p_document THEN coalesce(revision <= p_revision, true)
               ELSE path LIKE 'images/' || left(encode(sha256(content), 'hex'), 16) || '.%' END
    ORDER BY document_id = p_document DESC, id DESC LIMIT 1;
    IF NOT FOUND THEN
        RETURN QUERY SELECT shared FROM document d, read_tree_file(regexp_replace(d.name, '[^/]*$', '') || p_path, d.id, p_revision) shared
        WHERE d.id = visible_document(p_document);
    END IF;
END $$;

GRANT EXECUTE ON FUNCTION pecia.put_image, pecia.read_image TO PUBLIC;
