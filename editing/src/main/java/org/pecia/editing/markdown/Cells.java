package org.pecia.editing.markdown;

import java.util.ArrayList;
import java.util.List;

/** Finds the cells in a table's line as GitHub does: every bar that is not escaped ends one. */
public final class Cells {
    /** Between two bars, with its padding. */
    public record Range(int start, int end) {}

    private Cells() {}

    public static List<Range> of(String text, int from, int to) {
        List<Range> cells = new ArrayList<>();
        int start = from;
        for (int i = from; i < to; i++) {
            if (text.charAt(i) == '|' && (i == from || text.charAt(i - 1) != '\\')) {
                if (start > from || !text.substring(from, i).isBlank()) {
                    cells.add(new Range(start, i));
                }
                start = i + 1;
            }
        }
        if (cells.isEmpty() || !text.substring(start, to).isBlank()) {
            cells.add(new Range(start, to));
        }
        return cells;
    }

    /** A cell without its padding. In an empty one, that is the place after its first space. */
    public static Range content(String text, Range cell) {
        String padded = text.substring(cell.start(), cell.end());
        int start = cell.start()
                + (padded.isBlank()
                        ? Math.min(1, padded.length())
                        : padded.length() - padded.stripLeading().length());
        return new Range(start, start + padded.strip().length());
    }
}
