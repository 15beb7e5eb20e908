package org.pecia.editing.export;

import static java.util.Objects.requireNonNull;
import static org.pecia.editing.export.DocxFile.set;

import java.text.Bidi;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringTokenizer;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jsoup.nodes.Element;
import org.jsoup.nodes.Node;
import org.jsoup.nodes.TextNode;

/** Turns the inside of a paragraph into Word's runs: text, links, images and footnote marks. */
record DocxRuns(DocxFile file, Images images, Element relations, DocxNotes notes) {
    private static final long UNITS_PER_PIXEL = 9525;
    private static final double HALF_POINTS_PER_PIXEL = 1.5;
    private static final Pattern SPACE = Pattern.compile("[ \\t\\n]{2,}+|[\\t\\n]");
    private static final Map<String, String> COLOURS =
            Map.of("keyword", "CF222E", "comment", "59636E", "string", "0A3069", "value", "0550AE", "name", "8250DF");

    void write(List<Node> nodes, Element paragraph, boolean verbatim) {
        nodes.forEach(node -> write(node, paragraph, Set.of(), verbatim));
        Element last = requireNonNull(paragraph.lastElementChild()).lastElementChild();
        if (verbatim && last != null && last.tagName().equals("w:br")) {
            last.remove();
        }
    }

    /** A line of the contents. One without a link names a group of documents. */
    void entry(Element entry, Element paragraph, boolean withPage) {
        String address = entry.select("a").attr("href");
        Element into = address.isEmpty() ? paragraph : link(address, paragraph);
        text(entry.text(), into, Set.of(address.isEmpty() ? "b" : ""), false);
        if (withPage && !address.isEmpty()) {
            into.appendElement("w:r").appendElement("w:tab");
            field(into, "PAGEREF " + file.bookmark(address.substring(1)) + " \\h", "", "");
        }
    }

    /** {@code result} shows until the word processor works the field out. It has the character style, if one is named. */
    static void field(Element into, String code, String result, String style) {
        List<Element> runs = new ArrayList<>(startField(into, code));
        runs.add(into.appendElement("w:r"));
        runs.get(runs.size() - 1).appendElement("w:t").text(result);
        runs.add(fieldMark(into, "end"));
        if (!style.isEmpty()) {
            runs.forEach(run -> set(run.prependElement("w:rPr"), "rStyle", style));
        }
    }

    static List<Element> startField(Element into, String code) {
        Element begin = fieldMark(into, "begin");
        Element instruction = into.appendElement("w:r");
        instruction.appendElement("w:instrText").attr("xml:space", "preserve").text(" " + code + " ");
        return List.of(begin, instruction, fieldMark(into, "separate"));
    }

    static Element fieldMark(Element into, String type) {
        Element run = into.appendElement("w:r");
        run.appendElement("w:fldChar").attr("w:fldCharType", type);
        return run;
    }

    /** {@code marks} are the tags and classes around the node. */
    private void write(Node node, Element into, Set<String> marks, boolean verbatim) {
        if (node instanceof TextNode text) {
            String words = verbatim
                    ? text.getWholeText()
                    : SPACE.matcher(text.getWholeText()).replaceAll(" ");
            boolean lineStart = !verbatim
                    && ((into.nameIs("w:p") && isBlank(into))
                            || (node.previousSibling() instanceof Element before && before.nameIs("br")));
            text(lineStart ? words.stripLeading() : words, into, marks, verbatim);
        } else if (node instanceof Element element) {
            if (element.hasClass("citation") && notes.cite(element, into)) {
                return;
            }
            if (element.nameIs("br")) {
                into.appendElement("w:r").appendElement("w:br");
            } else if (element.nameIs("img")) {
                image(element, into);
            } else {
                if (element.hasAttr("id")) {
                    file.bookmark(element.id(), into, () -> {});
                }
                boolean isLink = element.hasAttr("href") && !marks.contains("href");
                Set<String> inner = new HashSet<>(marks);
                inner.addAll(List.of(element.normalName(), element.className(), isLink ? "href" : ""));
                Element target = isLink ? link(element.attr("href"), into) : into;
                List.copyOf(element.childNodes()).forEach(child -> write(child, target, inner, verbatim));
            }
        }
    }

    private static boolean isBlank(Element paragraph) {
        for (Node last = paragraph.lastChild(); last != null; last = last.previousSibling()) {
            if (last.nameIs("w:r") || last.nameIs("w:hyperlink")) {
                return false;
            }
        }
        return true;
    }

    private Element link(String address, Element into) {
        Element link = into.appendElement("w:hyperlink");
        return address.startsWith("#")
                ? link.attr("w:anchor", file.bookmark(address.substring(1)))
                : link.attr("r:id", DocxFile.relate(relations, "hyperlink", address));
    }

    /** Word wants a run for each direction. */
    static void text(String words, Element into, Set<String> marks, boolean verbatim) {
        if (Bidi.requiresBidi(words.toCharArray(), 0, words.length())) {
            Bidi directions = new Bidi(words, Bidi.DIRECTION_DEFAULT_LEFT_TO_RIGHT);
            for (int i = 0; i < directions.getRunCount(); i++) {
                String part = words.substring(directions.getRunStart(i), directions.getRunLimit(i));
                run(part, into, marks, verbatim, directions.getRunLevel(i) % 2 == 1);
            }
        } else if (!words.isEmpty()) {
            run(words, into, marks, verbatim, false);
        }
    }

    private static void run(String words, Element into, Set<String> marks, boolean verbatim, boolean rightToLeft) {
        Element run = into.appendElement("w:r");
        style(run.appendElement("w:rPr"), marks, verbatim, rightToLeft);
        for (StringTokenizer pieces = new StringTokenizer(words, "\n\t", true); pieces.hasMoreTokens(); ) {
            String piece = pieces.nextToken();
            switch (piece) {
                case "\n" -> run.appendElement("w:br");
                case "\t" -> run.appendElement("w:tab");
                default ->
                    run.appendElement("w:t").attr("xml:space", "preserve").text(piece);
            }
        }
    }

    /** In the order that the format prescribes. */
    private static void style(Element properties, Set<String> marks, boolean verbatim, boolean rightToLeft) {
        if (marks.contains("href")) {
            set(properties, "rStyle", "Hyperlink");
        } else if (marks.contains("placeholder")) {
            set(properties, "rStyle", "InlinePlaceholder");
        } else if (!verbatim && hasAny(marks, "code", "kbd", "samp", "tt")) {
            set(properties, "rStyle", "InlineCode");
            // In a table, LibreOffice passes over a style's font.
            properties.appendElement("w:rFonts").attr("w:ascii", "Courier New").attr("w:hAnsi", "Courier New");
        }
        if (hasAny(marks, "b", "strong")) {
            List.of("w:b", "w:bCs").forEach(properties::appendElement);
        }
        if (hasAny(marks, "i", "em", "cite", "var")) {
            List.of("w:i", "w:iCs").forEach(properties::appendElement);
        }
        if (hasAny(marks, "s", "del", "strike")) {
            properties.appendElement("w:strike");
        }
        marks.stream()
                .filter(COLOURS::containsKey)
                .findAny()
                .ifPresent(kind -> set(properties, "color", requireNonNull(COLOURS.get(kind))));
        if (marks.contains("mark")) {
            set(properties, "highlight", "yellow");
        }
        if (hasAny(marks, "u", "ins")) {
            set(properties, "u", "single");
        }
        if (hasAny(marks, "sup", "sub")) {
            set(properties, "vertAlign", marks.contains("sup") ? "superscript" : "subscript");
        }
        if (rightToLeft) {
            properties.appendElement("w:rtl");
        }
    }

    private static boolean hasAny(Set<String> marks, String... tags) {
        return !Collections.disjoint(marks, Arrays.asList(tags));
    }

    private void image(Element image, Element into) {
        Images.Size shown = Images.Size.of(image);
        Consumer<Element> size =
                extent -> extent.attr("cx", String.valueOf(Math.round(UNITS_PER_PIXEL * shown.width())))
                        .attr("cy", String.valueOf(Math.round(UNITS_PER_PIXEL * shown.height())));
        String id = String.valueOf(file.newId());
        Element run = into.appendElement("w:r");
        if (shown.depth() > 0) {
            set(
                    run.appendElement("w:rPr"),
                    "position",
                    String.valueOf(-Math.round(HALF_POINTS_PER_PIXEL * shown.depth())));
        }
        Element inline = run.appendElement("w:drawing").appendElement("wp:inline");
        List.of("distT", "distB", "distL", "distR").forEach(margin -> inline.attr(margin, "0"));
        size.accept(inline.appendElement("wp:extent"));
        inline.appendElement("wp:docPr")
                .attr("id", id)
                .attr("name", "Image " + id)
                .attr("descr", image.attr("alt"));
        Element picture = inline.appendElement("a:graphic")
                .appendElement("a:graphicData")
                .attr("uri", "http://schemas.openxmlformats.org/drawingml/2006/picture")
                .appendElement("pic:pic");
        Element names = picture.appendElement("pic:nvPicPr");
        names.appendElement("pic:cNvPr").attr("id", id).attr("name", "Image " + id);
        names.appendElement("pic:cNvPicPr");
        Element fill = picture.appendElement("pic:blipFill");
        fill.appendElement("a:blip").attr("r:embed", file.addImage(relations, images.of(image)));
        fill.appendElement("a:stretch").appendElement("a:fillRect");
        Element shape = picture.appendElement("pic:spPr");
        size.accept(shape.appendElement("a:xfrm").appendElement("a:ext"));
        shape.appendElement("a:prstGeom").attr("prst", "rect");
    }
}
