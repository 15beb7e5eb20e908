package org.pecia.editing.markdown;

import java.util.List;

/** What the parser has found in a section. Highlights and inlines come before those inside them. */
public record Syntax(List<SourceLine> lines, List<Highlight> highlights, List<Inline> inlines) {
    /** For a text that the parser cannot take. */
    public static Syntax plain(String text) {
        return new Syntax(BlockReader.linesOf(text), List.of(), List.of());
    }
}
