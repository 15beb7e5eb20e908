package org.pecia.editing.follow;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.pecia.editing.merge.Rewrite;
import org.pecia.editing.text.Lines;
import org.pecia.editing.text.Splice;

/** Carries suggested changes over to another version of their text. Blocks; for one thread. */
public final class Suggested {
    private static final int CONTEXT = 24;

    private record Texts(String base, String other) {}

    /** Many suggestions share a base. */
    private final Map<Texts, List<Splice>> differences = new HashMap<>();

    /** The same changes in the other text, the last first. Empty if the words of one of them are gone. */
    public Optional<List<Splice>> in(String base, List<Splice> changes, String other) {
        if (base.equals(other)) {
            return Optional.of(changes);
        }
        List<Splice> since = differences.computeIfAbsent(
                new Texts(base, other), any -> Rewrite.of(base, other).splices());
        List<Splice> carried = new ArrayList<>();
        for (Splice change : changes) {
            Optional<Splice> found = inContext(base, change, other).or(() -> through(change, since));
            if (found.isEmpty()
                    || (!carried.isEmpty()
                            && found.get().end()
                                    > carried.get(carried.size() - 1).start())) {
                return Optional.empty();
            }
            carried.add(found.get());
        }
        return Optional.of(carried);
    }

    /** The same for a text that has little to do with the base, in which only words that stand as they did are looked for. */
    public static Optional<List<Splice>> moved(String base, List<Splice> changes, String other) {
        List<Splice> found = changes.stream()
                .flatMap(change -> inContext(base, change, other).stream())
                .sorted(Comparator.comparingInt(Splice::start).reversed())
                .toList();
        return Optional.of(found).filter(all -> all.size() == changes.size());
    }

    /** Whether a change cuts into a range, or takes away both sides of a point. One that only touches it does not. */
    public static boolean cuts(Splice change, int start, int end) {
        return change.start() < end && change.end() > start;
    }

    /** Where a range is after a change that does not cut into it. What is inserted at either edge stays outside. */
    private static Splice carried(Splice range, Splice change) {
        return change.end() <= range.start() && change.start() < range.end() ? range.shifted(change.growth()) : range;
    }

    private static Optional<Splice> through(Splice range, List<Splice> since) {
        Splice now = range;
        for (Splice change : since) {
            if (cuts(change, now.start(), now.end())) {
                return Optional.empty();
            }
            now = carried(now, change);
        }
        return Optional.of(now);
    }

    /** Words that stand once in each version, with what is around them, are found wherever they have moved. */
    private static Optional<Splice> inContext(String base, Splice change, String other) {
        int from = Math.max(Lines.startOf(base, change.start()), change.start() - CONTEXT);
        int lineEnd = base.indexOf('\n', change.end());
        String around =
                base.substring(from, Math.min(lineEnd < 0 ? base.length() : lineEnd + 1, change.end() + CONTEXT));
        int found = other.indexOf(around);
        return around.isBlank()
                        || found < 0
                        || found != other.lastIndexOf(around)
                        || base.indexOf(around) != base.lastIndexOf(around)
                ? Optional.empty()
                : Optional.of(change.shifted(found - from));
    }
}
