package org.pecia.editing.review;

import java.time.Instant;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.pecia.editing.document.Passage;

/** Somebody's copy of a passage, sent to its holder. */
public record Suggestion(
        UUID id,
        Passage base,
        String text,
        String message,
        String author,
        Instant written,
        State state,
        @Nullable String decidedBy) {
    public enum State {
        OPEN,
        ACCEPTED,
        DECLINED
    }
}
