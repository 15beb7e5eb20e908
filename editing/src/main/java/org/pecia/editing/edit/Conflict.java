package org.pecia.editing.edit;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.pecia.editing.document.Outline;
import org.pecia.editing.document.Passage;
import org.pecia.editing.document.SectionText;
import org.pecia.editing.merge.Comparison;
import org.pecia.editing.merge.Resolution;
import org.pecia.editing.review.Suggestion;
import org.pecia.editing.store.DocumentStore;

/**
 * A merge that waits for the writer: of a stale save, or of a suggestion. It may be clean; it is shown all the same.
 *
 * @param removed whether the section that the text was written for is gone
 * @param scope where it opens: for several sections, their lowest common parent
 */
public record Conflict(
        Passage theirs,
        List<Comparison> rows,
        Scope scope,
        boolean removed,
        @Nullable Suggestion suggestion) {
    /** A section's number and title, both empty for the whole document, and its text on either side of the merge. */
    public record Scope(String number, String title, String before, String after) {
        /** Blocks. */
        static Scope of(Passage passage, Outline outline, DocumentStore store) {
            Optional<Outline.Entry> parent = outline.commonParent(passage.ids());
            if (parent.isEmpty() || passage.sections().size() == 1) {
                return new Scope(
                        parent.map(Outline.Entry::number).orElse(""),
                        parent.map(Outline.Entry::title).orElse(""),
                        "",
                        "");
            }
            List<SectionText> family =
                    store.read(outline.subtree(parent.get().id())).sections();
            Set<UUID> merged = Set.copyOf(passage.ids());
            Predicate<SectionText> outside = section -> !merged.contains(section.id());
            return new Scope(
                    parent.get().number(),
                    parent.get().title(),
                    family.stream().takeWhile(outside).map(SectionText::text).collect(Collectors.joining()),
                    family.stream()
                            .dropWhile(outside)
                            .filter(outside)
                            .map(SectionText::text)
                            .collect(Collectors.joining()));
        }
    }

    public Resolution newResolution() {
        return new Resolution(rows.stream().map(Comparison::chunk).toList());
    }
}
