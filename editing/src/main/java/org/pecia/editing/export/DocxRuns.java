package org.pecia.editing.export;

import static java.util.Objects.requireNonNull;
import static org.pecia.editing.export.DocxFile.set;

import java.text.Bidi;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.jsoup.nodes.Element;
import org.jsoup.nodes.Node;
import org.jsoup.nodes.TextNode;
import org.jspecify.annotations.Nullable;
import org.pecia.editing.image.Raster;

/** Turns the inside of a paragraph into Word's runs: text, links, images and footnote marks. */
record DocxRuns(
        DocxFile file,
        Publication publication,
        Element relations,
        @Nullable IntFunction<String> notes) {
    private static final int WIDTH = 600;
    private static final int HEIGHT = 860;
    private static final long UNITS_PER_PIXEL = 9525;
    private static final Pattern SPACE = Pattern.compile("[ \\t\\n]+");
    private static final Map<String, String> COLOURS =
            Map.of("keyword", "CF222E", "comment", "59636E", "string", "0A3069", "value", "0550AE", "name", "8250DF");

    void write(List<Node> nodes, Element paragraph, boolean verbatim) {
        nodes.forEach(node -> write(node, paragraph, Set.of(), verbatim));
        Element last = requireNonNull(paragraph.lastElementChild()).lastElementChild();
        if (verbatim && last != null && last.tagName().equals("w:br")) {
            last.remove();
        }
    }

    void bookmark(Element source, Element paragraph) {
        if (source.hasAttr("id") && !source.hasClass("note")) {
            String id = String.valueOf(file.newId());
            paragraph.appendElement("w:bookmarkStart").attr("w:id", id).attr("w:name", file.bookmark(source.id()));
            paragraph.appendElement("w:bookmarkEnd").attr("w:id", id);
        }
    }

    /** {@code marks} are the tags and classes around the node. */
    private void write(Node node, Element into, Set<String> marks, boolean verbatim) {
        if (node instanceof TextNode text) {
            String words = verbatim
                    ? text.getWholeText()
                    : SPACE.matcher(text.getWholeText()).replaceAll(" ");
            boolean lineStart = !verbatim
                    && ((into.tagName().equals("w:p") && into.childNodeSize() == 1)
                            || (node.previousSibling() instanceof Element before && before.nameIs("br")));
            text(lineStart ? words.stripLeading() : words, into, marks, verbatim);
        } else if (node instanceof Element element) {
            int note = element.hasClass("citation") ? Integer.parseInt(element.text()) : 0;
            if (notes != null && note > 0) {
                Element run = into.appendElement("w:r");
                set(run.appendElement("w:rPr"), "rStyle", "FootnoteReference");
                run.appendElement("w:footnoteReference").attr("w:id", notes.apply(note));
            } else if (element.nameIs("br")) {
                into.appendElement("w:r").appendElement("w:br");
            } else if (element.nameIs("img")) {
                String description = "[" + element.attr("alt") + "]";
                publication
                        .raster(element)
                        .ifPresentOrElse(
                                raster -> image(element, raster, into), () -> text(description, into, marks, false));
            } else {
                bookmark(element, into);
                boolean isLink = element.hasAttr("href") && !marks.contains("href");
                Set<String> inner = new HashSet<>(marks);
                inner.addAll(List.of(element.normalName(), element.className(), isLink ? "href" : ""));
                Element target = isLink ? link(element.attr("href"), into) : into;
                List.copyOf(element.childNodes()).forEach(child -> write(child, target, inner, verbatim));
            }
        }
    }

    private Element link(String address, Element into) {
        Element link = into.appendElement("w:hyperlink");
        return address.startsWith("#")
                ? link.attr("w:anchor", file.bookmark(address.substring(1)))
                : link.attr("r:id", DocxFile.relate(relations, "hyperlink", address));
    }

    /** Word wants a run for each direction. */
    private static void text(String words, Element into, Set<String> marks, boolean verbatim) {
        Bidi directions = new Bidi(words, Bidi.DIRECTION_DEFAULT_LEFT_TO_RIGHT);
        for (int i = 0; i < directions.getRunCount() && !words.isEmpty(); i++) {
            Element run = into.appendElement("w:r");
            style(run.appendElement("w:rPr"), marks, verbatim, directions.getRunLevel(i) % 2 == 1);
            for (String piece : words.substring(directions.getRunStart(i), directions.getRunLimit(i))
                    .split("(?<=[\\n\\t])|(?=[\\n\\t])", -1)) {
                if (piece.equals("\n") || piece.equals("\t")) {
                    run.appendElement(piece.equals("\n") ? "w:br" : "w:tab");
                } else if (!piece.isEmpty()) {
                    run.appendElement("w:t")
                            .attr("xml:space", "preserve")
                            .text(piece.replaceAll("[\\x00-\\x1F\\uFFFE\\uFFFF]", ""));
                }
            }
        }
    }

    /** In the order that the format prescribes. */
    private static void style(Element properties, Set<String> marks, boolean verbatim, boolean rightToLeft) {
        Predicate<String> any = tags -> Arrays.stream(tags.split(" ", -1)).anyMatch(marks::contains);
        if (any.test("href")) {
            set(properties, "rStyle", "Hyperlink");
        } else if (!verbatim && any.test("code kbd samp tt")) {
            set(properties, "rStyle", "InlineCode");
        }
        if (any.test("b strong")) {
            List.of("w:b", "w:bCs").forEach(properties::appendElement);
        }
        if (any.test("i em cite var")) {
            List.of("w:i", "w:iCs").forEach(properties::appendElement);
        }
        if (any.test("s del strike")) {
            properties.appendElement("w:strike");
        }
        marks.stream()
                .filter(COLOURS::containsKey)
                .findAny()
                .ifPresent(kind -> set(properties, "color", requireNonNull(COLOURS.get(kind))));
        if (any.test("mark")) {
            set(properties, "highlight", "yellow");
        }
        if (any.test("u ins")) {
            set(properties, "u", "single");
        }
        if (any.test("sup sub")) {
            set(properties, "vertAlign", any.test("sup") ? "superscript" : "subscript");
        }
        if (rightToLeft) {
            properties.appendElement("w:rtl");
        }
    }

    private void image(Element image, Raster raster, Element into) {
        long width = UNITS_PER_PIXEL * Publication.width(image, raster, WIDTH, HEIGHT);
        Consumer<Element> size = extent -> extent.attr("cx", String.valueOf(width))
                .attr("cy", String.valueOf(width * raster.height() / raster.width()));
        String id = String.valueOf(file.newId());
        Element inline = into.appendElement("w:r").appendElement("w:drawing").appendElement("wp:inline");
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
        fill.appendElement("a:blip").attr("r:embed", file.addImage(relations, raster.picture()));
        fill.appendElement("a:stretch").appendElement("a:fillRect");
        Element shape = picture.appendElement("pic:spPr");
        size.accept(shape.appendElement("a:xfrm").appendElement("a:ext"));
        shape.appendElement("a:prstGeom").attr("prst", "rect");
    }
}
