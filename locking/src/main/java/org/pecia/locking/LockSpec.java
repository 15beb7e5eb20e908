package org.pecia.locking;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a request asks for.
 *
 * @param names sorted, so that all who wait do so in one order and cannot deadlock
 * @param expiry null for as long as the heartbeat lasts, and {@link Deadline#FOREVER} for none
 */
record LockSpec(
        String namespace,
        Heartbeat heartbeat,
        List<String> names,
        boolean shared,
        int permits,
        @Nullable Duration expiry,
        @Nullable Duration stealAfter) {
    LockKey key(String name) {
        return LockKey.of(namespace, name, 0);
    }

    /** One key for each permit. */
    List<LockKey> keys(String name) {
        List<LockKey> keys = new ArrayList<>();
        for (int permit = 0; permit < permits; permit++) {
            keys.add(LockKey.of(namespace, name, permit));
        }
        return keys;
    }

    /** The server waits one period longer than the client, which gives a holder that long to stop. */
    Duration serverTimeout() {
        return heartbeat.timeout().plus(heartbeat.period());
    }

    boolean isFreeGiven(List<LockHolder> holders, String name) {
        List<LockHolder> own =
                holders.stream().filter(holder -> holder.name().equals(name)).toList();
        return own.stream().allMatch(holder -> holder.shared() == shared) && (shared || own.size() < permits);
    }

    void refuseExpiry() {
        if (expiry != null || stealAfter != null) {
            throw HeldLock.onlyRows("expire or be stolen");
        }
    }
}
