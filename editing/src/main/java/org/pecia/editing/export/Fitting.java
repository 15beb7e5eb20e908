package org.pecia.editing.export;

import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import org.jsoup.nodes.Element;
import org.pecia.editing.Progress;

/**
 * Makes a publication fit the width of a page, for PDF and DOCX alike. Afterwards every image has its size in pixels, and
 * every table is regular, with a {@code col} for each column and has its type size in {@code data-percent} and the room beside it in {@code data-spare}.
 */
final class Fitting {
    private static final int INDENT = 32;
    /** After a few levels, nothing is indented further once only this much room is left. */
    private static final int NARROWEST = 200;

    private static final int SURE_INDENTS = 3;

    private final Paper paper;
    private final Ruler ruler;
    private final Progress progress;

    private Fitting(Paper paper, Progress progress) {
        this.paper = paper;
        this.ruler = new Ruler(paper);
        this.progress = progress;
    }

    static void apply(Publication publication, Paper paper, Progress progress) {
        Nesting.flatten(publication.body());
        publication.body().select(".page-break").stream()
                .filter(Fitting::leavesPageEmpty)
                .forEach(Element::remove);
        new Fitting(paper, progress).inside(publication.body(), Paper.WIDTH, paper.textSize(), 0);
    }

    private static boolean leavesPageEmpty(Element pageBreak) {
        Element parent = pageBreak.parent();
        Element next = pageBreak.nextElementSibling();
        return pageBreak.childNodeSize() == 0
                && parent != null
                && (parent.nameIs("body") || parent.hasClass("chapter"))
                && (next == null || next.is(".page-break, .notes") || pageBreak.previousElementSibling() == null);
    }

    private void inside(Element parent, double room, double type, int indents) {
        for (Element child : Tags.children(parent)) {
            if (child.nameIs("img")) {
                image(child, room, type);
            } else if (child.nameIs("table")) {
                table(child, room);
            } else if (!Tags.indents(child)) {
                inside(child, room, type * growth(child), indents);
            } else if (indents >= SURE_INDENTS && room - INDENT < NARROWEST) {
                inside(child.attr("data-flush", true), room, type, indents);
            } else {
                inside(child, Math.max(INDENT, room - INDENT), type * growth(child), indents + 1);
            }
        }
    }

    private static double growth(Element element) {
        return switch (element.normalName()) {
            case "h1" -> 1.8;
            case "h2" -> 1.5;
            case "h3" -> 1.25;
            default -> element.hasClass("notes") ? 0.85 : 1;
        };
    }

    private static void image(Element image, double room, double type) {
        Images.Size own = Images.Size.of(image);
        double scale = Images.isFormula(image) ? type : Images.wanted(image, room) / own.width();
        own.times(Math.min(scale, Math.min(room / own.width(), Paper.HEIGHT / own.height())))
                .putOn(image);
        image.removeAttr("width").removeAttr("height");
    }

    /** The table becomes a block that holds its caption and its bands. */
    private void table(Element table, double room) {
        TableGrid grid = TableGrid.of(table);
        List<Element> blocks = new ArrayList<>();
        for (Element caption : Tags.children(table)) {
            if (caption.nameIs("caption")) {
                inside(caption, room, paper.textSize(), 0);
                blocks.add(caption.tagName("div").addClass("caption"));
            }
        }
        Set<Element> placed = Collections.newSetFromMap(new IdentityHashMap<>());
        for (Columns.Band band :
                grid.columns() == 0 ? List.<Columns.Band>of() : new Columns(grid, ruler, paper).fit(room)) {
            Element part = band(grid, band, placed);
            int width = band.widths().stream().mapToInt(column -> column).sum();
            part.attr("data-spare", String.valueOf(Math.max(0, (int) room - width)));
            blocks.add(table.hasAttr("dir") ? part.attr("dir", table.attr("dir")) : part);
        }
        table.tagName("div").removeAttr("align").empty().appendChildren(blocks);
    }

    private Element band(TableGrid grid, Columns.Band band, Set<Element> placed) {
        Element table = new Element("table").attr("data-percent", String.valueOf(band.percent()));
        Element widths = table.appendElement("colgroup");
        band.widths().forEach(width -> widths.appendElement("col").attr("width", width.toString()));
        Element head = new Element("thead");
        Element body = new Element("tbody");
        for (int row = 0; row < grid.rows().size(); row++) {
            progress.report(0);
            TableGrid.Row given = grid.rows().get(row);
            Element line = Tags.emptyLike(given.element());
            (given.isHead() && body.childNodeSize() == 0 ? head : body).appendChild(line);
            given.element().removeAttr("id");
            for (int start = 0, end = 0; start < band.columns().size(); start = end) {
                TableGrid.Cell cell = given.places().get(band.columns().get(start));
                int width = 0;
                while (end < band.columns().size() && band.columns().get(end) < cell.column() + cell.width()) {
                    width += band.widths().get(end++);
                }
                if (cell.row() == row) {
                    Element copy = cell.element().clone();
                    if (!placed.add(cell.element())) {
                        copy.select("[id]").removeAttr("id");
                    }
                    line.appendChild(span(span(copy, "colspan", end - start), "rowspan", cell.height()));
                    inside(copy, Math.max(1, width - Columns.PADDING), paper.tableSize() * band.percent() / 100, 0);
                }
            }
        }
        return (head.childNodeSize() > 0 ? table.appendChild(head) : table).appendChild(body);
    }

    private static Element span(Element cell, String name, int places) {
        return places == 1 ? cell.removeAttr(name) : cell.attr(name, String.valueOf(places));
    }
}
