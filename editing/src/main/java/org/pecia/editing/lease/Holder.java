package org.pecia.editing.lease;

import java.time.Instant;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * Somebody who holds a section, waits for one or has a document open, and since when.
 *
 * @param session null for a reservation, which needs no connection
 * @param until when a reservation, an unused hand-over or a wait ends
 */
public record Holder(
        @Nullable UUID session,
        String login,
        String host,
        Instant since,
        @Nullable Instant until) {
    public boolean isReservation() {
        return session == null;
    }
}
