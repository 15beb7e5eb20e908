package org.pecia.locking;

import java.sql.SQLException;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One way to keep locks in a server. */
interface Backend {
    /** A grip, or else the names that were in the way. */
    record Outcome(@Nullable Grip grip, Set<String> busy) {}

    /** All names or none, also when it throws. Tries once even if the deadline has passed. */
    Outcome take(Terms terms, Deadline deadline, Runnable onLoss) throws SQLException, InterruptedException;

    List<LockHolder> holders(Terms terms) throws SQLException;

    default boolean release(Terms terms, long token) throws SQLException {
        throw Grip.onlyRows("be released by a token");
    }

    default void install() throws SQLException {}

    default int cleanUp() throws SQLException {
        return 0;
    }
}
