-- Members, their display names and connections, and the PostgreSQL logins that Pecia makes for them.

-- Former members too, without a role. A restored member cannot log in until they are given a password.
CREATE OR REPLACE FUNCTION pecia.members() RETURNS TABLE (login text, name text, role text, can_log_in boolean)
LANGUAGE sql STABLE SECURITY DEFINER SET search_path = pg_catalog, pecia, pg_temp AS $$
    SELECT require_role('reader');
    SELECT l.login, p.name, CASE WHEN pg_has_role(r.oid, current_user, 'MEMBER') THEN 'admin' ELSE m.role::text END,
           coalesce(r.rolcanlogin, false)
    FROM (SELECT login FROM member UNION SELECT login FROM person UNION SELECT session_user::text) l
    LEFT JOIN member m USING (login) LEFT JOIN person p USING (login) LEFT JOIN pg_roles r ON r.rolname::text = l.login
    ORDER BY lower(l.login), l.login
$$;

-- A reviewer has a reader's rights, so members() calls them readers, which every Pecia understands.
CREATE OR REPLACE FUNCTION pecia.reviewers() RETURNS SETOF text
LANGUAGE sql STABLE SECURITY DEFINER SET search_path = pg_catalog, pecia, pg_temp AS $$
    SELECT require_role('reader');
    SELECT login FROM reviewer JOIN member USING (login) WHERE role = 'reader' ORDER BY login
$$;

CREATE OR REPLACE FUNCTION pecia.put_member(p_login text, p_role text) RETURNS void LANGUAGE plpgsql AS $$
BEGIN
    INSERT INTO member VALUES (p_login, CASE p_role WHEN 'reviewer' THEN 'reader' ELSE p_role END::role)
    ON CONFLICT (login) DO UPDATE SET role = excluded.role;
    DELETE FROM reviewer WHERE login = p_login;
    INSERT INTO reviewer SELECT p_login WHERE p_role = 'reviewer';
END $$;

CREATE OR REPLACE FUNCTION pecia.set_role(p_login text, p_role text) RETURNS void
LANGUAGE plpgsql SECURITY DEFINER SET search_path = pg_catalog, pecia, pg_temp AS $$
BEGIN
    PERFORM require_role('admin');
    IF NOT EXISTS (SELECT FROM pg_roles WHERE rolname::text = p_login) AND NOT EXISTS (SELECT FROM member WHERE login = p_login) THEN
        PERFORM refuse(format('PostgreSQL has no login called "%s". Create it first.', p_login));
    END IF;
    PERFORM end_claims_of(p_login, NULL) WHERE p_role IN ('reader', 'reviewer');
    PERFORM put_member(p_login, p_role);
    PERFORM announce(NULL);
END $$;

-- Only an admin gives names, and none is another's name or login, so nobody can pass for a colleague.
CREATE OR REPLACE FUNCTION pecia.set_name(p_login text, p_name text) RETURNS void
LANGUAGE plpgsql SECURITY DEFINER SET search_path = pg_catalog, pecia, pg_temp AS $$
DECLARE
    given text := nullif(btrim(normalize(p_name)), '');
BEGIN
    PERFORM require_role('admin');
    IF NOT EXISTS (SELECT FROM members() m WHERE m.login = p_login) THEN
        PERFORM refuse(format('"%s" is not a member. `pecia user list` shows who is.', p_login));
    ELSIF length(given) > 60 OR given ~ '[\x01-\x1f\x7f]' THEN
        PERFORM refuse('A display name must be one line of 60 characters at most.');
    ELSIF EXISTS (SELECT FROM members() m WHERE m.login <> p_login AND lower(given) IN (lower(m.login), lower(m.name))) THEN
        PERFORM refuse(format('Somebody else is called "%s".', given));
    END IF;
    INSERT INTO person (login, name) VALUES (p_login, given) ON CONFLICT (login) DO UPDATE SET name = excluded.name;
    PERFORM announce(NULL);
END $$;

-- Whether a login is the one that Pecia made. It changes no other, as that may belong to anything on the server. A move to
-- another server gives a login a new oid. Then it is known by its grant to the owner, which a dump of the roles carries along.
CREATE OR REPLACE FUNCTION pecia.is_made(p_login text) RETURNS boolean LANGUAGE sql STABLE AS $$
    SELECT EXISTS (SELECT FROM pecia.person p JOIN pg_roles r ON r.rolname::text = p.login
                   WHERE p.login = p_login AND p.made IS NOT NULL
                     AND (p.made = r.oid OR NOT r.rolsuper AND EXISTS (
                         SELECT FROM pg_auth_members m WHERE m.roleid = r.oid AND pg_get_userbyid(m.member) = current_user)))
$$;

-- The owner could change any login by hand, and so may vouch for one that was made again under its old name.
CREATE OR REPLACE FUNCTION pecia.may_manage(p_login text) RETURNS boolean LANGUAGE sql STABLE AS $$
    SELECT pecia.is_made(p_login) OR pg_has_role(session_user, current_user, 'MEMBER') AND EXISTS (
        SELECT FROM pecia.person p JOIN pg_roles r ON r.rolname::text = p.login
        WHERE p.login = p_login AND p.made IS NOT NULL AND NOT pg_has_role(r.oid, current_user, 'MEMBER'))
$$;

CREATE OR REPLACE FUNCTION pecia.mark_made(p_login text) RETURNS void LANGUAGE plpgsql AS $$
DECLARE
    existing oid := (SELECT oid FROM pg_roles WHERE rolname::text = p_login);
BEGIN
    INSERT INTO person (login, made) VALUES (p_login, existing) ON CONFLICT (login) DO UPDATE SET made = existing;
    -- Ending a role's connections takes having its rights.
    IF NOT EXISTS (SELECT FROM pg_auth_members WHERE roleid = existing AND pg_get_userbyid(member) = current_user)
       OR NOT pg_has_role(current_user, existing, 'USAGE') THEN
        EXECUTE format('GRANT %I TO %I', p_login, current_user);
    END IF;
END $$;

-- Takes a SCRAM verifier, so that no password reaches the server or its log. p_plain is for a server that refuses
-- verifiers. Makes the login if there is none.
CREATE OR REPLACE FUNCTION pecia.set_password(p_login text, p_verifier text, p_plain boolean DEFAULT false) RETURNS void
LANGUAGE plpgsql SECURITY DEFINER SET search_path = pg_catalog, pecia, pg_temp AS $$
DECLARE
    found_login boolean := EXISTS (SELECT FROM pg_roles WHERE rolname::text = p_login);
BEGIN
    PERFORM require_role('admin');
    IF NOT EXISTS (SELECT FROM member WHERE login = p_login) THEN
        PERFORM refuse(format('"%s" is not a member. `pecia user list` shows who is.', p_login));
    ELSIF (p_plain AND p_verifier <> '' OR p_verifier ~ '^SCRAM-SHA-256\$\d+:[\w+/=]+\$[\w+/=]+:[\w+/=]+$') IS NOT TRUE THEN
        PERFORM refuse('A password must be given as a SCRAM-SHA-256 verifier.');
    ELSIF found_login AND NOT may_manage(p_login) THEN
        PERFORM refuse(format(CASE WHEN EXISTS (SELECT FROM person WHERE login = p_login AND made IS NOT NULL)
            THEN 'The login "%s" was made again outside Pecia, so only the database''s owner can set its password. `pecia doctor` says more.'
            ELSE 'The login "%s" was not made by Pecia, so Pecia leaves its password alone. Add it without one.' END, p_login));
    END IF;
    EXECUTE format('%s ROLE %I LOGIN PASSWORD %L', CASE WHEN found_login THEN 'ALTER' ELSE 'CREATE' END, p_login, p_verifier);
    PERFORM mark_made(p_login);
EXCEPTION WHEN insufficient_privilege THEN
    IF my_role() IS DISTINCT FROM 'admin' THEN
        RAISE;
    END IF;
    RAISE insufficient_privilege USING MESSAGE = format(CASE WHEN found_login
        THEN 'The owner of this database, "%s", may not change this login. `pecia doctor` says what to grant it.'
        ELSE 'The owner of this database, "%s", may not make logins. Grant it CREATEROLE, or make the login yourself and add it without a password.'
        END, current_user);
END $$;

-- Without a verifier, the login must exist.
CREATE OR REPLACE FUNCTION pecia.add_member(p_login text, p_role text, p_verifier text DEFAULT NULL, p_name text DEFAULT NULL,
                                            p_plain boolean DEFAULT false) RETURNS void
LANGUAGE plpgsql SECURITY DEFINER SET search_path = pg_catalog, pecia, pg_temp AS $$
BEGIN
    PERFORM require_role('admin');
    IF (btrim(p_login) <> '' AND octet_length(p_login) <= 63) IS NOT TRUE OR p_login ~ '^(pg_|pecia_|public$|none$)|[\x01-\x1f\x7f]' THEN
        PERFORM refuse(format('"%s" cannot be a login. Use 1 to 63 bytes on one line, not public or none, and not starting with pg_ or pecia_.', p_login));
    ELSIF EXISTS (SELECT FROM member WHERE login = p_login) THEN
        PERFORM refuse(format('"%s" is a member already.', p_login));
    ELSIF p_verifier IS NULL AND NOT EXISTS (SELECT FROM pg_roles WHERE rolname::text = p_login AND rolcanlogin) THEN
        PERFORM refuse(format('PostgreSQL has no login called "%s". Give a password, and Pecia makes one.', p_login));
    END IF;
    PERFORM put_member(p_login, p_role);
    PERFORM set_password(p_login, p_verifier, p_plain) WHERE p_verifier IS NOT NULL;
    PERFORM set_name(p_login, p_name) WHERE p_name IS NOT NULL;
    PERFORM announce(NULL);
END $$;

-- What they wrote stays, under their name. Once this is committed, disconnect_former_members ends their connections.
-- A login that the owner may not lock stays open, and can be locked by calling this again later.
CREATE OR REPLACE FUNCTION pecia.remove_member(p_login text) RETURNS void
LANGUAGE plpgsql SECURITY DEFINER SET search_path = pg_catalog, pecia, pg_temp AS $$
BEGIN
    PERFORM require_role('admin');
    IF p_login = session_user::text THEN
        PERFORM refuse('You cannot remove yourself. Ask another admin.');
    ELSIF EXISTS (SELECT FROM pg_roles WHERE rolname::text = p_login AND pg_has_role(oid, current_user, 'MEMBER')) THEN
        PERFORM refuse(format('"%s" owns the database, and so is always an admin.', p_login));
    END IF;
    DELETE FROM member WHERE login = p_login;
    IF NOT FOUND AND NOT EXISTS (SELECT FROM login_problems() WHERE login = p_login) THEN
        PERFORM refuse(format('"%s" is not a member. `pecia user list` shows who is.', p_login));
    END IF;
    PERFORM end_claims_of(p_login, NULL);
    DELETE FROM session WHERE login = p_login;
    DELETE FROM access WHERE login = p_login;
    INSERT INTO person (login) VALUES (p_login) ON CONFLICT (login) DO UPDATE SET channel = DEFAULT;
    BEGIN
        IF may_manage(p_login) THEN
            EXECUTE format('ALTER ROLE %I NOLOGIN PASSWORD NULL', p_login);
            PERFORM mark_made(p_login);
        END IF;
    EXCEPTION WHEN insufficient_privilege THEN
        RAISE WARNING 'The owner of this database may not lock the login "%".', p_login;
    END;
    PERFORM announce(NULL);
END $$;

-- `missing`: a member cannot log in. `open`: a former member's login, which Pecia made, is not locked. `unmanaged`: Pecia
-- made a login of this name, but does not recognise this one or may not change it.
CREATE OR REPLACE FUNCTION pecia.login_problems() RETURNS TABLE (login text, problem text)
LANGUAGE sql STABLE SECURITY DEFINER SET search_path = pg_catalog, pecia, pg_temp AS $$
    SELECT require_role('admin');
    SELECT m.login, found.problem
    FROM members() m LEFT JOIN person p USING (login) LEFT JOIN pg_roles r ON r.rolname::text = m.login,
         LATERAL (SELECT p.made IS NOT NULL AND NOT pg_has_role(r.oid, current_user, 'MEMBER'),
                         current_setting('server_version_num')::integer < 160000
                             OR pg_has_role(current_user, r.oid, 'MEMBER WITH ADMIN OPTION')) l (made, changeable),
         LATERAL (VALUES ('missing', m.role IS NOT NULL AND NOT m.can_log_in),
                         ('open', m.role IS NULL AND m.can_log_in AND l.made),
                         ('unmanaged', (m.role IS NOT NULL OR m.can_log_in) AND l.made AND NOT (is_made(m.login) AND l.changeable))
                 ) found (problem, holds)
    WHERE found.holds ORDER BY m.login, found.problem
$$;

-- Returns how many connections the owner has no right to end. Those can no longer read or write anything.
CREATE OR REPLACE FUNCTION pecia.disconnect_former_members() RETURNS integer
LANGUAGE plpgsql SECURITY DEFINER SET search_path = pg_catalog, pecia, pg_temp AS $$
DECLARE
    backend record;
    spared  integer := 0;
BEGIN
    PERFORM require_role('admin');
    FOR backend IN SELECT a.pid FROM pg_stat_activity a JOIN members() m ON m.login = a.usename::text
                   WHERE a.datname = current_database() AND m.role IS NULL LOOP
        BEGIN
            PERFORM pg_terminate_backend(backend.pid, 2000);
        EXCEPTION WHEN insufficient_privilege THEN
            spared := spared + 1;
        END;
    END LOOP;
    RETURN spared;
END $$;

-- Ends a connection to this database, with the owner's right to do so. False if there is no such connection.
CREATE OR REPLACE FUNCTION pecia.end_connection(p_pid integer) RETURNS boolean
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

REVOKE ALL ON FUNCTION pecia.put_member, pecia.is_made, pecia.may_manage, pecia.mark_made FROM PUBLIC;
GRANT EXECUTE ON FUNCTION pecia.members, pecia.reviewers, pecia.set_role, pecia.set_name, pecia.set_password, pecia.add_member,
    pecia.remove_member, pecia.login_problems, pecia.disconnect_former_members, pecia.end_connection TO PUBLIC;
