package org.pecia.app.locks;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.pecia.locking.Lock;
import org.pecia.locking.LockHolder;
import org.pecia.persistence.OperatorLocks;

/** Advisory locks. */
public record PostgresLockStore(OperatorLocks locks) implements LockStore {
    @Override
    public Optional<Lock> take(String name, boolean shared, int permits, Duration patience)
            throws InterruptedException {
        return locks.take(name, shared, permits, patience);
    }

    @Override
    public List<LockHolder> holders(String name, int permits) {
        return locks.holders(name, permits);
    }

    @Override
    public String describe(LockHolder holder) {
        return holder.login() + " (pid " + holder.pid() + ")";
    }
}
