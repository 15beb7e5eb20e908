package org.pecia.editing.save;

import java.util.List;
import java.util.UUID;
import org.pecia.editing.document.Outline;
import org.pecia.editing.document.Passage;
import org.pecia.editing.document.SectionText;
import org.pecia.editing.merge.Merge;
import org.pecia.editing.store.DocumentStore;

/** Merges a text with what was saved after its base was read. Every call blocks. */
public final class Reconciler {
    /** The merge, and the passage that it would replace. */
    public record Result(Passage theirs, Merge merge) {}

    private final DocumentStore store;

    public Reconciler(DocumentStore store) {
        this.store = store;
    }

    public Result merge(Passage base, String text, Passage current) {
        // Where the base has joined the section before it, all three texts must start at that section.
        String before = base.ids().contains(current.first().id())
                ? ""
                : store.read(current.first().id(), base.newest().revision())
                        .map(SectionText::text)
                        .orElse("");
        return new Result(current, Merge.of(before + base.text(), before + text, current.text()));
    }

    /**
     * The same, but across the parts if the section has been split. Text that went to a new neighbour looks deleted, so
     * the neighbours that were made after {@code since} are taken in wherever that merges no worse.
     */
    public Result mergeAcrossParts(Outline outline, long since, Passage base, String text, Passage current) {
        Result narrow = merge(base, text, current);
        List<UUID> parts = outline.withNewNeighbours(current.ids(), since);
        if (narrow.merge().isClean() || parts.size() <= current.ids().size()) {
            return narrow;
        }
        Result wide = merge(base, text, store.read(parts));
        return wide.merge().conflicts() <= narrow.merge().conflicts() ? wide : narrow;
    }
}
