package org.pecia.editing.page;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;
import org.pecia.editing.page.Look.Role;

/** An element's opening and closing marks, as the page knows them. */
record Pair(int start, int contentStart, int contentEnd, int end) {
    /** Those in the blocks at the two ends of a range, each after those inside it. */
    static List<Pair> around(Sheet sheet, int from, int to) {
        List<Pair> pairs = new ArrayList<>();
        IntStream.of(sheet.blockStart(from), sheet.blockStart(to)).distinct().forEach(block -> {
            Deque<int[]> open = new ArrayDeque<>();
            for (int at = block; at < sheet.blockEnd(block); ) {
                Look look = sheet.look(at);
                int end = sheet.reach(
                        at,
                        1,
                        next -> sheet.role(next) == look.role()
                                && sheet.look(next).depth() == look.depth()
                                && next < sheet.blockEnd(block));
                if (look.role() == Role.OPENING) {
                    open.push(new int[] {at, end});
                } else if (look.role() == Role.CLOSING && !open.isEmpty()) {
                    int[] opening = open.pop();
                    pairs.add(new Pair(opening[0], opening[1], at, end));
                }
                at = end;
            }
        });
        return pairs;
    }

    boolean holds(int from, int to) {
        return contentStart <= from && to <= contentEnd;
    }

    /** Whether a range lies in one of its marks, and is not just beside one. */
    boolean hasInMark(int from, int to) {
        return from == to
                ? (from > start && from < contentStart) || (from > contentEnd && from < end)
                : (from >= start && to <= contentStart) || (from >= contentEnd && to <= end);
    }

    String opening(Sheet sheet) {
        return sheet.text(start, contentStart);
    }

    String closing(Sheet sheet) {
        return sheet.text(contentEnd, end);
    }
}
