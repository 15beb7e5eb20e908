package org.pecia.editing.typing;

import com.ibm.icu.lang.UCharacter;
import com.ibm.icu.lang.UProperty;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Lines up the columns of a table in its source. No cell's text is ever changed or dropped. */
public final class Tables {
    private Tables() {}

    /** What was selected in a cell becomes all of its content. */
    public static Optional<Selection> lineUp(Selection at) {
        return Table.find(at)
                .filter(table -> !Prefix.of(table.rows().get(0).text()).isItem())
                .map(table -> {
                    List<Table.Row> rows = table.rows();
                    String margin = table.margin();
                    Table.Row rules = rows.get(1);
                    int[] widths = IntStream.range(
                                    0,
                                    rows.stream()
                                            .mapToInt(row -> row.cells().size())
                                            .max()
                                            .orElse(0))
                            .map(column -> IntStream.range(0, rows.size())
                                    .map(row -> row == 1
                                            ? 3
                                            : width(rows.get(row).cell(column).strip()))
                                    .max()
                                    .orElse(3))
                            .toArray();
                    for (int row = 0; row < rows.size(); row++) {
                        List<String> cells = new ArrayList<>();
                        for (int column = 0; column < widths.length; column++) {
                            String rule = rules.cell(column).strip();
                            String cell = row == 1
                                    ? (rule.startsWith(":") ? ":" : "-")
                                            + "-".repeat(widths[column] - 2)
                                            + (rule.endsWith(":") ? ":" : "-")
                                    : rows.get(row).cell(column).strip();
                            int room = widths[column] - width(cell);
                            int before = !rule.endsWith(":") ? 0 : rule.startsWith(":") ? room / 2 : room;
                            cells.add(" ".repeat(before + 1) + cell + " ".repeat(room - before + 1));
                        }
                        rows.set(row, new Table.Row(margin + "|", cells, "|"));
                    }
                    return table.write(table.row(), table.column(), at.start() < at.end());
                });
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
