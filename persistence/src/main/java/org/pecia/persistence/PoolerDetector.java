package org.pecia.persistence;

import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import org.pecia.editing.PeciaException;
import org.postgresql.PGConnection;

/** Tells whether a connection is a session of its own on the server, which leases and LISTEN need. */
final class PoolerDetector {
    private static final int ROUNDS = 3;

    enum Kind {
        NONE,
        SESSION,
        TRANSACTION
    }

    private PoolerDetector() {}

    /** A pooler makes up the process id that it tells a client. Only then is there a need to look closer. */
    static Kind detect(Endpoint endpoint, Connection first) throws SQLException {
        int own = backend(first);
        if (own == first.unwrap(PGConnection.class).getBackendPID()) {
            return Kind.NONE;
        }
        // In transaction mode the second client gets the first one's process, or the first gets another.
        try (Connection second = endpoint.connect()) {
            second.setAutoCommit(false);
            for (int round = 0; round < ROUNDS; round++) {
                if (backend(second) == own || backend(first) != own) {
                    return Kind.TRANSACTION;
                }
                second.rollback();
            }
            return Kind.SESSION;
        }
    }

    static PeciaException refusal(Endpoint endpoint) {
        return PeciaException.badInput("The way to " + endpoint.describe()
                + " leads through a pooler in transaction mode, such as PgBouncer, where a lease would"
                + " pass to other people. Connect to PostgreSQL directly, or through a pool in session mode.");
    }

    private static int backend(Connection connection) throws SQLException {
        try (Statement statement = connection.createStatement();
                ResultSet row = statement.executeQuery("SELECT pg_backend_pid()")) {
            row.next();
            return row.getInt(1);
        }
    }
}
