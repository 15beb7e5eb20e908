package org.pecia.locking;

import java.sql.SQLException;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One way to keep locks in a server. */
interface Backend {
    /** The held lock, or else the names that were in the way. */
    record Outcome(@Nullable HeldLock heldLock, Set<String> busy) {}

    /** All names or none, also when it throws. Tries once even if the deadline has passed. */
    Outcome take(LockSpec spec, Deadline deadline, Runnable onLoss) throws SQLException, InterruptedException;

    List<LockHolder> holders(LockSpec spec) throws SQLException;

    default boolean release(LockSpec spec, long token) throws SQLException {
        throw HeldLock.onlyRows("be released by a token");
    }

    default void install() throws SQLException {}

    default int cleanUp() throws SQLException {
        return 0;
    }
}
