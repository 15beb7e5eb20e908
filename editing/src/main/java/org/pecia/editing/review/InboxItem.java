package org.pecia.editing.review;

import java.time.Instant;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * Something that waits for a person.
 *
 * @param id 0 for a turn in a queue, which is unread for as long as it lasts
 * @param target the thread or the suggestion
 */
public record InboxItem(
        long id,
        Kind kind,
        UUID document,
        String documentName,
        UUID section,
        String title,
        @Nullable UUID target,
        String from,
        String text,
        Instant written,
        boolean read) {
    public enum Kind {
        MENTION,
        REPLY,
        SUGGESTION,
        TURN
    }
}
