package org.pecia.editing.store;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.pecia.editing.lease.Acquisition;
import org.pecia.editing.markdown.Piece;

/** Changes that leave all text as it is. Every call blocks, and is one transaction. */
public interface StructureStore {
    /**
     * Sections to remove, and sections to put after another or at the start, planned for one revision.
     *
     * @param fresh the text of those in {@code placed} that are new
     * @param padding line ends for sections whose new neighbour would otherwise run into them
     */
    record Arrangement(
            long revision,
            List<UUID> removed,
            List<UUID> placed,
            Map<UUID, Piece> fresh,
            @Nullable UUID after,
            Map<UUID, String> padding,
            String summary) {}

    /** A deleted document or section, and for a section the one that it would now follow. */
    record Deleted(
            UUID id,
            String name,
            int level,
            long revision,
            Instant when,
            @Nullable UUID after) {}

    /** {@code focus} is what a {@link ChangeOutcome.Done} names. */
    ChangeOutcome arrange(UUID document, Arrangement arrangement, UUID focus);

    /** Also restores a deleted document. */
    void rename(UUID document, String name);

    /** Returns what is in the way, if anything. */
    Optional<Acquisition.Refused> delete(UUID document);

    /** The removed sections of a document, or with null the deleted documents. The latest first, then in order. */
    List<Deleted> deleted(@Nullable UUID document);
}
