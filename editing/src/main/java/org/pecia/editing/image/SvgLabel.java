package org.pecia.editing.image;

import java.awt.Font;
import java.awt.font.FontRenderContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jsoup.nodes.Element;
import org.jsoup.nodes.Node;
import org.jsoup.nodes.TextNode;

/**
 * The HTML in a {@code foreignObject}, set as SVG text in the style of its first word. Mermaid gives the object the size
 * of its label. draw.io lets it cover the drawing, and hangs the label on a flex box inside.
 */
final class SvgLabel {
    private static final Pattern LENGTH = Pattern.compile("(-?\\d{1,9}(?:\\.\\d++)?|-?\\.\\d++)(px|pt)?");
    private static final Pattern LINE = Pattern.compile("br|p|div|li|tr|h[1-6]");
    private static final FontRenderContext SMOOTH = new FontRenderContext(null, true, true);
    private static final double LINE_HEIGHT = 1.25;

    private final Element object;
    private final Element firstWord;
    private final double size;
    private final boolean bold;
    private final boolean italic;

    private SvgLabel(Element object, Element firstWord) {
        this.object = object;
        this.firstWord = firstWord;
        size = around().flatMap(element -> length(element, "font-size").stream())
                .filter(given -> given > 0)
                .findFirst()
                .orElse(16.0);
        bold = around().anyMatch(element -> element.normalName().matches("b|strong|h[1-6]"))
                || inherited("font-weight").matches("bold|[6-9]00");
        italic = around().anyMatch(element -> element.normalName().matches("i|em"))
                || inherited("font-style").equals("italic");
    }

    /** Empty if it has no words. */
    static Optional<SvgLabel> in(Element object) {
        object.select("style, script").remove();
        return object.nodeStream(TextNode.class)
                .filter(text -> !text.isBlank())
                .findFirst()
                .map(text -> new SvgLabel(object, (Element) Objects.requireNonNull(text.parent())));
    }

    /** Whether the HTML says where the words stand, and not just the object's size. */
    boolean isPlaced() {
        return flexBox().isPresent();
    }

    Element draw() {
        Optional<Element> flex = flexBox();
        double left = length(object, "x").orElse(0.0);
        double top = length(object, "y").orElse(0.0);
        double width = length(object, "width").orElse(0.0);
        double height = length(object, "height").orElse(0.0);
        String across = inherited("text-align");
        String down = "center";
        if (flex.isPresent()) {
            left += length(flex.get(), "margin-left").orElse(0.0);
            top += length(flex.get(), "padding-top").orElse(0.0);
            width = length(flex.get(), "width").orElse(width);
            height = length(flex.get(), "height").orElse(height);
            across = SvgStyles.value(flex.get(), "justify-content");
            down = SvgStyles.value(flex.get(), "align-items");
        }
        boolean bounded = width > size;
        List<String> lines = lines(bounded && !inherited("white-space").matches("nowrap|pre") ? width : 0);
        // This computer's font may be wider than the one that the label was measured in.
        double widest = lines.stream().mapToDouble(this::width).max().orElse(0);
        double fitted = bounded && widest > width ? size * Math.max(0.7, width / widest) : size;
        double step = LINE_HEIGHT * size;
        double first = top + share(down) * (height - step * lines.size()) + step / 2 + 0.35 * fitted;
        Element label = new Element("g").attr("transform", object.attr("transform"));
        String colour = inherited("color");
        for (int i = 0; i < lines.size(); i++) {
            double length = width(lines.get(i)) * fitted / size;
            double x = left + share(across) * (width - length);
            double y = first + i * step;
            background()
                    .ifPresent(fill -> label.appendElement("rect")
                            .attr("x", String.valueOf(x))
                            .attr("y", String.valueOf(y - size))
                            .attr("width", String.valueOf(length))
                            .attr("height", String.valueOf(step))
                            .attr("style", "stroke:none;fill:" + fill));
            label.appendElement("text")
                    .attr("x", String.valueOf(x))
                    .attr("y", String.valueOf(y))
                    .attr(
                            "style",
                            "stroke:none;text-anchor:start;font-family:sans-serif;font-size:" + fitted + "px;fill:"
                                    + (colour.isEmpty() ? "black" : colour) + ";font-weight:"
                                    + (bold ? "bold" : "normal") + ";font-style:" + (italic ? "italic" : "normal"))
                    .text(lines.get(i));
        }
        return label;
    }

    /** A label on a line hides the line. */
    private Optional<String> background() {
        return around().takeWhile(element -> !element.equals(object))
                .map(element -> SvgStyles.value(element, "background-color"))
                .filter(colour -> !colour.matches("|transparent|none|inherit"))
                .findFirst();
    }

    /** How much of the spare room comes before the words. */
    private static double share(String alignment) {
        return alignment.endsWith("center") ? 0.5 : alignment.endsWith("end") || alignment.equals("right") ? 1 : 0;
    }

    /** Wrapped to a width, unless that is 0. */
    private List<String> lines(double room) {
        StringBuilder text = new StringBuilder();
        collect(object, text);
        List<String> lines = new ArrayList<>();
        for (String paragraph : text.toString().split("\n", -1)) {
            String line = "";
            for (String word : paragraph.strip().split(" +", -1)) {
                if (room > 0 && !line.isEmpty() && width(line + " " + word) > room * 1.1) {
                    lines.add(line);
                    line = "";
                }
                line = line.isEmpty() ? word : line + " " + word;
            }
            if (!line.isEmpty()) {
                lines.add(line);
            }
        }
        return lines;
    }

    private static void collect(Node node, StringBuilder text) {
        if (node instanceof TextNode words) {
            text.append(words.text());
        } else {
            String end = LINE.matcher(node.normalName()).matches() ? "\n" : "";
            text.append(end);
            node.childNodes().forEach(child -> collect(child, text));
            text.append(end);
        }
    }

    private double width(String line) {
        return new Font(Font.SANS_SERIF, (bold ? Font.BOLD : 0) | (italic ? Font.ITALIC : 0), 1)
                .deriveFont((float) size)
                .getStringBounds(line, SMOOTH)
                .getWidth();
    }

    private Optional<Element> flexBox() {
        return Optional.ofNullable(object.firstElementChild())
                .filter(box -> SvgStyles.value(box, "display").equals("flex"));
    }

    /** The first word's element and those that hold it, from the inside out. */
    private Stream<Element> around() {
        return Stream.concat(Stream.of(firstWord), firstWord.parents().stream());
    }

    private String inherited(String property) {
        return around().map(element -> SvgStyles.value(element, property))
                .filter(value -> !value.matches("|inherit"))
                .findFirst()
                .orElse("");
    }

    private static Optional<Double> length(Element element, String property) {
        Matcher length = LENGTH.matcher(SvgStyles.value(element, property));
        return length.matches()
                ? Optional.of(Double.parseDouble(length.group(1)) * ("pt".equals(length.group(2)) ? 4.0 / 3 : 1))
                : Optional.empty();
    }
}
