package org.pecia.editing.store;

import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.pecia.editing.lease.LeaseNews;

/**
 * Something may have changed, and is worth reading again.
 *
 * @param document null if it may be anything, the list of documents included
 * @param typing whether it is only a holder's unsaved text
 * @param reworded the section, if all that happened is a save of other words into it
 * @param lease the lease that began or ended, if that is all that happened
 */
public record Notification(
        @Nullable UUID document,
        boolean typing,
        @Nullable UUID reworded,
        @Nullable LeaseNews lease) {
    /** This login's inbox has changed. */
    public static final Notification INBOX = new Notification(new UUID(0, 0), false, null, null);

    public static final Notification ANYTHING = new Notification(null, false, null, null);

    public static Notification of(UUID document) {
        return new Notification(document, false, null, null);
    }
}
