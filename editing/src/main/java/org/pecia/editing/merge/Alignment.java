package org.pecia.editing.merge;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;

/** Lines up two sides' edits along their base. Edits that meet form one chunk. Both sides are treated alike. */
final class Alignment {
    private final List<String> base;
    private final Side mine;
    private final Side theirs;

    private Alignment(List<String> base, List<String> mine, List<String> theirs) {
        this.base = base;
        this.mine = new Side(mine, Diff.between(base, mine));
        this.theirs = new Side(theirs, Diff.between(base, theirs));
    }

    static List<Chunk> of(List<String> base, List<String> mine, List<String> theirs) {
        return new Alignment(base, mine, theirs).chunks();
    }

    private List<Chunk> chunks() {
        List<Chunk> chunks = new ArrayList<>();
        int position = 0;
        while (true) {
            int from = Math.min(base.size(), Math.min(mine.nextFrom(), theirs.nextFrom()));
            if (from > position) {
                String same = String.join("", base.subList(position, from));
                chunks.add(Chunk.of(same, same, same));
            }
            if (mine.edits.isEmpty() && theirs.edits.isEmpty()) {
                return chunks;
            }
            int mineStart = from + mine.growth;
            int theirsStart = from + theirs.growth;
            int to = from;
            while (Math.min(mine.nextFrom(), theirs.nextFrom()) <= to) {
                to = Math.max(to, (mine.nextFrom() <= to ? mine : theirs).take().to());
            }
            chunks.add(Chunk.of(
                    String.join("", base.subList(from, to)), mine.text(mineStart, to), theirs.text(theirsStart, to)));
            position = to;
        }
    }

    private static final class Side {
        private final List<String> tokens;
        private final Deque<Edit> edits;
        private int growth;

        Side(List<String> tokens, List<Edit> edits) {
            this.tokens = tokens;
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

        String text(int start, int baseEnd) {
            return String.join("", tokens.subList(start, baseEnd + growth));
        }
    }
}
