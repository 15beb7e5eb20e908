package org.pecia.persistence;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.pecia.editing.PeciaException;
import org.postgresql.PGConnection;

/** Whether this Pecia can use a database's schema {@code pecia}, and whether there is anything to install. */
public final class Schema {
    /** The number of the last migration. A change to the functions takes a new one too, or nobody would install it. */
    public static final int VERSION = 32;

    public static final int OLDEST_SERVER = 14;

    private Schema() {}

    /**
     * What the database makes of the caller. The role is null for a stranger, and the versions are 0 without a schema.
     *
     * @param login the {@code session_user}, which behind a pooler need not be the endpoint's login
     * @param oldestClient the lowest {@link #VERSION} that may use it
     */
    record Status(String login, @Nullable String role, int version, int oldestClient) {
        void requireCurrent(Endpoint endpoint) {
            if (version < VERSION) {
                throw PeciaException.badInput("Pecia's schema is " + (version == 0 ? "not installed" : "out of date")
                        + " in " + endpoint.describe() + ". Its owner must run `pecia init` with the same --db.");
            }
        }

        String requireMember() {
            if (role == null) {
                throw new PeciaException(
                        PeciaException.Kind.NOT_PERMITTED,
                        "\"" + login
                                + "\" is not a member of this workspace. An admin can add you, with `pecia user add` or in the window.",
                        null);
            }
            return role;
        }
    }

    /** The version of the schema that is installed, or 0. */
    public static int version(Endpoint endpoint) {
        try (Connection connection = endpoint.connect()) {
            return status(endpoint, connection).version();
        } catch (SQLException e) {
            throw SqlErrors.explain(e, endpoint);
        }
    }

    /** Whether there is nothing to install, as seen on a connection to the endpoint that is open already. */
    public static boolean isCurrent(Endpoint endpoint, Connection connection) throws SQLException {
        return status(endpoint, connection).version() >= VERSION;
    }

    /** Refuses a stranger, and a schema that this Pecia cannot use. */
    static Status admit(Endpoint endpoint, Connection connection) throws SQLException {
        Status status = status(endpoint, connection);
        status.requireCurrent(endpoint);
        status.requireMember();
        return status;
    }

    /** Refuses a server that is too old, and a schema for which this Pecia is. */
    static Status status(Endpoint endpoint, Connection connection) throws SQLException {
        checkServer(connection);
        Optional<Status> found = ask(
                endpoint,
                connection,
                "SELECT login, role, installed, oldest_client FROM pecia.whoami(), pecia.schema_versions()");
        if (found.isEmpty()) {
            // A schema before version 25 has only the one number.
            found = ask(endpoint, connection, "SELECT login, role, schema_version, schema_version FROM pecia.whoami()");
        }
        Status status = found.orElse(new Status(endpoint.login(), null, 0, 0));
        if (status.oldestClient() > VERSION) {
            throw PeciaException.badInput("A newer Pecia has upgraded " + endpoint.describe()
                    + ". Update Pecia to use it; your drafts are kept.");
        }
        return status;
    }

    /** Empty if there is no such schema, or no such function. */
    private static Optional<Status> ask(Endpoint endpoint, Connection connection, String query) throws SQLException {
        try {
            return Optional.of(Sql.of(query)
                    .one(row -> new Status(row.getString(1), row.getString(2), row.getInt(3), row.getInt(4)))
                    .on(connection));
        } catch (SQLException e) {
            if (String.valueOf(e.getSQLState()).matches("3F000|42883")) {
                return Optional.empty();
            } else if ("42501".equals(e.getSQLState())) {
                throw Damage.RIGHTS.in(endpoint);
            }
            throw e;
        }
    }

    /** Brings the schema up to date, all or nothing. Returns whether it was behind or {@linkplain Damage damaged}. */
    public static boolean install(Endpoint endpoint) {
        return install(endpoint, false);
    }

    /** The same, but it ends the connections that are in its way. */
    public static boolean installByForce(Endpoint endpoint) {
        return install(endpoint, true);
    }

    private static boolean install(Endpoint endpoint, boolean force) {
        try (Connection connection = endpoint.connect()) {
            int version = status(endpoint, connection).version();
            if (version <= VERSION && Damage.find(connection).isPresent()) {
                Migrations.forgetFunctions(endpoint, connection);
            } else if (version >= VERSION) {
                // Flyway is slow to start, so it runs only when there is work for it.
                return false;
            }
        } catch (SQLException e) {
            throw SqlErrors.explain(e, endpoint);
        }
        Migrations.run(endpoint, VERSION, force);
        return true;
    }

    static void checkServer(Connection connection) throws SQLException {
        int version = connection.getMetaData().getDatabaseMajorVersion();
        String encoding = connection.unwrap(PGConnection.class).getParameterStatus("server_encoding");
        if (version < OLDEST_SERVER) {
            throw PeciaException.badInput(
                    "This is PostgreSQL " + version + ". Pecia needs " + OLDEST_SERVER + " or newer.");
        }
        if (!"UTF8".equals(encoding)) {
            throw PeciaException.badInput(
                    "This database stores text as " + encoding + ". Pecia needs one created with ENCODING 'UTF8'.");
        }
    }
}
