package org.pecia.locking;

import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** The locks that a server itself keeps for one connection, and the order in which a request takes them. */
interface ServerLocks {
    /** A server can wait for one key only, so a wait for any permit moves on to the next after this. */
    Duration TURN = Duration.ofMillis(250);

    boolean tryLock(LockKey key) throws SQLException;

    /** Whatever it answers, the key may be held. */
    boolean waitFor(LockKey key, Deadline deadline) throws SQLException, InterruptedException;

    /** Returns whether all were held. */
    boolean unlock(List<LockKey> keys) throws SQLException;

    boolean holds(List<LockKey> keys) throws SQLException;

    List<LockHolder> holders(String name, LockKey key) throws SQLException;

    default List<LockHolder> holders(LockSpec spec) throws SQLException {
        List<LockHolder> holders = new ArrayList<>();
        for (String name : spec.names()) {
            for (LockKey key : spec.keys(name)) {
                holders.addAll(holders(name, key));
            }
        }
        return holders;
    }

    /** Returns the names in the way, or none. Adds every key that may now be held to {@code touched}. */
    default Set<String> takeAll(LockSpec spec, Deadline deadline, List<LockKey> touched)
            throws SQLException, InterruptedException {
        Set<String> busy = new HashSet<>();
        for (String name : spec.names()) {
            if (!takeOne(spec.keys(name), deadline, touched)) {
                busy.add(name);
            }
        }
        return busy;
    }

    private boolean takeOne(List<LockKey> permits, Deadline deadline, List<LockKey> touched)
            throws SQLException, InterruptedException {
        for (int turn = 0; ; turn = (turn + 1) % permits.size()) {
            for (LockKey key : permits) {
                if (tryLock(key)) {
                    touched.add(key);
                    return true;
                }
            }
            if (deadline.hasPassed()) {
                return false;
            }
            LockKey key = permits.get(turn);
            touched.add(key);
            // PostgreSQL can grant a lock in the instant in which the wait times out.
            if (waitFor(key, permits.size() == 1 ? deadline : deadline.atMost(TURN)) || holds(List.of(key))) {
                return true;
            }
            touched.remove(key);
        }
    }
}
