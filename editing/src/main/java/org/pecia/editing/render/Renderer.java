package org.pecia.editing.render;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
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
}
