-- Who may do what. A person is a PostgreSQL login, and their role is a row here rather than a PostgreSQL role, so that
-- installing Pecia takes no right beyond creating a schema.
--
-- In every migration: nobody is granted anything on a table. A function is either private, or SECURITY DEFINER with a
-- fixed search_path, a role check first, and a grant. Private functions inherit the search_path of their caller.

GRANT USAGE ON SCHEMA pecia TO PUBLIC;

CREATE TYPE pecia.role AS ENUM ('reader', 'editor', 'admin');

CREATE TABLE pecia.member (
    login text PRIMARY KEY,
    role  pecia.role NOT NULL
);

-- Whoever can act as the schema's owner could change the table anyway, and is an admin.
CREATE FUNCTION pecia.my_role() RETURNS pecia.role LANGUAGE plpgsql STABLE AS $$
BEGIN
    IF pg_has_role(session_user, current_user, 'MEMBER') THEN
        RETURN 'admin';
    END IF;
    RETURN (SELECT role FROM member WHERE login = session_user::text);
END $$;

CREATE FUNCTION pecia.require_role(p_role pecia.role) RETURNS void LANGUAGE plpgsql STABLE AS $$
DECLARE
    mine role := my_role();
BEGIN
    IF mine IS NULL THEN
        RAISE insufficient_privilege USING MESSAGE =
            format('"%s" is not a member of this workspace. Ask an admin to add you.', session_user);
    ELSIF mine < p_role THEN
        RAISE insufficient_privilege USING MESSAGE =
            format('This needs the role %s, and "%s" has the role %s. Ask an admin.', p_role, session_user, mine);
    END IF;
END $$;

CREATE FUNCTION pecia.refuse(p_message text) RETURNS void LANGUAGE plpgsql AS $$
BEGIN
    RAISE invalid_parameter_value USING MESSAGE = p_message;
END $$;

-- Open to every login, so that a client can tell "not a member" and "needs an upgrade" from other failures.
CREATE FUNCTION pecia.whoami(OUT login text, OUT role text, OUT schema_version integer)
LANGUAGE sql STABLE SECURITY DEFINER SET search_path = pg_catalog, pecia, pg_temp AS $$
    SELECT session_user::text, my_role()::text, (SELECT max(version::integer) FROM migration WHERE success)
$$;

CREATE FUNCTION pecia.set_role(p_login text, p_role text) RETURNS void
LANGUAGE plpgsql SECURITY DEFINER SET search_path = pg_catalog, pecia, pg_temp AS $$
BEGIN
    PERFORM require_role('admin');
    IF NOT EXISTS (SELECT FROM pg_roles WHERE rolname::text = p_login) THEN
        PERFORM refuse(format('PostgreSQL has no login called "%s". Create it first.', p_login));
    END IF;
    INSERT INTO member VALUES (p_login, p_role::role) ON CONFLICT (login) DO UPDATE SET role = excluded.role;
END $$;

REVOKE ALL ON FUNCTION pecia.my_role, pecia.require_role, pecia.refuse FROM PUBLIC;
GRANT EXECUTE ON FUNCTION pecia.whoami, pecia.set_role TO PUBLIC;
