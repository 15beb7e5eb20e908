package org.pecia.locking;

import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;

/** A back end's hold on the names of one request, until it is released or lost. */
interface HeldLock {
    LockState state();

    boolean isMine() throws SQLException;

    /** Returns whether it was still held. */
    boolean release() throws SQLException;

    /** False if {@link #release} leaves the lock to the end of a transaction. */
    default boolean endsOnRelease() {
        return true;
    }

    default long token() {
        throw onlyRows("give a fencing token");
    }

    default boolean renewUntil(Instant time) throws SQLException {
        throw onlyRows("be renewed");
    }

    default boolean extendBy(Duration time) throws SQLException {
        throw onlyRows("be extended");
    }

    default void detach() {
        throw onlyRows("outlive its handle");
    }

    static UnsupportedOperationException onlyRows(String what) {
        return new UnsupportedOperationException(
                "This lock lives in a database session and cannot " + what + ". Use Locks.expiring.");
    }
}
