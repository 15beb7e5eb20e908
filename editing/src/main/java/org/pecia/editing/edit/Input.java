package org.pecia.editing.edit;

import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.pecia.editing.PeciaException;
import org.pecia.editing.document.Passage;
import org.pecia.editing.lease.Acquisition;
import org.pecia.editing.merge.Rewrite;
import org.pecia.editing.store.SaveOutcome;

/** Something that happens to an edit. */
public sealed interface Input {
    /** {@code free} says that a lease could be had, as far as the window knows. */
    record Typed(String text, boolean free) implements Input {}

    record Wanted(Goal goal) implements Input {}

    record Take(EditState.Reason reason) implements Input {}

    record Answered(Acquisition answer) implements Input {}

    /** The newest text, and a text merged with it. The rewrite is null if they conflict. */
    record Merged(Passage theirs, @Nullable Rewrite rewrite) implements Input {}

    record Sent(SentSave save) implements Input {}

    /** What a save left in the database, or null if it is known not to be there. */
    record Confirmed(SentSave save, @Nullable Passage stored) implements Input {}

    /** The conflict is there if the outcome is stale. */
    record SaveEnded(
            SaveOutcome outcome, String text, @Nullable Conflict conflict) implements Input {}

    record Failed(PeciaException failure) implements Input {}

    /** With the login of whoever took it over, if somebody did. */
    record LeaseLost(@Nullable String taker) implements Input {}

    /** Somebody else's save, or the loss of one's own, has changed what the text builds on. */
    record Rebased(Passage base, String text) implements Input {}

    /** The text has taken a suggestion in, which its next save accepts. */
    record Credit(UUID suggestion) implements Input {}

    record Review(Conflict conflict) implements Input {}

    record Resolved(String text) implements Input {}

    enum Plain implements Input {
        RETRY,
        YIELD,
        IDLE,
        CANCEL_CONFLICT,
        /** Drops the unsaved text. */
        DISCARD,

        /** Leaves the unsaved text as a draft. */
        SET_ASIDE
    }
}
