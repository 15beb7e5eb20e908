package org.pecia.editing.library;

import static java.util.Objects.requireNonNullElse;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.pecia.editing.document.SectionText;
import org.pecia.editing.history.HistoryStore;
import org.pecia.editing.store.StructureStore;
import org.pecia.editing.store.Workspace;
import org.pecia.editing.text.Lines;

/** Finds the revision that a file was made from: the one that differs from it in the fewest lines and words. Blocks. */
final class LikeliestBase {
    /** How many more of each line and word the document has than the file. */
    private final Map<String, Integer> surplus = new HashMap<>();

    private long distance;

    private LikeliestBase() {}

    static long of(Workspace workspace, UUID document, long latest, String file) {
        Map<Long, List<SectionText>> written = workspace.history().versions(document, latest).stream()
                .collect(Collectors.groupingBy(SectionText::revision));
        Map<Long, List<StructureStore.Deleted>> removed = workspace.structure().deleted(document).stream()
                .collect(Collectors.groupingBy(StructureStore.Deleted::revision));
        Set<Long> mine = workspace.history().revisions(document, null).stream()
                .filter(revision -> revision.author().equals(workspace.login()))
                .map(HistoryStore.Revision::number)
                .collect(Collectors.toSet());
        LikeliestBase count = new LikeliestBase();
        count.add(file, -1);
        Map<UUID, String> texts = new HashMap<>();
        long best = 0;
        long least = Long.MAX_VALUE;
        for (long revision = 1; revision <= latest; revision++) {
            for (SectionText section : written.getOrDefault(revision, List.of())) {
                count.add(requireNonNullElse(texts.put(section.id(), section.text()), ""), -1);
                count.add(section.text(), 1);
            }
            removed.getOrDefault(revision, List.of())
                    .forEach(section -> count.add(requireNonNullElse(texts.remove(section.id()), ""), -1));
            // In doubt the writer has seen their own save, and not a colleague's.
            if (count.distance < least
                    || (count.distance == least && best == revision - 1 && mine.contains(revision))) {
                best = revision;
                least = count.distance;
            }
        }
        return best;
    }

    private void add(String text, int sign) {
        Stream.concat(Lines.split(text).stream(), Arrays.stream(text.split("\\s+", -1)))
                .filter(token -> !token.isEmpty())
                .forEach(token -> {
                    int now = surplus.merge(token, sign, Integer::sum);
                    distance += Math.abs(now) - Math.abs(now - sign);
                });
    }
}
