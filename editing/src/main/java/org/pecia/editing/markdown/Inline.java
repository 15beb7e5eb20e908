package org.pecia.editing.markdown;

/**
 * An element inside a line, and where its content stands between its marks.
 *
 * @param value the address of a link or an image, the label of a footnote, a formula's TeX, or the characters that a symbol or a
 *     call-out's name stands for
 * @param width of an image, in pixels or per cent, or nothing
 */
public record Inline(Kind kind, int start, int contentStart, int contentEnd, int end, String value, String width) {
    public enum Kind {
        /** Bold, italic, struck out or code. */
        STYLE,
        LINK,
        NOTE,
        IMAGE,
        /** An entity, an emoji code, an escaped character or a line break in a table. */
        SYMBOL,
        FORMULA,
        /** A formula that has its lines to itself. */
        DISPLAY,
        /** The line that opens a call-out. Its content is its words, else its name. */
        TITLE
    }
}
