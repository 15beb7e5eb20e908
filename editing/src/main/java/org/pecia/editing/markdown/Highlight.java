package org.pecia.editing.markdown;

/**
 * A span of Markdown source that is drawn in a style of its own.
 *
 * @param colour a person's, from 1 to {@link #COLOURS}, or 0 for none
 */
public record Highlight(int start, int end, Kind kind, int colour) {
    public static final int COLOURS = 8;

    public Highlight(int start, int end, Kind kind) {
        this(start, end, kind, 0);
    }

    public Highlight shifted(int by) {
        return new Highlight(start + by, end + by, kind, colour);
    }

    public enum Kind {
        STRONG,
        EMPHASIS,
        STRIKE,
        CODE,
        CODE_BLOCK,
        LINK,
        ADDRESS,
        NOTE,
        HTML,
        MARKUP,
        /** A table's line, where it is shown as source. */
        TABLE,

        /** From here to NAME, the words of a program. */
        KEYWORD,
        COMMENT,
        STRING,
        VALUE,
        NAME,

        COMMENTED,
        /** The words of the comment or suggestion that the writer is at. */
        CHOSEN,
        /** Suggested, or changed between two versions. */
        INSERTED,
        DELETED,
        MISSPELT,
        FOUND,
        EMOJI,
        /** Keeps a word in a run of its own, where lines may break only between runs. */
        ODD_WORD
    }
}
