package org.pecia.editing.draft;

import java.time.Instant;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.pecia.editing.document.Passage;
import org.pecia.editing.store.Attempt;

/**
 * Unsaved text, with all that a later save needs.
 *
 * @param workspace and {@code name} tell of a document that can no longer be opened; they are empty in older drafts
 * @param unconfirmed a save whose reply never came
 * @param owner the life sign of the window that is typing into it, or null once it is set aside
 */
public record Draft(
        UUID id,
        String login,
        String workspace,
        UUID document,
        String name,
        Passage base,
        Origin origin,
        String text,
        @Nullable Attempt unconfirmed,
        Instant written,
        @Nullable String owner) {

    /** The document's revision and the section's number when typing began. A save tells what has changed around it since. */
    public record Origin(long revision, String number) {}

    Draft ownedBy(@Nullable String window) {
        return new Draft(id, login, workspace, document, name, base, origin, text, unconfirmed, written, window);
    }
}
