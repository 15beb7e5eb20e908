package org.pecia.editing.export;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import org.jsoup.nodes.Element;

/** Which cell covers each place of an HTML table. A row that is short of cells gets empty ones. */
record TableGrid(List<Row> rows, int columns) {
    /** It has a place for each column. A cell that spans several places stands in each. */
    record Row(Element element, List<Cell> places) {
        boolean isHead() {
            return Objects.requireNonNull(element.parent()).nameIs("thead");
        }
    }

    /** A cell with its first place, and the number of rows and columns that it covers. */
    record Cell(Element element, int row, int column, int height, int width) {}

    static TableGrid of(Element table) {
        List<Element> lines = new ArrayList<>();
        Tags.children(table).stream()
                .filter(group -> group.normalName().matches("thead|tbody|tfoot"))
                .forEach(group -> lines.addAll(Tags.children(group)));
        List<Row> rows = new ArrayList<>();
        List<Cell> above = List.of();
        for (int row = 0; row < lines.size(); row++) {
            List<Cell> places = new ArrayList<>();
            for (Element content : Tags.children(lines.get(row))) {
                while (reachesDown(above, places.size(), row)) {
                    places.add(above.get(places.size()));
                }
                int column = places.size();
                int width = 1;
                while (width < span(content, "colspan") && !reachesDown(above, column + width, row)) {
                    width++;
                }
                int height = 1;
                while (height < span(content, "rowspan")
                        && row + height < lines.size()
                        && Objects.equals(
                                lines.get(row + height).parent(), lines.get(row).parent())) {
                    height++;
                }
                places.addAll(Collections.nCopies(width, new Cell(content, row, column, height, width)));
            }
            while (places.size() < above.size()) {
                places.add(
                        reachesDown(above, places.size(), row) ? above.get(places.size()) : empty(row, places.size()));
            }
            rows.add(new Row(lines.get(row), places));
            above = places;
        }
        int columns = above.size();
        for (int row = 0; row < rows.size(); row++) {
            List<Cell> places = rows.get(row).places();
            while (places.size() < columns) {
                places.add(empty(row, places.size()));
            }
        }
        return new TableGrid(rows, columns);
    }

    /** Each cell once, row by row. */
    List<Cell> cells() {
        List<Cell> cells = new ArrayList<>();
        for (int row = 0; row < rows.size(); row++) {
            for (int column = 0; column < columns; column++) {
                Cell cell = rows.get(row).places().get(column);
                if (cell.row() == row && cell.column() == column) {
                    cells.add(cell);
                }
            }
        }
        return cells;
    }

    private static boolean reachesDown(List<Cell> above, int column, int row) {
        return column < above.size()
                && above.get(column).row() + above.get(column).height() > row;
    }

    private static Cell empty(int row, int column) {
        return new Cell(new Element("td"), row, column, 1, 1);
    }

    static int span(Element cell, String name) {
        return cell.hasAttr(name) ? Integer.parseInt(cell.attr(name)) : 1;
    }
}
