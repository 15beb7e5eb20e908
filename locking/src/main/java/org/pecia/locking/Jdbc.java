package org.pecia.locking;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.SQLTimeoutException;
import java.sql.Statement;
import java.time.Duration;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/** Statements with parameters. */
final class Jdbc {
    private static final Duration GRACE = Duration.ofSeconds(5);

    interface Reader<T> {
        T read(ResultSet row) throws SQLException;
    }

    private Jdbc() {}

    /** The rows of the last query in the text. */
    static <T> List<T> list(Connection connection, String sql, Reader<T> reader, @Nullable Object... parameters)
            throws SQLException {
        try (PreparedStatement statement = prepare(connection, sql, parameters)) {
            return read(statement, reader);
        }
    }

    /** The row of a single query. */
    static <T> T one(Connection connection, String sql, Reader<T> reader, @Nullable Object... parameters)
            throws SQLException {
        try (PreparedStatement statement = prepare(connection, sql, parameters);
                ResultSet row = statement.executeQuery()) {
            if (!row.next()) {
                throw new SQLException("The query gave no row: " + sql);
            }
            return reader.read(row);
        }
    }

    static boolean ask(Connection connection, String sql, @Nullable Object... parameters) throws SQLException {
        return one(connection, sql, row -> row.getBoolean(1), parameters);
    }

    static void run(Connection connection, String sql, @Nullable Object... parameters) throws SQLException {
        list(connection, sql, row -> true, parameters);
    }

    /** For a statement that waits in the server. JDBC ignores an interrupt, so another thread runs it and this one cancels. */
    static <T> T waitFor(Connection connection, Deadline deadline, String sql, Reader<T> reader, Object... parameters)
            throws SQLException, InterruptedException {
        int networkTimeout = connection.getNetworkTimeout();
        connection.setNetworkTimeout(Runnable::run, 0);
        try (PreparedStatement statement = prepare(connection, sql, parameters)) {
            Future<T> answer = BackgroundThreads.WORKERS.submit(
                    () -> read(statement, reader).get(0));
            try {
                return answer.get(deadline.left().plus(GRACE).toMillis(), TimeUnit.MILLISECONDS);
            } catch (InterruptedException e) {
                cancel(connection, statement, answer);
                throw e;
            } catch (TimeoutException e) {
                connection.abort(Runnable::run);
                throw new SQLTimeoutException("The database did not answer a wait for a lock.", "08006", e);
            } catch (ExecutionException e) {
                throw e.getCause() instanceof SQLException failure ? failure : new SQLException(e);
            }
        } finally {
            if (!connection.isClosed()) {
                connection.setNetworkTimeout(Runnable::run, networkTimeout);
            }
        }
    }

    /** A connection on which each statement commits. */
    static Connection borrow(ConnectionSource source) throws SQLException {
        Connection connection = source.connect();
        try {
            connection.setAutoCommit(true);
            return connection;
        } catch (SQLException e) {
            discard(connection);
            throw e;
        }
    }

    /** Ends the session behind a connection, which a pool's {@code close} would not. */
    static void discard(Connection connection) {
        try (connection) {
            connection.abort(Runnable::run);
        } catch (SQLException e) {
            BackgroundThreads.ignore("Already broken", e);
        }
    }

    static @Nullable Instant instant(ResultSet row, int column) throws SQLException {
        OffsetDateTime time = row.getObject(column, OffsetDateTime.class);
        return time == null ? null : time.toInstant();
    }

    /** A cancel that overtakes its statement does nothing, so it is repeated. */
    private static void cancel(Connection connection, Statement statement, Future<?> answer) throws SQLException {
        for (Deadline limit = Deadline.after(GRACE); !answer.isDone(); LockSupport.parkNanos(20_000_000)) {
            if (limit.hasPassed()) {
                connection.abort(Runnable::run);
                return;
            }
            statement.cancel();
        }
    }

    private static PreparedStatement prepare(Connection connection, String sql, @Nullable Object... parameters)
            throws SQLException {
        PreparedStatement statement = connection.prepareStatement(sql);
        for (int i = 0; i < parameters.length; i++) {
            statement.setObject(i + 1, parameters[i]);
        }
        return statement;
    }

    private static <T> List<T> read(PreparedStatement statement, Reader<T> reader) throws SQLException {
        ResultSet last = null;
        for (boolean query = statement.execute();
                query || statement.getUpdateCount() != -1;
                query = statement.getMoreResults(Statement.KEEP_CURRENT_RESULT)) {
            if (query) {
                last = statement.getResultSet();
            }
        }
        List<T> rows = new ArrayList<>();
        while (last != null && last.next()) {
            rows.add(reader.read(last));
        }
        return rows;
    }
}
