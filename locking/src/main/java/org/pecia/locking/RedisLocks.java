package org.pecia.locking;

import java.util.Objects;
import redis.clients.jedis.UnifiedJedis;

/** Expiring locks in Redis. This class stands apart from {@link Locks} so that only a program that uses it needs Jedis. */
public final class RedisLocks {
    private RedisLocks() {}

    /**
     * Locks that behave as those of {@link Locks#expiring}, for as long as Redis keeps its data. A failover, an eviction or
     * a restart can drop a lock, and another can then take it before its holder's next heartbeat reports the loss.
     *
     * <p>A failure is an {@link java.sql.SQLException} whose cause is Jedis's. Its SQL state is 08006 if the server cannot
     * be reached, and 28000 if it refuses the login or the command.
     *
     * @param redis a client that threads may share, such as a {@code RedisClient}; closing it is up to the caller
     */
    public static Locks expiring(UnifiedJedis redis) {
        return new Locks(new ExpiringBackend(new RedisStore(Objects.requireNonNull(redis))));
    }
}
