package org.pecia.locking;

import java.net.InetAddress;
import java.net.UnknownHostException;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;

/** Locks that need no connection while they are held. A wait polls the store, and the heartbeat renews them. */
record ExpiringBackend(ExpiringStore store) implements Backend {
    private static final int LONGEST_PAUSE = 400;

    @Override
    public Outcome take(LockSpec spec, Deadline deadline, Runnable onLoss) throws SQLException, InterruptedException {
        Duration lasts = Objects.requireNonNullElse(spec.expiry(), spec.serverTimeout());
        for (int pause = 10; ; pause = Math.min(2 * pause, LONGEST_PAUSE)) {
            long sentAt = System.nanoTime();
            ExpiringStore.Answer answer = store.tryTake(
                    spec, lasts, Host.NAME, ProcessHandle.current().pid());
            if (answer instanceof ExpiringStore.Granted granted) {
                Held held = new Held(spec, granted.token(), store, sentAt, onLoss);
                held.monitor.start();
                return new Outcome(held, Set.of());
            }
            if (deadline.hasPassed() && answer instanceof ExpiringStore.Busy busy) {
                return new Outcome(null, busy.names());
            }
            Thread.sleep(Math.min(
                    deadline.left().toMillis(), ThreadLocalRandom.current().nextInt(pause / 2, pause)));
        }
    }

    @Override
    public List<LockHolder> holders(LockSpec spec) throws SQLException {
        return store.holders(spec);
    }

    @Override
    public boolean release(LockSpec spec, long token) throws SQLException {
        return store.release(spec, token);
    }

    @Override
    public void install() throws SQLException {
        store.install();
    }

    @Override
    public int cleanUp() throws SQLException {
        return store.cleanUp();
    }

    private static final class Host {
        static final String NAME = name();

        private static String name() {
            try {
                return InetAddress.getLocalHost().getHostName();
            } catch (UnknownHostException e) {
                return "";
            }
        }
    }

    private static final class Held implements HeldLock {
        private final LockSpec spec;
        private final long token;
        private final ExpiringStore store;
        private final HeartbeatMonitor monitor;

        Held(LockSpec spec, long token, ExpiringStore store, long takenAt, Runnable onLoss) {
            this.spec = spec;
            this.token = token;
            this.store = store;
            this.monitor = new HeartbeatMonitor(spec.heartbeat(), takenAt, Runnable::run, this::beat, state -> {
                if (state == LockState.LOST) {
                    onLoss.run();
                }
            });
        }

        @Override
        public LockState state() {
            return monitor.state();
        }

        @Override
        public long token() {
            return token;
        }

        @Override
        public boolean isMine() throws SQLException {
            return store.holds(spec, token);
        }

        @Override
        public boolean renewUntil(Instant time) throws SQLException {
            return store.renewUntil(spec, token, time);
        }

        @Override
        public boolean extendBy(Duration time) throws SQLException {
            return store.extendBy(spec, token, time);
        }

        @Override
        public boolean release() throws SQLException {
            detach();
            // A pool gives no connection to an interrupted thread, and a job that was interrupted must still let go.
            boolean interrupted = Thread.interrupted();
            try {
                return store.release(spec, token);
            } finally {
                if (interrupted) {
                    Thread.currentThread().interrupt();
                }
            }
        }

        @Override
        public void detach() {
            monitor.stop();
        }

        private boolean beat() throws SQLException {
            return spec.expiry() == null ? store.renewFor(spec, token, spec.serverTimeout()) : isMine();
        }
    }
}
