package org.pecia.persistence.embedded;

import java.io.IOException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.Optional;
import java.util.function.IntSupplier;
import org.pecia.editing.account.Member;
import org.pecia.persistence.DatabaseUrl;
import org.pecia.persistence.Endpoint;
import org.pecia.persistence.Schema;
import org.pecia.persistence.Sql;

/** The server's own logins, and those that the home's owner uses on this computer. Changes need the {@link ControlLock}. */
final class Logins {
    static final String DATABASE = "pecia";
    /** Owns the schema, so that its functions do not run as a superuser. */
    static final String OWNER = "pecia_owner";

    private final Passwords passwords;
    private final IntSupplier port;

    Logins(Path folder, IntSupplier port) {
        this.passwords = new Passwords(folder.resolve("passwords"));
        this.port = port;
    }

    String newSuperuserPassword() throws IOException {
        passwords.put(Cluster.SUPERUSER, Passwords.random());
        return password(Cluster.SUPERUSER);
    }

    Endpoint of(String login, String database) throws IOException {
        return DatabaseUrl.parse(
                "postgresql://127.0.0.1:" + port.getAsInt() + "/" + database + "?sslmode=disable&gssEncMode=disable",
                login,
                password(login));
    }

    /** Whether an earlier start has done all of the setting up. It takes one login, and fails if the server takes none yet. */
    boolean isSetUp() throws IOException, SQLException {
        boolean hasOwner = passwords.of(OWNER).isPresent();
        Endpoint endpoint = hasOwner ? of(OWNER, DATABASE) : of(Cluster.SUPERUSER, "postgres");
        try (Connection connection = endpoint.connect()) {
            return hasOwner
                    && Schema.isCurrent(endpoint, connection)
                    && Sql.of("SELECT FROM pg_roles WHERE rolname = ? AND rolcreaterole", OWNER)
                                    .run()
                                    .on(connection)
                            > 0;
        }
    }

    /** Makes the database and its owner, unless that is done. Each step can be repeated after a crash. */
    void makeOwner() throws IOException, SQLException {
        if (passwords.of(OWNER).isPresent()) {
            return;
        }
        String password = Passwords.random();
        try (Connection connection = of(Cluster.SUPERUSER, "postgres").connect()) {
            if (Sql.of("SELECT FROM pg_roles WHERE rolname = ?", OWNER).run().on(connection) == 0) {
                Sql.of("CREATE ROLE " + OWNER + " LOGIN").run().on(connection);
            }
            Sql.of("ALTER ROLE " + OWNER + " PASSWORD '" + Passwords.verifier(password) + "'")
                    .run()
                    .on(connection);
            if (Sql.of("SELECT FROM pg_database WHERE datname = ?", DATABASE)
                            .run()
                            .on(connection)
                    == 0) {
                Sql.of("CREATE DATABASE " + DATABASE + " OWNER " + OWNER).run().on(connection);
            }
        }
        passwords.put(OWNER, password);
    }

    /** Lets the owner manage logins, also those that the superuser made before there were accounts. */
    void empowerOwner() throws IOException, SQLException {
        try (Connection connection = of(Cluster.SUPERUSER, DATABASE).connect()) {
            Sql.of("""
                    DO $$ DECLARE r record; BEGIN
                        IF (SELECT rolcreaterole FROM pg_roles WHERE rolname = 'pecia_owner') THEN RETURN; END IF;
                        FOR r IN SELECT oid, rolname FROM pg_roles JOIN pecia.member ON login = rolname::text LOOP
                            EXECUTE format('GRANT %I TO pecia_owner WITH ADMIN TRUE, INHERIT TRUE, SET FALSE', r.rolname);
                            INSERT INTO pecia.person (login, made) VALUES (r.rolname, r.oid) ON CONFLICT (login) DO UPDATE SET made = r.oid;
                        END LOOP;
                        ALTER ROLE pecia_owner CREATEROLE;
                    END $$""").run().on(connection);
        }
    }

    /** Makes a login on its first use. One that an admin has added, or removed, is left as it is. */
    void provide(String login, boolean admin) throws IOException, SQLException {
        if (passwords.of(login).isPresent()) {
            return;
        }
        String password = Passwords.random();
        try (Connection connection = of(OWNER, DATABASE).connect()) {
            Optional<Boolean> known = Sql.of(
                            "SELECT role IS NOT NULL AND NOT can_log_in FROM pecia.members() WHERE login = ?", login)
                    .list(row -> row.getBoolean(1))
                    .on(connection)
                    .stream()
                    .findAny();
            String verifier = Passwords.verifier(password);
            if (known.isEmpty()) {
                if (!admin) {
                    Member.requireDistinct(
                            login,
                            Sql.of("SELECT login, name FROM pecia.members()")
                                    .list(row -> new Member(row.getString(1), row.getString(2), null, false))
                                    .on(connection));
                }
                Sql.of("SELECT pecia.add_member(?, ?, ?)", login, admin ? "admin" : "editor", verifier)
                        .run()
                        .on(connection);
            } else if (known.get()) {
                Sql.of("SELECT pecia.set_password(?, ?)", login, verifier).run().on(connection);
            }
        }
        passwords.put(login, password);
    }

    /** Whoever owns the folder may be anybody in it, also one who has since chosen a password of their own. */
    Connection connect(String login) throws IOException, SQLException {
        try {
            return of(login, DATABASE).connect();
        } catch (SQLException e) {
            if (!String.valueOf(e.getSQLState()).startsWith("28")) {
                throw e;
            }
        }
        Connection connection = of(Cluster.SUPERUSER, DATABASE).connect();
        try {
            Sql.of("SELECT set_config('session_authorization', ?, false)", login)
                    .run()
                    .on(connection);
            return connection;
        } catch (SQLException e) {
            connection.close();
            throw e;
        }
    }

    private String password(String login) throws IOException {
        return passwords
                .of(login)
                .orElseThrow(() -> new IOException("the file \"passwords\" has lost the entry for " + login));
    }
}
