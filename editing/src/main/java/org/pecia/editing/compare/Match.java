package org.pecia.editing.compare;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.ToDoubleBiFunction;
import org.jspecify.annotations.Nullable;
import org.pecia.editing.merge.Diff;

/** Something of the earlier version and what it became in the later. At most one of them is missing. */
record Match<T>(@Nullable T before, @Nullable T after) {
    /** Pairing by likeness is quadratic, so a longer stretch is cut in two. */
    private static final int MOST_PAIRS = 10_000;

    /** The later one, if there is one. */
    T either() {
        return after != null ? after : requireNonNull(before);
    }

    /** Walks two lists in order. {@code differing} gets what stands between two equal pairs, unless that is nothing. */
    static <T> void walk(
            List<T> before,
            List<T> after,
            Function<T, String> key,
            BiConsumer<T, T> equal,
            BiConsumer<List<T>, List<T>> differing) {
        int[] next = {0, 0};
        BiConsumer<Integer, Integer> until = (old, now) -> {
            if (old > next[0] || now > next[1]) {
                differing.accept(before.subList(next[0], old), after.subList(next[1], now));
            }
            next[0] = old + 1;
            next[1] = now + 1;
        };
        Diff.forEachCommon(
                before.stream().map(key).toList(), after.stream().map(key).toList(), (old, now) -> {
                    until.accept(old, now);
                    equal.accept(before.get(old), after.get(now));
                });
        until.accept(before.size(), after.size());
    }

    /** Pairs what is equal, and between that what is most alike. Two whose likeness is 0 are never paired. */
    static <T> List<Match<T>> all(
            List<T> before, List<T> after, Function<T, String> key, ToDoubleBiFunction<T, T> likeness) {
        List<Match<T>> matches = new ArrayList<>();
        walk(
                before,
                after,
                key,
                (old, now) -> matches.add(new Match<>(old, now)),
                (old, now) -> addAlike(old, now, likeness, matches));
        return matches;
    }

    private static <T> void addAlike(
            List<T> before, List<T> after, ToDoubleBiFunction<T, T> likeness, List<Match<T>> matches) {
        int rows = before.size();
        int columns = after.size();
        if ((long) rows * columns > MOST_PAIRS && Math.min(rows, columns) > 1) {
            addAlike(before.subList(0, rows / 2), after.subList(0, columns / 2), likeness, matches);
            addAlike(before.subList(rows / 2, rows), after.subList(columns / 2, columns), likeness, matches);
            return;
        }
        // The best sum of likenesses for what is left of both lists.
        double[][] best = new double[rows + 1][columns + 1];
        for (int i = rows - 1; i >= 0; i--) {
            for (int j = columns - 1; j >= 0; j--) {
                best[i][j] = Math.max(
                        Math.max(best[i + 1][j], best[i][j + 1]),
                        best[i + 1][j + 1] + likeness.applyAsDouble(before.get(i), after.get(j)));
            }
        }
        for (int i = 0, j = 0; i < rows || j < columns; ) {
            if (i < rows && best[i][j] == best[i + 1][j]) {
                matches.add(new Match<>(before.get(i++), null));
            } else if (best[i][j] == best[i][j + 1]) {
                matches.add(new Match<>(null, after.get(j++)));
            } else {
                matches.add(new Match<>(before.get(i++), after.get(j++)));
            }
        }
    }
}
