package org.pecia.editing.review;

import java.time.Instant;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.pecia.editing.document.Passage;
import org.pecia.editing.merge.Rewrite;
import org.pecia.editing.text.Splice;

/**
 * What somebody would like a passage to say.
 *
 * @param change the one range of the base that it replaces. Null for a whole copy that was sent to a holder
 */
public record Suggestion(
        UUID id,
        Passage base,
        String text,
        @Nullable Splice change,
        String message,
        String author,
        Instant written,
        State state,
        @Nullable String decidedBy) {
    /** What it does to its base, the last in the text first. Blocks. */
    public List<Splice> splices() {
        return change != null ? List.of(change) : Rewrite.of(base.text(), text).splices();
    }

    public enum State {
        OPEN,
        ACCEPTED,
        DECLINED
    }
}
