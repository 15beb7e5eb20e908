-- Ends a connection to this database, with the owner's right to do so. False if there is no such connection.
CREATE FUNCTION pecia.end_connection(p_pid integer) RETURNS boolean
LANGUAGE plpgsql SECURITY DEFINER SET search_path = pg_catalog, pecia, pg_temp AS $$
BEGIN
    PERFORM require_role('admin');
    BEGIN
        RETURN coalesce((SELECT pg_terminate_backend(pid, 5000) FROM pg_stat_activity WHERE pid = p_pid AND datname = current_database()), false);
    EXCEPTION WHEN insufficient_privilege THEN
        RAISE insufficient_privilege USING MESSAGE = format(
            'The owner of this database, "%s", may not end that connection. Grant it pg_signal_backend; only a superuser ends a superuser''s.',
            current_user);
    END;
END $$;

GRANT EXECUTE ON FUNCTION pecia.end_connection TO PUBLIC;
