package org.pecia.editing.review;

import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.pecia.editing.document.Passage;
import org.pecia.editing.document.SectionText;
import org.pecia.editing.merge.Anchor;
import org.pecia.editing.text.Splice;

/** Every call blocks, and none needs a lease. */
public interface ReviewStore {
    /** All threads, the open suggestions, and this login's decided ones that it has not dismissed. */
    record Review(List<CommentThread> threads, List<Suggestion> suggestions) {}

    Review review(UUID document);

    /** Without an anchor in the section's text, the thread is on the whole section. */
    UUID startThread(SectionText section, @Nullable Anchor anchor, String quote, String text);

    /** Adds a comment to a thread, which is started under its id if the database does not have it. */
    void comment(CommentThread thread, String text);

    void reply(UUID thread, String text);

    void edit(long comment, String text);

    void delete(long comment);

    void resolve(UUID thread, boolean resolved);

    void suggest(UUID id, Passage base, String text, String message);

    /** Suggests one change of a section, in place of some of this login's own. Its id makes a retry harmless. */
    void suggest(UUID id, SectionText base, Splice change, List<UUID> replaced);

    /** Declines suggestions, or for their author closes them. */
    void dismiss(List<UUID> suggestions);

    /** Turns in a queue first, and then the latest. */
    List<InboxItem> inbox();

    /** Null is all. */
    void markRead(@Nullable Long item);
}
