package org.pecia.editing.export;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Shares a page's width among a table's columns, so that no word is broken while the longest ones fit side by side. If
 * they do not, the type gets smaller. Then words that are very long may break, and at last columns continue below.
 */
final class Columns {
    /** A cell's padding and border, and a little to spare. */
    static final int PADDING = 16;

    /** In percent, as print.css and styles.xml have them. */
    private static final List<Integer> TYPE_SIZES = List.of(100, 90, 80);
    /** In multiples of the type size: a column of sentences should have this much, and a word is very long from there. */
    private static final double READABLE = 9;

    private static final double VERY_LONG = 14;

    /** The columns that stand side by side, their widths in pixels, and the type size in percent. */
    record Band(List<Integer> columns, List<Integer> widths, int percent) {}

    private final double[] words;
    private final double[] lines;
    private final Paper paper;

    Columns(TableGrid grid, Ruler ruler, Paper paper) {
        this.paper = paper;
        words = new double[grid.columns()];
        lines = new double[grid.columns()];
        grid.cells().stream()
                .sorted(Comparator.comparingInt(TableGrid.Cell::width))
                .forEach(cell -> {
                    Ruler.Extent extent = ruler.measure(cell.element());
                    widen(words, cell, extent.word());
                    widen(lines, cell, extent.line());
                });
        Arrays.setAll(lines, column -> Math.max(lines[column], words[column]));
    }

    /** The width with every line wrapped. */
    double least() {
        return total(all(), column -> words[column], 100);
    }

    /** The width with no line wrapped. */
    double natural() {
        return total(all(), column -> lines[column], 100);
    }

    List<Band> fit(double room) {
        IntToDoubleFunction whole = column -> words[column];
        IntToDoubleFunction cut = column -> Math.min(words[column], VERY_LONG);
        IntToDoubleFunction readable = column -> Math.max(words[column], Math.min(lines[column], READABLE));
        for (IntToDoubleFunction least : List.of(readable, whole, cut)) {
            for (int percent : TYPE_SIZES) {
                if (total(all(), least, percent) <= room) {
                    return List.of(share(all(), least, percent, room));
                }
            }
        }
        return bands(readable, TYPE_SIZES.get(1), room);
    }

    /** The first column names the rows, so each band repeats it unless it is wide. */
    private List<Band> bands(IntToDoubleFunction least, int percent, double room) {
        List<Integer> repeated =
                words.length > 1 && total(List.of(0), least, percent) <= room / 3 ? List.of(0) : List.of();
        int fewest = pack(repeated, least, percent, room).size();
        // The least room that needs no more bands makes them about equally wide.
        double even = room;
        while (even > room / 2 && pack(repeated, least, percent, even * 0.97).size() == fewest) {
            even *= 0.97;
        }
        return pack(repeated, least, percent, even).stream()
                .map(band -> share(band, least, percent, room))
                .toList();
    }

    private List<List<Integer>> pack(List<Integer> repeated, IntToDoubleFunction least, int percent, double room) {
        List<List<Integer>> bands = new ArrayList<>();
        for (int next = repeated.size(); next < words.length; ) {
            List<Integer> band = new ArrayList<>(repeated);
            do {
                band.add(next++);
            } while (next < words.length && total(band, least, percent) + total(List.of(next), least, percent) <= room);
            bands.add(band);
        }
        return bands;
    }

    /** Spare room goes by the root of a column's longest line, which lets short columns stay on one line. */
    private Band share(List<Integer> columns, IntToDoubleFunction least, int percent, double room) {
        double fits = 0;
        double fails = room;
        for (int i = 0; i < 30; i++) {
            double level = (fits + fails) / 2;
            if (total(columns, at(level, least), percent) <= room) {
                fits = level;
            } else {
                fails = level;
            }
        }
        IntToDoubleFunction width = at(fits, least);
        double excess = Math.max(0, total(columns, width, percent) - room);
        int widest = columns.stream()
                .max(Comparator.comparingDouble(width::applyAsDouble))
                .orElseThrow();
        return new Band(
                columns,
                columns.stream()
                        .map(column -> (int) Math.max(
                                PADDING, total(List.of(column), width, percent) - (column == widest ? excess : 0)))
                        .toList(),
                percent);
    }

    private IntToDoubleFunction at(double level, IntToDoubleFunction least) {
        return column ->
                Math.max(least.applyAsDouble(column), Math.min(lines[column], level * Math.sqrt(lines[column])));
    }

    private double total(List<Integer> columns, IntToDoubleFunction width, int percent) {
        return columns.stream()
                .mapToDouble(column -> PADDING + width.applyAsDouble(column) * paper.tableSize() * percent / 100)
                .sum();
    }

    private List<Integer> all() {
        return IntStream.range(0, words.length).boxed().toList();
    }

    private static void widen(double[] widths, TableGrid.Cell cell, double wanted) {
        int end = cell.column() + cell.width();
        double lacking = wanted - Arrays.stream(widths, cell.column(), end).sum();
        for (int column = cell.column(); lacking > 0 && column < end; column++) {
            widths[column] += lacking / cell.width();
        }
    }
}
