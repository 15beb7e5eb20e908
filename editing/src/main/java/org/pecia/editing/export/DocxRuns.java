package org.pecia.editing.export;

import static java.util.Objects.requireNonNull;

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
record DocxRuns(DocxFile file, Images images, Xml relations, DocxNotes notes) {
    private static final long UNITS_PER_PIXEL = 9525;
    private static final double HALF_POINTS_PER_PIXEL = 1.5;
    private static final Pattern SPACE = Pattern.compile("[ \\t\\n]{2,}+|[\\t\\n]");
    private static final Map<String, String> COLOURS =
            Map.of("keyword", "CF222E", "comment", "59636E", "string", "0A3069", "value", "0550AE", "name", "8250DF");

    void write(List<Node> nodes, Xml paragraph, boolean verbatim) {
        nodes.forEach(node -> write(node, paragraph, Set.of(), verbatim));
        Xml run = requireNonNull(paragraph.last());
        Xml last = run.last();
        if (verbatim && last != null && last.is("w:br")) {
            run.remove(run.size() - 1);
        }
    }

    /** A line of the contents. One without a link names a group of documents. */
    void entry(Element entry, Xml paragraph, boolean withPage) {
        String address = entry.select("a").attr("href");
        Xml into = address.isEmpty() ? paragraph : link(address, paragraph);
        text(entry.text(), into, Set.of(address.isEmpty() ? "b" : ""), false);
        if (withPage && !address.isEmpty()) {
            into.add("w:r").add("w:tab");
            field(into, "PAGEREF " + file.bookmark(address.substring(1)) + " \\h", "", "");
        }
    }

    /** {@code result} shows until the word processor works the field out. It has the character style, if one is named. */
    static void field(Xml into, String code, String result, String style) {
        List<Xml> runs = new ArrayList<>(startField(into, code));
        runs.add(into.add("w:r"));
        runs.get(runs.size() - 1).add("w:t").text(result);
        runs.add(fieldMark(into, "end"));
        if (!style.isEmpty()) {
            runs.forEach(run -> {
                run.add("w:rPr").set("rStyle", style);
                run.moveLastTo(0);
            });
        }
    }

    static List<Xml> startField(Xml into, String code) {
        Xml begin = fieldMark(into, "begin");
        Xml instruction = into.add("w:r");
        instruction.add("w:instrText").attr("xml:space", "preserve").text(" " + code + " ");
        return List.of(begin, instruction, fieldMark(into, "separate"));
    }

    static Xml fieldMark(Xml into, String type) {
        Xml run = into.add("w:r");
        run.add("w:fldChar").attr("w:fldCharType", type);
        return run;
    }

    /** {@code marks} are the tags and classes around the node. */
    private void write(Node node, Xml into, Set<String> marks, boolean verbatim) {
        if (node instanceof TextNode text) {
            String words = verbatim
                    ? text.getWholeText()
                    : SPACE.matcher(text.getWholeText()).replaceAll(" ");
            boolean lineStart = !verbatim
                    && ((into.is("w:p") && isBlank(into))
                            || (node.previousSibling() instanceof Element before && before.nameIs("br")));
            text(lineStart ? words.stripLeading() : words, into, marks, verbatim);
        } else if (node instanceof Element element) {
            if (element.hasClass("citation") && notes.cite(element, into)) {
                return;
            }
            if (element.nameIs("br")) {
                into.add("w:r").add("w:br");
            } else if (element.nameIs("img")) {
                image(element, into);
            } else {
                if (element.hasAttr("id")) {
                    file.bookmark(element.id(), into, () -> {});
                }
                boolean isLink = element.hasAttr("href") && !marks.contains("href");
                Set<String> inner = new HashSet<>(marks);
                inner.addAll(List.of(element.normalName(), element.className(), isLink ? "href" : ""));
                Xml target = isLink ? link(element.attr("href"), into) : into;
                List.copyOf(element.childNodes()).forEach(child -> write(child, target, inner, verbatim));
            }
        }
    }

    private static boolean isBlank(Xml paragraph) {
        for (int i = paragraph.size() - 1; i >= 0; i--) {
            if (paragraph.child(i).is("w:r") || paragraph.child(i).is("w:hyperlink")) {
                return false;
            }
        }
        return true;
    }

    private Xml link(String address, Xml into) {
        Xml link = into.add("w:hyperlink");
        return address.startsWith("#")
                ? link.attr("w:anchor", file.bookmark(address.substring(1)))
                : link.attr("r:id", DocxFile.relate(relations, "hyperlink", address));
    }

    /** Word wants a run for each direction. */
    static void text(String words, Xml into, Set<String> marks, boolean verbatim) {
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

    private static void run(String words, Xml into, Set<String> marks, boolean verbatim, boolean rightToLeft) {
        Xml run = into.add("w:r");
        style(run.add("w:rPr"), marks, verbatim, rightToLeft);
        for (StringTokenizer pieces = new StringTokenizer(words, "\n\t", true); pieces.hasMoreTokens(); ) {
            String piece = pieces.nextToken();
            switch (piece) {
                case "\n" -> run.add("w:br");
                case "\t" -> run.add("w:tab");
                default -> run.add("w:t").attr("xml:space", "preserve").text(piece);
            }
        }
    }

    /** In the order that the format prescribes. */
    private static void style(Xml properties, Set<String> marks, boolean verbatim, boolean rightToLeft) {
        if (marks.contains("href")) {
            properties.set("rStyle", "Hyperlink");
        } else if (marks.contains("placeholder")) {
            properties.set("rStyle", "InlinePlaceholder");
        } else if (!verbatim && hasAny(marks, "code", "kbd", "samp", "tt")) {
            properties.set("rStyle", "InlineCode");
            // In a table, LibreOffice passes over a style's font.
            properties.add("w:rFonts").attr("w:ascii", "Courier New").attr("w:hAnsi", "Courier New");
        }
        if (hasAny(marks, "b", "strong")) {
            List.of("w:b", "w:bCs").forEach(properties::add);
        }
        if (hasAny(marks, "i", "em", "cite", "var")) {
            List.of("w:i", "w:iCs").forEach(properties::add);
        }
        if (hasAny(marks, "s", "del", "strike")) {
            properties.add("w:strike");
        }
        marks.stream()
                .filter(COLOURS::containsKey)
                .findAny()
                .ifPresent(kind -> properties.set("color", requireNonNull(COLOURS.get(kind))));
        if (marks.contains("mark")) {
            properties.set("highlight", "yellow");
        }
        if (hasAny(marks, "u", "ins")) {
            properties.set("u", "single");
        }
        if (hasAny(marks, "sup", "sub")) {
            properties.set("vertAlign", marks.contains("sup") ? "superscript" : "subscript");
        }
        if (rightToLeft) {
            properties.add("w:rtl");
        }
    }

    private static boolean hasAny(Set<String> marks, String... tags) {
        return !Collections.disjoint(marks, Arrays.asList(tags));
    }

    private void image(Element image, Xml into) {
        Images.Size shown = Images.Size.of(image);
        Consumer<Xml> size = extent -> extent.attr("cx", String.valueOf(Math.round(UNITS_PER_PIXEL * shown.width())))
                .attr("cy", String.valueOf(Math.round(UNITS_PER_PIXEL * shown.height())));
        String id = String.valueOf(file.newId());
        Xml run = into.add("w:r");
        if (shown.depth() > 0) {
            run.add("w:rPr").set("position", String.valueOf(-Math.round(HALF_POINTS_PER_PIXEL * shown.depth())));
        }
        Xml inline = run.add("w:drawing").add("wp:inline");
        List.of("distT", "distB", "distL", "distR").forEach(margin -> inline.attr(margin, "0"));
        size.accept(inline.add("wp:extent"));
        inline.add("wp:docPr").attr("id", id).attr("name", "Image " + id).attr("descr", image.attr("alt"));
        Xml picture = inline.add("a:graphic")
                .add("a:graphicData")
                .attr("uri", "http://schemas.openxmlformats.org/drawingml/2006/picture")
                .add("pic:pic");
        Xml names = picture.add("pic:nvPicPr");
        names.add("pic:cNvPr").attr("id", id).attr("name", "Image " + id);
        names.add("pic:cNvPicPr");
        Xml fill = picture.add("pic:blipFill");
        fill.add("a:blip").attr("r:embed", file.addImage(relations, images.of(image)));
        fill.add("a:stretch").add("a:fillRect");
        Xml shape = picture.add("pic:spPr");
        size.accept(shape.add("a:xfrm").add("a:ext"));
        shape.add("a:prstGeom").attr("prst", "rect");
    }
}
