package org.pecia.locking;

import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Set;

/**
 * Where expiring locks are kept. Each call is one atomic step, judged by the server's clock. A renewal never shortens a lock
 * or revives one, and returns whether the token still holds every name.
 */
interface ExpiringStore {
    sealed interface Answer {}

    record Granted(long token) implements Answer {}

    record Busy(Set<String> names) implements Answer {}

    /** All names or none. {@link Deadline#FOREVER} means no expiry. */
    Answer tryTake(LockSpec spec, Duration lasts, String host, long pid) throws SQLException;

    List<LockHolder> holders(LockSpec spec) throws SQLException;

    boolean holds(LockSpec spec, long token) throws SQLException;

    boolean renewFor(LockSpec spec, long token, Duration fromNow) throws SQLException;

    boolean renewUntil(LockSpec spec, long token, Instant time) throws SQLException;

    boolean extendBy(LockSpec spec, long token, Duration time) throws SQLException;

    /** Returns whether the token held every name until now. */
    boolean release(LockSpec spec, long token) throws SQLException;

    default void install() throws SQLException {}

    default int cleanUp() throws SQLException {
        return 0;
    }
}
