package org.pecia.editing.export;

import static org.pecia.editing.export.DocxFile.set;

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
    static void table(
            Element source, Element into, int indent, Progress progress, BiConsumer<Element, Element> content) {
        List<Integer> widths = source.select("> colgroup > col").stream()
                .map(column -> TWIPS_PER_PIXEL * Integer.parseInt(column.attr("width")))
                .toList();
        Element table = start(into, "Table", widths, indent, source.attr("dir").equals("rtl"));
        List<TableGrid.Row> rows = TableGrid.of(source).rows();
        for (int index = 0; index < rows.size(); index++) {
            progress.report((double) index / rows.size());
            Element row = table.appendElement("w:tr");
            Element manner = row.appendElement("w:trPr");
            if (isShort(rows.get(index).element())) {
                manner.appendElement("w:cantSplit");
            }
            if (rows.get(index).isHead()) {
                manner.appendElement("w:tblHeader");
            }
            for (int column = 0; column < widths.size(); ) {
                TableGrid.Cell place = rows.get(index).places().get(column);
                Element cell = row.appendElement("w:tc");
                Element properties = cell.appendElement("w:tcPr");
                width(properties, "tcW", sum(widths.subList(column, column + place.width())));
                if (place.width() > 1) {
                    set(properties, "gridSpan", String.valueOf(place.width()));
                }
                if (place.height() > 1) {
                    set(properties, "vMerge", place.row() == index ? "restart" : "continue");
                }
                if (place.element().nameIs("th")) {
                    properties.appendElement("w:shd").attr("w:val", "clear").attr("w:fill", "F6F8FA");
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
    static Element box(Element into, String style, int width, int indent, boolean rightToLeft) {
        Element cell = start(into, style, List.of(width), indent, rightToLeft)
                .appendElement("w:tr")
                .appendElement("w:tc");
        width(cell.appendElement("w:tcPr"), "tcW", width);
        return cell;
    }

    private static Element start(Element into, String style, List<Integer> widths, int indent, boolean rightToLeft) {
        Element table = into.appendElement("w:tbl");
        Element properties = table.appendElement("w:tblPr");
        set(properties, "tblStyle", style);
        if (rightToLeft) {
            properties.appendElement("w:bidiVisual");
        }
        width(properties, "tblW", sum(widths));
        width(properties, "tblInd", indent);
        properties.appendElement("w:tblLayout").attr("w:type", "fixed");
        Element grid = table.appendElement("w:tblGrid");
        widths.forEach(width -> grid.appendElement("w:gridCol").attr("w:w", width.toString()));
        return table;
    }

    private static void width(Element properties, String name, int twips) {
        properties.appendElement("w:" + name).attr("w:w", String.valueOf(twips)).attr("w:type", "dxa");
    }

    private static int sum(List<Integer> widths) {
        return widths.stream().mapToInt(width -> width).sum();
    }
}
