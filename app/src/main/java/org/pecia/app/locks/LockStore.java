package org.pecia.app.locks;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.pecia.editing.PeciaException;
import org.pecia.locking.Lock;
import org.pecia.locking.LockHolder;

/** Where {@code lock run} keeps its lock. A failure is a {@link PeciaException}. */
public interface LockStore extends AutoCloseable {
    /**
     * Logs in. A URL with a password is used as it is.
     *
     * @param login for a URL without one
     * @param password for a URL without one. It is often a workspace's, so a Redis URL without a login sends it only on demand
     * @param prompt the last resort, if the server demands a password
     */
    static LockStore open(
            StoreUrl url, @Nullable String login, @Nullable String password, Supplier<Optional<String>> prompt) {
        if (url.password() != null) {
            return open(url);
        }
        StoreUrl filled = (url.login() == null ? url.withLogin(login) : url).withPassword(password);
        StoreUrl first = url.kind().isRedis() && url.login() == null ? url : filled;
        try {
            return open(first);
        } catch (PeciaException e) {
            if (first.password() != null || e.kind() != PeciaException.Kind.NOT_PERMITTED) {
                throw e;
            }
            return open(
                    filled.withPassword(Optional.ofNullable(password).or(prompt).orElseThrow(() -> e)));
        }
    }

    private static LockStore open(StoreUrl url) {
        return url.kind().isRedis() ? RedisLockStore.open(url) : MySqlLockStore.open(url);
    }

    Optional<Lock> take(String name, boolean shared, int permits, Duration patience) throws InterruptedException;

    /** Those who hold a name or one of its permits. */
    List<LockHolder> holders(String name, int permits);

    String describe(LockHolder holder);

    /** Completes "The lock was lost: ". */
    default String causesOfLoss() {
        return "its connection ended, or was silent for too long";
    }

    @Override
    default void close() {}
}
