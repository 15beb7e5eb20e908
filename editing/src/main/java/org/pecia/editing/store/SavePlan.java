package org.pecia.editing.store;

import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Collectors;
import org.pecia.editing.document.Passage;
import org.pecia.editing.document.SectionText;
import org.pecia.editing.markdown.Piece;

/**
 * One write: the sections of {@code base} are replaced by {@code parts}. The plan holds only while the neighbours are
 * the ones that it was made for, as they decide how its edges parse.
 */
public record SavePlan(Passage base, List<Part> parts, List<SectionText> neighbours, Shortcut shortcut) {
    /** Other words under the same heading need no look at the neighbours, or only at how the next one starts. */
    public enum Shortcut {
        NONE,
        BEFORE_ANY_HEADING,
        BEFORE_PLAIN_HEADING
    }
    /** A section after the save. An id that the base lacks makes a new section. */
    public record Part(UUID id, Piece piece) {}

    /** The passage once this plan is written. A section whose text stays the same keeps its revision. */
    public Passage written(long revision, String author) {
        Map<UUID, SectionText> former =
                base.sections().stream().collect(Collectors.toMap(SectionText::id, section -> section));
        return new Passage(parts.stream()
                .map(part -> {
                    SectionText before = former.get(part.id());
                    Piece piece = part.piece();
                    return before != null && before.text().equals(piece.text())
                            ? before
                            : new SectionText(part.id(), revision, piece.level(), piece.title(), piece.text(), author);
                })
                .toList());
    }
}
