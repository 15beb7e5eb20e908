package org.pecia.editing.render;

import java.util.List;
import java.util.Locale;
import org.jsoup.nodes.Element;
import org.pecia.editing.PeciaException;
import org.pecia.editing.markdown.Headings;
import org.pecia.editing.markdown.MarkdownParser;
import org.pecia.editing.markdown.OwnAnchor;
import org.pecia.editing.text.Lines;

/** Makes safe HTML of one text. */
record Markup(MarkdownParser parser) {
    /**
     * All that the HTML depends on, so that equal sources need not be rendered again.
     *
     * @param headed whether it starts with a section's heading
     * @param anchors those of its headings
     */
    record Source(
            String text,
            boolean atStart,
            boolean headed,
            List<String> anchors,
            String definitions,
            List<Footnotes.Citation> citations) {}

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
            Element raw = body.appendElement("pre");
            raw.appendElement("code").text(text.substring(start));
            source.anchors().stream().findFirst().ifPresent(raw::id);
        }
        for (Element code : body.select("pre > code[class]")) {
            CodeColours.apply(
                    code, code.className().replaceAll("^language-|,.*", "").toLowerCase(Locale.ROOT));
        }
        nameHeadings(body, source);
        if (text.contains("^")) {
            nameParagraphs(body);
        }
        Citations.number(body, source.citations());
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

    private static void nameHeadings(Element body, Source source) {
        List<Element> headings = body.select(Survey.HEADINGS);
        for (int i = 0; i < headings.size(); i++) {
            Element heading = headings.get(i);
            if (i < source.anchors().size()) {
                heading.id(source.anchors().get(i));
            }
            // Only the source shows whether the brace was escaped.
            if (i > 0 || !source.headed() || OwnAnchor.ends(Headings.source(source.text()))) {
                Survey.Heading.suffix(heading).ifPresent(end -> {
                    end.text(OwnAnchor.removed(end.getWholeText()));
                    heading.select(".placeholder").stream()
                            .filter(span -> !span.hasText())
                            .forEach(Element::remove);
                });
            }
        }
    }

    private static void nameParagraphs(Element body) {
        for (Element block : body.select("p:not([id]), li:not([id])")) {
            block.textNodes().stream()
                    .flatMap(text ->
                            Survey.PARAGRAPH_NAME.matcher(text.getWholeText()).results())
                    .findFirst()
                    .ifPresent(name -> block.id(name.group(1)));
        }
    }
}
