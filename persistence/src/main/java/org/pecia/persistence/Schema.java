package org.pecia.persistence;

import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.Arrays;
import org.flywaydb.core.Flyway;
import org.flywaydb.core.api.FlywayException;
import org.flywaydb.core.api.configuration.FluentConfiguration;
import org.flywaydb.database.postgresql.PostgreSQLConfigurationExtension;
import org.jspecify.annotations.Nullable;
import org.pecia.editing.PeciaException;
import org.pecia.locking.PostgresLocks;
import org.postgresql.PGConnection;

/** Checks, installs and upgrades the schema {@code pecia}. */
public final class Schema {
    /** The number of the last migration. */
    public static final int VERSION = 24;

    /** While a migration waits for a table, so does everybody who comes after it. */
    private static final Duration PATIENCE = Duration.ofSeconds(5);

    private static final Duration GRACE = Duration.ofSeconds(1);

    private static final int OLDEST_SERVER = 14;

    private Schema() {}

    /** What the database makes of the caller. The role is null for a stranger, and the version 0 without a schema. */
    record Greeting(@Nullable String role, int version) {
        void requireCurrent(Endpoint endpoint) {
            if (version < VERSION) {
                throw PeciaException.badInput("Pecia's schema is " + (version == 0 ? "not installed" : "out of date")
                        + " in " + endpoint.describe() + ". Its owner must run `pecia init` with the same --db.");
            }
        }

        String requireMember(Endpoint endpoint) {
            if (role == null) {
                throw new PeciaException(
                        PeciaException.Kind.NOT_PERMITTED,
                        "\"" + endpoint.login()
                                + "\" is not a member of this workspace. An admin can add you, with `pecia user add` or in the window.",
                        null);
            }
            return role;
        }
    }

    /** The version of the schema that is installed, or 0. */
    public static int version(Endpoint endpoint) {
        try (Connection connection = endpoint.connect()) {
            return greet(endpoint, connection).version();
        } catch (SQLException e) {
            throw SqlErrors.explain(e, endpoint);
        }
    }

    /** Whether there is nothing to install, as seen on a connection to the endpoint that is open already. */
    public static boolean isCurrent(Endpoint endpoint, Connection connection) throws SQLException {
        return greet(endpoint, connection).version() == VERSION;
    }

    /** Returns the caller's role, and refuses a stranger and any schema but this version's. */
    static String admit(Endpoint endpoint, Connection connection) throws SQLException {
        Greeting greeting = greet(endpoint, connection);
        greeting.requireCurrent(endpoint);
        return greeting.requireMember(endpoint);
    }

    /** Refuses a server that is too old, and a schema that is too new. */
    static Greeting greet(Endpoint endpoint, Connection connection) throws SQLException {
        checkServer(connection);
        Greeting greeting;
        try {
            greeting = Sql.of("SELECT role, schema_version FROM pecia.whoami()")
                    .one(row -> new Greeting(row.getString(1), row.getInt(2)))
                    .on(connection);
        } catch (SQLException e) {
            // There is no such schema, or no such function.
            if (String.valueOf(e.getSQLState()).matches("3F000|42883")) {
                return new Greeting(null, 0);
            }
            throw e;
        }
        if (greeting.version() > VERSION) {
            throw PeciaException.badInput("A newer Pecia has upgraded " + endpoint.describe()
                    + ". Update Pecia to use it; your drafts are kept.");
        }
        return greeting;
    }

    /** Brings the schema up to date, all or nothing. Returns whether it was behind. */
    public static boolean install(Endpoint endpoint) {
        return install(endpoint, VERSION, false);
    }

    /** The same, but it ends the connections that are in its way. */
    public static boolean installByForce(Endpoint endpoint) {
        return install(endpoint, VERSION, true);
    }

    static boolean install(Endpoint endpoint, int target, boolean force) {
        // Flyway is slow to start, so it runs only when there is work for it.
        if (version(endpoint) >= target) {
            return false;
        }
        try (Connection connection = Connections.open(endpoint)) {
            Sql.of("SELECT set_config('statement_timeout', '0', false)")
                    .one(row -> true)
                    .on(connection);
            PostgresLocks.Scope timeout = PostgresLocks.lockTimeout(connection, PATIENCE);
            PostgresLocks.Scope priority =
                    force ? PostgresLocks.priority(connection, endpoint::connect, GRACE) : () -> {};
            try (timeout;
                    priority) {
                FluentConfiguration flyway = Flyway.configure();
                // With this Flyway needs one connection, and leaves no transaction idle.
                flyway.getConfigurationExtension(PostgreSQLConfigurationExtension.class)
                        .setTransactionalLock(false);
                flyway.dataSource(Connections.dataSource(() -> Connections.lent(connection)))
                        .schemas("pecia")
                        .table("migration")
                        .locations("classpath:org/pecia/persistence/migrations")
                        .placeholderReplacement(false)
                        .target(String.valueOf(target))
                        .group(true)
                        .load()
                        .migrate();
            }
            return true;
        } catch (FlywayException | SQLException e) {
            throw explain(e, endpoint);
        }
    }

    private static PeciaException explain(Exception e, Endpoint endpoint) {
        if (Arrays.stream(e.getSuppressed())
                .anyMatch(other -> other instanceof SQLException refusal && "42501".equals(refusal.getSQLState()))) {
            return new PeciaException(
                    PeciaException.Kind.NOT_PERMITTED,
                    "Nothing was upgraded: a connection is in the way that \"" + endpoint.login()
                            + "\" may not end. Grant it pg_signal_backend, or stop that program.",
                    e);
        }
        for (Throwable cause = e; cause != null; cause = cause.getCause()) {
            if (cause instanceof SQLException failure) {
                if (PostgresLocks.isTimeout(failure)) {
                    return new PeciaException(
                            PeciaException.Kind.UNREACHABLE,
                            "Nothing was upgraded: another connection keeps a table locked. `pecia lock list` shows which, and `pecia init --force` ends it.",
                            e);
                }
                PeciaException reason = SqlErrors.explain(failure, endpoint);
                return new PeciaException(
                        reason.kind(),
                        "Cannot install Pecia's schema, which the database's owner must do: " + reason.getMessage(),
                        e);
            }
        }
        return PeciaException.from(e);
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
