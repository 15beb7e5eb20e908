package org.pecia.persistence;

import com.zaxxer.hikari.HikariConfig;
import com.zaxxer.hikari.HikariDataSource;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;
import org.pecia.locking.SqlCall;

/** The connections for everything but leases and listening: none while idle, two at most. */
final class Pool implements SqlRunner, AutoCloseable {
    private static final int PATIENT_MILLIS = 130_000;

    private final Endpoint endpoint;
    private final HikariDataSource connections;

    private final AtomicReference<@Nullable Connection> handedIn = new AtomicReference<>();

    Pool(Endpoint endpoint) {
        this.endpoint = endpoint;
        HikariConfig config = new HikariConfig();
        config.setPoolName("pecia");
        config.setDataSource(Connections.dataSource(() -> {
            Connection ready = handedIn.getAndSet(null);
            return ready != null ? ready : Connections.open(endpoint);
        }));
        config.setMinimumIdle(0);
        config.setMaximumPoolSize(2);
        config.setIdleTimeout(10_000);
        config.setConnectionTimeout(8_000);
        config.setValidationTimeout(3_000);
        config.setInitializationFailTimeout(-1);
        connections = new HikariDataSource(config);
    }

    /** Takes charge of an open connection, which saves the next call a login. */
    void adopt(Connection connection) throws SQLException {
        Connections.limit(connection);
        handedIn.set(connection);
        connections.getConnection().close();
        if (handedIn.compareAndSet(connection, null)) {
            connection.close();
        }
    }

    @Override
    public <T> T call(SqlCall<T> call) {
        try (Connection connection = connections.getConnection()) {
            return call.on(connection);
        } catch (SQLException e) {
            throw SqlErrors.explain(e, endpoint);
        }
    }

    @Override
    public <T> T callPatiently(SqlCall<T> call) {
        return call(connection -> {
            connection.setNetworkTimeout(Runnable::run, PATIENT_MILLIS);
            return call.on(connection);
        });
    }

    /** The pool rolls back what is not committed. */
    @Override
    public <T> T inTransaction(SqlCall<T> call) {
        return callPatiently(connection -> {
            connection.setAutoCommit(false);
            T result = call.on(connection);
            connection.commit();
            return result;
        });
    }

    @Override
    public void close() {
        connections.close();
    }
}
