package org.pecia.editing.history;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pecia.editing.history.HistoryStore.Revision;

/** An entry of the history as a window lists it: one revision, or a run of automatic saves, the latest first. */
public record SaveRun(List<Revision> revisions) {
    /** The summary of a save that nobody asked for. */
    public static final String AUTOMATIC = "Saved automatically";

    private static final Duration LONGEST_BREAK = Duration.ofMinutes(10);

    /** A run is one person's. Where the saves of several alternate, no comparison could tell them apart, so they share one. A named revision is the latest of its entry. */
    public static List<SaveRun> group(List<Revision> latestFirst, Set<Long> named) {
        List<SaveRun> runs = new ArrayList<>();
        for (int from = 0, to = 1; from < latestFirst.size(); to++) {
            if (to == latestFirst.size()
                    || named.contains(latestFirst.get(to).number())
                    || !belongTogether(latestFirst.get(to - 1), latestFirst.get(to))) {
                addByAuthor(latestFirst.subList(from, to), runs);
                from = to;
            }
        }
        return runs;
    }

    public Revision latest() {
        return revisions.get(0);
    }

    public Revision earliest() {
        return revisions.get(revisions.size() - 1);
    }

    public List<String> authors() {
        return revisions.stream().map(Revision::author).distinct().toList();
    }

    private static boolean belongTogether(Revision later, Revision earlier) {
        return Stream.of(later, earlier)
                        .allMatch(revision -> AUTOMATIC.equals(revision.summary()) && revision.suggestedBy() == null)
                && Duration.between(earlier.saved(), later.saved()).compareTo(LONGEST_BREAK) <= 0;
    }

    private static void addByAuthor(List<Revision> saves, List<SaveRun> runs) {
        Map<String, Integer> lastOf = new HashMap<>();
        IntStream.range(0, saves.size()).forEach(i -> lastOf.put(saves.get(i).author(), i));
        for (int from = 0, end = 0, i = 0; i < saves.size(); i++) {
            end = Math.max(end, lastOf.getOrDefault(saves.get(i).author(), i));
            if (i == end) {
                runs.add(new SaveRun(saves.subList(from, i + 1)));
                from = i + 1;
            }
        }
    }
}
