package org.pecia.editing.document;

import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.pecia.editing.markdown.Piece;

/**
 * A section as import and export see it.
 *
 * @param lineEnds see {@link org.pecia.editing.text.FileFormat#restoreLineEnds}
 */
public record StoredSection(Piece piece, @Nullable String lineEnds) {
    public static String text(List<StoredSection> sections) {
        return sections.stream().map(section -> section.piece().text()).collect(Collectors.joining());
    }
}
