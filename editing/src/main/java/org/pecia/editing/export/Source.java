package org.pecia.editing.export;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.pecia.editing.document.DocumentInfo;
import org.pecia.editing.image.Pictures;
import org.pecia.editing.markdown.Piece;
import org.pecia.editing.render.Rendering;

/** A document's sections {@code from} until {@code to}, ready to be rendered. */
record Source(DocumentInfo document, Rendering rendering, Pictures pictures, int from, int to) {
    /** The section that holds an anchor, with its subsections. With no anchor, the whole document. */
    Optional<Source> at(String anchor) {
        List<Piece> sections = rendering.sections();
        if (anchor.isEmpty()) {
            return Optional.of(new Source(document, rendering, pictures, 0, sections.size()));
        }
        return rendering.locate(anchor).filter(start -> start < sections.size()).map(start -> {
            int level = sections.get(start).level();
            int end = IntStream.range(start + 1, sections.size())
                    .filter(next -> level == 0 || sections.get(next).level() <= level)
                    .findFirst()
                    .orElse(sections.size());
            return new Source(document, rendering, pictures, start, end);
        });
    }

    /** The first heading's words, if it is of the first level. */
    Optional<String> heading() {
        return rendering.sections().stream()
                .filter(section -> section.level() > 0)
                .findFirst()
                .filter(first -> first.level() == 1)
                .map(first -> Rendering.withoutAnchor(first.title()))
                .filter(title -> !title.isBlank());
    }
}
