package org.pecia.editing.export;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jsoup.nodes.Element;
import org.jsoup.nodes.Node;
import org.jsoup.nodes.TextNode;
import org.jsoup.select.Evaluator;
import org.jsoup.select.Selector;
import org.pecia.editing.Progress;

/** Turns the blocks of a publication into Word's paragraphs, lists and tables. */
final class DocxText {
    private static final int INDENT = 420;
    private static final int BOX_PADDING = 320;
    private static final Evaluator WHOLE_BLOCKS = Selector.evaluatorOf("table, ul, ol, pre");
    private static final Set<String> ALIGNMENTS = Set.of("center", "right");
    private static final Set<String> VERBATIM_STYLES = Set.of("Code", "Placeholder");

    /** What a block passes on to the paragraphs in it. {@code room} is in twips, before any indent. */
    private record Place(String style, int depth, int room, boolean rightToLeft, String align) {
        static final Place TOP = new Place("", 0, Paper.WIDTH * DocxTables.TWIPS_PER_PIXEL, false, "");

        Place inside(Element block) {
            boolean indented = (block.nameIs("li") || block.nameIs("dd"))
                    && !block.hasAttr("data-flush")
                    && !requireNonNull(block.parent()).hasAttr("data-flush");
            return new Place(
                    styleOf(block),
                    indented ? Math.min(9, depth + 1) : depth,
                    room,
                    block.hasAttr("dir") ? block.attr("dir").equals("rtl") : rightToLeft,
                    ALIGNMENTS.contains(block.attr("align")) ? block.attr("align") : align);
        }

        Place cell(String text, int width) {
            return new Place(text, 0, width, rightToLeft, "");
        }

        private String styleOf(Element block) {
            String tag = block.normalName();
            return switch (tag) {
                case "h1", "h2", "h3", "h4", "h5", "h6" -> "Heading" + tag.charAt(1);
                case "pre" -> "Code";
                case "hr" -> "Rule";
                case "blockquote" -> "Quote";
                case "dt", "summary" -> "Term";
                case "figcaption" -> "Caption";
                case "li" -> style.isEmpty() ? "ListParagraph" : style;
                default ->
                    switch (block.className()) {
                        case "title" -> "Title";
                        case "contents-title" -> "TOCHeading";
                        case "depth-0" -> "TOC1";
                        case "depth-1" -> "TOC2";
                        case "depth-2" -> "TOC3";
                        case "depth-3" -> "TOC4";
                        case "note" -> "FootnoteText";
                        case "caption" -> "Caption";
                        case "callout-title" -> "CalloutTitle";
                        case "placeholder" -> "Placeholder";
                        default -> style;
                    };
            };
        }
    }

    private final DocxFile file;
    private final DocxRuns runs;
    /** What the next paragraph gets: a list's marker, the anchors of the blocks that it starts, and a new page. */
    private String marker = "";

    private final List<String> anchors = new ArrayList<>();
    private boolean newPage;

    DocxText(DocxFile file, DocxRuns runs) {
        this.file = file;
        this.runs = runs;
    }

    void write(Element body, Xml into, Progress progress) {
        children(body, into, Place.TOP, progress);
        if (!anchors.isEmpty() || into.size() == 0) {
            paragraph(into, Place.TOP);
        }
    }

    /** Adds a footnote's text, and returns the paragraph that it starts with. */
    Xml note(Element entry, Xml into) {
        int start = into.size();
        Place place = Place.TOP.inside(entry);
        paragraph(into, place);
        children(entry, into, place, Progress.NONE);
        // That first paragraph is needed only before a table.
        if (into.size() > start + 1 && into.child(start + 1).is("w:p")) {
            into.remove(start);
        }
        return into.child(start);
    }

    private void children(Element parent, Xml into, Place place, Progress progress) {
        List<Node> inline = new ArrayList<>();
        List<Node> nodes = parent.childNodes();
        for (int i = 0; i < nodes.size(); i++) {
            if (nodes.get(i) instanceof Element block && holdsBlock(block)) {
                Progress part = progress.between((double) i / nodes.size(), (i + 1.0) / nodes.size());
                part.report(0);
                flush(inline, into, place);
                block(block, into, place, part);
            } else {
                inline.add(nodes.get(i));
            }
        }
        flush(inline, into, place);
    }

    /** HTML lets a table or a list stand inside emphasis, where Word does not. */
    private static boolean holdsBlock(Element element) {
        return Tags.BLOCKS.contains(element.normalName()) || element.selectFirst(WHOLE_BLOCKS) != null;
    }

    private void block(Element block, Xml into, Place outside, Progress progress) {
        Place place = outside.inside(block);
        if (block.hasAttr("id")) {
            anchors.add(block.id());
        }
        newPage |= block.hasClass("chapter");
        if (block.hasClass("callout")) {
            callout(block, into, place, progress);
            return;
        }
        switch (block.normalName()) {
            case "hr" -> paragraph(into, place);
            case "table" -> table(block, into, place, progress);
            case "ul", "ol" -> list(block, into, place, progress);
            case "nav" -> contents(block, into, place);
            default -> children(block, into, place, progress);
        }
        if (block.hasClass("page-break")) {
            paragraph(into, place.cell("Gap", 0)).add("w:r").add("w:br").attr("w:type", "page");
        }
    }

    private void list(Element list, Xml into, Place place, Progress progress) {
        if (!marker.isEmpty()) {
            paragraph(into, place);
        }
        String id = file.newList(
                list.nameIs("ol"), list.hasAttr("start") ? list.attr("start") : "1", Math.min(8, place.depth()));
        for (Element item : Tags.children(list)) {
            progress.report(0);
            marker = item.hasClass("task-list-item") ? "0" : id;
            block(item, into, place, Progress.NONE);
            if (!marker.isEmpty()) {
                paragraph(into, place.inside(item));
            }
        }
    }

    private void flush(List<Node> inline, Xml into, Place place) {
        if (inline.stream().anyMatch(DocxText::shows)) {
            runs.write(inline, paragraph(into, place), VERBATIM_STYLES.contains(place.style()));
        } else {
            inline.forEach(node -> node.nodeStream(Element.class)
                    .filter(element -> element.hasAttr("id"))
                    .forEach(element -> anchors.add(element.id())));
        }
        inline.clear();
    }

    private static boolean shows(Node inline) {
        return inline.nodeStream()
                .anyMatch(node ->
                        node instanceof TextNode text ? !text.isBlank() : node.nameIs("img") || node.nameIs("br"));
    }

    private Xml paragraph(Xml into, Place place) {
        Xml paragraph = into.add("w:p");
        Xml properties = paragraph.add("w:pPr");
        if (!place.style().isEmpty()) {
            properties.set("pStyle", place.style());
        }
        if (newPage) {
            properties.add("w:pageBreakBefore");
        }
        if (!marker.isEmpty() && !marker.equals("0")) {
            Xml numbering = properties.add("w:numPr");
            numbering.set("ilvl", String.valueOf(Math.max(0, place.depth() - 1)));
            numbering.set("numId", marker);
        }
        if (place.rightToLeft()) {
            properties.add("w:bidi");
        }
        if (place.depth() > 0) {
            properties
                    .add("w:ind")
                    .attr("w:left", String.valueOf(INDENT * place.depth()))
                    .attr("w:hanging", marker.isEmpty() ? "0" : "320");
        }
        if (!place.align().isEmpty()) {
            properties.set("jc", place.align());
        }
        anchors.forEach(anchor -> file.bookmark(anchor, paragraph, () -> {}));
        anchors.clear();
        marker = "";
        newPage = false;
        return paragraph;
    }

    private void table(Element table, Xml into, Place place, Progress progress) {
        beforeTable(into, place);
        String size = table.attr("data-percent").equals("100") ? "" : table.attr("data-percent");
        DocxTables.table(table, into, INDENT * place.depth(), progress, (content, cell) -> {
            int width = Integer.parseInt(cell.child(0).child(0).attr("w:w"));
            Place inside = place.cell(
                    (content.nameIs("th") ? "TableHeading" : "TableText") + size,
                    width - Columns.PADDING * DocxTables.TWIPS_PER_PIXEL);
            block(content, cell, inside, Progress.NONE);
            endCell(cell, inside);
        });
        afterTable(into, place);
    }

    private void callout(Element callout, Xml into, Place place, Progress progress) {
        beforeTable(into, place);
        int indent = INDENT * place.depth();
        int width = Math.max(2 * BOX_PADDING, place.room() - indent);
        String kind = callout.className().replace("callout ", "");
        Xml cell = DocxTables.box(into, "Callout-" + kind, width, indent, place.rightToLeft());
        Place inside = place.cell("CalloutText", width - BOX_PADDING);
        children(callout, cell, inside, progress);
        endCell(cell, inside);
        afterTable(into, place);
    }

    private void beforeTable(Xml into, Place place) {
        if (newPage || !marker.isEmpty()) {
            paragraph(into, place);
        }
    }

    /** Word would join two tables in a row, and a cell must end in a paragraph. */
    private void afterTable(Xml into, Place place) {
        paragraph(into, place.cell("Gap", 0));
    }

    private void endCell(Xml cell, Place place) {
        if (cell.size() == 1) {
            paragraph(cell, place);
        }
    }

    /**
     * A document's contents are a field, which a word processor can make again from the headings. A book's follow its
     * folder instead, so there only each page number is a field.
     */
    private void contents(Element contents, Xml into, Place place) {
        List<Xml> lines = new ArrayList<>();
        for (Element entry : Tags.children(contents)) {
            Xml line = paragraph(into, place.inside(entry));
            if (entry.selectFirst("a") == null) {
                line.child(0).add("w:keepNext");
                line.child(0).moveLastTo(1);
            }
            runs.entry(entry, line, contents.hasClass("paged"));
            lines.add(line);
        }
        if (!contents.hasClass("paged")) {
            Xml first = lines.get(0);
            DocxRuns.startField(first, "TOC \\o \"1-4\" \\h \\z").forEach(run -> first.moveLastTo(1));
            DocxRuns.fieldMark(lines.get(lines.size() - 1), "end");
        }
    }
}
