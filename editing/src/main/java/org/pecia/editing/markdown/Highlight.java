package org.pecia.editing.markdown;

/** A span of Markdown source that is drawn in a style of its own. */
public record Highlight(int start, int end, Kind kind) {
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
        MISSPELT,
        FOUND,
        EMOJI,
        /** Keeps a word in a run of its own, where lines may break only between runs. */
        ODD_WORD
    }
}
