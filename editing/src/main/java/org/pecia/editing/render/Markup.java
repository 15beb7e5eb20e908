package org.pecia.editing.render;

import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jsoup.nodes.Element;
import org.jsoup.nodes.TextNode;
import org.pecia.editing.PeciaException;
import org.pecia.editing.markdown.MarkdownParser;
import org.pecia.editing.text.Lines;

/** Makes safe HTML of one text. */
record Markup(MarkdownParser parser) {
    /**
     * All that the HTML depends on, so that equal sources need not be rendered again.
     *
     * @param notes the numbers of the footnotes that it cites
     * @param first the footnotes that it is the first to cite
     */
    record Source(
            String text,
            boolean atStart,
            String anchor,
            String definitions,
            Map<String, Integer> notes,
            Set<String> first) {}

    /** Text that the parser cannot take is shown as it is. */
    Element render(Source source) {
        String text = source.text();
        int start = source.atStart() ? MarkdownParser.frontMatter(text) : 0;
        String front = text.substring(0, start);
        Element body;
        try {
            body = Sanitizer.clean(parser.html(text.substring(start), source.definitions(), Lines.count(front)));
        } catch (PeciaException e) {
            body = Sanitizer.clean("");
            body.appendElement("pre").id(source.anchor()).appendElement("code").text(text.substring(start));
        }
        for (Element code : body.select("pre > code[class]")) {
            CodeColours.apply(
                    code, code.className().replaceAll("^language-|,.*", "").toLowerCase(Locale.ROOT));
        }
        Element heading = body.firstElementChild();
        if (!source.anchor().isEmpty()
                && heading != null
                && heading.normalName().matches("h[1-6]")) {
            heading.id(source.anchor());
            if (heading.lastChild() instanceof TextNode end) {
                end.text(Rendering.withoutAnchor(end.getWholeText()));
            }
        }
        cite(body, source);
        Direction.mark(body);
        if (start > 0) {
            List<String> lines = Lines.split(front);
            CodeColours.apply(
                    body.prependElement("pre")
                            .addClass("front-matter")
                            .attr("data-line", "0")
                            .appendElement("code")
                            .text(String.join("", lines.subList(1, lines.size() - 1))),
                    front.startsWith("+") ? "toml" : "yaml");
        }
        return body;
    }

    private static void cite(Element body, Source source) {
        Set<String> first = new HashSet<>(source.first());
        for (Element citation : body.select("sup[data-note]")) {
            String label = citation.attr("data-note");
            Integer number = source.notes().get(label);
            citation.removeAttr("data-note");
            if (number == null) {
                citation.tagName("span").attr("data-undefined", "^" + label);
            } else {
                citation.addClass("citation")
                        .empty()
                        .appendElement("a")
                        .attr("href", "#" + Rendering.NOTE + number)
                        .text(number.toString());
                if (first.remove(label)) {
                    citation.id(Rendering.CITATION + number);
                }
            }
        }
    }
}
