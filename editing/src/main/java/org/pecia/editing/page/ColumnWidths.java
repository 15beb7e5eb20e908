package org.pecia.editing.page;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.pecia.editing.markdown.Shape;

/**
 * Shares a table's width so that no word is broken, if need be with the margins and smaller type. Lengths are in ems.
 *
 * @param edges of the columns, from the edge of the text
 * @param type the size of its type, 1 being the usual
 * @param padding on each side of a cell
 */
public record ColumnWidths(List<Double> edges, double type, double padding) {
    private static final double LETTER = 0.58;
    private static final double PADDING = 0.7;
    private static final double TIGHT_PADDING = 0.25;
    private static final double SMALLEST_TYPE = 0.55;

    /** A longer word, such as an address, is broken before the type gets smaller. */
    private static final int LONGEST_KEPT = 12;

    /** {@code spare} is the room in each margin. */
    public static ColumnWidths of(List<Shape.Column> columns, double width, double spare) {
        for (int longest : new int[] {Integer.MAX_VALUE, LONGEST_KEPT}) {
            double[] least = least(columns, longest, PADDING);
            if (Arrays.stream(least).sum() <= width) {
                return new ColumnWidths(edges(0, shared(columns, least, width)), 1, PADDING);
            }
        }
        double[] least = least(columns, LONGEST_KEPT, TIGHT_PADDING);
        double needed = Arrays.stream(least).sum();
        double taken = Math.max(width, Math.min(needed, width + 2 * spare));
        double type = Math.max(SMALLEST_TYPE, Math.min(1, taken / needed));
        return new ColumnWidths(
                edges(
                        (width - taken) / 2,
                        Arrays.stream(least).map(one -> one * taken / needed).toArray()),
                type,
                TIGHT_PADDING * type);
    }

    private static double[] least(List<Shape.Column> columns, int longest, double padding) {
        return columns.stream()
                .mapToDouble(column -> LETTER * Math.max(2, Math.min(longest, column.word())) + 2 * padding)
                .toArray();
    }

    /** By weight, and what a column then lacks is taken from those that have more than they need. */
    private static double[] shared(List<Shape.Column> columns, double[] least, double width) {
        double total = columns.stream().mapToInt(column -> column.weight() + 3).sum();
        double[] extra = IntStream.range(0, least.length)
                .mapToDouble(i -> Math.max(0, width * (columns.get(i).weight() + 3) / total - least[i]))
                .toArray();
        double share = (width - Arrays.stream(least).sum())
                / Math.max(Double.MIN_NORMAL, Arrays.stream(extra).sum());
        return IntStream.range(0, least.length)
                .mapToDouble(i -> least[i] + extra[i] * Math.min(1, share))
                .toArray();
    }

    private static List<Double> edges(double first, double[] widths) {
        List<Double> edges = new ArrayList<>(List.of(first));
        for (double width : widths) {
            edges.add(edges.get(edges.size() - 1) + width);
        }
        return edges;
    }
}
