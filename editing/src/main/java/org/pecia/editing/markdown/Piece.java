package org.pecia.editing.markdown;

import java.util.ArrayList;
import java.util.List;

/**
 * The text of one section, before it has an id.
 *
 * @param level 1 to 6, or 0 for the text before the first heading
 */
public record Piece(int level, String title, String text) {
    public Piece withText(String other) {
        return new Piece(level, title, other);
    }

    /** Cuts a text at its headings. Joined, the pieces are the text, and there is always at least one. */
    public static List<Piece> cut(String text, List<Heading> headings) {
        List<Piece> pieces = new ArrayList<>();
        int first = headings.isEmpty() ? text.length() : headings.get(0).offset();
        if (first > 0 || headings.isEmpty()) {
            pieces.add(new Piece(0, "", text.substring(0, first)));
        }
        for (int i = 0; i < headings.size(); i++) {
            Heading heading = headings.get(i);
            int end = i + 1 < headings.size() ? headings.get(i + 1).offset() : text.length();
            pieces.add(new Piece(heading.level(), heading.title(), text.substring(heading.offset(), end)));
        }
        return pieces;
    }
}
