package org.pecia.editing.render;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jsoup.nodes.Element;
import org.pecia.editing.markdown.MarkdownParser;
import org.pecia.editing.markdown.Piece;

/** Prepares documents for rendering, and surveys only the sections that differ from the last one. Blocks; for one thread. */
public final class Renderer {
    private final MarkdownParser parser;
    private Map<Piece, Survey> known = Map.of();

    public Renderer(MarkdownParser parser) {
        this.parser = parser;
    }

    public Rendering prepare(List<Piece> sections) {
        Map<Piece, Survey> now = new HashMap<>();
        List<Survey> surveys = sections.stream()
                .map(section -> now.computeIfAbsent(
                        section,
                        piece -> Optional.ofNullable(known.get(piece)).orElseGet(() -> Survey.of(piece, parser))))
                .toList();
        known = now;
        return new Rendering(sections, surveys, new Markup(parser));
    }

    /** Some Markdown as safe HTML, for another program. {@code links} are the addresses that its document defines, by label. */
    public String excerpt(String markdown, Map<String, String> links) {
        String definitions = Survey.labelsIn(markdown).stream()
                .filter(links::containsKey)
                .map(label -> "[" + label + "]: <" + links.get(label) + ">\n\n")
                .collect(Collectors.joining());
        Element body = Sanitizer.clean(parser.html(markdown, definitions, 0));
        body.select("[data-line]").removeAttr("data-line");
        return body.html().strip();
    }
}
