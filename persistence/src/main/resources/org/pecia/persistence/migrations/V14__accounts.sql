-- Accounts: display names, and the PostgreSQL logins that Pecia makes for its members.

-- Outlives membership, so that the history keeps its names.
CREATE TABLE pecia.person (
    login   text PRIMARY KEY,
    name    text,
    -- Set if Pecia made the login. It sets the password of no other, as that may belong to anything on the server.
    made    oid,
    -- The secret part of the name of the channel on which this person hears of restricted documents.
    channel uuid NOT NULL DEFAULT gen_random_uuid()
);
CREATE UNIQUE INDEX person_name ON pecia.person (lower(name));

-- Ends a login's leases, reservations and waits: in one document, or with null in all.
CREATE FUNCTION pecia.dismiss(p_login text, p_document uuid) RETURNS void LANGUAGE plpgsql AS $$
DECLARE
    doc uuid;
BEGIN
    FOR doc IN SELECT document_id FROM (SELECT document_id FROM claim WHERE holder = p_login
                                        UNION SELECT document_id FROM waiter WHERE login = p_login) involved
               WHERE document_id = coalesce(p_document, document_id) ORDER BY 1 LOOP
        PERFORM lock_document(doc, true);
        DELETE FROM waiter WHERE document_id = doc AND login = p_login;
        PERFORM end_claims(ARRAY(SELECT c FROM claim c WHERE document_id = doc AND holder = p_login), 'taken over', session_user::text);
        PERFORM settle(doc), announce(doc);
    END LOOP;
END $$;

CREATE OR REPLACE FUNCTION pecia.set_role(p_login text, p_role text) RETURNS void
LANGUAGE plpgsql SECURITY DEFINER SET search_path = pg_catalog, pecia, pg_temp AS $$
BEGIN
    PERFORM require_role('admin');
    IF NOT EXISTS (SELECT FROM pg_roles WHERE rolname::text = p_login) AND NOT EXISTS (SELECT FROM member WHERE login = p_login) THEN
        PERFORM refuse(format('PostgreSQL has no login called "%s". Create it first.', p_login));
    END IF;
    PERFORM dismiss(p_login, NULL) WHERE p_role = 'reader';
    INSERT INTO member VALUES (p_login, p_role::role) ON CONFLICT (login) DO UPDATE SET role = excluded.role;
    PERFORM announce(NULL);
END $$;

-- Only an admin gives names, and none is another's name or login, so nobody can pass for a colleague.
CREATE FUNCTION pecia.set_name(p_login text, p_name text) RETURNS void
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

-- Takes a SCRAM verifier, so that no password reaches the server or its log. Makes the login if there is none.
CREATE FUNCTION pecia.set_password(p_login text, p_verifier text) RETURNS void
LANGUAGE plpgsql SECURITY DEFINER SET search_path = pg_catalog, pecia, pg_temp AS $$
DECLARE
    existing oid := (SELECT oid FROM pg_roles WHERE rolname::text = p_login);
BEGIN
    PERFORM require_role('admin');
    IF NOT EXISTS (SELECT FROM member WHERE login = p_login) THEN
        PERFORM refuse(format('"%s" is not a member. `pecia user list` shows who is.', p_login));
    ELSIF (p_verifier ~ '^SCRAM-SHA-256\$\d+:[\w+/=]+\$[\w+/=]+:[\w+/=]+$') IS NOT TRUE THEN
        PERFORM refuse('A password must be given as a SCRAM-SHA-256 verifier.');
    ELSIF existing IS NOT NULL AND NOT EXISTS (SELECT FROM person WHERE login = p_login AND made = existing) THEN
        PERFORM refuse(format('The login "%s" was not made by Pecia, so Pecia leaves its password alone. Add it without one.', p_login));
    END IF;
    BEGIN
        EXECUTE format('%s ROLE %I LOGIN PASSWORD %L', CASE WHEN existing IS NULL THEN 'CREATE' ELSE 'ALTER' END, p_login, p_verifier);
        IF existing IS NULL THEN
            -- Ending a role's connections takes being a member of it.
            EXECUTE format('GRANT %I TO %I', p_login, current_user);
        END IF;
    EXCEPTION WHEN insufficient_privilege THEN
        RAISE insufficient_privilege USING MESSAGE = format(
            'The owner of this database, "%s", may not make logins. Grant it CREATEROLE, or make the login yourself and add it without a password.',
            current_user);
    END;
    INSERT INTO person (login, made) SELECT p_login, oid FROM pg_roles WHERE rolname::text = p_login
    ON CONFLICT (login) DO UPDATE SET made = excluded.made;
END $$;

-- Without a verifier, the login must exist.
CREATE FUNCTION pecia.add_member(p_login text, p_role text, p_verifier text DEFAULT NULL, p_name text DEFAULT NULL) RETURNS void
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
    INSERT INTO member VALUES (p_login, p_role::role);
    PERFORM set_password(p_login, p_verifier) WHERE p_verifier IS NOT NULL;
    PERFORM set_name(p_login, p_name) WHERE p_name IS NOT NULL;
    PERFORM announce(NULL);
END $$;

-- What they wrote stays, under their name. Once this is committed, disconnect_former_members ends their connections.
CREATE FUNCTION pecia.remove_member(p_login text) RETURNS void
LANGUAGE plpgsql SECURITY DEFINER SET search_path = pg_catalog, pecia, pg_temp AS $$
BEGIN
    PERFORM require_role('admin');
    IF p_login = session_user::text THEN
        PERFORM refuse('You cannot remove yourself. Ask another admin.');
    ELSIF EXISTS (SELECT FROM pg_roles WHERE rolname::text = p_login AND pg_has_role(oid, current_user, 'MEMBER')) THEN
        PERFORM refuse(format('"%s" owns the database, and so is always an admin.', p_login));
    END IF;
    DELETE FROM member WHERE login = p_login;
    IF NOT FOUND THEN
        PERFORM refuse(format('"%s" is not a member. `pecia user list` shows who is.', p_login));
    END IF;
    PERFORM dismiss(p_login, NULL);
    DELETE FROM session WHERE login = p_login;
    DELETE FROM access WHERE login = p_login;
    INSERT INTO person (login) VALUES (p_login) ON CONFLICT (login) DO UPDATE SET channel = DEFAULT;
    IF EXISTS (SELECT FROM person p JOIN pg_roles r ON r.oid = p.made WHERE p.login = p_login AND r.rolname::text = p_login) THEN
        EXECUTE format('ALTER ROLE %I NOLOGIN PASSWORD NULL', p_login);
    END IF;
    PERFORM announce(NULL);
END $$;

-- Returns how many connections the owner has no right to end. Those can no longer read or write anything.
CREATE FUNCTION pecia.disconnect_former_members() RETURNS integer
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

-- Former members too, without a role. A restored member cannot log in until they are given a password.
CREATE FUNCTION pecia.members() RETURNS TABLE (login text, name text, role text, can_log_in boolean)
LANGUAGE sql STABLE SECURITY DEFINER SET search_path = pg_catalog, pecia, pg_temp AS $$
    SELECT require_role('reader');
    SELECT l.login, p.name, CASE WHEN pg_has_role(r.oid, current_user, 'MEMBER') THEN 'admin' ELSE m.role::text END,
           coalesce(r.rolcanlogin, false)
    FROM (SELECT login FROM member UNION SELECT login FROM person UNION SELECT session_user::text) l
    LEFT JOIN member m USING (login) LEFT JOIN person p USING (login) LEFT JOIN pg_roles r ON r.rolname::text = l.login
    ORDER BY lower(l.login), l.login
$$;

REVOKE ALL ON FUNCTION pecia.dismiss FROM PUBLIC;
GRANT EXECUTE ON FUNCTION pecia.set_name, pecia.set_password, pecia.add_member, pecia.remove_member,
    pecia.disconnect_former_members, pecia.members TO PUBLIC;
