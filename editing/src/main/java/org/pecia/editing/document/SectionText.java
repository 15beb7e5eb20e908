package org.pecia.editing.document;

import java.util.UUID;
import org.pecia.editing.markdown.Piece;

/** A section's text as one revision left it, and that revision's author. */
public record SectionText(UUID id, long revision, int level, String title, String text, String author) {
    public Piece piece() {
        return new Piece(level, title, text);
    }
}
