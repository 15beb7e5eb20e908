package org.pecia.locking;

import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A lock that a PostgreSQL session holds or waits for.
 *
 * @param type as in {@code pg_locks}, such as {@code relation}, {@code advisory} or {@code transactionid}
 * @param target the table's name, the advisory key or the transaction's id
 * @param blockedBy the sessions that this one waits for; empty if the lock is granted
 */
public record DatabaseLock(
        int pid,
        String login,
        String application,
        String type,
        String target,
        String mode,
        boolean granted,
        List<Integer> blockedBy,
        @Nullable Instant waitingSince) {}
