-- Which Pecia may use this schema. A Pecia's version is the number of its last migration.

-- A version without a row in pecia.compatibility admits no older client. Later tables shut an older Pecia's backup out
-- only once they hold something that would be missed.
CREATE OR REPLACE FUNCTION pecia.schema_versions(OUT installed integer, OUT oldest_client integer, OUT oldest_backup integer)
LANGUAGE sql STABLE SECURITY DEFINER SET search_path = pg_catalog, pecia, pg_temp AS $$
    SELECT version, coalesce(c.oldest_client, version), 
           greatest(coalesce(c.oldest_backup, version),
                    (SELECT 27 WHERE EXISTS (SELECT FROM tree) OR EXISTS (SELECT FROM tree_file) OR EXISTS (SELECT FROM document_extension)),
                    (SELECT 28 WHERE EXISTS (SELECT FROM reviewer) OR EXISTS (SELECT FROM comment_edit) OR EXISTS (SELECT FROM version_name)
                                  OR EXISTS (SELECT FROM suggestion_change)))
    FROM (SELECT max(version::integer) AS version FROM migration WHERE success) latest LEFT JOIN compatibility c USING (version)
$$;

-- Open to every login, so that a client can tell "not a member" and "needs an upgrade" from other failures. Pecia of version
-- 24 works only where schema_version is 24, so it is the oldest client's version and not the installed one.
CREATE OR REPLACE FUNCTION pecia.whoami(OUT login text, OUT role text, OUT schema_version integer)
LANGUAGE sql STABLE SECURITY DEFINER SET search_path = pg_catalog, pecia, pg_temp AS $$
    SELECT session_user::text, my_role_name(), oldest_client FROM schema_versions()
$$;

GRANT EXECUTE ON FUNCTION pecia.schema_versions, pecia.whoami TO PUBLIC;
