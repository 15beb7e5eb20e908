package org.pecia.editing.export;

import java.util.List;
import java.util.function.BiConsumer;
import org.jsoup.nodes.Element;
import org.pecia.editing.Progress;

/** Word's tables: those of the text, and the box of a call-out. */
final class DocxTables {
    static final int TWIPS_PER_PIXEL = 15;
    private static final int SHORT_ROW = 400;

    private DocxTables() {}

    /** The table has been through {@link Fitting}. {@code content} fills a Word cell from an HTML one. */
    static void table(Element source, Xml into, int indent, Progress progress, BiConsumer<Element, Xml> content) {
        List<Integer> widths = source.select("> colgroup > col").stream()
                .map(column -> TWIPS_PER_PIXEL * Integer.parseInt(column.attr("width")))
                .toList();
        Xml table = start(into, "Table", widths, indent, source.attr("dir").equals("rtl"));
        List<TableGrid.Row> rows = TableGrid.of(source).rows();
        for (int index = 0; index < rows.size(); index++) {
            progress.report((double) index / rows.size());
            Xml row = table.add("w:tr");
            Xml manner = row.add("w:trPr");
            if (isShort(rows.get(index).element())) {
                manner.add("w:cantSplit");
            }
            if (rows.get(index).isHead()) {
                manner.add("w:tblHeader");
            }
            for (int column = 0; column < widths.size(); ) {
                TableGrid.Cell place = rows.get(index).places().get(column);
                Xml cell = row.add("w:tc");
                Xml properties = cell.add("w:tcPr");
                width(properties, "tcW", sum(widths.subList(column, column + place.width())));
                if (place.width() > 1) {
                    properties.set("gridSpan", String.valueOf(place.width()));
                }
                if (place.height() > 1) {
                    properties.set("vMerge", place.row() == index ? "restart" : "continue");
                }
                if (place.element().nameIs("th")) {
                    properties.add("w:shd").attr("w:val", "clear").attr("w:fill", "F6F8FA");
                }
                content.accept(place.row() == index ? place.element() : new Element("td"), cell);
                column += place.width();
            }
        }
    }

    /** Word cuts off a row that must stay on one page and is higher than that. */
    private static boolean isShort(Element row) {
        return row.text().length() < SHORT_ROW && row.selectFirst("img, br, p, li, pre, table") == null;
    }

    /** A table of one cell, which is returned. Unlike a paragraph's border, it can go around lists and code. */
    static Xml box(Xml into, String style, int width, int indent, boolean rightToLeft) {
        Xml cell = start(into, style, List.of(width), indent, rightToLeft)
                .add("w:tr")
                .add("w:tc");
        width(cell.add("w:tcPr"), "tcW", width);
        return cell;
    }

    private static Xml start(Xml into, String style, List<Integer> widths, int indent, boolean rightToLeft) {
        Xml table = into.add("w:tbl");
        Xml properties = table.add("w:tblPr");
        properties.set("tblStyle", style);
        if (rightToLeft) {
            properties.add("w:bidiVisual");
        }
        width(properties, "tblW", sum(widths));
        width(properties, "tblInd", indent);
        properties.add("w:tblLayout").attr("w:type", "fixed");
        Xml grid = table.add("w:tblGrid");
        widths.forEach(width -> grid.add("w:gridCol").attr("w:w", width.toString()));
        return table;
    }

    private static void width(Xml properties, String name, int twips) {
        properties.add("w:" + name).attr("w:w", String.valueOf(twips)).attr("w:type", "dxa");
    }

    private static int sum(List<Integer> widths) {
        return widths.stream().mapToInt(width -> width).sum();
    }
}
