package org.pecia.persistence;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import javax.sql.DataSource;
import org.pecia.editing.PeciaException;
import org.pecia.locking.ConnectionSource;
import org.pecia.locking.SqlCall;
import org.postgresql.ds.PGSimpleDataSource;

/** Opens connections on which no client, frozen or cut off, can keep the server waiting for long. */
final class Connections {
    private static final String LIMITS = """
            SET statement_timeout = '2min';
            SET idle_in_transaction_session_timeout = '10s';
            SET tcp_user_timeout = '10s';
            SET default_transaction_isolation = 'read committed';
            SET jit = off
            """;

    private Connections() {}

    static Connection open(Endpoint endpoint) throws SQLException {
        return setUp(endpoint, connection -> {
            limit(connection);
            return connection;
        });
    }

    /** Hands a new connection to something that keeps it, and closes it if that fails. */
    static <T> T setUp(Endpoint endpoint, SqlCall<T> keeper) throws SQLException {
        Connection connection = endpoint.connect();
        try {
            return keeper.on(connection);
        } catch (SQLException | PeciaException e) {
            connection.close();
            throw e;
        }
    }

    static void limit(Connection connection) throws SQLException {
        try (Statement statement = connection.createStatement()) {
            statement.execute(LIMITS);
        }
    }

    /** For libraries that want a data source. */
    static DataSource dataSource(ConnectionSource source) {
        return new PGSimpleDataSource() {
            private static final long serialVersionUID = 1L;

            @Override
            public Connection getConnection() throws SQLException {
                try {
                    return source.connect();
                } catch (PeciaException e) {
                    throw new SQLException(e.getMessage(), "08001", e);
                }
            }
        };
    }

    /** The same connection, for a borrower that must not close it. */
    static Connection lent(Connection connection) {
        return (Connection) Proxy.newProxyInstance(
                Connections.class.getClassLoader(), new Class<?>[] {Connection.class}, (proxy, method, arguments) -> {
                    try {
                        return method.getName().equals("close") ? null : method.invoke(connection, arguments);
                    } catch (InvocationTargetException e) {
                        throw e.getCause();
                    }
                });
    }
}
