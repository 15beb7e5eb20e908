package org.pecia.locking;

import java.time.Duration;

/**
 * The timing of a {@link Lock} or a {@link LockSession}.
 *
 * @param period the pause between two heartbeats
 * @param timeout the silence after which it counts as lost; for a bare session, set the server to end it after that time
 */
public record Heartbeat(Duration period, Duration timeout) {
    /** A beat every 2 seconds, and a loss after 10. */
    public static final Heartbeat DEFAULT = new Heartbeat(Duration.ofSeconds(2), Duration.ofSeconds(10));

    public Heartbeat {
        if (period.toMillis() < 1 || timeout.compareTo(period.multipliedBy(3)) < 0) {
            throw new IllegalArgumentException(
                    "The period must be positive and the timeout at least three periods, not " + period + " and "
                            + timeout);
        }
    }
}
