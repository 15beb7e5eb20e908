package org.pecia.editing.merge;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;

/** Lines up two sides' edits along their base. Edits that meet form one stretch. Both sides are treated alike. */
final class Alignment {
    /** The tokens {@code from} until {@code to} of one of the three lists. */
    record Range(int from, int to) {
        <T> List<T> in(List<T> tokens) {
            return tokens.subList(from, to);
        }
    }

    /** What became of a range of the base on each side. */
    record Stretch(Range base, Range mine, Range theirs) {
        Chunk chunk(List<String> was, List<String> my, List<String> their) {
            return Chunk.of(
                    String.join("", base.in(was)), String.join("", mine.in(my)), String.join("", theirs.in(their)));
        }
    }

    private final int length;
    private final Side mine;
    private final Side theirs;

    private Alignment(List<String> base, List<String> mine, List<String> theirs) {
        this.length = base.size();
        this.mine = new Side(Diff.between(base, mine));
        this.theirs = new Side(Diff.between(base, theirs));
    }

    static List<Stretch> stretches(List<String> base, List<String> mine, List<String> theirs) {
        return new Alignment(base, mine, theirs).stretches();
    }

    static List<Chunk> chunks(List<String> base, List<String> mine, List<String> theirs) {
        return stretches(base, mine, theirs).stream()
                .map(stretch -> stretch.chunk(base, mine, theirs))
                .toList();
    }

    private List<Stretch> stretches() {
        List<Stretch> stretches = new ArrayList<>();
        int position = 0;
        while (true) {
            int from = Math.min(length, nextEdit());
            if (from > position) {
                stretches.add(new Stretch(
                        new Range(position, from),
                        new Range(position + mine.growth, from + mine.growth),
                        new Range(position + theirs.growth, from + theirs.growth)));
            }
            if (mine.edits.isEmpty() && theirs.edits.isEmpty()) {
                return stretches;
            }
            int mineFrom = from + mine.growth;
            int theirsFrom = from + theirs.growth;
            int to = from;
            while (nextEdit() <= to) {
                to = Math.max(to, (mine.nextFrom() <= to ? mine : theirs).take().to());
            }
            stretches.add(new Stretch(
                    new Range(from, to),
                    new Range(mineFrom, to + mine.growth),
                    new Range(theirsFrom, to + theirs.growth)));
            position = to;
        }
    }

    private int nextEdit() {
        return Math.min(mine.nextFrom(), theirs.nextFrom());
    }

    private static final class Side {
        private final Deque<Edit> edits;
        private int growth;

        Side(List<Edit> edits) {
            this.edits = new ArrayDeque<>(edits);
        }

        int nextFrom() {
            return edits.isEmpty() ? Integer.MAX_VALUE : edits.getFirst().from();
        }

        Edit take() {
            Edit edit = edits.removeFirst();
            growth += edit.growth();
            return edit;
        }
    }
}
