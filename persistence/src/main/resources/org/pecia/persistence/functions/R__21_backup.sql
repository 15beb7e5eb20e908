-- Backup and restore, as rows of JSON. A row of an earlier schema lacks the later columns, which take their defaults.

-- In the order in which they are restored.
CREATE OR REPLACE FUNCTION pecia.backup_tables() RETURNS text[] LANGUAGE sql IMMUTABLE AS $$
    SELECT '{setting, member, person, word, document, access, revision, section, section_text, section_place,
             thread, comment, suggestion, seen, image, lease_log, tree, tree_file, document_extension,
             reviewer, comment_edit, suggestion_change, inbox_item, version_name}'::text[]
$$;

-- Call it for each table in one REPEATABLE READ transaction. A caller names the tables that it knows, so one that is too old
-- would leave data out without noticing. It states its version in pecia.client_version, or counts as 24.
CREATE OR REPLACE FUNCTION pecia.backup_rows(p_table text) RETURNS SETOF text
LANGUAGE plpgsql STABLE SECURITY DEFINER SET search_path = pg_catalog, pecia, pg_temp AS $$
BEGIN
    PERFORM require_role('admin');
    PERFORM refuse('A newer Pecia has upgraded this workspace, and a backup by this one would leave data out. Update Pecia to back it up.')
    FROM schema_versions() WHERE oldest_backup > coalesce(nullif(current_setting('pecia.client_version', true), '')::integer, 24);
    PERFORM refuse(format('A backup has no table "%s".', p_table)) WHERE (p_table = ANY (backup_tables())) IS NOT TRUE;
    RETURN QUERY EXECUTE format($q$SELECT (to_jsonb(t) - '{made,channel}'::text[])::text FROM %I t$q$, p_table);
END $$;

CREATE OR REPLACE FUNCTION pecia.begin_restore() RETURNS void
LANGUAGE plpgsql SECURITY DEFINER SET search_path = pg_catalog, pecia, pg_temp AS $$
BEGIN
    PERFORM require_role('admin');
    LOCK TABLE document IN EXCLUSIVE MODE;
    IF EXISTS (SELECT FROM document) OR EXISTS (SELECT FROM tree_file) THEN
        PERFORM refuse('This workspace has documents, or deleted ones. A backup is restored only into an empty one: use a new database, or a new PECIA_HOME.');
    END IF;
    DELETE FROM restoring;
    INSERT INTO restoring VALUES (pg_current_xact_id());
END $$;

-- People who are members here already keep their roles.
CREATE OR REPLACE FUNCTION pecia.restore_rows(p_table text, p_rows jsonb) RETURNS void
LANGUAGE plpgsql SECURITY DEFINER SET search_path = pg_catalog, pecia, pg_temp AS $$
DECLARE
    columns text := (SELECT string_agg(quote_ident(key), ', ') FROM jsonb_object_keys(p_rows -> 0) key WHERE key NOT IN ('made', 'channel'));
BEGIN
    PERFORM require_role('admin');
    IF NOT EXISTS (SELECT FROM restoring WHERE transaction = pg_current_xact_id()) THEN
        PERFORM refuse('Rows can be restored only in the transaction that called pecia.begin_restore.');
    ELSIF (p_table = ANY (backup_tables())) IS NOT TRUE THEN
        PERFORM refuse(format('A backup has no table "%s".', p_table));
    ELSIF p_table = 'setting' THEN
        UPDATE setting s SET value = r.value FROM jsonb_populate_recordset(NULL::setting, p_rows) r WHERE r.name = s.name;
    ELSE
        EXECUTE format('INSERT INTO %1$I (%2$s) OVERRIDING SYSTEM VALUE SELECT %2$s FROM jsonb_populate_recordset(NULL::pecia.%1$I, $1) %3$s',
                       p_table, columns, CASE p_table WHEN 'person' THEN 'ON CONFLICT (login) DO UPDATE SET name = coalesce(person.name, excluded.name)'
                                                      WHEN 'member' THEN 'ON CONFLICT DO NOTHING' WHEN 'word' THEN 'ON CONFLICT DO NOTHING'
                                                      WHEN 'tree' THEN 'ON CONFLICT DO NOTHING' WHEN 'reviewer' THEN 'ON CONFLICT DO NOTHING' END)
        USING p_rows;
    END IF;
END $$;

CREATE OR REPLACE FUNCTION pecia.finish_restore() RETURNS void
LANGUAGE plpgsql SECURITY DEFINER SET search_path = pg_catalog, pecia, pg_temp AS $$
BEGIN
    PERFORM require_role('admin');
    DELETE FROM restoring WHERE transaction = pg_current_xact_id();
    PERFORM refuse('No restore was begun in this transaction.') WHERE NOT FOUND;
    PERFORM setval(pg_get_serial_sequence('comment', 'id'), max(id)) FROM comment;
    PERFORM setval(pg_get_serial_sequence('image', 'id'), max(id)) FROM image;
    PERFORM setval(pg_get_serial_sequence('tree_file', 'id'), max(id)) FROM tree_file;
    PERFORM setval(pg_get_serial_sequence('inbox_item', 'id'), max(id)) FROM inbox_item;
    PERFORM setval('fencing_token', greatest(max(token), nextval('fencing_token'))) FROM lease_log;
    ANALYZE document, revision, section, section_text, section_place;
    PERFORM announce(NULL);
END $$;

REVOKE ALL ON FUNCTION pecia.backup_tables FROM PUBLIC;
GRANT EXECUTE ON FUNCTION pecia.backup_rows, pecia.begin_restore, pecia.restore_rows, pecia.finish_restore TO PUBLIC;
