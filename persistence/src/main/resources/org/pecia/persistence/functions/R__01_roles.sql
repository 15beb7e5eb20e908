-- Who may do what. A person is a PostgreSQL login, and their role is a row in pecia.member rather than a PostgreSQL role, so
-- that installing Pecia takes no right beyond creating a schema.
--
-- In every file: nobody is granted anything on a table. A function is either private, or SECURITY DEFINER with a fixed
-- search_path, a role check first, and a grant. A private function without a search_path inherits its caller's.

GRANT USAGE ON SCHEMA pecia TO PUBLIC;

-- Whoever can act as the schema's owner could change the table anyway, and is an admin.
CREATE OR REPLACE FUNCTION pecia.my_role() RETURNS pecia.role LANGUAGE plpgsql STABLE AS $$
BEGIN
    IF pg_has_role(session_user, current_user, 'MEMBER') THEN
        RETURN 'admin';
    END IF;
    RETURN (SELECT role FROM member WHERE login = session_user::text);
END $$;

-- The same as people call it: a reader may be a reviewer.
CREATE OR REPLACE FUNCTION pecia.my_role_name() RETURNS text LANGUAGE sql STABLE AS $$
    SELECT CASE WHEN mine = 'reader' AND EXISTS (SELECT FROM pecia.reviewer WHERE login = session_user::text) THEN 'reviewer' ELSE mine::text END
    FROM pecia.my_role() mine
$$;

CREATE OR REPLACE FUNCTION pecia.require_role(p_role pecia.role) RETURNS void LANGUAGE plpgsql STABLE AS $$
DECLARE
    mine role := my_role();
BEGIN
    IF mine IS NULL THEN
        RAISE insufficient_privilege USING MESSAGE =
            format('"%s" is not a member of this workspace. Ask an admin to add you.', session_user);
    ELSIF mine < p_role THEN
        RAISE insufficient_privilege USING MESSAGE =
            format('This needs the role %s, and "%s" has the role %s. Ask an admin.', p_role, session_user, my_role_name());
    END IF;
END $$;

CREATE OR REPLACE FUNCTION pecia.refuse(p_message text) RETURNS void LANGUAGE plpgsql AS $$
BEGIN
    RAISE invalid_parameter_value USING MESSAGE = p_message;
END $$;

REVOKE ALL ON FUNCTION pecia.my_role, pecia.my_role_name, pecia.require_role, pecia.refuse FROM PUBLIC;
