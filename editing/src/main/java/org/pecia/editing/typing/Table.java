package org.pecia.editing.typing;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.pecia.editing.markdown.Cells;
import org.pecia.editing.text.Lines;

/**
 * The table at the caret, and the cell that the caret is in. Its second row is the rule below the head. Written back, it is
 * the same text but for what was changed.
 */
record Table(Selection at, int from, int to, List<Row> rows, int row, int column) {
    private static final Pattern RULE = Pattern.compile("\\s*+:?-++:?\\s*+");

    /** A line: what stands before its first cell, the cells with their padding, and what stands after the last. */
    record Row(String opening, List<String> cells, String closing) {
        static Row of(String line) {
            Prefix prefix = Prefix.of(line);
            List<Cells.Range> cells = Cells.of(line, prefix.length(), line.length());
            return new Row(
                    line.substring(0, cells.get(0).start()),
                    cells.stream()
                            .map(cell -> line.substring(cell.start(), cell.end()))
                            .toList(),
                    line.substring(cells.get(cells.size() - 1).end()));
        }

        String text() {
            return opening + String.join("|", cells) + closing;
        }

        String cell(int index) {
            return index < cells.size() ? cells.get(index) : "";
        }

        /** With bars at both ends, without which an empty cell there would not count. */
        Row changed(int atLeast, Consumer<List<String>> change) {
            List<String> next = new ArrayList<>(cells);
            next.addAll(Collections.nCopies(Math.max(0, atLeast - cells.size()), "  "));
            change.accept(next);
            return new Row(
                    opening.contains("|") ? opening : opening + "|", next, closing.contains("|") ? closing : "|");
        }
    }

    static Optional<Table> find(Selection at) {
        String text = at.text();
        int line = at.lineStart();
        int from = line;
        int to = line;
        while (to < text.length() && text.substring(to, Lines.endOf(text, to)).contains("|")) {
            to = Lines.endOf(text, to);
        }
        while (to > line
                && from > 0
                && text.substring(Lines.startOf(text, from - 1), from).contains("|")) {
            from = Lines.startOf(text, from - 1);
        }
        List<Row> rows = text.substring(from, to).lines().map(Row::of).collect(Collectors.toCollection(ArrayList::new));
        if (rows.size() < 2 || !rows.get(1).cells().stream().allMatch(RULE.asMatchPredicate()) || at.isInCode()) {
            return Optional.empty();
        }
        int row = Lines.count(text.substring(from, line));
        int column = 0;
        for (int edge = line + rows.get(row).opening().length();
                column + 1 < rows.get(row).cells().size();
                column++) {
            edge += rows.get(row).cell(column).length() + 1;
            if (at.start() < edge) {
                break;
            }
        }
        return Optional.of(new Table(at, from, text.charAt(to - 1) == '\n' ? to - 1 : to, rows, row, column));
    }

    int columns() {
        return rows.get(0).cells().size();
    }

    /** The quote marks and the indentation of its lines. */
    String margin() {
        Prefix prefix = Prefix.of(rows.get(1).text());
        return prefix.quote() + prefix.indent();
    }

    Row emptyRow() {
        return new Row(margin() + "|", Collections.nCopies(columns(), "  "), "|");
    }

    /** The row below (1) or above (-1), past the rule. */
    int rowAfter(int step) {
        return row + step == 1 ? row + 2 * step : row + step;
    }

    /** The text with the rows as they are now, and the caret at the end of a cell, or its content selected. */
    Selection write(int caretRow, int caretColumn, boolean select) {
        if (caretColumn >= rows.get(caretRow).cells().size()) {
            rows.set(caretRow, rows.get(caretRow).changed(caretColumn + 1, cells -> {}));
        }
        Row target = rows.get(caretRow);
        int start = rows.stream()
                        .limit(caretRow)
                        .mapToInt(above -> above.text().length() + 1)
                        .sum()
                + target.opening().length()
                + target.cells().stream()
                        .limit(caretColumn)
                        .mapToInt(cell -> cell.length() + 1)
                        .sum();
        String text = rows.stream().map(Row::text).collect(Collectors.joining("\n"));
        Cells.Range content = Cells.content(
                text, new Cells.Range(start, start + target.cell(caretColumn).length()));
        return at.replace(from, to, text, select ? content.start() : content.end(), content.end());
    }
}
