package org.pecia.locking;

import java.util.Map;
import java.util.Optional;

/**
 * The end of a request. Closing it closes the lock, if there is one.
 *
 * @param lock present if all names were taken
 * @param free for each name, whether it could be had; unless all could, none is held
 */
public record Attempt(Optional<Lock> lock, Map<String, Boolean> free) implements AutoCloseable {
    public boolean succeeded() {
        return lock.isPresent();
    }

    @Override
    public void close() {
        lock.ifPresent(Lock::close);
    }
}
