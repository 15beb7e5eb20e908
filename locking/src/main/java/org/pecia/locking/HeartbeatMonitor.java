package org.pecia.locking;

import java.sql.SQLException;
import java.util.concurrent.Executor;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Repeats a beat, and judges by its answers. The judge has its own thread, so a beat that hangs is seen to be late. */
final class HeartbeatMonitor {
    /** False means lost. A failure only means silence. */
    interface Beat {
        boolean run() throws SQLException;
    }

    private final Heartbeat heartbeat;
    private final Executor turn;
    private final Beat beat;
    private final Consumer<LockState> listener;
    private long confirmedAt;
    private long confirmedOnTheWall = System.currentTimeMillis();
    private long nextBeatAt;
    private boolean beating;
    private @Nullable Future<?> ticks;
    private volatile LockState state = LockState.HELD;

    /**
     * @param confirmedAt the {@link System#nanoTime} at which the server's own timeout began, or an earlier one
     * @param turn runs a beat on the caller's thread, when the connection is free for it
     */
    HeartbeatMonitor(Heartbeat heartbeat, long confirmedAt, Executor turn, Beat beat, Consumer<LockState> listener) {
        this.turn = turn;
        this.heartbeat = heartbeat;
        this.confirmedAt = confirmedAt;
        this.nextBeatAt = confirmedAt + heartbeat.period().toNanos();
        this.beat = beat;
        this.listener = listener;
    }

    void start() {
        long quarter = heartbeat.period().toNanos() / 4;
        long firstAt = System.nanoTime() + quarter;
        if (quarter > BackgroundThreads.SHORTLY.toNanos()) {
            BackgroundThreads.shortly(() -> startTicking(firstAt, quarter));
        } else {
            startTicking(firstAt, quarter);
        }
    }

    private synchronized void startTicking(long firstAt, long every) {
        if (state != LockState.LOST) {
            // With a fixed delay, each pause of the process would bunch its heartbeats together for good.
            ticks = BackgroundThreads.TIMER.scheduleAtFixedRate(
                    this::tick, firstAt - System.nanoTime(), every, TimeUnit.NANOSECONDS);
        }
    }

    LockState state() {
        return state;
    }

    /** Ends without telling the listener. */
    synchronized void stop() {
        state = LockState.LOST;
        if (ticks != null) {
            ticks.cancel(false);
        }
    }

    void lose() {
        enter(LockState.LOST);
    }

    private synchronized void tick() {
        judge();
        if (state != LockState.LOST && !beating && System.nanoTime() - nextBeatAt >= 0) {
            beating = true;
            nextBeatAt = System.nanoTime() + heartbeat.period().toNanos() * 7 / 8;
            BackgroundThreads.WORKERS.execute(() -> turn.execute(this::beat));
        }
    }

    private void beat() {
        // The server's timeout runs from its receipt of the beat, which is never before it was sent.
        long sentAt = System.nanoTime();
        long sentOnTheWall = System.currentTimeMillis();
        try {
            if (beat.run()) {
                confirm(sentAt, sentOnTheWall);
            } else {
                lose();
            }
        } catch (SQLException | RuntimeException e) {
            BackgroundThreads.ignore("Heartbeat failed", e);
        } finally {
            synchronized (this) {
                beating = false;
            }
        }
    }

    private synchronized void confirm(long at, long onTheWall) {
        confirmedAt = at;
        confirmedOnTheWall = onTheWall;
        judge();
    }

    private synchronized void judge() {
        long silence = System.nanoTime() - confirmedAt;
        // The steady clock stands still while a computer sleeps. The wall clock can be set, so it only raises doubt.
        long onTheWall = TimeUnit.MILLISECONDS.toNanos(System.currentTimeMillis() - confirmedOnTheWall);
        if (silence > heartbeat.timeout().toNanos()) {
            lose();
        } else {
            enter(
                    Math.max(silence, onTheWall) > 2 * heartbeat.period().toNanos()
                            ? LockState.IN_DOUBT
                            : LockState.HELD);
        }
    }

    private synchronized void enter(LockState next) {
        if (state != LockState.LOST && state != next) {
            state = next;
            if (next == LockState.LOST) {
                stop();
            }
            try {
                listener.accept(next);
            } catch (RuntimeException e) {
                System.getLogger(HeartbeatMonitor.class.getName())
                        .log(System.Logger.Level.WARNING, "A listener failed", e);
            }
        }
    }
}
