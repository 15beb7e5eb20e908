package org.pecia.editing.export;

import static java.util.Objects.requireNonNull;
import static org.pecia.editing.export.DocxFile.set;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import org.jsoup.nodes.Element;
import org.jsoup.nodes.Node;
import org.jsoup.nodes.TextNode;
import org.jspecify.annotations.Nullable;
import org.pecia.editing.Progress;

/** Turns the blocks of a publication into Word's paragraphs, lists and tables. */
final class DocxText {
    private static final int INDENT = 420;
    private static final int TEXT_WIDTH = 9300;
    private static final Pattern BLOCK =
            Pattern.compile("p|h[1-6]|pre|hr|[uod]l|li|d[dt]|div|nav|blockquote|table|details|summary|fig.*");

    /** What a block passes on to the paragraphs in it. */
    private record Place(String style, int depth, boolean rightToLeft, String align) {
        static final Place TOP = new Place("", 0, false, "");

        Place inside(Element block) {
            String tag = block.normalName();
            return new Place(
                    switch (tag) {
                        case "h1", "h2", "h3", "h4", "h5", "h6" -> "Heading" + tag.charAt(1);
                        case "pre" -> "Code";
                        case "hr" -> "Rule";
                        case "blockquote" -> "Quote";
                        case "th" -> "TableHeading";
                        case "td" -> "TableText";
                        case "li" -> style.isEmpty() ? "ListParagraph" : style;
                        default ->
                            block.hasClass("title")
                                    ? "Title"
                                    : block.hasClass("contents-title")
                                            ? "TOCHeading"
                                            : block.hasClass("note")
                                                    ? "FootnoteText"
                                                    : block.className().startsWith("depth-")
                                                            ? "TOC"
                                                                    + (block.className()
                                                                                    .charAt(6)
                                                                            - '0'
                                                                            + 1)
                                                            : style;
                    },
                    tag.matches("t[dh]") ? 0 : tag.matches("li|dd") ? Math.min(9, depth + 1) : depth,
                    block.hasAttr("dir") ? block.attr("dir").equals("rtl") : rightToLeft,
                    block.attr("align").matches("center|right") ? block.attr("align") : align);
        }
    }

    private final DocxFile file;
    private final Publication publication;
    private final DocxRuns runs;
    /** The list whose marker the next paragraph wears. */
    private String marker = "";

    /** {@code notes} writes a footnote and returns its id. It is null inside footnotes, which cannot have any. */
    DocxText(DocxFile file, Publication publication, Element relations, @Nullable IntFunction<String> notes) {
        this.file = file;
        this.publication = publication;
        this.runs = new DocxRuns(file, publication, relations, notes);
    }

    void write(Element body, Progress progress) {
        List<Node> nodes = List.copyOf(publication.body().childNodes());
        write(nodes, body, Place.TOP, progress);
    }

    IntFunction<String> notesIn(Element footnotes) {
        return number -> {
            String id = String.valueOf(file.newId());
            Element note = footnotes.appendElement("w:footnote").attr("w:id", id);
            Element entry = requireNonNull(publication.notes().get(number));
            entry.select(".number").remove();
            Element first = paragraph(note, Place.TOP.inside(entry));
            block(entry, note, Place.TOP);
            if (note.childrenSize() > 1 && note.child(1).tagName().equals("w:p")) {
                first.remove();
            }
            Element mark = note.child(0).appendElement("w:r");
            note.child(0).insertChildren(1, mark);
            set(mark.appendElement("w:rPr"), "rStyle", "FootnoteReference");
            mark.appendElement("w:footnoteRef");
            mark.appendElement("w:t").attr("xml:space", "preserve").text(" ");
            return id;
        };
    }

    private void write(List<Node> nodes, Element into, Place place, Progress progress) {
        List<Node> inline = new ArrayList<>();
        for (int i = 0; i < nodes.size(); i++) {
            progress.report((double) i / nodes.size());
            if (nodes.get(i) instanceof Element block
                    && BLOCK.matcher(block.normalName()).matches()) {
                flush(inline, into, place);
                block(block, into, place);
            } else {
                inline.add(nodes.get(i));
            }
        }
        flush(inline, into, place);
    }

    private void block(Element block, Element into, Place outside) {
        Place place = outside.inside(block);
        int before = into.childNodeSize();
        switch (block.normalName()) {
            case "hr" -> paragraph(into, place);
            case "table" -> table(block, into, place);
            case "ul", "ol" -> {
                String list = file.newList(
                        block.nameIs("ol"),
                        block.hasAttr("start") ? block.attr("start") : "1",
                        Math.min(8, place.depth()));
                for (Element item : block.children()) {
                    marker = item.hasClass("task-list-item") ? "0" : list;
                    block(item, into, place);
                    if (!marker.isEmpty()) {
                        paragraph(into, place.inside(item));
                    }
                }
            }
            default -> write(List.copyOf(block.childNodes()), into, place, Progress.NONE);
        }
        if (into.childNodeSize() > before
                && into.childNode(before) instanceof Element first
                && first.tagName().equals("w:p")) {
            runs.bookmark(block, first);
            if (block.nameIs("nav")) {
                asContentsField(first, requireNonNull(into.lastElementChild()));
            }
        }
    }

    private void flush(List<Node> inline, Element into, Place place) {
        if (inline.stream().anyMatch(node -> !(node instanceof TextNode text) || !text.isBlank())) {
            runs.write(inline, paragraph(into, place), place.style().equals("Code"));
        }
        inline.clear();
    }

    private Element paragraph(Element into, Place place) {
        Element paragraph = into.appendElement("w:p");
        Element properties = paragraph.appendElement("w:pPr");
        if (!place.style().isEmpty()) {
            set(properties, "pStyle", place.style());
        }
        if (!marker.isEmpty() && !marker.equals("0")) {
            Element numbering = properties.appendElement("w:numPr");
            set(numbering, "ilvl", String.valueOf(Math.max(0, place.depth() - 1)));
            set(numbering, "numId", marker);
        }
        if (place.rightToLeft()) {
            properties.appendElement("w:bidi");
        }
        if (place.depth() > 0) {
            properties
                    .appendElement("w:ind")
                    .attr("w:left", String.valueOf(INDENT * place.depth()))
                    .attr("w:hanging", marker.isEmpty() ? "0" : "320");
        }
        if (!place.align().isEmpty()) {
            set(properties, "jc", place.align());
        }
        marker = "";
        return paragraph;
    }

    private void table(Element source, Element into, Place place) {
        List<Element> rows = source.select("> tr, > * > tr").stream()
                .filter(row -> row.childrenSize() > 0)
                .toList();
        source.select("> caption").forEach(caption -> block(caption, into, place));
        if (rows.isEmpty()) {
            return;
        }
        // Columns share the width by the root of their longest text, which leaves short ones room.
        List<Double> shares = new ArrayList<>();
        for (Element row : rows) {
            int column = 0;
            for (Element cell : row.children()) {
                for (int i = 0; i < span(cell); i++, column++) {
                    if (column == shares.size()) {
                        shares.add(2.0);
                    }
                    shares.set(
                            column,
                            Math.max(
                                    shares.get(column),
                                    Math.sqrt((double) cell.text().length() / span(cell))));
                }
            }
        }
        Element table = into.appendElement("w:tbl");
        Element properties = table.appendElement("w:tblPr");
        set(properties, "tblStyle", "Table");
        if (place.rightToLeft()) {
            properties.appendElement("w:bidiVisual");
        }
        properties.appendElement("w:tblW").attr("w:w", "5000").attr("w:type", "pct");
        Element grid = table.appendElement("w:tblGrid");
        double total = shares.stream().mapToDouble(share -> share).sum();
        shares.forEach(share ->
                grid.appendElement("w:gridCol").attr("w:w", String.valueOf(Math.round(TEXT_WIDTH * share / total))));
        rows.forEach(row -> row(row, table.appendElement("w:tr"), place));
        // Word would join two tables in a row, and a cell must end in a paragraph.
        paragraph(into, new Place("TableText", 0, false, ""));
    }

    private void row(Element source, Element row, Place place) {
        if (source.parent() != null && source.parent().nameIs("thead")) {
            row.appendElement("w:trPr").appendElement("w:tblHeader");
        }
        for (Element content : source.children()) {
            Element cell = row.appendElement("w:tc");
            Element properties = cell.appendElement("w:tcPr");
            set(properties, "gridSpan", String.valueOf(span(content)));
            if (content.nameIs("th")) {
                properties.appendElement("w:shd").attr("w:val", "clear").attr("w:fill", "F6F8FA");
            }
            block(content, cell, place);
            if (cell.childrenSize() == 1) {
                paragraph(cell, place.inside(content));
            }
        }
    }

    private static int span(Element cell) {
        return cell.hasAttr("colspan") ? Integer.parseInt(cell.attr("colspan")) : 1;
    }

    /** Makes the entries the present result of a field, which a word processor can update and give page numbers. */
    private static void asContentsField(Element first, Element last) {
        Element start = first.appendElement("w:r");
        start.appendElement("w:fldChar").attr("w:fldCharType", "begin");
        Element code = first.appendElement("w:r");
        code.appendElement("w:instrText").text("TOC \\o \"1-4\" \\h \\z");
        Element result = first.appendElement("w:r");
        result.appendElement("w:fldChar").attr("w:fldCharType", "separate");
        first.insertChildren(1, start, code, result);
        last.appendElement("w:r").appendElement("w:fldChar").attr("w:fldCharType", "end");
    }
}
