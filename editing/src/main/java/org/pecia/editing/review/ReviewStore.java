package org.pecia.editing.review;

import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.pecia.editing.document.Passage;
import org.pecia.editing.document.SectionText;
import org.pecia.editing.merge.Anchor;

/** Every call blocks, and none needs a lease. */
public interface ReviewStore {
    /** All threads, the open suggestions, and this login's decided ones that it has not dismissed. */
    record Review(List<CommentThread> threads, List<Suggestion> suggestions) {}

    Review review(UUID document);

    /** Without an anchor in the section's text, the thread is on the whole section. */
    void startThread(SectionText section, @Nullable Anchor anchor, String quote, String text);

    void reply(UUID thread, String text);

    void resolve(UUID thread, boolean resolved);

    void suggest(UUID id, Passage base, String text, String message);

    /** Declines a suggestion, or for its author closes it. */
    void dismiss(UUID suggestion);
}
