package org.pecia.editing.store;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.pecia.editing.document.DocumentText;
import org.pecia.editing.document.Outline;
import org.pecia.editing.document.SectionInfo;
import org.pecia.editing.document.SectionText;

/** The sections whose text must be read to bring a document's text up to a newer outline. */
public record ChangedSections(Outline outline, List<Outline.Entry> entries) {
    private static final int FEW_LINES = 3000;

    public static ChangedSections between(DocumentText known, Outline now) {
        Map<UUID, SectionText> texts = known.byId();
        return new ChangedSections(
                now,
                now.entries().stream()
                        .filter(entry -> !isKnown(entry.section(), texts.get(entry.id()), known.outline()))
                        .toList());
    }

    /** The text may be newer than the outline that it came with, as after one's own save. */
    private static boolean isKnown(SectionInfo section, @Nullable SectionText text, Outline outline) {
        return text != null
                && (text.revision() >= section.changed()
                        || outline.entry(section.id())
                                .map(Outline.Entry::section)
                                .equals(Optional.of(section)));
    }

    /** A text, brought up to an outline. Blocks. */
    public static DocumentText update(DocumentText known, Outline now, DocumentStore store) {
        return known.with(now, between(known, now).read(store));
    }

    /** Whether they are short enough for the lease session's connection. */
    public boolean areFew() {
        return entries.stream().mapToInt(entry -> entry.section().lines()).sum() <= FEW_LINES;
    }

    /** Blocks. */
    public List<SectionText> read(DocumentStore store) {
        List<UUID> ids = entries.stream().map(Outline.Entry::id).toList();
        // A stretch is read more quickly than its sections one by one.
        return ids.isEmpty()
                ? List.of()
                : !areFew() && 2 * ids.size() > outline.ids().size()
                        ? store.read(ids).sections()
                        : store.readEach(ids);
    }
}
