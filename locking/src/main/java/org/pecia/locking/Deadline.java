package org.pecia.locking;

import java.time.Duration;

/** The end of a wait, on the steady clock. */
record Deadline(long nanos) {
    /** Waits are cut to this, which keeps the arithmetic from overflowing. */
    static final Duration FOREVER = Duration.ofDays(36_500);

    static Deadline after(Duration patience) {
        if (patience.isNegative()) {
            throw new IllegalArgumentException("A wait cannot be negative: " + patience);
        }
        return new Deadline(System.nanoTime() + (patience.compareTo(FOREVER) > 0 ? FOREVER : patience).toNanos());
    }

    boolean hasPassed() {
        return nanos - System.nanoTime() <= 0;
    }

    /** At least a millisecond, because 0 means no limit to a server. */
    Duration left() {
        return Duration.ofMillis(Math.max(0, nanos - System.nanoTime()) / 1_000_000 + 1);
    }

    Deadline atMost(Duration limit) {
        return left().compareTo(limit) > 0 ? after(limit) : this;
    }
}
