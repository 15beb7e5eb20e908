package org.pecia.editing.markdown;

/**
 * An element inside a line, and where its content stands between its marks.
 *
 * @param value the address of a link or an image, the label of a footnote, or the characters that a symbol stands for
 */
public record Inline(Kind kind, int start, int contentStart, int contentEnd, int end, String value) {
    public enum Kind {
        /** Bold, italic, struck out or code. */
        STYLE,
        LINK,
        NOTE,
        IMAGE,
        /** An entity, an emoji code, an escaped character or a line break in a table. */
        SYMBOL
    }
}
