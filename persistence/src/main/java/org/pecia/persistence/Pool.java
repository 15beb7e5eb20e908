package org.pecia.persistence;

import com.zaxxer.hikari.HikariConfig;
import com.zaxxer.hikari.HikariDataSource;
import java.sql.Connection;
import java.sql.SQLException;
import org.pecia.locking.SqlCall;

/** The connections for everything but leases and listening: none while idle, two at most. */
final class Pool implements Calls, AutoCloseable {
    private static final int PATIENT_MILLIS = 130_000;

    private final Endpoint endpoint;
    private final HikariDataSource connections;

    Pool(Endpoint endpoint) {
        this.endpoint = endpoint;
        HikariConfig config = new HikariConfig();
        config.setPoolName("pecia");
        config.setDataSource(Connections.dataSource(() -> Connections.open(endpoint)));
        config.setMinimumIdle(0);
        config.setMaximumPoolSize(2);
        config.setIdleTimeout(10_000);
        config.setConnectionTimeout(8_000);
        config.setValidationTimeout(3_000);
        config.setInitializationFailTimeout(-1);
        connections = new HikariDataSource(config);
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
