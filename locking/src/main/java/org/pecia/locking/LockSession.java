package org.pecia.locking;

import java.sql.Connection;
import java.sql.SQLException;
import java.sql.SQLNonTransientConnectionException;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Consumer;

/**
 * A dedicated connection whose session-level locks are kept alive, and watched, by a heartbeat.
 *
 * <p>Unless its locks are released first, the connection must not come from a pool, where they would pass to the next
 * borrower. It must not LISTEN,
 * which lets a frozen client outlive the server's timeout. A session never reconnects: after {@link LockState#LOST},
 * open another.
 *
 * <p>{@link LockState#HELD} is knowledge of the recent past, so it cannot protect a write on its own. Let the
 * database check the lock, or a fencing token, in the transaction that writes.
 *
 * <p>Thread-safe. {@link Locks} builds on this; use it directly for locks that your own SQL takes.
 */
public final class LockSession implements AutoCloseable {
    private final Connection connection;
    private final ReentrantLock turn = new ReentrantLock(true);
    private final HeartbeatMonitor monitor;

    private LockSession(
            Connection connection, Heartbeat heartbeat, SqlCall<Boolean> beat, Consumer<LockState> listener) {
        this.connection = connection;
        this.monitor = new HeartbeatMonitor(heartbeat, System.nanoTime(), this::inTurn, () -> survives(beat), state -> {
            if (state == LockState.LOST) {
                BackgroundThreads.WORKERS.execute(this::abort);
            }
            listener.accept(state);
        });
    }

    /**
     * Takes charge of a connection and starts its heartbeat.
     *
     * @param beat runs once a period; false, or a failure, ends the session
     * @param listener hears each change of state in order, on any thread, and must not block; {@link #close} is silent
     */
    public static LockSession start(
            Connection connection, Heartbeat heartbeat, SqlCall<Boolean> beat, Consumer<LockState> listener) {
        LockSession session = new LockSession(connection, heartbeat, beat, listener);
        session.monitor.start();
        return session;
    }

    public LockState state() {
        return monitor.state();
    }

    /** Runs a call on the session's connection, between two heartbeats. Keep it shorter than one period. */
    public <T> T call(SqlCall<T> call) throws SQLException {
        turn.lock();
        try {
            if (state() == LockState.LOST) {
                throw new SQLNonTransientConnectionException("The lock session has ended.", "08003");
            }
            return call.on(connection);
        } catch (SQLException e) {
            if (connection.isClosed()) {
                monitor.lose();
            }
            throw e;
        } finally {
            turn.unlock();
        }
    }

    /** Ends the session, which frees its locks. Never waits for the network. Idempotent. */
    @Override
    public void close() {
        monitor.stop();
        if (!turn.tryLock()) {
            abort();
            return;
        }
        try {
            connection.close();
        } catch (SQLException e) {
            BackgroundThreads.ignore("Already broken", e);
        } finally {
            turn.unlock();
        }
    }

    /** Keeps the heartbeat from the connection while it is used for the last time, so that a pool gets it back whole. */
    <T> T closeAfter(SqlCall<T> last) throws SQLException {
        return call(c -> {
            T result = last.on(c);
            close();
            return result;
        });
    }

    /** Ends the connection itself, even if it came from a pool. */
    void abort() {
        monitor.stop();
        Jdbc.discard(connection);
    }

    private void inTurn(Runnable work) {
        turn.lock();
        try {
            work.run();
        } finally {
            turn.unlock();
        }
    }

    private boolean survives(SqlCall<Boolean> beat) {
        try {
            return call(beat);
        } catch (SQLException | RuntimeException e) {
            BackgroundThreads.ignore("Heartbeat failed", e);
            return false;
        }
    }
}
