package org.pecia.persistence;

import java.time.DateTimeException;
import java.time.OffsetDateTime;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.pecia.editing.lease.LeaseNews;
import org.pecia.editing.store.Notification;
import org.postgresql.PGNotification;

/** Reads one listener's notifications in their order. Any login can send any payload. */
final class NotificationParser {
    static final String LEASES = "pecia leases ";

    private @Nullable LeaseNews details;

    List<Notification> read(PGNotification... notifications) {
        Set<Notification> parsed = new LinkedHashSet<>();
        for (PGNotification notification : notifications) {
            LeaseNews before = details;
            details = null;
            String[] words = notification.getParameter().split(" ", -1);
            try {
                if (!notification.getName().startsWith(LEASES)) {
                    // A lease's details come just before the plain news of the same transaction.
                    parsed.add(
                            parse(words, before != null && before.process() == notification.getPID() ? before : null));
                } else if (words.length == 1) {
                    details = new LeaseNews.Freed(Long.parseLong(words[0]), notification.getPID());
                } else if (words.length == 3) {
                    details = new LeaseNews.Taken(
                            UUID.fromString(words[0]),
                            Long.parseLong(words[1]),
                            OffsetDateTime.parse(words[2]).toInstant(),
                            notification.getPID());
                }
            } catch (IllegalArgumentException | DateTimeException e) {
                parsed.add(Notification.ANYTHING);
            }
        }
        return List.copyOf(parsed);
    }

    private static Notification parse(String[] words, @Nullable LeaseNews lease) {
        if (words.length == 3 && words[0].equals("words")) {
            return new Notification(UUID.fromString(words[1]), false, UUID.fromString(words[2]), null);
        }
        return new Notification(UUID.fromString(words[words.length - 1]), words[0].equals("typing"), null, lease);
    }
}
