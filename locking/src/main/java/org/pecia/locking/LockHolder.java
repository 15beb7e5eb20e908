package org.pecia.locking;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * Somebody who holds a name. Text that the server keeps from the caller is empty.
 *
 * @param pid the holder's own process for an expiring lock, else its session's id in the server
 * @param since null except for an expiring lock
 * @param until null if it does not expire
 * @param token the fencing token of an expiring lock, else 0
 */
public record LockHolder(
        String name,
        boolean shared,
        String login,
        String host,
        long pid,
        @Nullable Instant since,
        @Nullable Instant until,
        long token) {}
