package org.pecia.editing.typing;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.pecia.editing.markdown.Shape;
import org.pecia.editing.typing.Table.Row;

/** Commands on a table as a grid. Each is empty outside a table, and leaves every cell that it does not concern as it was written. */
public final class Grid {
    private static final Pattern FIELD =
            Pattern.compile("\\G(?:\"((?:[^\"]++|\"\")*+)\"(?=[\\t\\n]|\\z)|([^\\t\\n]*+))([\\t\\n]|\\z)");

    private Grid() {}

    public static boolean isIn(Selection at) {
        return Table.find(at).isPresent();
    }

    /** Selects the next cell (1) or the one before (-1). After the last comes a new row. */
    public static Optional<Selection> move(Selection at, int step) {
        return Table.find(at).map(table -> {
            int column = Math.min(table.column(), table.columns() - 1) + step;
            int row = column >= 0 && column < table.columns() ? table.row() : table.rowAfter(step);
            if (row == table.rows().size()) {
                table.rows().add(table.emptyRow());
            }
            return row < 0 ? table.write(0, 0, true) : table.write(row, Math.floorMod(column, table.columns()), true);
        });
    }

    /** Goes down a row, and from the last to a new one. From an empty last row it leaves the table. */
    public static Optional<Selection> enter(Selection at) {
        return Table.find(at).map(table -> {
            int row = table.rowAfter(1);
            if (row < table.rows().size()) {
                return table.write(row, table.column(), false);
            } else if (table.row() > 1 && isEmpty(table)) {
                String gap = table.margin().stripTrailing() + "\n" + table.margin();
                return at.replace(at.lineStart(), table.to(), gap, gap.length(), gap.length());
            }
            table.rows().add(table.emptyRow());
            return table.write(row, 0, false);
        });
    }

    /** Below (1) or above (-1) the caret's. Nothing goes above the head. */
    public static Optional<Selection> addRow(Selection at, int side) {
        return Table.find(at).map(table -> {
            int row = Math.max(2, table.row() + Math.max(0, side));
            table.rows().add(row, table.emptyRow());
            return table.write(row, Math.min(table.column(), table.columns() - 1), false);
        });
    }

    /** The row below takes the place of the head. */
    public static Optional<Selection> deleteRow(Selection at) {
        return Table.find(at).map(table -> {
            List<Row> rows = table.rows();
            if (rows.size() == 2) {
                return without(table);
            }
            if (table.row() < 2) {
                swapRows(table, 0, 2);
            }
            rows.remove(Math.max(2, table.row()));
            int row = Math.min(table.row(), rows.size() - 1);
            return table.write(row < 2 ? 0 : row, Math.min(table.column(), table.columns() - 1), false);
        });
    }

    public static Optional<Selection> deleteEmptyRow(Selection at) {
        return Table.find(at).filter(Grid::isEmpty).flatMap(table -> deleteRow(at));
    }

    public static Optional<Selection> moveRow(Selection at, int step) {
        return Table.find(at).map(table -> {
            int row = table.rowAfter(step);
            if (row < 0 || row >= table.rows().size() || table.row() == 1) {
                return at;
            }
            swapRows(table, Math.min(row, table.row()), Math.max(row, table.row()));
            return table.write(row, Math.min(table.column(), table.columns() - 1), false);
        });
    }

    /** To the right (1) or left (-1) of the caret's. */
    public static Optional<Selection> addColumn(Selection at, int side) {
        return Table.find(at).map(table -> {
            int column = Math.min(table.columns(), table.column() + Math.max(0, side));
            addColumn(table, column);
            return table.write(table.row(), column, false);
        });
    }

    public static Optional<Selection> deleteColumn(Selection at) {
        return Table.find(at).map(table -> {
            if (table.columns() == 1 && table.column() == 0) {
                return without(table);
            }
            table.rows()
                    .replaceAll(
                            row -> row.changed(Math.max(table.column() + 1, 2), cells -> cells.remove(table.column())));
            return table.write(table.row(), Math.min(table.column(), table.columns() - 1), false);
        });
    }

    public static Optional<Selection> moveColumn(Selection at, int step) {
        return Table.find(at).map(table -> {
            int column = table.column() + step;
            int columns = table.columns();
            if (column < 0 || Math.max(column, table.column()) >= columns) {
                return at;
            }
            table.rows()
                    .replaceAll(row -> row.changed(columns, cells -> Collections.swap(cells, column, table.column())));
            return table.write(table.row(), column, false);
        });
    }

    public static Optional<Selection> align(Selection at, Shape.Alignment side) {
        return Table.find(at)
                .filter(table -> table.column() < table.rows().get(1).cells().size())
                .map(table -> {
                    Row rule = table.rows().get(1);
                    String old = rule.cell(table.column());
                    String dashes = (side == Shape.Alignment.RIGHT ? "-" : ":")
                            + "-".repeat(Math.max(1, old.strip().length() - 2))
                            + (side == Shape.Alignment.LEFT ? "-" : ":");
                    List<String> cells = new ArrayList<>(rule.cells());
                    cells.set(table.column(), old.replace(old.strip(), dashes));
                    table.rows().set(1, new Row(rule.opening(), cells, rule.closing()));
                    return table.write(table.row(), table.column(), false);
                });
    }

    public static Optional<Selection> delete(Selection at) {
        return Table.find(at).map(Grid::without);
    }

    /** A new table below the caret's paragraph, with the caret in its first cell. */
    public static Selection insert(Selection at, int rows, int columns) {
        String row = "|  ".repeat(columns) + "|";
        Selection table =
                Blocks.insert(at, row + "\n" + "| --- ".repeat(columns) + "|" + ("\n" + row).repeat(rows - 1));
        return new Selection(table.text(), table.start() + 2, table.start() + 2);
    }

    /**
     * Takes a spreadsheet's cells, which come separated by tabs. They fill the table from the caret on, which grows as needed, or
     * else become a new one. Empty for any other text.
     */
    public static Optional<Selection> paste(Selection at, String text) {
        List<List<String>> values = values(text.replaceFirst("\\n\\z", ""));
        int columns = values.get(0).size();
        boolean inTable = isIn(at);
        if (at.isInCode()
                || values.stream().anyMatch(row -> row.size() != columns)
                || values.stream().allMatch(row -> row.get(0).isEmpty())
                || (inTable ? values.size() * columns < 2 : values.size() < 2 || columns < 2)) {
            return Optional.empty();
        }
        return Table.find(inTable ? at : insert(at, 1, columns)).map(table -> {
            while (table.columns() < table.column() + columns) {
                addColumn(table, table.columns());
            }
            int row = table.row() - 1;
            for (List<String> line : values) {
                row += row == 0 ? 2 : 1;
                if (row == table.rows().size()) {
                    table.rows().add(table.emptyRow());
                }
                table.rows()
                        .set(
                                row,
                                table.rows()
                                        .get(row)
                                        .changed(
                                                table.column() + columns,
                                                cells -> IntStream.range(0, columns)
                                                        .forEach(i -> cells.set(
                                                                table.column() + i, " " + line.get(i) + " "))));
            }
            return table.write(row, table.column() + columns - 1, false);
        });
    }

    /** A value that has a line end or a tab comes in quotes. */
    private static List<List<String>> values(String text) {
        List<List<String>> rows = new ArrayList<>(List.of(new ArrayList<>()));
        for (Matcher field = FIELD.matcher(text); field.find(); ) {
            String value = field.group(1) != null ? field.group(1).replace("\"\"", "\"") : field.group(2);
            rows.get(rows.size() - 1)
                    .add(Inlines.escape(value.strip()).replace("|", "\\|").replace("\n", "<br>"));
            if (field.group(3).isEmpty()) {
                break;
            } else if (field.group(3).equals("\n")) {
                rows.add(new ArrayList<>());
            }
        }
        return rows;
    }

    private static void addColumn(Table table, int column) {
        for (int i = 0; i < table.rows().size(); i++) {
            String cell = i == 1 ? " --- " : "  ";
            table.rows().set(i, table.rows().get(i).changed(column, cells -> cells.add(column, cell)));
        }
    }

    /** The head must have as many cells as the rule. */
    private static void swapRows(Table table, int upper, int lower) {
        List<Row> rows = table.rows();
        if (upper == 0) {
            while (table.columns() < rows.get(lower).cells().size()) {
                addColumn(table, table.columns());
            }
            rows.set(lower, rows.get(lower).changed(table.columns(), cells -> {}));
        }
        Collections.swap(rows, upper, lower);
    }

    private static boolean isEmpty(Table table) {
        return table.rows().get(table.row()).cells().stream().allMatch(String::isBlank);
    }

    private static Selection without(Table table) {
        return table.at().replace(table.from(), table.to(), "", 0, 0);
    }
}
