package org.pecia.locking;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;

/** Locks on a connection that the handle keeps to itself. */
record SessionBackend(ConnectionSource source, BiFunction<Connection, LockSpec, ServerLocks> dialect)
        implements Backend {
    @Override
    public Outcome take(LockSpec spec, Deadline deadline, Runnable onLoss) throws SQLException, InterruptedException {
        spec.refuseExpiry();
        Connection connection = Jdbc.borrow(source);
        try {
            ServerLocks server = dialect.apply(connection, spec);
            List<LockKey> keys = new ArrayList<>();
            Set<String> busy;
            try {
                busy = server.takeAll(spec, deadline, keys);
            } catch (InterruptedException e) {
                // Ending the connection would free them too, but only a moment after this call has returned.
                try {
                    server.unlock(keys);
                } catch (SQLException broken) {
                    e.addSuppressed(broken);
                }
                throw e;
            }
            if (!busy.isEmpty()) {
                server.unlock(keys);
                connection.close();
                return new Outcome(null, busy);
            }
            LockSession session = LockSession.start(connection, spec.heartbeat(), c -> server.holds(keys), state -> {
                if (state == LockState.LOST) {
                    onLoss.run();
                }
            });
            return new Outcome(new Held(session, server, keys), busy);
        } catch (SQLException | InterruptedException | RuntimeException e) {
            Jdbc.discard(connection);
            throw e;
        }
    }

    @Override
    public List<LockHolder> holders(LockSpec spec) throws SQLException {
        try (Connection connection = Jdbc.borrow(source)) {
            return dialect.apply(connection, spec).holders(spec);
        }
    }

    private record Held(LockSession session, ServerLocks server, List<LockKey> keys) implements HeldLock {
        @Override
        public LockState state() {
            return session.state();
        }

        @Override
        public boolean isMine() throws SQLException {
            try {
                return session.call(c -> server.holds(keys));
            } catch (SQLException e) {
                if (state() == LockState.LOST) {
                    return false;
                }
                throw e;
            }
        }

        @Override
        public boolean release() {
            // A connection in doubt may never answer.
            if (state() == LockState.HELD) {
                try {
                    return session.closeAfter(c -> server.unlock(keys));
                } catch (SQLException e) {
                    BackgroundThreads.ignore("Unlocking failed", e);
                }
            }
            session.abort();
            return false;
        }
    }
}
