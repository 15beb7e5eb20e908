package org.pecia.editing.merge;

import com.github.difflib.UnifiedDiffUtils;
import com.github.difflib.algorithm.Change;
import com.github.difflib.algorithm.myers.MyersDiffWithLinearSpace;
import com.github.difflib.patch.DeltaType;
import com.github.difflib.patch.Patch;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import org.pecia.editing.text.Lines;

/** The edits between two lists of tokens. Its work is bounded, and depends on the input alone, never on a clock. */
public final class Diff {
    private static final long FREE_COMPARISONS = 2_000_000;
    private static final long COMPARISONS_PER_TOKEN = 200;

    private Diff() {}

    /** Calls back with the two positions of each token that the lists have in common, in order. */
    public static void forEachCommon(List<String> left, List<String> right, BiConsumer<Integer, Integer> common) {
        forEachBeside(between(left, right), left.size(), common);
    }

    /** The same for the tokens that some edits leave of a list of this size. */
    static void forEachBeside(List<Edit> edits, int size, BiConsumer<Integer, Integer> common) {
        int left = 0;
        int right = 0;
        for (Edit edit : edits) {
            while (left < edit.from()) {
                common.accept(left++, right++);
            }
            left = edit.to();
            right = edit.end();
        }
        while (left < size) {
            common.accept(left++, right++);
        }
    }

    static List<Edit> between(List<String> base, List<String> side) {
        boolean[] removed = new boolean[base.size()];
        boolean[] added = new boolean[side.size()];
        int head = 0;
        int shorter = Math.min(base.size(), side.size());
        while (head < shorter && base.get(head).equals(side.get(head))) {
            head++;
        }
        int tail = 0;
        while (head + tail < shorter && base.get(base.size() - 1 - tail).equals(side.get(side.size() - 1 - tail))) {
            tail++;
        }
        List<Integer> left = candidates(base, head, base.size() - tail, side, removed);
        List<Integer> right = candidates(side, head, side.size() - tail, base, added);
        try {
            for (Change change : myers(
                    left.stream().map(base::get).toList(),
                    right.stream().map(side::get).toList())) {
                left.subList(change.startOriginal, change.endOriginal).forEach(i -> removed[i] = true);
                right.subList(change.startRevised, change.endRevised).forEach(i -> added[i] = true);
            }
        } catch (TooDifferent e) {
            left.forEach(i -> removed[i] = true);
            right.forEach(i -> added[i] = true);
        }
        Runs.settle(base, removed, added);
        Runs.settle(side, added, removed);
        return edits(removed, added);
    }

    /** Marks the tokens that the other list lacks as changed, and returns the positions that are left to match. */
    private static List<Integer> candidates(
            List<String> tokens, int from, int to, List<String> other, boolean[] changed) {
        Set<String> present = new HashSet<>(other);
        List<Integer> positions = new ArrayList<>();
        for (int i = from; i < to; i++) {
            if (present.contains(tokens.get(i))) {
                positions.add(i);
            } else {
                changed[i] = true;
            }
        }
        return positions;
    }

    private static List<Change> myers(List<String> left, List<String> right) {
        long[] budget = {FREE_COMPARISONS + COMPARISONS_PER_TOKEN * (left.size() + right.size())};
        return new MyersDiffWithLinearSpace<String>((a, b) -> {
                    if (--budget[0] < 0) {
                        throw new TooDifferent();
                    }
                    return a.hashCode() == b.hashCode() && a.equals(b);
                })
                .computeDiff(left, right, null);
    }

    private static List<Edit> edits(boolean[] removed, boolean[] added) {
        List<Edit> edits = new ArrayList<>();
        int from = 0;
        int start = 0;
        while (from <= removed.length) {
            int to = Runs.end(removed, from);
            int end = Runs.end(added, start);
            if (to > from || end > start) {
                edits.add(new Edit(from, to, start, end));
            }
            from = to + 1;
            start = end + 1;
        }
        return edits;
    }

    private static final class TooDifferent extends RuntimeException {
        private static final long serialVersionUID = 1L;
    }

    /** A unified diff of two texts, with three lines of context. */
    public static List<String> unified(String oldName, String oldText, String newName, String newText) {
        List<String> before = Lines.split(oldText);
        List<String> after = Lines.split(newText);
        List<Change> changes = between(before, after).stream()
                .map(edit -> new Change(DeltaType.CHANGE, edit.from(), edit.to(), edit.start(), edit.end()))
                .toList();
        return changes.isEmpty()
                ? List.of()
                : UnifiedDiffUtils.generateUnifiedDiff(
                                oldName, newName, before, Patch.generate(before, after, changes), 3)
                        .stream()
                        .map(line -> line.replace("\n", ""))
                        .toList();
    }
}
