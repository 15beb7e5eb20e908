package org.pecia.editing.export;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pecia.editing.merge.Words;

/** Reads the text that {@link DocxFile} has laid out as {@link DocxNode}s. */
final class DocxNodes {
    private final DocxFile file;
    private final DocxFile.Text text;
    private final boolean marked;
    private final @Nullable DocxNode note;
    private final Set<Integer> open = new TreeSet<>();
    private final List<Xml> waiting = new ArrayList<>();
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

    private List<DocxNode> blocks(Xml parent) {
        List<DocxNode> blocks = new ArrayList<>();
        for (Xml block : parent.children()) {
            DocxNode last = blocks.isEmpty() ? null : blocks.get(blocks.size() - 1);
            if (block.is("w:tbl")) {
                blocks.add(table(block));
            } else if (last != null && last.kind == DocxNode.Kind.TABLE && last.gap == null) {
                last.gap = paragraph(block);
            } else if (block.is("w:p")) {
                blocks.add(paragraph(block));
            }
        }
        return blocks;
    }

    private DocxNode table(Xml source) {
        String shape = source.child(0).child(0).attr("w:val") + source.child(1).size();
        DocxNode table = new DocxNode(DocxNode.Kind.TABLE, shape, source);
        for (Xml line : source.children()) {
            if (line.is("w:tr")) {
                List<Xml> cells =
                        line.children().stream().filter(cell -> cell.is("w:tc")).toList();
                // All of the cells' properties but their widths.
                String spans = cells.stream()
                        .map(cell -> cell.child(0).children().stream()
                                .skip(1)
                                .map(Xml::toString)
                                .collect(Collectors.joining()))
                        .collect(Collectors.joining("|"));
                DocxNode row = new DocxNode(DocxNode.Kind.ROW, spans, line);
                for (Xml content : cells) {
                    DocxNode cell = new DocxNode(DocxNode.Kind.CELL, "", content);
                    cell.children.addAll(blocks(content));
                    row.children.add(cell);
                }
                table.children.add(row);
            }
        }
        return table;
    }

    private DocxNode paragraph(Xml source) {
        DocxNode paragraph = new DocxNode(DocxNode.Kind.PARAGRAPH, "\n", source);
        listed = paragraph.style().startsWith("TOC");
        line(source, paragraph.children);
        open.clear();
        return placed(paragraph);
    }

    private void line(Xml parent, List<DocxNode> into) {
        List<Xml> field = new ArrayList<>();
        for (Xml child : parent.children()) {
            Xml last = child.last();
            String mark = last == null ? "" : last.attr("w:fldCharType");
            if (child.is("w:hyperlink")) {
                int first = into.size();
                line(child, into);
                for (DocxNode word : into.subList(first, into.size())) {
                    word.link = child;
                    word.address = !child.attr("r:id").isEmpty()
                            ? file.target(child.attr("r:id"), note != null)
                            : "#" + child.attr("w:anchor");
                }
            } else if (child.name().startsWith("w:bookmark") || (listed && isOfField(child))) {
                waiting.add(child);
            } else if (!mark.isEmpty() || !field.isEmpty()) {
                field.add(child);
                if (mark.equals("end")) {
                    DocxNode whole = new DocxNode(
                            DocxNode.Kind.FIELD,
                            "field " + first(field.get(field.size() - 2), "w:t").text(),
                            child);
                    whole.content = List.copyOf(field);
                    into.add(placed(whole));
                    field.clear();
                }
            } else if (child.is("w:r")) {
                child.children().forEach(content -> content(child, content, into));
            }
        }
    }

    private static Xml first(Xml within, String name) {
        return within.all(name).findFirst().orElseThrow();
    }

    private static boolean isOfField(Xml run) {
        Xml last = run.last();
        return last != null && last.name().matches("w:fldChar|w:instrText");
    }

    private void content(Xml run, Xml content, List<DocxNode> into) {
        switch (content.name()) {
            case "w:rPr" -> {}
            case "w:t" -> words(run, content.text(), into);
            case "w:footnoteReference" -> {
                DocxNode mark = placed(new DocxNode(DocxNode.Kind.NOTE, "<note>", run));
                // Two separators come before the first note.
                Xml entry = text.notes().child(Integer.parseInt(content.attr("w:id")) + 1);
                mark.children.addAll(new DocxNodes(file, text, marked, mark).blocks(entry));
                into.add(mark);
            }
            default -> {
                String name = "<" + content.name() + content.attr("w:type") + ">";
                List<DocxNode> described = new ArrayList<>();
                if (content.is("w:drawing")) {
                    words(run, first(content, "wp:docPr").attr("descr"), described);
                    name += file.target(first(content, "a:blip").attr("r:embed"), note != null)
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

    private void words(Xml run, String written, List<DocxNode> into) {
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
