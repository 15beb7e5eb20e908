package org.pecia.app.locks;

import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.pecia.locking.testing.MySqlServer;

/** What MariaDB and MySQL must do besides. The server has the database {@code tasks}. */
abstract class NamedLockRunContract extends LockRunContract {
    abstract MySqlServer server();

    abstract String scheme();

    @Override
    String url() {
        return scheme() + "://writer:" + PASSWORD + "@127.0.0.1:" + server().port() + "/tasks";
    }

    @Override
    String missingDatabase() {
        return "tales";
    }

    @Override
    void takeAway() throws SQLException {
        try (Connection connection = server().connectAsAdmin();
                Statement statement = connection.createStatement()) {
            ResultSet rows =
                    statement.executeQuery("SELECT id FROM information_schema.processlist WHERE user = 'writer'");
            while (rows.next()) {
                kill(rows.getLong(1));
            }
        }
    }

    private void kill(long connection) throws SQLException {
        try {
            server().execute("KILL " + connection);
        } catch (SQLException e) {
            // It may have closed meanwhile.
            if (!e.getMessage().contains("Unknown thread id")) {
                throw e;
            }
        }
    }

    @Test
    void aSharedLockAnotherLoginsDatabaseAndAReplicaAreRefused() throws SQLException {
        run(url(), Map.of(), "--shared").failed(2, "no shared locks", "--shared");
        run(url().replace("/tasks", "/mysql")).failed(6, "no database \"mysql\" that \"writer\" may use");
        server().execute("SET GLOBAL read_only = ON");
        try {
            run(url()).failed(5, "read-only", "primary");
        } finally {
            server().execute("SET GLOBAL read_only = OFF");
        }
    }
}
