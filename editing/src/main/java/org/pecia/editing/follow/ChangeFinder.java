package org.pecia.editing.follow;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.pecia.editing.document.Outline;
import org.pecia.editing.document.StoredSection;
import org.pecia.editing.review.Suggestion;
import org.pecia.editing.text.Lines;
import org.pecia.editing.text.Splice;

/** Follows each change of a suggestion to its place in a whole saved document. Blocks; for one thread. */
public final class ChangeFinder {
    /**
     * One change.
     *
     * @param made as it was made, in the suggestion's base
     * @param section the index of the section that it stands in, or stood in. It is -1 if that has been deleted
     * @param now in the document's text. Null if its words are gone
     */
    public record Found(
            Suggestion suggestion,
            Splice made,
            int section,
            @Nullable Splice now) {}

    private final Outline outline;
    private final String text;
    private final int[] starts;
    private final Map<UUID, Integer> indexes = new HashMap<>();
    private final Suggested suggested = new Suggested();

    /** The sections are those of the outline's revision. */
    public ChangeFinder(Outline outline, List<StoredSection> sections) {
        this.outline = outline;
        text = StoredSection.text(sections);
        starts = new int[sections.size() + 1];
        List<UUID> ids = outline.ids();
        for (int i = 0; i < sections.size(); i++) {
            indexes.put(ids.get(i), i);
            starts[i + 1] = starts[i] + sections.get(i).piece().text().length();
        }
    }

    public String text() {
        return text;
    }

    /** Where a section starts in the text. One past the last section, it is the text's end. */
    public int start(int section) {
        return starts[section];
    }

    /** It is -1 for a section that the document does not have. */
    public int indexOf(UUID section) {
        return indexes.getOrDefault(section, -1);
    }

    /** In the order of its text. */
    public List<Found> find(Suggestion suggestion) {
        List<Splice> changes = new ArrayList<>(suggestion.splices());
        changes.sort(Comparator.comparingInt(Splice::start));
        List<UUID> left =
                suggestion.base().ids().stream().filter(indexes::containsKey).toList();
        // The words of a section that has lost its heading stand in another one, which may be any.
        IntSummaryStatistics parts = (left.isEmpty()
                        ? outline.ids()
                        : outline.withNewNeighbours(
                                left, suggestion.base().newest().revision()))
                .stream().mapToInt(this::indexOf).summaryStatistics();
        int offset = starts[parts.getMin()];
        String base = suggestion.base().text();
        String passage = text.substring(offset, starts[parts.getMax() + 1]);
        Found[] found = new Found[changes.size()];
        for (int i = 0; i < found.length; i++) {
            Splice made = changes.get(i);
            Splice now = (left.isEmpty()
                            ? joined(base, made)
                            : suggested.in(base, List.of(made), passage).map(carried -> carried.get(0)))
                    .map(change -> change.shifted(offset))
                    .orElse(null);
            int section = now != null
                    ? Math.min(sectionAt(now.start()), parts.getMax())
                    : left.isEmpty() ? -1 : indexOf(left.get(0));
            found[i] = new Found(suggestion, made, section, now);
        }
        return List.of(found);
    }

    /** Only the same lines count, and only where they stand once: a diff with the whole text would find a place for anything. */
    private Optional<Splice> joined(String base, Splice change) {
        int from = Lines.startOf(base, change.start());
        String lines = base.substring(from, Math.max(change.end(), Lines.endOf(base, change.end())));
        int at = text.indexOf(lines);
        return lines.isBlank() || at < 0 || at != text.lastIndexOf(lines)
                ? Optional.empty()
                : Optional.of(change.shifted(at - from));
    }

    private int sectionAt(int offset) {
        int found = Arrays.binarySearch(starts, offset);
        return found >= 0 ? found : -found - 2;
    }
}
