package org.pecia.locking;

import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/** Tools for PostgreSQL's own locks, on the caller's connection. */
public final class PostgresLocks {
    private static final String LIST = """
            SELECT l.pid, coalesce(a.usename, ''), coalesce(a.application_name, ''), l.locktype,
                   coalesce(l.relation::regclass::text, l.transactionid::text, l.virtualxid,
                            CASE WHEN l.objsubid = 1 THEN (l.classid::bigint << 32 | l.objid::bigint)::text END, l.classid || ',' || l.objid, ''),
                   l.mode, l.granted, CASE WHEN l.granted THEN '' ELSE array_to_string(pg_blocking_pids(l.pid), ' ') END, l.waitstart
            FROM pg_locks l JOIN pg_stat_activity a USING (pid)
            WHERE a.datname = current_database() AND l.pid <> pg_backend_pid() AND NOT (l.locktype = 'virtualxid' AND l.granted)
            ORDER BY l.pid, l.granted DESC, 4, 5
            """;
    private static final String END_BLOCKERS = """
            SELECT pg_terminate_backend(blocker) FROM unnest(pg_blocking_pids(?)) blocker
            WHERE EXISTS (SELECT FROM pg_locks WHERE pid = ? AND waitstart < clock_timestamp() - ? * interval '1 ms')
            """;
    private static final long WATCH_MILLIS = 100;

    public enum TableMode {
        ACCESS_SHARE,
        ROW_SHARE,
        ROW_EXCLUSIVE,
        SHARE_UPDATE_EXCLUSIVE,
        SHARE,
        SHARE_ROW_EXCLUSIVE,
        EXCLUSIVE,
        ACCESS_EXCLUSIVE
    }

    /** In force until it is closed. */
    public interface Scope extends AutoCloseable {
        @Override
        void close() throws SQLException;
    }

    private PostgresLocks() {}

    /**
     * Makes a statement fail once it has waited this long for a lock. Closing restores the earlier limit. With auto-commit
     * off, the end of the transaction does so too.
     */
    public static Scope lockTimeout(Connection connection, Duration limit) throws SQLException {
        boolean local = !connection.getAutoCommit();
        String set = "SELECT set_config('lock_timeout', ?, ?)";
        String before = Jdbc.one(connection, "SELECT current_setting('lock_timeout')", row -> row.getString(1));
        Jdbc.run(connection, set, AdvisoryLocks.millis(LockRequest.positive(limit)), local);
        return () -> {
            try {
                if (!connection.isClosed()) {
                    Jdbc.run(connection, set, before, local);
                }
            } catch (SQLException e) {
                // A failed transaction takes no statement, and its rollback restores the limit.
                if (!local || !"25P02".equals(e.getSQLState())) {
                    throw e;
                }
            }
        };
    }

    /** Whether a statement failed for its {@link #lockTimeout}. */
    public static boolean isTimeout(SQLException failure) {
        return "55P03".equals(failure.getSQLState());
    }

    /** Locks tables until the transaction ends, always in one order. They are named as in SQL, and looked up as values. */
    public static void lockTables(Connection connection, TableMode mode, String... tables) throws SQLException {
        if (connection.getAutoCommit() || tables.length == 0) {
            throw new IllegalStateException("A table lock needs a table, and a transaction: turn auto-commit off.");
        }
        List<String> quoted = Jdbc.list(
                connection,
                "SELECT t::regclass::text FROM unnest(?::text[]) t ORDER BY t::regclass::oid",
                row -> row.getString(1),
                (Object) tables);
        try (Statement statement = connection.createStatement()) {
            statement.execute("LOCK TABLE " + String.join(", ", quoted) + " IN "
                    + mode.name().replace('_', ' ') + " MODE");
        }
    }

    /** The locks of this database's other sessions, with who blocks whom. */
    public static List<DatabaseLock> list(Connection connection) throws SQLException {
        return Jdbc.list(
                connection,
                LIST,
                row -> new DatabaseLock(
                        row.getInt(1),
                        row.getString(2),
                        row.getString(3),
                        row.getString(4),
                        row.getString(5),
                        row.getString(6),
                        row.getBoolean(7),
                        Arrays.stream(row.getString(8).split(" ", -1))
                                .filter(pid -> !pid.isEmpty())
                                .map(Integer::valueOf)
                                .distinct()
                                .toList(),
                        Jdbc.instant(row, 9)));
    }

    /**
     * Ends every session that keeps this connection waiting for longer than the grace, which rolls their work back. The
     * watcher's login needs the right to end them. Without it, the waiting statement is cancelled and closing throws the cause.
     */
    public static Scope priority(Connection connection, ConnectionSource watcher, Duration grace) throws SQLException {
        int pid = Jdbc.one(connection, "SELECT pg_backend_pid()", row -> row.getInt(1));
        Connection watching = Jdbc.borrow(watcher);
        CountDownLatch closed = new CountDownLatch(1);
        CompletableFuture<Optional<SQLException>> failure =
                CompletableFuture.supplyAsync(() -> watch(watching, pid, grace, closed), BackgroundThreads.WORKERS);
        return () -> {
            closed.countDown();
            Optional<SQLException> cause = failure.join();
            if (cause.isPresent()) {
                throw cause.get();
            }
        };
    }

    private static Optional<SQLException> watch(Connection watching, int pid, Duration grace, CountDownLatch closed) {
        try (watching) {
            while (!closed.await(WATCH_MILLIS, TimeUnit.MILLISECONDS)) {
                try {
                    Jdbc.run(watching, END_BLOCKERS, pid, pid, grace.toMillis());
                } catch (SQLException e) {
                    if ("42501".equals(e.getSQLState())) {
                        Jdbc.run(watching, "SELECT pg_cancel_backend(?)", pid);
                    }
                    throw e;
                }
            }
            return Optional.empty();
        } catch (SQLException e) {
            return Optional.of(e);
        } catch (InterruptedException e) {
            return Optional.of(new SQLException("The watcher was interrupted.", e));
        }
    }
}
