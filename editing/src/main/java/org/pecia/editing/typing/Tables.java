package org.pecia.editing.typing;

import com.ibm.icu.lang.UCharacter;
import com.ibm.icu.lang.UProperty;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.pecia.editing.text.Lines;

/** Inserts tables, and lines their columns up. No cell's text is ever changed or dropped. */
public final class Tables {
    private static final Pattern BAR = Pattern.compile("(?<!\\\\)\\|");
    private static final Pattern RULE = Pattern.compile(":?-+:?");

    /** The table at the caret, and the cell that the caret is in. */
    private record Found(int from, int to, String margin, List<List<String>> rows, int row, int column) {
        int columns() {
            return rows.stream().mapToInt(List::size).max().orElse(0);
        }
    }

    private Tables() {}

    public static Selection insert(Selection at) {
        String before = at.lines().get(at.lines().size() - 1).isBlank() ? "\n" : "\n\n";
        String table = before + "| Column | Column |\n| ------ | ------ |\n|        |        |\n";
        return at.replace(at.lineEnd(), at.lineEnd(), table, before.length() + 2, before.length() + 8);
    }

    public static Optional<Selection> align(Selection at) {
        return find(at).map(table -> write(at, table, table.row(), table.column(), false));
    }

    /** Aligns the table and selects the next cell (1) or the one before (-1). After the last comes a new row. */
    public static Optional<Selection> move(Selection at, int step) {
        return find(at).map(table -> {
            int columns = table.columns();
            int cell = Math.max(0, table.row() * columns + Math.min(table.column(), columns - 1) + step);
            cell = cell / columns != 1 ? cell : step > 0 ? 2 * columns : columns - 1;
            if (cell / columns == table.rows().size()) {
                table.rows().add(List.of());
            }
            return write(at, table, cell / columns, cell % columns, true);
        });
    }

    /** Says how the caret's column is aligned: "left", "center" or "right". */
    public static Optional<Selection> justify(Selection at, String side) {
        return find(at).filter(table -> table.column() < table.rows().get(1).size())
                .map(table -> {
                    table.rows()
                            .get(1)
                            .set(
                                    table.column(),
                                    (side.equals("right") ? "" : ":") + "-" + (side.equals("left") ? "" : ":"));
                    return write(at, table, table.row(), table.column(), false);
                });
    }

    private static Optional<Found> find(Selection at) {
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
        List<String> lines = text.substring(from, to).lines().toList();
        if (lines.size() < 2 || at.isInCode()) {
            return Optional.empty();
        }
        Prefix prefix = Prefix.of(lines.get(0));
        String margin = prefix.quote() + prefix.indent();
        if (prefix.isItem() || !lines.stream().allMatch(row -> row.startsWith(margin))) {
            return Optional.empty();
        }
        List<List<String>> rows = lines.stream()
                .map(row -> cells(row.substring(margin.length())))
                .collect(Collectors.toCollection(ArrayList::new));
        String left = text.substring(Math.min(at.start(), line + margin.length()), at.start())
                .stripLeading();
        int column = (int) BAR.matcher(left).results().count() - (left.startsWith("|") ? 1 : 0);
        return Optional.of(new Found(
                        from,
                        text.charAt(to - 1) == '\n' ? to - 1 : to,
                        margin,
                        rows,
                        Lines.count(text.substring(from, line)),
                        column))
                .filter(table -> !rows.get(1).isEmpty() && rows.get(1).stream().allMatch(RULE.asMatchPredicate()));
    }

    private static List<String> cells(String row) {
        return Arrays.stream(BAR.split(row.strip().replaceFirst("^\\|", "").replaceFirst("(?<!\\\\)\\|$", ""), -1))
                .map(String::strip)
                .collect(Collectors.toCollection(ArrayList::new));
    }

    private static Selection write(Selection at, Found table, int caretRow, int caretColumn, boolean select) {
        List<List<String>> rows = table.rows();
        int[] widths = IntStream.range(0, table.columns())
                .map(column -> IntStream.range(0, rows.size())
                        .map(row -> row == 1 ? 3 : width(cell(rows.get(row), column)))
                        .max()
                        .orElse(3))
                .toArray();
        StringBuilder text = new StringBuilder();
        int start = 0;
        int end = 0;
        for (int row = 0; row < rows.size(); row++) {
            text.append(row > 0 ? "\n" : "").append(table.margin()).append('|');
            for (int column = 0; column < widths.length; column++) {
                String rule = cell(rows.get(1), column);
                String cell = row == 1
                        ? (rule.startsWith(":") ? ":" : "-")
                                + "-".repeat(widths[column] - 2)
                                + (rule.endsWith(":") ? ":" : "-")
                        : cell(rows.get(row), column);
                int room = widths[column] - width(cell);
                int before = !rule.endsWith(":") ? 0 : rule.startsWith(":") ? room / 2 : room;
                text.append(" ".repeat(before + 1));
                if (row == caretRow && column <= caretColumn) {
                    start = text.length();
                    end = start + cell.length();
                }
                text.append(cell).append(" ".repeat(room - before + 1)).append('|');
            }
        }
        return at.replace(table.from(), table.to(), text.toString(), select ? start : end, end);
    }

    private static String cell(List<String> row, int column) {
        return column < row.size() ? row.get(column) : "";
    }

    /** In columns of a fixed-width font, where CJK and emoji take two and accents none. */
    private static int width(String text) {
        return text.codePoints()
                .map(letter -> {
                    int kind = UCharacter.getIntPropertyValue(letter, UProperty.EAST_ASIAN_WIDTH);
                    return Character.getType(letter) == Character.NON_SPACING_MARK
                                    || Character.getType(letter) == Character.FORMAT
                            ? 0
                            : kind == UCharacter.EastAsianWidth.WIDE || kind == UCharacter.EastAsianWidth.FULLWIDTH
                                    ? 2
                                    : 1;
                })
                .sum();
    }
}
