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
    public Outcome take(LockSpec spec, Deadline deadline, Runnable onLoss) throws SQLException, InterruptedException {
        spec.refuseExpiry();
        if (connection.getAutoCommit()) {
            throw new IllegalStateException(
                    "With auto-commit on, the lock would end at once. Turn it off, or use Locks.advisory.");
        }
        AdvisoryLocks server = new AdvisoryLocks(connection, spec, true);
        if (server.countHeld(spec.names().stream()
                        .flatMap(name -> spec.keys(name).stream())
                        .toList())
                > 0) {
            throw new IllegalStateException("This transaction already holds one of " + spec.names() + ".");
        }
        List<LockKey> keys = new ArrayList<>();
        Savepoint start = connection.setSavepoint();
        boolean taken = false;
        try {
            Set<String> busy = server.takeAll(spec, deadline, keys);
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
    public List<LockHolder> holders(LockSpec spec) throws SQLException {
        return new AdvisoryLocks(connection, spec, true).holders(spec);
    }

    private record Held(AdvisoryLocks server, List<LockKey> keys) implements HeldLock {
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
