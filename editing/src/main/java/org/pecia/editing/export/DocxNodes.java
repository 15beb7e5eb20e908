package org.pecia.editing.export;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jsoup.nodes.Element;
import org.jsoup.nodes.Node;
import org.jspecify.annotations.Nullable;
import org.pecia.editing.merge.Words;

/** Reads the text that {@link DocxFile} has laid out as {@link DocxNode}s. */
final class DocxNodes {
    private final DocxFile file;
    private final DocxFile.Text text;
    private final boolean marked;
    private final @Nullable DocxNode note;
    private final Set<Integer> open = new TreeSet<>();
    private final List<Element> waiting = new ArrayList<>();
    private boolean listed;

    private DocxNodes(DocxFile file, DocxFile.Text text, boolean marked, @Nullable DocxNode note) {
        this.file = file;
        this.text = text;
        this.marked = marked;
        this.note = note;
    }

    /** In a text that is marked, {@link Markers} are taken out, and give the nodes their ranges. */
    static List<DocxNode> read(DocxFile file, DocxFile.Text text, boolean marked) {
        return new DocxNodes(file, text, marked, null).blocks(text.body());
    }

    private List<DocxNode> blocks(Element parent) {
        List<DocxNode> blocks = new ArrayList<>();
        for (Element block : Tags.children(parent)) {
            DocxNode last = blocks.isEmpty() ? null : blocks.get(blocks.size() - 1);
            if (block.nameIs("w:tbl")) {
                blocks.add(table(block));
            } else if (last != null && last.kind == DocxNode.Kind.TABLE && last.gap == null) {
                last.gap = paragraph(block);
            } else if (block.nameIs("w:p")) {
                blocks.add(paragraph(block));
            }
        }
        return blocks;
    }

    private DocxNode table(Element source) {
        String shape = source.childNode(0).childNode(0).attr("w:val")
                + source.childNode(1).childNodeSize();
        DocxNode table = new DocxNode(DocxNode.Kind.TABLE, shape, source);
        for (Element line : Tags.children(source)) {
            if (line.nameIs("w:tr")) {
                List<Element> cells = Tags.children(line).stream()
                        .filter(cell -> cell.nameIs("w:tc"))
                        .toList();
                // All of the cells' properties but their widths.
                String spans = cells.stream()
                        .map(cell -> cell.childNode(0).childNodes().stream()
                                .skip(1)
                                .map(Node::outerHtml)
                                .collect(Collectors.joining()))
                        .collect(Collectors.joining("|"));
                DocxNode row = new DocxNode(DocxNode.Kind.ROW, spans, line);
                for (Element content : cells) {
                    DocxNode cell = new DocxNode(DocxNode.Kind.CELL, "", content);
                    cell.children.addAll(blocks(content));
                    row.children.add(cell);
                }
                table.children.add(row);
            }
        }
        return table;
    }

    private DocxNode paragraph(Element source) {
        DocxNode paragraph = new DocxNode(DocxNode.Kind.PARAGRAPH, "\n", source);
        listed = paragraph.style().startsWith("TOC");
        line(source, paragraph.children);
        open.clear();
        return placed(paragraph);
    }

    private void line(Element parent, List<DocxNode> into) {
        List<Element> field = new ArrayList<>();
        for (Element child : Tags.children(parent)) {
            Node last = child.lastChild();
            String mark = last == null ? "" : last.attr("w:fldCharType");
            if (child.nameIs("w:hyperlink")) {
                int first = into.size();
                line(child, into);
                for (DocxNode word : into.subList(first, into.size())) {
                    word.link = child;
                    word.address = child.hasAttr("r:id")
                            ? file.target(child.attr("r:id"), note != null)
                            : "#" + child.attr("w:anchor");
                }
            } else if (child.tagName().startsWith("w:bookmark") || (listed && isOfField(child))) {
                waiting.add(child);
            } else if (!mark.isEmpty() || !field.isEmpty()) {
                field.add(child);
                if (mark.equals("end")) {
                    DocxNode whole = new DocxNode(
                            DocxNode.Kind.FIELD,
                            "field " + field.get(field.size() - 2).text(),
                            child);
                    whole.content = List.copyOf(field);
                    into.add(placed(whole));
                    field.clear();
                }
            } else if (child.nameIs("w:r")) {
                Tags.children(child).forEach(content -> content(child, content, into));
            }
        }
    }

    private static boolean isOfField(Element run) {
        return run.lastChild() instanceof Element last && last.tagName().matches("w:fldChar|w:instrText");
    }

    private void content(Element run, Element content, List<DocxNode> into) {
        switch (content.tagName()) {
            case "w:rPr" -> {}
            case "w:t" -> words(run, content.wholeText(), into);
            case "w:footnoteReference" -> {
                DocxNode mark = placed(new DocxNode(DocxNode.Kind.NOTE, "<note>", run));
                // Two separators come before the first note.
                Element entry = (Element) text.notes().childNode(Integer.parseInt(content.attr("w:id")) + 1);
                mark.children.addAll(new DocxNodes(file, text, marked, mark).blocks(entry));
                into.add(mark);
            }
            default -> {
                String name = "<" + content.tagName() + content.attr("w:type") + ">";
                List<DocxNode> described = new ArrayList<>();
                if (content.nameIs("w:drawing")) {
                    words(run, content.getElementsByAttribute("descr").attr("descr"), described);
                    name += file.target(
                                    content.getElementsByAttribute("r:embed").attr("r:embed"), note != null)
                            + described.stream().map(word -> word.text).collect(Collectors.joining());
                }
                DocxNode object = placed(new DocxNode(DocxNode.Kind.OBJECT, name, run));
                object.content = List.of(content);
                if (!described.isEmpty()) {
                    object.before = described.get(0).before;
                    object.ranges = described.stream()
                            .flatMap(word -> word.ranges.stream())
                            .distinct()
                            .toList();
                }
                into.add(object);
            }
        }
    }

    private void words(Element run, String written, List<DocxNode> into) {
        StringBuilder plain = new StringBuilder();
        Deque<int[]> markers = new ArrayDeque<>();
        written.codePoints().forEach(letter -> {
            if (marked && Markers.isMarker(letter)) {
                markers.add(new int[] {plain.length(), letter});
            } else {
                plain.appendCodePoint(letter);
            }
        });
        int start = 0;
        for (String word : Words.split(plain.toString())) {
            pass(markers, start);
            DocxNode node = placed(new DocxNode(DocxNode.Kind.WORD, word, run));
            start += word.length();
            List<Integer> within = pass(markers, start - 1);
            if (!within.isEmpty()) {
                node.ranges = Stream.concat(node.ranges.stream(), within.stream())
                        .distinct()
                        .toList();
            }
            into.add(node);
        }
        pass(markers, start);
    }

    /** Obeys the markers up to an offset, and returns their ranges. */
    private List<Integer> pass(Deque<int[]> markers, int offset) {
        List<Integer> passed = new ArrayList<>();
        while (!markers.isEmpty() && markers.getFirst()[0] <= offset) {
            int marker = markers.removeFirst()[1];
            passed.add(Markers.rangeOf(marker));
            if (Markers.opens(marker)) {
                open.add(Markers.rangeOf(marker));
            } else {
                open.remove(Markers.rangeOf(marker));
            }
        }
        return passed;
    }

    private DocxNode placed(DocxNode node) {
        node.ranges = List.copyOf(open);
        node.before = List.copyOf(waiting);
        node.listed = listed;
        node.note = note;
        waiting.clear();
        return node;
    }
}
