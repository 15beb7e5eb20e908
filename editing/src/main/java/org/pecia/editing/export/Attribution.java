package org.pecia.editing.export;

import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Says which suggested change each difference between two versions of Word's text comes from. */
final class Attribution {
    private static final int FARTHEST = 400;

    private final List<Remarks.Change> changes;
    private final Markers saved;
    private final Markers suggested;
    private final BitSet tracked = new BitSet();

    Attribution(List<Remarks.Change> changes, Markers saved, Markers suggested) {
        this.changes = changes;
        this.saved = saved;
        this.suggested = suggested;
    }

    /** The change that takes a saved word away, or -1. */
    int removedBy(DocxNode word) {
        return first(word, saved::shows);
    }

    int insertedBy(DocxNode word) {
        return first(word, suggested::shows);
    }

    /** Whether some difference was traced to a change. */
    boolean isTracked(int change) {
        return tracked.get(change);
    }

    /** The author and date of each step that differs. */
    Map<DocxComparison.Step, Remarks.Said> sign(
            List<DocxComparison.Step> steps, Predicate<DocxComparison.Step> differs) {
        Map<DocxComparison.Step, Remarks.Said> signed = new HashMap<>();
        NavigableMap<Integer, Integer> placed = new TreeMap<>();
        for (int i = 0; i < steps.size(); i++) {
            int change = any(steps.get(i), all -> true);
            if (change >= 0) {
                placed.put(i, change);
            }
        }
        BitSet seen = new BitSet();
        steps.forEach(step -> rangesOf(step).forEach(seen::set));
        for (int i = 0; i < steps.size(); i++) {
            if (!steps.get(i).closes() && differs.test(steps.get(i))) {
                int change = cause(steps, i);
                signed.put(
                        steps.get(i),
                        changes.get(change >= 0 ? change : distantCause(i, placed, seen))
                                .by());
            }
        }
        return signed;
    }

    /** Its own words, else those that it comes or goes with, else a change of marks nearby, else any change nearby. */
    private int cause(List<DocxComparison.Step> steps, int at) {
        Predicate<DocxComparison.Step> endsParagraph =
                step -> step.inBoth() && step.node().kind == DocxNode.Kind.PARAGRAPH;
        int change = steps.get(at).inBoth()
                ? own(steps.get(at))
                : nearest(steps, at, this::own, DocxComparison.Step::inBoth);
        if (change < 0) {
            change = nearest(steps, at, step -> any(step, this::onlyMarks), endsParagraph);
        }
        if (change < 0) {
            change = nearest(steps, at, step -> any(step, all -> true), endsParagraph);
        }
        if (change >= 0) {
            tracked.set(change);
            String author = changes.get(change).by().author();
            // Such as the two halves of a pair of marks, or two changes in one word.
            for (DocxComparison.Step near : steps.subList(Math.max(0, at - 1), Math.min(steps.size(), at + 2))) {
                rangesOf(near)
                        .filter(other -> changes.get(other).by().author().equals(author))
                        .filter(other -> near.equals(steps.get(at)) || onlyMarks(other))
                        .forEach(tracked::set);
            }
        }
        return change;
    }

    /** A change that has no place, such as a link's definition, shows elsewhere. So may a heading's, in the links to it. */
    private int distantCause(int at, NavigableMap<Integer, Integer> placed, BitSet seen) {
        Map.Entry<Integer, Integer> before = placed.floorEntry(at);
        Map.Entry<Integer, Integer> after = placed.ceilingEntry(at);
        if (seen.nextClearBit(0) < changes.size()) {
            return seen.nextClearBit(0);
        }
        return Objects.requireNonNull(
                        before == null || (after != null && after.getKey() - at < at - before.getKey())
                                ? after
                                : before)
                .getValue();
    }

    private static int nearest(
            List<DocxComparison.Step> steps,
            int at,
            ToIntFunction<DocxComparison.Step> owner,
            Predicate<DocxComparison.Step> stops) {
        int found = owner.applyAsInt(steps.get(at));
        boolean back = true;
        boolean on = !stops.test(steps.get(at));
        for (int distance = 1; found < 0 && (back || on) && distance < FARTHEST; distance++) {
            back &= at - distance >= 0 && !stops.test(steps.get(at - distance));
            on &= at + distance < steps.size() && !stops.test(steps.get(at + distance));
            found = back ? owner.applyAsInt(steps.get(at - distance)) : -1;
            found = found < 0 && on ? owner.applyAsInt(steps.get(at + distance)) : found;
        }
        return found;
    }

    private int own(DocxComparison.Step step) {
        return step.saved() != null ? removedBy(step.node()) : insertedBy(step.node());
    }

    private boolean onlyMarks(int change) {
        return !saved.shows(change) && !suggested.shows(change);
    }

    private int any(DocxComparison.Step step, IntPredicate wanted) {
        int found = first(step.saved(), wanted);
        return found >= 0 ? found : first(step.suggested(), wanted);
    }

    private IntStream rangesOf(DocxComparison.Step step) {
        return Stream.concat(Stream.ofNullable(step.saved()), Stream.ofNullable(step.suggested()))
                .flatMap(node -> node.ranges.stream())
                .mapToInt(range -> range)
                .filter(range -> range < changes.size());
    }

    private int first(@Nullable DocxNode node, IntPredicate wanted) {
        for (int range : node == null ? List.<Integer>of() : node.ranges) {
            if (range < changes.size() && wanted.test(range)) {
                return range;
            }
        }
        return -1;
    }
}
