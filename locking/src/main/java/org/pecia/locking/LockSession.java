package org.pecia.locking;

import java.sql.Connection;
import java.sql.SQLException;
import java.sql.SQLNonTransientConnectionException;
import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Consumer;

/**
 * A dedicated connection whose session-level locks are kept alive, and watched, by a heartbeat.
 *
 * <p>The connection must not come from a pool, where its locks would pass to the next borrower, and must not LISTEN,
 * which lets a frozen client outlive the server's timeout. A session never reconnects: after {@link LockState#LOST},
 * open another.
 *
 * <p>{@link LockState#HELD} is knowledge of the recent past, so it cannot protect a write on its own. Let the
 * database check the lock, or a fencing token, in the transaction that writes.
 *
 * <p>Thread-safe. It runs two daemon threads, so that a beat that hangs on a dead network is still seen to be late.
 */
public final class LockSession implements AutoCloseable {
    private final Connection connection;
    private final Heartbeat heartbeat;
    private final SqlCall<Boolean> beat;
    private final Consumer<LockState> listener;
    private final ReentrantLock turn = new ReentrantLock(true);
    private final CountDownLatch ended = new CountDownLatch(1);
    private volatile long confirmedAt = System.nanoTime();
    private volatile long confirmedOnTheWall = System.currentTimeMillis();
private volatile LockState state = LockState.HELD;

    private LockSession(
            Connection connection, Heartbeat heartbeat, SqlCall<Boolean> beat, Consumer<LockState> listener) {
        this.connection = connection;
        this.heartbeat = heartbeat;
        this.beat = beat;
        this.listener = listener;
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
        session.repeat("lock-heartbeat", heartbeat.period(), session::beat);
        session.repeat("lock-watchdog", heartbeat.period().dividedBy(4), session::judge);
        return session;
    }

    public LockState state() {
        return state;
    }

    /** Runs a call on the session's connection, between two heartbeats. Keep it shorter than one period. */
    public <T> T call(SqlCall<T> call) throws SQLException {
        turn.lock();
        try {
            if (state == LockState.LOST) {
                throw new SQLNonTransientConnectionException("The lock session has ended.", "08003");
            }
            return call.on(connection);
        } catch (SQLException e) {
            if (connection.isClosed()) {
                lose();
            }
            throw e;
        } finally {
            turn.unlock();
        }
    }

    /** Ends the session, which frees its locks. Never waits for the network. Idempotent. */
    @Override
    public void close() {
        synchronized (this) {
            state = LockState.LOST;
        }
        ended.countDown();
        try {
            if (turn.tryLock()) {
                try {
                    connection.close();
                } finally {
                    turn.unlock();
                }
            } else {
                connection.abort(Runnable::run);
            }
        } catch (SQLException e) {
            System.getLogger(LockSession.class.getName()).log(System.Logger.Level.DEBUG, "Already broken", e);
        }
    }

    private void beat() {
        // The server's timeout runs from its receipt of the beat, which is never before it was sent.
        long sentAt = System.nanoTime();
long sentOnTheWall = System.currentTimeMillis();
        try {
            if (call(beat)) {
                confirmedAt = sentAt;
confirmedOnTheWall = sentOnTheWall;
                judge();
                return;
            }
        } catch (SQLException | RuntimeException e) {
            System.getLogger(LockSession.class.getName()).log(System.Logger.Level.DEBUG, "Heartbeat failed", e);
        }
        lose();
    }

    private synchronized void judge() {
        long silence = System.nanoTime() - confirmedAt;
        if (silence > heartbeat.timeout().toNanos()) {
            lose();
        } else {
            // The steady clock stands still while a computer sleeps. The wall clock can be set, so it only raises doubt.
long onTheWall = TimeUnit.MILLISECONDS.toNanos(System.currentTimeMillis() - confirmedOnTheWall);
enter(Math.max(silence, onTheWall) > 2 * heartbeat.period().toNanos() ? LockState.IN_DOUBT : LockState.HELD);
        }
    }

    private void lose() {
        enter(LockState.LOST);
        close();
    }

    private synchronized void enter(LockState next) {
        if (state != LockState.LOST && state != next) {
            state = next;
            listener.accept(next);
        }
    }

    private void repeat(String name, Duration pause, Runnable step) {
        Thread thread = new Thread(
                () -> {
                    try {
                        while (!ended.await(pause.toNanos(), TimeUnit.NANOSECONDS)) {
                            step.run();
                        }
                    } catch (InterruptedException e) {
                        lose();
                    }
                },
                name);
        thread.setDaemon(true);
        thread.start();
    }
}
