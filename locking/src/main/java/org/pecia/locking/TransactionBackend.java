package org.pecia.locking;

import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Savepoint;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** Advisory locks in the caller's transaction. Nothing touches its connection in the background. */
record TransactionBackend(Connection connection) implements Backend {
    @Override
    public Outcome take(Terms terms, Deadline deadline, Runnable onLoss) throws SQLException, InterruptedException {
        terms.refuseExpiry();
        if (connection.getAutoCommit()) {
            throw new IllegalStateException(
                    "With auto-commit on, the lock would end at once. Turn it off, or use Locks.advisory.");
        }
        AdvisoryLocks server = new AdvisoryLocks(connection, terms, true);
        if (server.countHeld(terms.names().stream()
                        .flatMap(name -> terms.keys(name).stream())
                        .toList())
                > 0) {
            throw new IllegalStateException("This transaction already holds one of " + terms.names() + ".");
        }
        List<Key> keys = new ArrayList<>();
        Savepoint start = connection.setSavepoint();
        boolean taken = false;
        try {
            Set<String> busy = server.takeAll(terms, deadline, keys);
            taken = busy.isEmpty();
            return new Outcome(taken ? new Held(server, keys) : null, busy);
        } finally {
            if (!connection.isClosed()) {
                if (!taken) {
                    connection.rollback(start);
                }
                connection.releaseSavepoint(start);
            }
        }
    }

    @Override
    public List<LockHolder> holders(Terms terms) throws SQLException {
        return new AdvisoryLocks(connection, terms, true).holders(terms);
    }

    private record Held(AdvisoryLocks server, List<Key> keys) implements Grip {
        @Override
        public LockState state() {
            return LockState.HELD;
        }

        @Override
        public boolean isMine() throws SQLException {
            try {
                return server.holds(keys);
            } catch (SQLException e) {
                if (server.connection().isClosed()) {
                    return false;
                }
                throw e;
            }
        }

        @Override
        public boolean release() {
            return false;
        }

        @Override
        public boolean endsOnRelease() {
            return false;
        }
    }
}
