package org.pecia.locking;

import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Names, and how to hold them: exclusively, unless told otherwise. Immutable, thread-safe and reusable.
 *
 * <p>Every acquisition is a holder of its own, so locks never stack. What the back end cannot do is refused with
 * {@link UnsupportedOperationException}. A call that throws, times out or is interrupted holds nothing.
 */
public final class LockRequest {
    private static final int MOST_PERMITS = 1000;

    /** Work to do under a lock. */
    @FunctionalInterface
    public interface Job<E extends Exception> {
        void run(Lock lock) throws E;
    }

    private final Backend backend;
    private final Set<Lock> open;
    private final LockSpec spec;

    LockRequest(Backend backend, Set<Lock> open, LockSpec spec) {
        this.backend = backend;
        this.open = open;
        this.spec = spec;
    }

    /** Held together with other shared holders, and with nobody else. */
    public LockRequest shared() {
        return with(true, spec.permits(), spec.expiry(), spec.stealAfter());
    }

    /** One of this many permits. All who use the name must give the same number. */
    public LockRequest permits(int count) {
        if (count < 1 || count > MOST_PERMITS) {
            throw new IllegalArgumentException("A lock has 1 to " + MOST_PERMITS + " permits, not " + count + ".");
        }
        return with(spec.shared(), count, spec.expiry(), spec.stealAfter());
    }

    /** An expiring lock that ends after this time, and that the heartbeat only watches. */
    public LockRequest expiresAfter(Duration time) {
        return with(spec.shared(), spec.permits(), positive(time), spec.stealAfter());
    }

    /** An expiring lock that stays, even after its process dies, until it is released or stolen. */
    public LockRequest neverExpires() {
        return expiresAfter(Deadline.FOREVER);
    }

    /** Takes an expiring lock from all who have held it for longer than this. */
    public LockRequest stealAfter(Duration age) {
        return with(spec.shared(), spec.permits(), spec.expiry(), positive(age));
    }

    public Attempt tryAcquire() throws SQLException {
        try {
            return attempt(Deadline.after(Duration.ZERO), Thread.currentThread());
        } catch (InterruptedException e) {
            throw new AssertionError("A try does not wait.", e);
        }
    }

    public Attempt tryAcquire(Duration patience) throws SQLException, InterruptedException {
        if (Thread.interrupted()) {
            throw new InterruptedException();
        }
        return attempt(Deadline.after(patience), Thread.currentThread());
    }

    /**
     * Waits for as long as it takes.
     *
     * @throws IllegalStateException if this thread would wait for a lock that it took itself, from the same {@link Locks}
     */
    public Lock acquire() throws SQLException, InterruptedException {
        for (String name : spec.names()) {
            if (open.stream()
                            .filter(lock -> lock.belongsToThisThread(spec.key(name)))
                            .count()
                    >= spec.permits()) {
                return tryAcquire()
                        .lock()
                        .orElseThrow(() -> new IllegalStateException(
                                "This thread holds \"" + name + "\", and would wait for itself."));
            }
        }
        return tryAcquire(Deadline.FOREVER).lock().orElseThrow();
    }

    /** Waits on a thread of the library. Cancelling the returned future, or completing it, ends the wait. */
    public CompletableFuture<Attempt> tryAcquireAsync(Duration patience) {
        Deadline deadline = Deadline.after(patience);
        CompletableFuture<Attempt> result = new CompletableFuture<>();
        AtomicBoolean answered = new AtomicBoolean();
        Future<?> waiting = BackgroundThreads.WORKERS.submit(() -> {
            try {
                Attempt attempt = attempt(deadline, null);
                answered.set(true);
                if (!result.complete(attempt)) {
                    // This thread may be interrupted at any moment now.
                    BackgroundThreads.WORKERS.execute(attempt::close);
                }
            } catch (SQLException | InterruptedException | RuntimeException e) {
                answered.set(true);
                result.completeExceptionally(e);
            }
        });
        var unused = result.whenComplete((attempt, failure) -> {
            if (!answered.get()) {
                waiting.cancel(true);
            }
        });
        return result;
    }

    /** Runs the job under the lock if that is free now, and returns whether it did. */
    public <E extends Exception> boolean runOrSkip(Job<E> job) throws SQLException, E {
        try (Attempt attempt = tryAcquire()) {
            if (attempt.lock().isPresent()) {
                job.run(attempt.lock().get());
            }
            return attempt.succeeded();
        }
    }

    /** Whether the present holders leave room for this request. It takes nothing, so the answer may be stale at once. */
    public boolean isFree() throws SQLException {
        List<LockHolder> holders = holders();
        return spec.names().stream().allMatch(name -> spec.isFreeGiven(holders, name));
    }

    public List<LockHolder> holders() throws SQLException {
        return backend.holders(spec);
    }

    /** Releases an expiring lock without its handle, from any process. False if that token does not hold it. */
    public boolean release(long token) throws SQLException {
        return backend.release(spec, token);
    }

    private Attempt attempt(Deadline deadline, @Nullable Thread taker) throws SQLException, InterruptedException {
        Lock lock = new Lock(backend, spec, open, taker);
        Set<String> busy = lock.take(deadline);
        return new Attempt(busy.isEmpty() ? Optional.of(lock) : Optional.empty(), freeByName(spec.names(), busy));
    }

    private static Map<String, Boolean> freeByName(List<String> names, Set<String> busy) {
        return names.size() == 1
                ? Map.of(names.get(0), busy.isEmpty())
                : names.stream().collect(Collectors.toUnmodifiableMap(name -> name, name -> !busy.contains(name)));
    }

    private LockRequest with(boolean shared, int permits, @Nullable Duration expiry, @Nullable Duration stealAfter) {
        if (shared && permits > 1) {
            throw new IllegalArgumentException("A lock is either shared or has permits.");
        }
        return new LockRequest(
                backend,
                open,
                new LockSpec(spec.namespace(), spec.heartbeat(), spec.names(), shared, permits, expiry, stealAfter));
    }

    static Duration positive(Duration time) {
        if (time.compareTo(Duration.ofMillis(1)) < 0) {
            throw new IllegalArgumentException("The time must be a millisecond or more, not " + time + ".");
        }
        return time;
    }
}
