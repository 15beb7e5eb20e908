package org.pecia.persistence;

import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.Arrays;
import org.flywaydb.core.Flyway;
import org.flywaydb.core.api.FlywayException;
import org.flywaydb.core.api.callback.BaseCallback;
import org.flywaydb.core.api.callback.Context;
import org.flywaydb.core.api.callback.Event;
import org.flywaydb.core.api.configuration.FluentConfiguration;
import org.flywaydb.database.postgresql.PostgreSQLConfigurationExtension;
import org.pecia.editing.PeciaException;
import org.pecia.locking.PostgresLocks;

/** Has Flyway run the missing migrations, and then the files of functions that have changed, in one transaction. */
final class Migrations {
    private static final String NUMBERED = "classpath:org/pecia/persistence/migrations";
    private static final String FUNCTIONS = "classpath:org/pecia/persistence/functions";

    /** While a migration waits for a table, so does everybody who comes after it. */
    private static final Duration PATIENCE = Duration.ofSeconds(5);

    private static final Duration GRACE = Duration.ofSeconds(1);

    private Migrations() {}

    /** The functions fit only the last migration, so an earlier target goes without them. */
    static void run(Endpoint endpoint, int target, boolean force) {
        try (Connection connection = Connections.open(endpoint)) {
            Sql.of("SELECT set_config('statement_timeout', '0', false)").run().on(connection);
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
                        .locations(
                                target == Schema.VERSION ? new String[] {NUMBERED, FUNCTIONS} : new String[] {NUMBERED})
                        // A file of functions may be renamed or dropped.
                        .ignoreMigrationPatterns("*:future", "repeatable:missing")
                        .callbacks(new DowngradeGuard())
                        .placeholderReplacement(false)
                        .target(String.valueOf(target))
                        .group(true)
                        .load()
                        .migrate();
            }
        } catch (FlywayException | SQLException e) {
            throw explain(e, endpoint);
        }
    }

    /** Makes the next run install every file of functions, changed or not. */
    static void forgetFunctions(Endpoint endpoint, Connection connection) {
        try {
            Sql.of("DELETE FROM pecia.migration WHERE version IS NULL AND type = 'SQL'")
                    .run()
                    .on(connection);
        } catch (SQLException e) {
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
            if (cause instanceof PeciaException known) {
                return known;
            }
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

    /**
     * Flyway installs a file that differs, be it newer or older. A newer Pecia may have upgraded the schema since this
     * one read its version, so it is read again under Flyway's lock.
     */
    private static final class DowngradeGuard extends BaseCallback {
        @Override
        public boolean supports(Event event, Context context) {
            return event == Event.BEFORE_EACH_MIGRATE;
        }

        @Override
        public void handle(Event event, Context context) {
            try {
                int installed = Sql.of("SELECT max(version::integer) FROM pecia.migration WHERE success")
                        .one(row -> row.getInt(1))
                        .on(context.getConnection());
                if (installed > Schema.VERSION) {
                    throw PeciaException.badInput(
                            "A newer Pecia has just upgraded the schema, so this one changed nothing. Try again.");
                }
            } catch (SQLException e) {
                throw new FlywayException(e);
            }
        }
    }
}
