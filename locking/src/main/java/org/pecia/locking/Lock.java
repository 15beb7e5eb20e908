package org.pecia.locking;

import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import org.jspecify.annotations.Nullable;

/** A lock that was taken. It belongs to this handle and not to a thread: any thread may use or close it. */
public final class Lock implements AutoCloseable {
    private final Backend backend;
    private final LockSpec spec;
    private final Set<Lock> open;
    private final @Nullable Thread taker;
    private final List<Runnable> listeners = new CopyOnWriteArrayList<>();
    private volatile @Nullable HeldLock heldLock;
    private volatile Loss loss = new Loss();
    private volatile boolean closed;

    Lock(Backend backend, LockSpec spec, Set<Lock> open, @Nullable Thread taker) {
        this.backend = backend;
        this.spec = spec;
        this.open = open;
        this.taker = taker;
    }

    /** What the heartbeat knows, without asking the server. {@link LockState#LOST} after closing too. */
    public LockState state() {
        return closed || loss.happened ? LockState.LOST : heldLock().state();
    }

    /** Runs the action on a thread of the library at each loss, and at once if the lock is lost now. Closing is no loss. */
    public void onLoss(Runnable action) {
        Loss current = loss;
        synchronized (current) {
            listeners.add(action);
            if (current.happened && !closed) {
                BackgroundThreads.WORKERS.execute(action);
            }
        }
    }

    /** Asks the server. */
    public synchronized boolean isMine() throws SQLException {
        return state() != LockState.LOST && confirmed(heldLock().isMine());
    }

    /**
     * Verifies the lock, and tries once to take it again if it was lost. Somebody else may have held it in between, and
     * its token is then a new one. Returns whether it is held now, which a closed handle never is.
     */
    public synchronized boolean refresh() throws SQLException {
        if (closed || isMine()) {
            return !closed;
        }
        heldLock().release();
        try {
            return take(Deadline.after(Duration.ZERO)).isEmpty();
        } catch (InterruptedException e) {
            throw new AssertionError("A try does not wait.", e);
        }
    }

    /** For an expiring lock: greater than that of every earlier holder, so a store can refuse a write with a smaller one. */
    public long token() {
        return heldLock().token();
    }

    /** Moves the end of an expiring lock to this time, unless it is later already. False if the lock is not held. */
    public synchronized boolean renewUntil(Instant time) throws SQLException {
        return state() != LockState.LOST && confirmed(heldLock().renewUntil(time));
    }

    /** Adds to the time of an expiring lock. False if the lock is not held. */
    public synchronized boolean extendBy(Duration time) throws SQLException {
        LockRequest.positive(time);
        return state() != LockState.LOST && confirmed(heldLock().extendBy(time));
    }

    /** Closes the handle of an expiring lock, and leaves the lock until it expires or its token releases it. */
    public synchronized void detach() {
        heldLock().detach();
        forget();
    }

    /** Closes the handle and returns whether the lock was held until now. Never frees another holder's lock. */
    public synchronized boolean release() throws SQLException {
        if (!heldLock().endsOnRelease()) {
            throw new UnsupportedOperationException("This lock ends with its transaction. Commit or roll back.");
        }
        return forget() && heldLock().release();
    }

    /** Like {@link #release}, but it never throws: a row that cannot be deleted is logged and left to expire. Idempotent. */
    @Override
    public synchronized void close() {
        try {
            if (forget()) {
                heldLock().release();
            }
        } catch (SQLException e) {
            System.getLogger(Lock.class.getName())
                    .log(System.Logger.Level.WARNING, "Cannot release " + spec.names(), e);
        }
    }

    /** Returns the names in the way. */
    Set<String> take(Deadline deadline) throws SQLException, InterruptedException {
        Loss next = new Loss();
        Backend.Outcome outcome = backend.take(spec, deadline, next::happen);
        HeldLock taken = outcome.heldLock();
        if (taken != null) {
            heldLock = taken;
            loss = next;
            if (taken.endsOnRelease()) {
                open.add(this);
            }
        }
        return outcome.busy();
    }

    boolean belongsToThisThread(LockKey key) {
        return Thread.currentThread().equals(taker)
                && state() != LockState.LOST
                && spec.names().stream().map(spec::key).anyMatch(key::equals);
    }

    private boolean confirmed(boolean held) {
        if (!held) {
            loss.happen();
        }
        return held;
    }

    private boolean forget() {
        boolean wasOpen = !closed;
        closed = true;
        open.remove(this);
        return wasOpen;
    }

    private HeldLock heldLock() {
        return Objects.requireNonNull(heldLock);
    }

    /** The end of one taking. A late report of it cannot touch the next. */
    private final class Loss {
        private volatile boolean happened;

        synchronized void happen() {
            if (!happened && !closed) {
                happened = true;
                listeners.forEach(BackgroundThreads.WORKERS::execute);
            }
        }
    }
}
